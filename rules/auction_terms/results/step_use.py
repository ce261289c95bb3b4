"""Total what each step of the priority (3.3) holds and gives, and find the last one used."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple, Protocol

from auction_terms.model.exact import ZERO, Money, Share, total
from auction_terms.model.workings import Draw


class HasDraws(Protocol):
    """Anything that has a result's draws on the priority."""

    @property
    def draws(self) -> Sequence[Draw]: ...


class StepUse(NamedTuple):
    """What one step of 3.3 holds, and what the loss takes of it."""

    step: int
    size: Money
    used: Money

    @property
    def share(self) -> Share:
        return self.used / self.size if self.size else ZERO


def step_uses(result: HasDraws) -> list[StepUse]:
    """Each step's totals, in the order of use. The list is empty if nothing was sold."""
    uses = []
    for step, group in groupby(result.draws, key=lambda draw: draw.tranche.step):
        draws = list(group)
        uses.append(StepUse(step, total(d.size for d in draws), total(d.used for d in draws)))
    return uses


def step_reached(result: HasDraws) -> StepUse | None:
    """The last step that the loss draws on, or None."""
    return next((each for each in reversed(step_uses(result)) if each.used), None)
