"""The paragraphs downstream of a change: those whose clauses were seen to answer differently."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from auction_terms.amendments.trials import attempt_mixed
from auction_terms.editions import Edition
from auction_terms.editions.differences import Difference, by_citation, in_text_order, undone
from auction_terms.model.case import Case
from auction_terms.model.result import Citation
from auction_terms.procedure import observing

_Answers = dict[tuple[str, str | None, str | None], list[object]]  # by provision, Lot and bidder


def downstream(
    new: Edition, found: Sequence[Difference], cases: Sequence[Case]
) -> dict[Citation, list[Citation]]:
    """For each changed place, the places that answer otherwise when it alone is taken back."""
    usual = [(case, _answers(case, new)) for case in cases if found]
    reached = {}
    for place, amended in by_citation(found).items():
        without = undone(new, amended)
        moved = {name for case, was in usual for name in _moved(was, _answers(case, without))}
        places = {new.citations(name)[0] for name in moved} - {place}
        reached[place] = sorted(places, key=in_text_order)
    return reached


def _answers(case: Case, edition: Edition) -> _Answers:
    answers: _Answers = defaultdict(list)
    with observing(lambda call: answers[call.provision, call.lot, call.bidder].append(call.answer)):
        attempt_mixed(case, edition)
    return answers


def _moved(one: _Answers, other: _Answers) -> Iterator[str]:
    """A clause that is only asked more often, or less, has not answered differently."""
    for key, answers in one.items():
        if len(others := other.get(key, [])) == len(answers) and others != answers:
            yield key[0]
