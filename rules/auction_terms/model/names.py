"""Sort ids and paragraph numbers, so that no result depends on the order of input rows."""

import re
from collections.abc import Collection
from functools import lru_cache

_NUMBERED = re.compile(r"([^0-9]*)([0-9]+)")
_DIGITS = re.compile(r"([0-9]+)")


@lru_cache(maxsize=4096)  # the same few ids are sorted again and again
def natural(name: str) -> tuple[tuple[str | int, ...], str]:
    """A sort key that puts L2 before L10, and 2.9 before 2.10."""
    parts = _DIGITS.split(name)
    return tuple(int(part) if index % 2 else part for index, part in enumerate(parts)), name


def alphabetical(name: str) -> tuple[object, ...]:
    """As `natural`, but capitals do not come first."""
    return natural(name.casefold()), name


def closing_number(name: str) -> int:
    """The 10 of S10."""
    return int(_DIGITS.findall(name)[-1])


def numbered_alike(names: Collection[str]) -> bool:
    """True if the names are the same words, each followed by a different number."""
    matches = [match for name in names if (match := _NUMBERED.fullmatch(name))]
    numbers = {int(match[2]) for match in matches}
    return len(numbers) == len(names) and len({match[1] for match in matches}) <= 1
