"""Check each round's minimum bids against those that the round before leaves (2.4(c), 5.6)."""

from collections.abc import Iterable, Iterator, Mapping

from attrs import evolve

from auction_terms.citation import Procedure
from auction_terms.editions import Edition
from auction_terms.formats.phrases import joined
from auction_terms.model.case import Ground
from auction_terms.model.exact import Share, percent
from auction_terms.model.result import LotResult, Result
from auction_terms.model.workings import Next
from auction_terms.procedure.sequence import exact_minimums, rounded

_Sizes = Mapping[str, Share]  # by bidder


def minimum_cautions(rounds: Iterable[tuple[Result, Edition]]) -> Iterator[tuple[int, str]]:
    """Each caution with its round's number. The rounds are in order, each with its edition."""
    before: tuple[Result, Edition] | None = None
    for number, (result, edition) in enumerate(rounds, start=1):
        is_initial = edition.procedure is Procedure.INITIAL
        if before is None and is_initial:
            if any(each.worked_out for each in result.case.minimum_bids):
                yield number, "The minimums from 5.6 are not checked: the round before is not here."
        else:
            lots = [_LotMinimums(result, lot, before, is_initial) for lot in result.lots]
            yield from ((number, text) for lot in lots for text in lot.cautions())
            result = _with_origins(result, {each.lot.id: each for each in lots})
        before = result, edition


class _LotMinimums:
    """One Lot's minimums in a round, beside those that could follow from the round before.

    A case does not say whether it is a Second Auction or a new one, so the figures must show it.
    """

    def __init__(
        self, result: Result, lot: LotResult, before: tuple[Result, Edition] | None, initial: bool
    ) -> None:
        self.lot = lot
        self.stated = {each.bidder: each for each in result.case.minimum_bids if each.lot == lot.id}
        self.excusals = [each for each in result.case.excusals if each.lot == lot.id]
        self.computed = {each.id: each.minimum.computed for each in lot.bidders}
        self.second = _leaves(before, lot.id, Next.SECOND) if lot.bidders else {}
        self.lowered = _leaves(before, lot.id, Next.NEW) if initial else {}
        earlier_lots = before[0].lots if before else ()
        self.part_sold = any(each.id == lot.id and each.filled for each in earlier_lots)
        self.last_from_5_6 = {
            each.bidder: each.size
            for each in (before[0].case.minimum_bids if before else ())
            if each.lot == lot.id and each.worked_out
        }
        self.differing = self._differing() if initial else {}
        all_stated = self.second.keys() <= self.stated.keys()
        self.is_second = initial and bool(self.second) and (all_stated or not self.differing)
        self.from_5_6 = [bidder for bidder in self.stated if self._is_from_5_6(bidder)]

    def _differing(self) -> dict[str, Share]:
        """The minimums, before any Specification, that are not those of 5.6."""
        applied = {
            each.id: each.minimum.computed if told is None else told
            for each in self.lot.bidders
            if (told := each.minimum.notified) is not None or not each.minimum.excused_under
        }
        return {
            bidder: size
            for bidder, size in applied.items()
            if bidder in self.second and not _same(size, self.second[bidder])
        }

    def _is_from_5_6(self, bidder: str) -> bool:
        """Whether a stated minimum is marked so, or has a figure that only 5.6 accounts for."""
        row = self.stated[bidder]
        if row.worked_out or _same(row.size, self.lowered.get(bidder)):
            return row.worked_out
        if not self.is_second and _same(row.size, self.computed.get(bidder)):
            return False
        return any(_same(row.size, it.get(bidder)) for it in (self.second, self.last_from_5_6))

    def cautions(self) -> Iterator[str]:
        lingering = [it for it in self.from_5_6 if not (self.is_second and it in self.second)]
        sizes = {bidder: row.size for bidder, row in self.stated.items()}
        if lingering:
            yield (
                f"A figure from 5.6 is for a Second Auction alone, yet Lot {self.lot.id} has "
                f"{_listed({it: sizes[it] for it in lingering})}. Unless ICC set that itself, it "
                "should be as under 2.2, or as ICC lowered it under 2.4(c)."
            )
        is_fresh = all(_same(sizes[it], self.lowered.get(it)) for it in sizes.keys() - lingering)
        if self.differing and (self.part_sold or not is_fresh):
            yield (
                f"The minimums on Lot {self.lot.id} are not those of a Second Auction. 5.6 gives "
                f"{_listed({it: self.second[it] for it in self.differing})}, but this round has "
                f"{_listed(self.differing)}. That is right only "
                f"{'in a new auction (5.10(ii))' if is_fresh else 'if ICC set them so (3.1)'}."
            )
        elif self.is_second and not self.part_sold and self._repeats():
            yield (
                f"Lot {self.lot.id} keeps the figures that 5.6 gave the round before. That is "
                "right for another Second Auction, but a new one starts again from 2.2 (5.10(ii))."
            )
        for bidder, size in self.lowered.items():
            own = [each for each in self.excusals if each.bidder == bidder]
            restated = any(it.ground is not Ground.DISCRETION or it.lowered_to for it in own)
            if bidder not in self.stated and not restated:
                yield (
                    f"ICC lowered {bidder}'s minimum on Lot {self.lot.id} to {percent(size, 4)} "
                    f"(2.4(c)). This round lacks that figure, so {bidder} "
                    f"{'counts as wholly excused' if own else 'owes its whole minimum'}."
                )

    def _repeats(self) -> bool:
        """Whether the round before had figures from 5.6 that a new auction would not have."""
        fresh = {**self.computed, **self.lowered}
        return any(not _same(size, fresh.get(it)) for it, size in self.last_from_5_6.items())


def _leaves(before: tuple[Result, Edition] | None, lot: str, kind: Next) -> dict[str, Share]:
    """The figures of 5.6 that a round leaves for a Second Auction, or ICC's own for a new one."""
    if before is None or kind not in before[0].may_follow:
        return {}
    return {
        each.bidder: each.size
        for each in exact_minimums(*before, kind)
        if each.lot == lot and each.worked_out == (kind is Next.SECOND)
    }


def _with_origins(result: Result, lots: Mapping[str, _LotMinimums]) -> Result:
    """The result, its case marked as `next` marks one. Older files do not say whose a figure is."""
    case = result.case
    minimums = (
        evolve(each, worked_out=each.bidder in lots[each.lot].from_5_6)
        for each in case.minimum_bids
    )
    excusals = (
        evolve(each, lowered_to=lots[each.lot].lowered.get(each.bidder))
        if each.ground is Ground.DISCRETION and each.lowered_to is None
        else each
        for each in case.excusals
    )
    return evolve(result, case=evolve(case, minimum_bids=tuple(minimums), excusals=tuple(excusals)))


def _same(stated: Share, exact: Share | None) -> bool:
    return exact is not None and rounded(exact) <= stated <= exact


def _listed(sizes: _Sizes) -> str:
    return joined(f"{percent(size, 4)} for {bidder}" for bidder, size in sizes.items())
