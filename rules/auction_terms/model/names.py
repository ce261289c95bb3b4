"""Sort ids and paragraph numbers, so that no result depends on the order of input rows."""

import re

_DIGITS = re.compile(r"([0-9]+)")


def natural(name: str) -> tuple[list[str | int], str]:
    """A sort key that puts L2 before L10, and 2.9 before 2.10."""
    parts = _DIGITS.split(name)
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], name
