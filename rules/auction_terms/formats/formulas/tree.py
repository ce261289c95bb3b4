"""A formula's syntax tree. Each node keeps its position, counted in characters from 1."""

import re
from collections.abc import Callable, Collection, Iterator
from typing import Any, TypeAlias

from attrs import frozen

from auction_terms.formats.faults import BadValue
from auction_terms.formats.formulas.kinds import Value

NAME = r"[^\W\d]\w*"
TRUTHS = {"true": True, "false": False}


class FormulaError(BadValue):
    """A formula cannot be read or worked out, because of what stands at `position`."""

    position: int
    read: Callable[[str], Any] | None = None  # the names of the peer or Lot that it fails for

    def __init__(self, cause: str, suggestion: str, position: int) -> None:
        super().__init__(f"{cause}, at character {position}", suggestion)
        self.args = (cause, suggestion, position)
        self.position = position

    def __str__(self) -> str:
        return f"{self.cause}. {self.suggestion}"


@frozen
class Literal:
    """A number, some text, TRUE or FALSE."""

    position: int
    value: Value


@frozen
class Name:
    """A value that is given from outside. The name is in lower case."""

    position: int
    name: str


@frozen
class Call:
    """A function (in capitals) or an operator, with its arguments."""

    position: int
    function: str
    arguments: tuple["Node", ...]


Node: TypeAlias = Literal | Name | Call


def parts(node: Node, not_inside: Collection[str] = ()) -> Iterator[Node]:
    """The node and its descendants, but for those within a call of some functions."""
    yield node
    if isinstance(node, Call) and node.function not in not_inside:
        for argument in node.arguments:
            yield from parts(argument, not_inside)


def is_name(text: str) -> bool:
    """Whether a formula could refer to something by this name."""
    return bool(re.fullmatch(NAME, text)) and text.casefold() not in TRUTHS
