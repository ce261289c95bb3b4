"""Split paragraph 3.3 into its parts: the steps of the priority, and the defined terms."""

import re
from itertools import pairwise

from auction_terms.formats.phrases import NUMERALS
from auction_terms.texts.lines import DEFINITION

PRIORITY = "3.3"
_STEP = re.compile(rf"(?:(?<=\n)|(?<=[:;] )|(?<=; and ))\((?:{'|'.join(NUMERALS)})\)")
_FULL_STOP = re.compile(r"\.(?=\s+[A-Z]|\s*\Z)")


def parts_of(number: str, wording: str) -> dict[str, str]:
    """Each part's wording by its label. If a draft renumbers 3.3, its definitions identify it."""
    definitions = list(DEFINITION.finditer(wording))
    if number != PRIORITY and len(definitions) < 2:
        return {}
    priority = wording[: definitions[0].start()] if definitions else wording
    steps = list(_STEP.finditer(priority))
    # The steps are one sentence; what follows it belongs to the paragraph as a whole.
    stop = _FULL_STOP.search(priority, steps[-1].end()) if steps else None
    return _cut(
        priority[: stop.end()] if stop else priority, [(step[0], step.start()) for step in steps]
    ) | _cut(wording, [(" ".join(term[1].split()), term.start()) for term in definitions])


def _cut(wording: str, starts: list[tuple[str, int]]) -> dict[str, str]:
    parts: dict[str, str] = {}
    for (label, start), (_, end) in pairwise([*starts, ("", len(wording))]):
        parts[label] = f"{parts.get(label, '')}\n{wording[start:end]}".strip()
    return parts
