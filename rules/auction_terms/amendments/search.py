"""Search made-up auctions for a small example of each changed rule."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from attrs import frozen

from auction_terms.amendments.runs import (
    ResultOrRefusal,
    Variant,
    attempt,
    attempt_mixed,
    respects,
)
from auction_terms.cases.made_up.series import made_up
from auction_terms.cases.made_up.shrinking import shrunk
from auction_terms.editions import Edition
from auction_terms.editions.differences import Difference, applied, differences, undone
from auction_terms.model.case import Case
from auction_terms.procedure.observation import LookUps
from auction_terms.results.figures.register import CHARGES

SEED = 1
TRIES = 500
# Once one auction shows the rule at work, so many more are tried for one that moves money.
_PATIENCE = 40
# Fewer, where it moves money already and only needs a reading, as some rules always do.
_PATIENCE_FOR_DEFAULTS = 10


class ComparedAuction(NamedTuple):
    """One auction under both editions."""

    case: Case
    old: ResultOrRefusal
    new: ResultOrRefusal
    respects: list[str]
    looked_up: set[str]  # under either, of the provisions that differ


class Example(NamedTuple):
    """An auction, and the changed rules that it shows at work."""

    trial: ComparedAuction
    respect: str  # the one that it was shrunk to keep
    shows: list[Difference]


@frozen
class Search:
    """The examples found. Each rule in `not_found` was tried on all of the `tries` auctions."""

    seed: int
    tries: int
    examples: Sequence[Example]
    not_found: Sequence[Difference]


def search(
    old: Edition, new: Edition, found: Sequence[Difference], seed: int, tries: int
) -> Search:
    """Look for an example of each difference. One example may serve for several."""
    series = _Series(old, new, seed, tries)
    examples: list[Example] = []
    not_found = []
    for difference in found:
        witness = _RuleSearch(series, difference)
        if shared := next((e for e in examples if witness.shown(e.trial)[:1] == [e.respect]), None):
            shared.shows.append(difference)
        elif best := witness.best():
            examples.append(witness.simplest(best))
        else:
            not_found.append(difference)
    return Search(seed, tries, examples, not_found)


class _Series:
    """The made-up auctions. Each is run once, however many rules it is tried for."""

    def __init__(self, old: Edition, new: Edition, seed: int, tries: int) -> None:
        self.old, self.new, self.tries = old, new, tries
        self._cases = made_up(old, new, seed)
        self._trials: list[ComparedAuction] = []
        self._look_ups = LookUps(Variant(old, new).provisions)

    def trial(self, case: Case) -> ComparedAuction:
        with self._look_ups.noting() as looked_up:
            before, after = attempt(case, self.old), attempt(case, self.new)
        return ComparedAuction(case, before, after, respects(before, after), looked_up)

    def __iter__(self) -> Iterator[ComparedAuction]:
        for number in range(self.tries):
            if number == len(self._trials):
                self._trials.append(self.trial(next(self._cases)))
            yield self._trials[number]


class _RuleSearch:
    """Searches for an auction that differs because of one changed rule."""

    def __init__(self, series: _Series, difference: Difference) -> None:
        self.series, self.difference = series, difference
        self.without = Variant(series.new, undone(series.new, [difference]))
        self.alone = Variant(series.old, applied(series.old, [difference]))
        self.is_all = not differences(series.old, self.without.edition)

    def shown(self, trial: ComparedAuction) -> list[str]:
        """The respects that turn on the rule, when it is taken back or else applied alone."""
        if self.is_all:
            return trial.respects
        for outcome, variant in ((trial.new, self.without), (trial.old, self.alone)):
            if trial.respects and variant.may_differ(trial.looked_up):
                moved = respects(outcome, attempt_mixed(trial.case, variant.edition))
                if shared := [each for each in trial.respects if each in moved]:
                    return shared
        return []

    def best(self) -> ComparedAuction | None:
        """The first auction that moves money on the default readings, or else the nearest."""
        best, best_rank, patience = None, (False, False), _PATIENCE
        for trial in self.series:
            at_most = (CHARGES in trial.respects, not trial.case.readings)
            if (best is None or at_most > best_rank) and (shown := self.shown(trial)):
                rank = (CHARGES in shown, not trial.case.readings)
                if best is None or rank > best_rank:
                    best, best_rank = trial, rank
                    if CHARGES in shown:
                        patience = _PATIENCE_FOR_DEFAULTS
            patience -= bool(best and trial.respects)
            if all(best_rank) or not patience:
                break
        return best

    def simplest(self, trial: ComparedAuction) -> Example:
        """Shrink the auction, while it keeps the weightiest respect that turns on the rule."""
        respect = self.shown(trial)[0]
        run = self.series.trial

        def still_shows(case: Case) -> bool:
            smaller = run(case)
            return respect in smaller.respects and respect in self.shown(smaller)

        case = shrunk(trial.case, still_shows)
        return Example(run(case), respect, [self.difference])
