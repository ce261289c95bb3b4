"""A base for attrs classes that compares, hashes and prints them as attrs would.

attrs compiles those three methods for each class as it is imported, which was a tenth of the time
of a run. Declare a subclass with `eq=False, repr=False`, and it shares these.
"""

from collections.abc import Callable
from functools import cache
from operator import attrgetter
from typing import Any

from attrs import fields


@cache
def _compared(kind: Any) -> Callable[[Any], object]:
    return attrgetter(*(each.name for each in fields(kind) if each.eq))


@cache
def _hashed(kind: Any) -> Callable[[Any], object]:
    return attrgetter(*(each.name for each in fields(kind) if each.eq and each.hash is not False))


class Record:
    """Equal to another of its class with equal fields."""

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        kind: Any = type(self)
        if other.__class__ is not self.__class__:
            return NotImplemented
        values = _compared(kind)
        return values(self) == values(other)

    def __hash__(self) -> int:
        kind: Any = type(self)
        return hash(_hashed(kind)(self))

    def __repr__(self) -> str:
        kind: Any = type(self)
        shown = (f"{it.name}={getattr(self, it.name)!r}" for it in fields(kind) if it.repr)
        return f"{kind.__name__}({', '.join(shown)})"
