"""The paragraphs downstream of a change: those whose clauses were seen to answer differently."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from auction_terms.amendments.trials import Outcome, attempt_mixed, respects
from auction_terms.editions import Edition
from auction_terms.editions.differences import Difference, by_citation, in_text_order, undone
from auction_terms.model.case import Case
from auction_terms.model.result import Citation
from auction_terms.procedure.observation import Answered, Recorder


class TakenBack(NamedTuple):
    """What comes out otherwise in one case, when one changed place alone is taken back."""

    provisions: set[str]
    respects: list[str]


Watched = dict[Citation, TakenBack]


def watch(
    new: Edition, found: Sequence[Difference], cases: Iterable[Case], *, priced: bool = False
) -> list[Watched]:
    """Run each case without each changed place in turn. Only `priced` results are compared."""
    without = {
        place: _Runner(undone(new, amended)) for place, amended in by_citation(found).items()
    }
    usual = _Runner(new)
    return [_watched(case, usual, without, priced) if found else {} for case in cases]


def downstream(new: Edition, place: Citation, watched: Iterable[Watched]) -> list[Citation]:
    """The places that answered otherwise when this one alone was taken back."""
    moved = {name for each in watched for name in each[place].provisions}
    return sorted({new.citations(name)[0] for name in moved} - {place}, key=in_text_order)


class _Runner:
    """Runs cases under one edition, and keeps what its clauses answer."""

    def __init__(self, edition: Edition) -> None:
        self._edition, self._recorder = edition, Recorder(edition)

    def run(self, case: Case) -> tuple[Outcome | None, dict[str, Answered]]:
        with self._recorder.recording() as answers:
            return attempt_mixed(case, self._edition), answers


def _watched(
    case: Case, new: _Runner, without: Mapping[Citation, _Runner], priced: bool
) -> Watched:
    usual, was = new.run(case)
    watched = {}
    for place, runner in without.items():
        outcome, now = runner.run(case)
        moved = {name for name, answers in was.items() if _moved(answers, now[name])}
        watched[place] = TakenBack(moved, respects(usual, outcome) if priced else [])
    return watched


def _moved(one: Answered, other: Answered) -> bool:
    """A clause that is only asked more often, or less, has not answered differently."""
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
