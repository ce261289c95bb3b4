"""The types of a formula's values. Unlike in Excel, none is silently converted to another."""

from typing import TypeAlias

from attrs import frozen

from auction_terms.model.exact import Exact

Value: TypeAlias = Exact | bool | str


@frozen
class Kind:
    """A kind of value, as a message names it. Text may be limited to some `choices`."""

    words: str
    choices: tuple[str, ...] = ()


NUMBER = Kind("a number")
TRUTH = Kind("TRUE or FALSE")
TEXT = Kind("text")


def one_of(*choices: str) -> Kind:
    """The kind of text that must be one of these words, in any letter case."""
    return Kind(TEXT.words, choices)


def kind_of(value: Value) -> Kind:
    """The kind that a value has."""
    if isinstance(value, bool):
        return TRUTH
    return TEXT if isinstance(value, str) else NUMBER
