"""What a draft's rules did on a case: what each replaces, whom it changed, and any surprise."""

from collections.abc import Iterator, Sequence

from auction_terms.amendments.amendment import Amendment
from auction_terms.amendments.attribution import CaseImpact, PayerChange
from auction_terms.amendments.exercise import Unexercised
from auction_terms.cases.drafts.parameters import ABOUT
from auction_terms.editions.differences import EditionPart
from auction_terms.formats.phrases import capitalised, joined
from auction_terms.formats.report.blocks import Alert, Block
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.model.drafted import STEP, Drafted, Working, value_text
from auction_terms.model.exact import money
from auction_terms.model.formula_names import replaced_by
from auction_terms.model.words import TIERS, subject_of, subjects_named
from auction_terms.model.workings import Tier
from auction_terms.results.explanation_formulas import about_text, figure_text

_WORST_FIRST = [Tier.NON_BIDDING, Tier.SUBORDINATE, Tier.SPLIT, Tier.SENIOR]
_MOST_NOTES = 5


def new_rules(amendment: Amendment) -> list[Drafted]:
    """The formulas that only the new side has."""
    return [it for it in amendment.new.edition.drafted if it not in amendment.old.edition.drafted]


def _changed_by(rule: Drafted, cases: Sequence[CaseImpact]) -> list[Working]:
    return [each for case in cases for each in case.workings if each.rule == rule]


def replacement_alerts(amendment: Amendment) -> Iterator[Alert]:
    """Each rule that ignores what the Terms would give, with whom that touches."""
    for rule in new_rules(amendment):
        if replaced := replaced_by(rule, amendment.new.edition.drafted):
            changed = _changed_by(rule, amendment.cases)
            yield Alert(
                f"The rule “{rule.title}” replaces {replaced}. It does not add to that.",
                touched(rule, changed) if amendment.cases else "Check that this is meant.",
            )


def touched(rule: Drafted, changed: Sequence[Working]) -> str:
    """Whom a rule touches by replacing the present one. `changed` are its uses that did so."""
    if rule.sets not in ("excused", "void"):
        return (
            f"Here it changes {subjects_named(changed)}." if changed else "Nobody is touched here."
        )
    lost = "the excusal of" if rule.sets == "excused" else "the ground for voiding a bid of"
    if undone := [each for each in changed if each.before]:
        return f"Here it takes away {lost} {subjects_named(undone)}."
    return "Nothing is taken away here, but it would be in a case where one of those applies."


def notes_alerts(amendment: Amendment) -> Iterator[Alert]:
    """Where a rule was capped or passed over, or rests on an assumption, as a run reports it."""
    if notes := list(dict.fromkeys(note for case in amendment.cases for note in case.notes)):
        rest = (
            [f"{len(notes) - _MOST_NOTES:,} more are listed below."] if notes[_MOST_NOTES:] else []
        )
        title = "Not everything applies as the draft is written."
        yield Alert(title, " ".join(notes[:_MOST_NOTES] + rest))


def surprise_alerts(amendment: Amendment) -> Iterator[Alert]:
    """The largest gainer if it was demoted, and the largest loser if it was promoted."""
    for case in amendment.cases:
        ranked = sorted(case.payers, key=lambda each: each.change)
        for payer, way in zip(ranked[:1] + ranked[-1:], (-1, 1), strict=False):
            if payer.change * way > 0 and (moves := _tier_moves(case, payer.payer, way)):
                yield _surprise(case, payer, moves, amendment)


def _tier_moves(case: CaseImpact, bidder: str, way: int) -> list[str]:
    """The bidder's changes of tier, if they all go up (1) or all go down (-1)."""
    moves = {}
    for key, (was, now) in case.changes.of("tier").items() if case.changes else ():
        if key.bidder == bidder and was in _WORST_FIRST and now in _WORST_FIRST:
            old, new = Tier(str(was)), Tier(str(now))
            rise = _WORST_FIRST.index(new) - _WORST_FIRST.index(old)
            moves[f"from {TIERS[old]} to {TIERS[new]} on Lot {key.lot}"] = rise * way > 0
    return list(moves) if all(moves.values()) else []


def _surprise(
    case: CaseImpact, payer: PayerChange, moves: Sequence[str], amendment: Amendment
) -> Alert:
    who, went = ("gainer", "demoted") if payer.change < 0 else ("loser", "promoted")
    where = f" in {case.name}" if amendment.cases[1:] else ""
    said = [
        f"It moves {joined(moves)}, yet pays USD {money(abs(payer.change))} "
        f"{'less' if payer.change < 0 else 'more'}."
    ]
    said += [each.message for each in case.breaches if each.bidder == payer.payer]
    faults = [each for each in amendment.new.inconsistencies if said[1:]]
    said += [f"That is the inconsistency in {it.paragraph}, warned of below." for it in faults[:1]]
    if not said[1:]:
        said.append("A charge also depends on how the others rank, and on the other changes.")
    return Alert(
        f"The largest {who}{where}, {payer.payer}, is a bidder that is {went}.", " ".join(said)
    )


def rule_tables(case: CaseImpact, amendment: Amendment) -> Iterator[Block]:
    """For each formula, whom it changed in one case, and the facts that it read for each."""
    for rule in new_rules(amendment):
        rows: list[list[Cell]] = [
            [
                " ".join(filter(None, [subject_of(each), about_text(each)])),
                None if rule.sets == STEP else figure_text(rule.sets, each.before),
                money(each.after) if rule.sets == STEP else figure_text(rule.sets, each.after),
                _given(each),
            ]
            for each in _changed_by(rule, [case])
        ]
        if rows:
            columns = [*map(Column, ("For", "Before the rule", "After it", "On these facts"))]
            title = f"Changed by “{rule.title}”"
            yield Table(title, columns, rows, folded=bool(rows[12:])).without_empty_columns()


def _given(working: Working) -> str | None:
    values = (each for each in sorted(working.values.items()) if each[0] != "current")
    return (
        "; ".join(f"{name.replace('_', ' ')} {value_text(it, name)}" for name, it in values) or None
    )


def change_named(change: Unexercised) -> str:
    """A change of a draft, in words that can stand inside a sentence."""
    first = change.differences[0]
    if isinstance(rule := first.new or first.old, Drafted):
        return f"“{rule.title}” ({change.paragraph})"
    if first.subject is EditionPart.PARAMETER:
        return f"“{capitalised(ABOUT[first.name])}” ({change.paragraph})"
    return f"the change to {change.paragraph}"
