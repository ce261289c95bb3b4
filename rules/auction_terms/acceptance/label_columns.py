"""Tell an unused column of Examples that labels its rows from one that holds figures to check."""

import re
from collections.abc import Sequence

from auction_terms.acceptance.figures import FIGURES, TIER_NAMES
from auction_terms.cases.sheets.headings import is_note
from auction_terms.formats.written_numbers import is_figure

_LABEL = re.compile(
    r"(?i)(.*[ _-])?(case|example|label|scenario|title|why|reason|id|ref|reference|ticket"
    r"|test\w*|jira|row|no\.?|nr|number|#|paragraph|clause|section|version|date|year|description)s?"
)
_ENDS_OF_NAMES = {name.casefold().split()[-1] for name in FIGURES} - {"lots", "status"}
_OF_FIGURES = _ENDS_OF_NAMES | {"expect", "expected", "result", "outcome", "amount", "pay", "valid"}
_OF_FIGURES |= {"winner", "won", "void"}
_TIERS = {each.casefold() for each in TIER_NAMES}


def holds_figures(heading: str, cells: Sequence[str]) -> bool:
    """Whether a reader would take the column for something that the scenario checks."""
    named = _LABEL.fullmatch(heading)
    if is_note(heading) or (named and not named[1]):
        return False
    if any(
        cell.casefold() in _TIERS or (re.search(r"[$€£%]", cell) and is_figure(cell))
        for cell in cells
    ):
        return True
    if named:
        return False
    words = re.findall(r"[a-z]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", heading).casefold())
    if any(word in _OF_FIGURES or word.removesuffix("s") in _OF_FIGURES for word in words):
        return True
    counts_rows = list(cells) == [str(number) for number in range(1, len(cells) + 1)]
    return any(map(is_figure, cells)) and not counts_rows
