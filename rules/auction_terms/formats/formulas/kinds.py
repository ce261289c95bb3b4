"""The types of a formula's values. Unlike in Excel, none is silently converted to another."""

from typing import TypeAlias

from attrs import frozen

from auction_terms.model.exact import Exact

Value: TypeAlias = Exact | bool | str


@frozen
class FormulaType:
    """A kind of value, as a message names it. Text may be limited to some `choices`."""

    words: str
    choices: tuple[str, ...] = ()


NUMBER = FormulaType("a number")
TRUTH = FormulaType("TRUE or FALSE")
TEXT = FormulaType("text")


def one_of(*choices: str) -> FormulaType:
    """The kind of text that must be one of these words, in any letter case."""
    return FormulaType(TEXT.words, choices)


def kind_of(value: Value) -> FormulaType:
    """The kind that a value has."""
    if isinstance(value, bool):
        return TRUTH
    return TEXT if isinstance(value, str) else NUMBER
