"""Whose money an amendment moves in a case, and which amended paragraph moves it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from attrs import field, frozen

from auction_terms.amendments.downstream import Watched
from auction_terms.amendments.runs import attempt, attempt_mixed, respects
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import published
from auction_terms.editions.differences import (
    Difference,
    applied,
    by_citation,
    by_paragraph,
)
from auction_terms.model.case import Case, Lot
from auction_terms.model.drafted import Working
from auction_terms.model.exact import ZERO, Money, total
from auction_terms.model.grouping import totals_by
from auction_terms.model.names import natural
from auction_terms.model.problems import InputError
from auction_terms.model.result import Citation, Concern, Finding, Result
from auction_terms.procedure.facts import StatedFacts
from auction_terms.results.figures.comparison import Changes, compare

INTERACTION = "interaction"


class PayerChange(NamedTuple):
    """One payer's total charge under each edition. `by_paragraph` adds up to the change."""

    payer: str
    old: Money
    new: Money
    by_paragraph: Mapping[str, Money]

    @property
    def change(self) -> Money:
        return self.new - self.old


class CashChange(NamedTuple):
    """How much more a winner pays, or less it is paid, for the same share of a Lot."""

    bidder: str
    lot: Lot
    worse_by: Money  # in the Lot's currency


@frozen(kw_only=True)
class CaseImpact:
    """One case under both editions. If either refuses it, there is only `refused`."""

    name: str
    title: str
    refused: str = ""
    changes: Changes | None = None
    payers: tuple[PayerChange, ...] = ()  # all who pay under either
    uncovered: PayerChange | None = None
    causes: Mapping[str, Sequence[Citation]] = field(factory=dict)  # by respect that differs
    inseparable: tuple[str, ...] = ()  # paragraphs that cannot be applied alone
    assumed: tuple[str, ...] = ()  # of the facts that a draft's formulas read
    stray_facts: tuple[str, ...] = ()  # of those that the case states, and no formula reads
    workings: tuple[Working, ...] = ()  # each use of a new side's formula that changed a figure
    notes: tuple[str, ...] = ()  # where a draft's rule was capped, passed over or assumed
    breaches: tuple[Finding, ...] = ()  # that only the new side finds
    cash: tuple[CashChange, ...] = ()


def case_impact(
    name: str, case: Case, old: Edition, new: Edition, found: Sequence[Difference], watched: Watched
) -> CaseImpact:
    """Run the case under both, and under the old with each amended paragraph applied alone."""
    before, after = attempt(case, old), attempt(case, new)
    if isinstance(before, InputError) or isinstance(after, InputError):
        refusals = [str(each) for each in (before, after) if isinstance(each, InputError)]
        return CaseImpact(name=name, title=case.name, refused=" ".join(refusals))

    trials = {
        paragraph: attempt_mixed(case, applied(old, amended))
        for paragraph, amended in by_paragraph(found).items()
    }
    alone = {number: each for number, each in trials.items() if isinstance(each, Result)}
    was, now = before.charges_by_payer(), after.charges_by_payer()
    between = {number: each.charges_by_payer() for number, each in alone.items()}
    payers = [
        _split(
            payer,
            was.get(payer, ZERO),
            now.get(payer, ZERO),
            {number: charges.get(payer, ZERO) for number, charges in between.items()},
        )
        for payer in sorted({*was, *now}, key=natural)
    ]
    left = {number: each.uncovered for number, each in alone.items()}
    stated = [StatedFacts(case, each.drafted) for each in (old, new)]
    # A fact that a draft reads, and that is assumed, may hide a movement.
    assumed = dict.fromkeys(it.message for each in stated for it in each.findings(only_read=True))
    facts = [it.message for each in stated for it in each.findings()]
    said = {each.message for each in before.findings} | {*facts}
    fresh = [each for each in after.findings if each.message not in said]
    limits = [each for each in fresh if each.concern in (Concern.ASSUMED, Concern.NO_EFFECT)]
    return CaseImpact(
        name=name,
        title=case.name,
        changes=compare(before, after),
        payers=tuple(payers),
        uncovered=_split("(uncovered)", before.uncovered, after.uncovered, left),
        causes=_causes(before, after, old, found, watched),
        inseparable=tuple(number for number in trials if number not in alone),
        assumed=tuple(assumed),
        stray_facts=tuple(each for each in dict.fromkeys(facts) if each not in assumed),
        workings=tuple(it for it in after.workings if it.after != (it.before or ZERO)),
        notes=tuple(each.message for each in limits if new is not published(new)),
        breaches=tuple(each for each in fresh if each.concern is Concern.BREACH),
        cash=tuple(_cash_changes(before, after)),
    )


def _cash_changes(before: Result, after: Result) -> Iterator[CashChange]:
    for old, new in zip(before.lots, after.lots, strict=True):
        won, cash = (
            [totals_by((it.bidder, getattr(it, part)) for it in lot.awards) for lot in (old, new)]
            for part in ("share", "cash")
        )
        for bidder, share in won[0].items():
            if won[1].get(bidder) == share and (more := cash[1][bidder] - cash[0][bidder]):
                yield CashChange(bidder, old.lot, more)


def _split(payer: str, old: Money, new: Money, alone: Mapping[str, Money]) -> PayerChange:
    """Split a payer's change by paragraph. Charges are whole cents, so the parts add up."""
    parts = {paragraph: charge - old for paragraph, charge in alone.items()}
    return PayerChange(payer, old, new, parts | {INTERACTION: new - old - total(parts.values())})


def _causes(
    before: Result, after: Result, old: Edition, found: Sequence[Difference], watched: Watched
) -> dict[str, list[Citation]]:
    """For each respect that differs, the places without which the new result would change.

    If no one place is needed, those that would each be enough alone are named.
    """
    causes = {
        respect: [place for place, without in watched.items() if respect in without.respects]
        for respect in respects(before, after)
    }
    unexplained = {respect for respect, places in causes.items() if not places}
    for place, amended in by_citation(found).items() if unexplained else ():
        alone = attempt_mixed(before.case, applied(old, amended))
        for respect in unexplained.intersection(respects(before, alone)):
            causes[respect].append(place)
    return causes


def summed(payers: Iterable[PayerChange]) -> list[PayerChange]:
    """One row for each payer, over several cases."""
    sums: dict[str, PayerChange] = {}
    for payer, old, new, parts in payers:
        so_far = sums.get(payer, PayerChange(payer, ZERO, ZERO, {}))
        added = {key: so_far.by_paragraph.get(key, ZERO) + part for key, part in parts.items()}
        sums[payer] = PayerChange(
            payer, so_far.old + old, so_far.new + new, {**so_far.by_paragraph, **added}
        )
    return [sums[payer] for payer in sorted(sums, key=natural)]
