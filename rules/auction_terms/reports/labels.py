"""Names for sheets and files, where two that differ only by case would be one."""

import unicodedata
from collections.abc import Iterable
from itertools import count


def distinct(names: Iterable[str], length: int, taken: Iterable[str] = ()) -> list[str]:
    """The names cut to a length, with a number after any that would repeat an earlier one."""
    used = set(map(_folded, taken))
    chosen = []
    for name in names:
        endings = (f" ({number})" if number > 1 else "" for number in count(1))
        candidates = (name[: length - len(ending)].rstrip() + ending for ending in endings)
        chosen.append(next(each for each in candidates if _folded(each) not in used))
        used.add(_folded(chosen[-1]))
    return chosen


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name.upper().casefold())
