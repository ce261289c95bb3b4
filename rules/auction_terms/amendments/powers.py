"""A power that an amendment gives ICC moves nothing in a case where ICC does not use it."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from auction_terms.amendments.trials import attempt, attempt_mixed, respects
from auction_terms.editions import Edition
from auction_terms.editions.differences import Difference, undone
from auction_terms.editions.duties import Force
from auction_terms.editions.sentences import sentences
from auction_terms.model.case import Case


class Power(NamedTuple):
    """What ICC may newly do, and the rules that carry it out."""

    paragraph: str
    action: str
    differences: list[Difference]


def unused_powers(
    old: Edition, new: Edition, found: Sequence[Difference], cases: Sequence[Case]
) -> list[Power]:
    """The powers that only one side has, and without which every case comes out the same."""
    unused = []
    usual = cache(lambda number: attempt(cases[number], new))
    for has, lacks in ((new, old), (old, new)) if old.procedure is new.procedure else ():
        for sentence in sentences(has):
            may = [d.action for d in sentence.duties if d.party == "ICC" and d.force is Force.MAY]
            own = [each for each in found if each.name in sentence.provisions]
            only_here = not any(lacks.provisions[each.name] for each in own[:1])
            if may and own and sentence.keys and only_here:
                without = undone(new, own)
                runs = enumerate(attempt_mixed(case, without) for case in cases)
                if not any(respects(usual(number), outcome) for number, outcome in runs):
                    unused.append(Power(sentence.paragraph, may[0], own))
    return unused
