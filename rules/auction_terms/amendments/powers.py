"""Find the powers that an amendment gives to ICC or takes away, and that no case uses."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from auction_terms.amendments.runs import (
    ResultOrRefusal,
    Variant,
    attempt,
    attempt_mixed,
    respects,
)
from auction_terms.editions import Edition
from auction_terms.editions.differences import Difference, undone
from auction_terms.editions.duties import Force
from auction_terms.editions.sentences import sentences
from auction_terms.model.case import Case
from auction_terms.procedure.observation import LookUps


class Power(NamedTuple):
    """What ICC may newly do, and the rules that carry it out."""

    paragraph: str
    action: str
    differences: list[Difference]


def unused_powers(
    old: Edition, new: Edition, found: Sequence[Difference], cases: Sequence[Case]
) -> list[Power]:
    """The powers that only one side has, and without which every case comes out the same."""
    look_ups = LookUps(Variant(old, new).provisions)

    @cache
    def usual(number: int) -> tuple[ResultOrRefusal, set[str]]:
        with look_ups.noting() as looked_up:
            return attempt(cases[number], new), looked_up

    def moves(without: Variant, number: int) -> bool:
        outcome, looked_up = usual(number)
        return without.may_differ(looked_up) and bool(
            respects(outcome, attempt_mixed(cases[number], without.edition))
        )

    unused = []
    for has, lacks in ((new, old), (old, new)) if old.procedure is new.procedure else ():
        for sentence in sentences(has):
            may = [d.action for d in sentence.duties if d.party == "ICC" and d.force is Force.MAY]
            own = [each for each in found if each.name in sentence.provisions]
            only_here = not any(lacks.provisions[each.name] for each in own[:1])
            if may and own and sentence.keys and only_here:
                without = Variant(new, undone(new, own))
                if not any(moves(without, number) for number in range(len(cases))):
                    unused.append(Power(sentence.paragraph, may[0], own))
    return unused
