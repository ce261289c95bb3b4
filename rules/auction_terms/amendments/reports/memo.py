"""The amendment memo: a diff in the order of a filing, with the legal conclusions left to fill."""

from collections.abc import Iterable, Iterator

from attrs import evolve

from auction_terms.amendments.amendment import Amendment
from auction_terms.amendments.attribution import summed
from auction_terms.amendments.edits import Status
from auction_terms.amendments.proof.report import proof_report
from auction_terms.amendments.reports import diff_outline, diff_rules
from auction_terms.amendments.reports.diff_money import money_blocks, search_blocks
from auction_terms.amendments.reports.diff_rules import version
from auction_terms.amendments.reports.introductions import headings, introductions
from auction_terms.amendments.reports.memo_edits import edits_table, tracked_edits, unpriced_table
from auction_terms.formats.phrases import counted, joined
from auction_terms.formats.report.as_word import as_word
from auction_terms.formats.report.blocks import (
    Blank,
    Block,
    Facts,
    Heading,
    Note,
    Report,
    SideBySide,
)
from auction_terms.model.exact import money, total
from auction_terms.results.files import files_tables
from auction_terms.texts.asides import NOT_COMPARED
from auction_terms.version import __version__

_NAMED = 5
_CONCLUSIONS = {
    "Compliance": "whether the amendment complies with the Commodity Exchange Act, its core "
    "principles and the Commission's regulations, and any certification to that effect.",
    "Risk and advance notice": "whether it could materially affect the nature or level of risk, "
    "so that Regulation 40.10 applies; if so, the risks to the clearing house, its members and "
    "the market, and how they will be managed.",
    "Opposing views": "any substantive objection from the board, a committee, members or market "
    "participants that was not taken up, or that there was none.",
    "Timing": "the intended date of implementation, and the approvals that it awaits.",
}


def as_docx(amendment: Amendment) -> bytes:
    """The memo, as a Word file."""
    parts: dict[str, Iterable[Block]] = {
        "Summary": _summary(amendment),
        "Purpose": [Blank("why the amendment is proposed, and what it is meant to achieve.")],
        "Operation": _operation(amendment),
        "Effect on members: who gains and who loses": _effect(amendment),
        "What is not priced": _unpriced(amendment),
        "Sign-offs undone": _sign_offs(amendment),
        "What was proved": _proved(amendment),
        "Legal conclusions": _conclusions(),
        "Method": _method(amendment),
    }
    if amendment.search and amendment.amended:
        parts["Annex: examples"] = _untitled(search_blocks(amendment.search, amendment))
    old, new = amendment.old, amendment.new
    blocks: list[Block] = [Blank("to, from and date."), Note(" ".join(introductions(old, new)))]
    for title, content in parts.items():
        blocks += [Heading(title), *content]
    return as_word(Report("Amendment memo", f"From {old.name} to {new.name}", blocks))


def _untitled(blocks: Iterable[Block]) -> Iterator[Block]:
    """A part of the diff's own report, less its title."""
    return (each for each in blocks if not (isinstance(each, Heading) and each.level == 2))


def _summary(amendment: Amendment) -> Iterator[Block]:
    """What is priced, and the money, come before all else."""
    facts = list(diff_outline.summary(amendment))
    if not amendment.cases:
        facts.append(("Money", "Not worked out, since no case was given."))
    yield Facts(sorted(facts, key=lambda fact: fact[0] not in ("Edits", "Money")))
    if amendment.pricing and amendment.pricing.edits:
        yield edits_table(amendment.pricing.edits)
    yield from diff_outline.warnings(amendment)


def _operation(amendment: Amendment) -> Iterator[Block]:
    old, new, pricing = amendment.old, amendment.new, amendment.pricing
    if not amendment.wording.compared:
        yield "The words were not compared, so there is no tracked change. Only rules are shown."
    elif pricing and pricing.edits:
        yield "Each edit is shown in its sentence. Any rules that change follow the edits."
    # The diff's part on words, less the edits, which follow, and the notes, which are method.
    unedited = evolve(amendment, pricing=pricing and evolve(pricing, edits=()))
    words = _untitled(diff_rules.words_blocks(unedited))
    yield from (each for each in words if each not in amendment.wording.notes)
    yield from tracked_edits(pricing.edits if pricing else (), amendment)
    for place in amendment.amended:
        yield Heading(f"The rules of {place.citation}" + f": {place.title}" * bool(place.title), 3)
        rows = [
            (version(each, each.old, old.edition), version(each, each.new, new.edition))
            for each in place.differences
        ]
        yield SideBySide(headings(old, new), rows)
    if not amendment.amended and not amendment.priced_nothing:
        yield "No rule differs."


def _effect(amendment: Amendment) -> Iterator[Block]:
    if amendment.cases:
        yield from _gains_and_losses(amendment)
        yield from _untitled(money_blocks(amendment))
    else:
        yield "No case was given, so there is no dollar figure for any member."
        if amendment.search and amendment.amended:
            yield "Any made-up auctions on which the two sides differ are in the annex."
    yield Blank("what this means for members and their customers.")


def _gains_and_losses(amendment: Amendment) -> Iterator[Block]:
    payers = summed(each for case in amendment.cases for each in case.payers)
    only = " under the edits that are priced" if amendment.gap else ""
    facts = []
    for label, sign, way in (("Who loses", 1, "rise"), ("Who gains", -1, "fall")):
        changes = [(each.change * sign, each.payer) for each in payers if each.change * sign > 0]
        if changes:
            names = [payer for _, payer in sorted(changes, key=lambda each: -each[0])]
            rest = [counted(len(names) - _NAMED, "other")] if names[_NAMED:] else []
            amount = money(total(change for change, _ in changes))
            who = joined(names[:_NAMED] + rest)
            facts.append((label, f"{who}, whose charges {way} by USD {amount} in all{only}."))
    if facts:
        yield Facts(facts)


def _unpriced(amendment: Amendment) -> Iterator[Block]:
    for side in (amendment.new, amendment.old):
        if side.pricing and side.pricing.having(Status.UNPRICED):
            yield unpriced_table(side.pricing.edits, side.name)
    if amendment.gap:
        yield Blank("your own assessment of each of these.")
    elif amendment.itemised:
        yield "Each edit that was found is priced, or is without effect for the reason given."
    else:
        yield "The figures reflect the rules alone. Words that changed with no rule are not priced."
        if amendment.unmodelled:
            yield f"That is so in {joined(place.citation for place in amendment.unmodelled)}."
    if amendment.wording.compared:
        yield NOT_COMPARED


def _sign_offs(amendment: Amendment) -> Iterator[Block]:
    if amendment.stale is None:
        yield "No record of sign-offs was given, so none was checked."
    elif not amendment.stale:
        yield "No sign-off on record is undone."
    yield from diff_rules.sign_off_blocks(amendment)


def _proved(amendment: Amendment) -> Iterator[Block]:
    if report := proof_report(amendment.new.edition):
        yield from (report.summary, *_untitled(report.blocks))
    else:
        yield (
            "Nothing was proved for this memo. A proof is tried only for a draft rule that changes "
            "how bidders are ranked on price."
        )


def _conclusions() -> Iterator[Block]:
    yield (
        "CFTC Regulations 40.6 and 40.10 ask a filing for the matters below, as well as purpose, "
        "operation and effect. They call for legal judgment, and none is made here."
    )
    for title, prompt in _CONCLUSIONS.items():
        yield from (Heading(title, 3), Blank(prompt))


def _method(amendment: Amendment) -> Iterator[Block]:
    yield (
        f"This memo was prepared with auction-terms {__version__}, which holds the Terms as rules "
        "that can be run. Each case and each scenario is run under the old rules and the new, with "
        "exact arithmetic. A scenario is a worked example with a stated result. A case is one "
        "auction: its figures are no forecast, and bidders might bid otherwise under new Terms."
    )
    if names := list(amendment.given.named):
        yield f"Case{'s' * bool(names[1:])}: {joined(names)}."
        yield from files_tables(*amendment.given.named.values())
    yield from (each for each in amendment.wording.notes if each != NOT_COMPARED)
