"""A formula's syntax tree. Each node keeps its position, counted in characters from 1."""

import re
from collections.abc import Iterator
from typing import TypeAlias

from attrs import frozen

from auction_terms.formats.faults import BadValue
from auction_terms.formats.formulas.kinds import Value

NAME = r"[^\W\d]\w*"
TRUTHS = {"true": True, "false": False}


class FormulaError(BadValue):
    """A formula cannot be read or worked out, because of what stands at `position`."""

    position: int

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


def parts(node: Node) -> Iterator[Node]:
    """The node and all its descendants."""
    yield node
    if isinstance(node, Call):
        for argument in node.arguments:
            yield from parts(argument)


def is_name(text: str) -> bool:
    """Whether a formula could refer to something by this name."""
    return bool(re.fullmatch(NAME, text)) and text.casefold() not in TRUTHS
