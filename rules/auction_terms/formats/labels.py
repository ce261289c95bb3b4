"""Names for sheets and files, where two that differ only by case would be one."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import count

from auction_terms.model.names import natural

_UNSAFE = re.compile(r"[^\w .,&()-]")
_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9]|lpt[0-9]) *(\.|$)", re.IGNORECASE)
_NOT_ON_WINDOWS = re.compile(r'[<>:"|?*\x00-\x1f]|[. ]$')


def windows_reserves(name: str) -> bool:
    """Whether Windows would refuse the name, alter it, or take it for a device or a stream."""
    return bool(_DEVICE.match(name) or _NOT_ON_WINDOWS.search(name))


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


def file_names(ids: Iterable[str]) -> dict[str, str]:
    """For each id a name of its own, which is safe on Windows, macOS and Linux."""
    safe = {each: _safe(each) for each in ids}
    # An id that needs no change keeps its name, whichever row comes first.
    ordered = sorted(safe, key=lambda each: (safe[each] != each, natural(each)))
    return dict(zip(ordered, distinct(map(safe.__getitem__, ordered), 48), strict=True))


def _safe(name: str) -> str:
    kept = _UNSAFE.sub("_", unicodedata.normalize("NFKC", name))[:40].strip(" .-") or "_"
    return f"_{kept}" if _DEVICE.match(kept) else kept
