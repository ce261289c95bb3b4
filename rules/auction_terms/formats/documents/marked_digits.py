"""Keep raised, lowered or differently marked digits from joining the figure beside them."""

import re

RAISED, LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
DIVIDER = "¦"
"""Stands between digits that look different. A space would make 1 and 1/2 one figure."""

_ENDS_IN_DIGIT = re.compile(r"\d[.,/⁄ ]?\Z")
_ONE_FIGURE = re.compile(r"\d(?:[.,/⁄]?\d| ?[¼-¾⅐-⅞]| \d+[/⁄]\d)")


def shifted(text: str, *, raised: bool) -> str:
    """The text with its digits as Unicode's superscripts or subscripts."""
    return text.translate(str.maketrans("0123456789", RAISED if raised else LOWERED))


def would_join(before: str, after: str) -> bool:
    """True if digits that end `before` and start `after` would be read as one figure."""
    end = _ENDS_IN_DIGIT.search(before[-2:])
    joined = end and _ONE_FIGURE.match(end[0] + after)
    return bool(joined)
