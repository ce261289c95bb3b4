"""Work out which cells a workbook's conditional formats strike through.

A workbook does not save whether a rule applies. Plain comparisons are worked out here, and any
other rule is taken to strike all that it covers.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from auction_terms.formats import limits
from auction_terms.formats.faults import shown
from auction_terms.formats.formulas.functions import COMPARISONS
from auction_terms.formats.sheets.builder import CellRange, SheetBuilder, parse_reference
from auction_terms.formats.sheets.grid import StruckCell, column_letters
from auction_terms.formats.written_numbers import WrittenNumber
from auction_terms.model.exact import ZERO, Exact

_Value = str | bool | Exact | None
_TOKEN = re.compile(r'"(?:[^"]|"")*"|<>|<=|>=|-?[$\w.]+|\S')
_NOT_FOUND = object()  # the error that SEARCH gives
# Text is compared in lower case, as Excel compares it.
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "AND": lambda *values: min(map(_truth, values)),
    "OR": lambda *values: max(map(_truth, values)),
    "NOT": lambda value: not _truth(value),
    "ISBLANK": lambda value: value is None,
    "ISERROR": lambda value: value is _NOT_FOUND,
    "ISNUMBER": lambda value: isinstance(value, Exact),
    "LEN": lambda value: Exact(len(_text(value))),
    "TRIM": lambda value: " ".join(_text(value).split()),
    "SEARCH": lambda part, whole: _search(_text(part), _text(whole)),
}
_VALUE_RULES = {
    "equal": "{cell}={0}",
    "notEqual": "{cell}<>{0}",
    "lessThan": "{cell}<{0}",
    "lessThanOrEqual": "{cell}<={0}",
    "greaterThan": "{cell}>{0}",
    "greaterThanOrEqual": "{cell}>={0}",
    "between": "OR(AND({cell}>={0},{cell}<={1}),AND({cell}>={1},{cell}<={0}))",
    "notBetween": "OR(AND({cell}<{0},{cell}<{1}),AND({cell}>{0},{cell}>{1}))",
}


class StrikeRule(NamedTuple):
    """A conditional format that strikes cells through.

    `formula` is written for the first cell of the first range. It is empty if the rule has none.
    """

    areas: Sequence[CellRange]
    formula: str


def value_rule(areas: Sequence[CellRange], comparison: str, operands: Sequence[str]) -> StrikeRule:
    """A rule that compares each cell's own value."""
    cell = f"{column_letters(areas[0].left)}{areas[0].top}"
    return StrikeRule(areas, _VALUE_RULES.get(comparison, "").format(*operands, cell=cell))


def apply_rules(rules: Iterable[StrikeRule], sheet: SheetBuilder) -> None:
    """Mark as struck each cell that a rule strikes, or may strike."""
    struck = [
        (line, column, cause)
        for rule in rules
        for area in rule.areas
        for line, column in sheet.within(area)
        if line.at(column) is not None and (cause := _cause(rule, sheet, line.number, column))
    ]
    for line, column, cause in struck:
        if not isinstance(line.cells[column], StruckCell):
            advice = "Delete it if it does not count, or else remove the conditional format."
            line.cells[column] = StruckCell(line.cells[column], cause, advice)


def _cause(rule: StrikeRule, sheet: SheetBuilder, row: int, column: int) -> str | None:
    sheet.budget.spend(len(rule.formula))
    name = f"a conditional format {shown(rule.formula) if rule.formula else ''}".strip()
    top, left, *_ = rule.areas[0]
    try:
        if (top, left) != (min(a.top for a in rule.areas), min(a.left for a in rule.areas)):
            raise ValueError("programs differ on which cell the formula is written for")
        holds = _RuleFormula(rule.formula, sheet, row - top, column - left).holds()
    except (LookupError, TypeError, ValueError, RecursionError):
        return f"may be struck through by {name}, which only a spreadsheet program can work out"
    return f"is struck through by {name}" if holds else None


class _RuleFormula:
    """Evaluates a rule's formula for one cell. It raises on whatever it does not understand."""

    def __init__(self, text: str, sheet: SheetBuilder, down: int, across: int) -> None:
        self.tokens = ["", *reversed(_TOKEN.findall(text))]
        self.sheet, self.down, self.across = sheet, down, across

    def holds(self) -> bool:
        value = self._comparison()
        if self.tokens != [""]:
            raise ValueError(self.tokens)
        return _truth(value)

    def _comparison(self) -> Any:
        left = self._term()
        if self.tokens[-1] not in COMPARISONS:
            return left
        compare, right = COMPARISONS[self.tokens.pop()], self._term()
        return compare(_sort_key(left, right), _sort_key(right, left))

    def _term(self) -> Any:
        token = self.tokens.pop()
        if self.tokens[-1] == "(":
            arguments = []
            while (separator := self.tokens.pop()) in ("(", ","):
                arguments.append(self._comparison())
            if separator != ")":
                raise ValueError(separator)
            return _FUNCTIONS[token.upper()](*arguments)
        if token.startswith('"'):
            return token[1:-1].replace('""', '"').lower()
        if token.upper() in ("TRUE", "FALSE"):
            return token.upper() == "TRUE"
        if re.fullmatch(r"-?[0-9.]+", token) and len(token) <= limits.DIGITS:
            return Exact(token)
        return self._cell(token)

    def _cell(self, reference: str) -> _Value:
        row, column = parse_reference(reference)
        row += 0 if "$" in reference[1:] else self.down
        column += 0 if reference[0] == "$" else self.across
        cell = self.sheet.at(row, column)
        if isinstance(cell, WrittenNumber):
            # A percent sign may be only a label, on a number stored 100 times larger.
            if not cell.percent:
                return cell.value
        elif isinstance(cell, str):
            return cell.lower()
        elif isinstance(cell, bool) or (cell is None and (row, column) not in self.sheet.formulas):
            return cell
        elif cell is None:
            return ""
        raise TypeError(cell)


def _sort_key(value: _Value, other: _Value) -> tuple[int, Any]:
    """Excel sorts numbers, then text, then flags. A blank is the zero of the other's type."""
    if value is None:
        value = ZERO if other is None else type(other)()
    return [Exact, str, bool].index(type(value)), value


def _truth(value: object) -> bool:
    if not isinstance(value, bool | Exact | None):
        raise TypeError(value)
    return bool(value)


def _text(value: object) -> str:
    if not isinstance(value, str | None):
        raise TypeError(value)
    return value or ""


def _search(part: str, whole: str) -> object:
    if re.search("[*?~]", part):
        raise ValueError("wildcards")
    return Exact(whole.index(part) + 1) if part in whole else _NOT_FOUND
