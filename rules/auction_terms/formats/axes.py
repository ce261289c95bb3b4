"""Chart axes with round ticks, for money, shares and counts."""

from collections.abc import Callable, Iterable, Sequence
from math import ceil, floor
from typing import NamedTuple

from auction_terms.model.exact import ZERO, Exact, exactly, fixed, percent

_SCALES = ((10**12, "tn"), (10**9, "bn"), (10**6, "m"), (10**3, "k"))


class Axis(NamedTuple):
    """A range, and the values that are marked on it with their labels."""

    title: str
    low: Exact
    high: Exact
    ticks: Sequence[tuple[Exact, str]]

    def position(self, value: Exact | int) -> Exact:
        """From 0 at the low end to 1 at the high end. A value beyond an end stays at it."""
        return (min(max(Exact(value), self.low), self.high) - self.low) / (self.high - self.low)


def brief(amount: Exact, places: int | None = 2) -> str:
    """An amount as -12.5m: rounded to so many places, or exact if `places` is None."""
    scale, suffix = next((each for each in _SCALES if abs(amount) >= each[0]), (1, ""))
    scaled = amount / scale
    return exactly(scaled if places is None else round(scaled, places)) + suffix


def money_axis(title: str, values: Iterable[Exact]) -> Axis:
    """An axis that holds these amounts."""
    return _axis(title, values, Exact(1, 100), lambda tick: brief(tick, None))


def share_axis(title: str, values: Iterable[Exact]) -> Axis:
    """An axis that holds 0% and these shares."""
    return _axis(title, [ZERO, *values], Exact(1, 10_000), percent)


def count_axis(title: str, values: Iterable[int]) -> Axis:
    """An axis that holds zero and these whole numbers."""
    return _axis(title, [ZERO, *map(Exact, values)], Exact(1), lambda tick: fixed(tick, 0, True))


def _axis(
    title: str, values: Iterable[Exact], least_step: Exact, label: Callable[[Exact], str]
) -> Axis:
    numbers = list(values) or [ZERO]
    low, high = min(numbers), max(numbers)
    if low == high:
        low, high = min(low, ZERO), max(high, ZERO if low else least_step)
    step = _round_step((high - low) / 7, least_step)
    ticks = [step * index for index in range(floor(low / step), ceil(high / step) + 1)]
    return Axis(title, ticks[0], ticks[-1], [(tick, label(tick)) for tick in ticks])


def _round_step(rough: Exact, power: Exact) -> Exact:
    """The least of 1, 2 or 5 times a power of ten that is at least `rough`."""
    while power * 5 < rough:
        power *= 10
    return next(power * factor for factor in (1, 2, 5) if power * factor >= rough)
