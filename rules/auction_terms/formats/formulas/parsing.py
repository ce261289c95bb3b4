"""Parse a formula's text to a syntax tree."""

from functools import cache
from itertools import pairwise

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from auction_terms.formats import limits
from auction_terms.formats.faults import shown
from auction_terms.formats.formulas.tree import (
    NAME,
    TRUTHS,
    Call,
    FormulaError,
    Literal,
    Name,
    Node,
)
from auction_terms.model.exact import Exact

# Loosest first, as in Excel. A rule with ! keeps its operator.
_GRAMMAR = rf"""
    ?start: _EQUALS? comparison
    ?comparison: sum | comparison comparator sum -> infix
    ?sum: product | sum sign product -> infix
    ?product: signed | product times signed -> infix
    ?signed: percentage | sign signed -> prefix
    ?percentage: atom | percentage PERCENT -> postfix
    ?atom: NUMBER | TEXT | NAME | "(" comparison ")"
        | NAME "(" (comparison ("," comparison)*)? ")" -> call
    !?comparator: _EQUALS | "<>" | "<=" | ">=" | "<" | ">"
    !?sign: "+" | "-"
    !?times: "*" | "/"

    _EQUALS: "="
    PERCENT: "%"
    NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?/
    TEXT: /"([^"]|"")*"/
    NAME: /{NAME}/
    %ignore /\s+/
"""

# What Word makes of quotation marks and of a minus. One for one, so that positions hold.
_PLAIN = str.maketrans("“”−–×÷", '""--*/')

_HINTS = {
    '"': "Close the text with a second double quotation mark.",
    "'": "Put text in double quotation marks.",
    ";": "Put commas between a function's arguments, and a point before decimals.",
    ",": "Write numbers with no thousands separators, and with a point before decimals.",
    "$": "Write an amount with no currency sign: 50000000.",
    "^": "There are no powers: multiply instead.",
    "&": "Text cannot be joined. For two conditions, write AND(first, second).",
    "!": "For 'is not equal to', write <>.",
    "=": "The comparisons are =, <>, <, <=, > and >=.",
    ")": "Check that the brackets pair up, and that no value is left out.",
    "and": "Write AND(first, second).",
    "or": "Write OR(first, second).",
}


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", lexer="basic")


def parse(text: str) -> Node:
    """Parse a formula, which may start with =."""
    if len(text) > limits.FORMULA_LENGTH:
        cause = f"the formula passes the limit of {limits.FORMULA_LENGTH:,} characters"
        raise FormulaError(cause, "Split it in two.", limits.FORMULA_LENGTH + 1)
    if not text.strip().removeprefix("="):
        raise FormulaError("the formula is empty", "Write one as you would in Excel.", 1)
    try:
        return _node(_parser().parse(text.translate(_PLAIN)), depth=1)
    except UnexpectedCharacters as error:
        raise _unexpected(error.char, error.pos_in_stream) from None
    except UnexpectedToken as error:
        if error.token.type != "$END":
            raise _unexpected(error.token, error.token.start_pos) from None
        hint = "Close each bracket, and put a value after each operator."
        raise FormulaError("the formula stops too soon", hint, len(text.rstrip())) from None


def _unexpected(found: str, offset: int | None) -> FormulaError:
    hint = _HINTS.get(found.casefold(), "Check for a missing operator, comma or value before it.")
    return FormulaError(f"{shown(found)} is not expected", hint, (offset or 0) + 1)


def _node(parsed: Tree[Token] | Token, depth: int) -> Node:
    if isinstance(parsed, Token):
        return _leaf(parsed)
    operands = list(parsed.children)
    function = operands.pop(0 if parsed.data in ("call", "prefix") else 1)
    assert isinstance(function, Token)
    position = _position(function)
    if depth > limits.FORMULA_DEPTH:
        cause = f"more than {limits.FORMULA_DEPTH} operations lie one within another"
        raise FormulaError(cause, "Split the formula in two.", position)
    if parsed.data == "call":
        _refuse_separators(operands)
        if not operands and function.casefold() in TRUTHS:  # Excel also has TRUE()
            return _leaf(function)
    return Call(position, function.upper(), tuple(_node(each, depth + 1) for each in operands))


def _refuse_separators(arguments: list[Tree[Token] | Token]) -> None:
    """MIN(x, 25,500) could be meant as two arguments or three, so it is not guessed."""
    for before, after in pairwise(arguments):
        last, first = _end_token(before, -1), _end_token(after, 0)
        if (
            last.type == first.type == "NUMBER"
            and last.isdigit()
            and len(first.partition(".")[0]) == 3
            and (int(last) or first.startswith("0"))  # nobody writes 100 as 0,100
            and _position(first) == _position(last) + len(last) + 1
        ):
            hint = "Leave it out; or, between two numbers, put a space after the comma."
            cause = f"the comma in {last},{first} looks like a thousands separator"
            raise FormulaError(cause, hint, _position(first) - 1)


def _end_token(parsed: Tree[Token] | Token, end: int) -> Token:
    while not isinstance(parsed, Token):
        parsed = parsed.children[end]
    return parsed


def _position(token: Token) -> int:
    return (token.start_pos or 0) + 1


def _leaf(token: Token) -> Node:
    position = _position(token)
    if token.type == "TEXT":
        return Literal(position, token[1:-1].replace('""', '"'))
    if token.type == "NUMBER":
        return Literal(position, _number(token))
    name = token.casefold()
    return Literal(position, TRUTHS[name]) if name in TRUTHS else Name(position, name)


def _number(token: Token) -> Exact:
    digits, _, exponent = token.lower().partition("e")
    if len(token) > limits.DIGITS or len(digits) + abs(int(exponent or 0)) > limits.DIGITS:
        cause = f"a number has more than {limits.DIGITS} digits"
        raise FormulaError(cause, "Write a shorter one.", _position(token))
    return Exact(str(token))
