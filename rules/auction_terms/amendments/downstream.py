"""Find the paragraphs downstream of a change: those whose clauses then answer differently."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from auction_terms.amendments.runs import ResultOrRefusal, Variant, attempt_mixed, respects
from auction_terms.editions import Edition
from auction_terms.editions.differences import Difference, by_citation, in_text_order, undone
from auction_terms.model.case import Case
from auction_terms.model.result import Citation
from auction_terms.procedure.observation import Answered, LookUps, Recorder


class TakenBack(NamedTuple):
    """What comes out otherwise in one case, when one changed place alone is taken back."""

    provisions: set[str]
    respects: list[str]


Watched = dict[Citation, TakenBack]


def watch(
    new: Edition, found: Sequence[Difference], cases: Iterable[Case], *, priced: bool = False
) -> list[Watched]:
    """Run each case without each changed place in turn. Only `priced` results are compared."""
    watcher = _Watcher(new, found)
    return [watcher.watched(case, priced) if found else {} for case in cases]


def downstream(new: Edition, place: Citation, watched: Iterable[Watched]) -> list[Citation]:
    """The places that answered otherwise when this one alone was taken back."""
    moved = {name for each in watched for name in each[place].provisions}
    return sorted({new.citations(name)[0] for name in moved} - {place}, key=in_text_order)


class _Runner:
    """Runs cases under one edition, and keeps what its clauses answer."""

    def __init__(self, edition: Edition) -> None:
        self._edition, self._recorder = edition, Recorder(edition)

    def run(self, case: Case) -> tuple[ResultOrRefusal | None, dict[str, Answered]]:
        with self._recorder.recording() as answers:
            return attempt_mixed(case, self._edition), answers


class _Watcher:
    """Runs a case under the new edition, and again with each changed place taken back."""

    def __init__(self, new: Edition, found: Sequence[Difference]) -> None:
        self._usual = _Runner(new)
        self._without = {
            place: Variant(new, undone(new, amended))
            for place, amended in by_citation(found).items()
        }
        self._runners = {place: _Runner(each.edition) for place, each in self._without.items()}
        self._look_ups = LookUps(name for it in self._without.values() for name in it.provisions)

    def watched(self, case: Case, priced: bool) -> Watched:
        with self._look_ups.noting() as looked_up:
            usual, was = self._usual.run(case)
        watched = {place: TakenBack(set(), []) for place in self._without}
        for place, without in self._without.items():
            if without.may_differ(looked_up):
                outcome, now = self._runners[place].run(case)
                moved = {name for name, answers in was.items() if _moved(answers, now[name])}
                watched[place] = TakenBack(moved, respects(usual, outcome) if priced else [])
        return watched


def _moved(one: Answered, other: Answered) -> bool:
    """True if a clause's answers differ. Being asked more or less often does not count."""
    if one == other:
        return False
    was, now = _by_subject(one), _by_subject(other)
    return any(
        len(now[key]) == len(answers) and now[key] != answers for key, answers in was.items()
    )


def _by_subject(answered: Answered) -> dict[tuple[str | None, str | None], list[object]]:
    grouped = defaultdict(list)
    for lot, bidder, answer in answered:
        grouped[lot, bidder].append(answer)
    return grouped
