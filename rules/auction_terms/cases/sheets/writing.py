"""Write a case as a workbook to fill in, which reads back as the same case."""

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime
from io import BytesIO
from typing import Any

from xlsxwriter import Workbook

from auction_terms.cases import values
from auction_terms.cases.building import HEADINGS
from auction_terms.cases.reference import KINDS, REQUIRED, default_text
from auction_terms.cases.sheets.headings import MONEY, SETTINGS, SHARES, fact_key
from auction_terms.cases.writing import list_in_a_cell
from auction_terms.editions import EDITIONS
from auction_terms.editions.register import readings
from auction_terms.model.case import Kind
from auction_terms.model.exact import exactly
from auction_terms.model.keys import Key, keys_of
from auction_terms.model.readings import CHOICES

_SPARE_ROWS = 500  # under each table, with drop-downs ready
_NUMBER_FORMATS = {
    Kind.FACT: "General",
    **dict.fromkeys(MONEY, "#,##0.00####;-#,##0.00####"),
    **dict.fromkeys(SHARES, "0.00######%"),
    Kind.MOMENT: "yyyy-mm-dd hh:mm:ss",
    Kind.FLAG: "General",
}
_ORDER = (
    "participants",
    "lots",
    "bids",
    "direct_customers",
    "excusals",
    "minimum_bids",
    "specifications",
)
# Keys that name a row of another table, with the tables whose ids they offer.
_REFERS_TO = {"lot": "lots"} | dict.fromkeys(
    ["bidder", "participant", "transfers_to"], "participants"
)
_DECIMAL = re.compile(r"-?(0|[1-9][0-9]{0,14})\.[0-9]{0,14}[1-9]")
_DARK = {"bg_color": "#1F3A5F", "font_color": "white"}
_PALE = {"bg_color": "#DCE6F1"}
_ZONES = ("America/New_York", "America/Chicago", "Europe/London", "Europe/Paris", "UTC")
_GUIDE = (
    "Fill in each sheet, save as .xlsx, and drop the file on the workbench's Auction page.",
    "Or, in a terminal:  auction-terms run THIS-FILE.xlsx -o report.html",
    "Dark headings must be filled in; pale ones may stay blank. Select a heading to see its help.",
    "Money is in USD, but a bid's price is in its Lot's currency, for 100% of the Lot.",
    "A negative price means that ICC pays. Give one of price, cash and price_per_percent.",
    "Type a share as 20%. For an exact third, type '1/3 with the apostrophe.",
    "For remarks of your own, add a column or a sheet whose name begins with Note.",
)


def case_workbook(data: Mapping[str, Any], preface: Callable[[Any], None] | None = None) -> bytes:
    """The .xlsx file for a case in the shape of its TOML. `preface` may add sheets ahead."""
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        if preface:
            preface(book)
        writer = _CaseWriter(book, data)
        writer.top_level()
        writer.settings("auction", list(keys_of("auction").values()), data.get("auction", {}), {})
        for table in _ORDER:
            writer.table(table)
        writer.readings()
    return content.getvalue()


class _CaseWriter:
    def __init__(self, book: Any, data: Mapping[str, Any]) -> None:
        self.book, self.data = book, data
        self.help = book.add_format({"font_color": "#555555", "text_wrap": True, "indent": 1})
        self.formats = {
            kind: book.add_format({"num_format": _NUMBER_FORMATS.get(kind, "@")}) for kind in Kind
        }

    def top_level(self) -> None:
        keys = [
            Key(name, Kind.NAME, about, name in REQUIRED)
            for name, about in HEADINGS.items()
            if name != "readings"
        ]
        offered = {"terms": [*EDITIONS, "initial", "secondary"], "time_zone": _ZONES}
        sheet = self.settings(SETTINGS, keys, self.data, offered)
        for row, line in enumerate(_GUIDE, start=len(keys) + 2):
            sheet.write_string(row, 2, line, self.help)

    def readings(self) -> None:
        questions = {each.name: each.question for each in readings()}
        keys = [
            Key(name, Kind.NAME, questions[name].rstrip("."), default=choices[0])
            for name, choices in CHOICES.items()
        ]
        self.settings("readings", keys, self.data.get("readings", {}), CHOICES)

    def settings(
        self,
        name: str,
        keys: Sequence[Key],
        given: Mapping[str, Any],
        offered: Mapping[str, Sequence[str]],
    ) -> Any:
        """A sheet of keys down the side, each with its value and its help."""
        sheet = self._sheet(name)
        for column, (heading, width) in enumerate([("key", 30), ("value", 28), ("help", 100)]):
            sheet.set_column(column, column, width)
            sheet.write_string(0, column, heading, self._heading(True))
        for row, key in enumerate(keys, start=1):
            sheet.write_string(row, 0, key.name, self._heading(key.required))
            self._write(sheet, row, 1, key, given.get(key.name))
            sheet.write_string(row, 2, _help(key), self.help)
            if choices := offered.get(key.name, KINDS[key.kind].choices):
                rule = _drop_down(list(choices), strict=key.name not in HEADINGS)
                sheet.data_validation(row, 1, row, 1, rule)
        return sheet

    def table(self, table: str) -> None:
        sheet, rows = self._sheet(table), self.data.get(table, [])
        facts = {name: fact_key(name) for row in rows for name in row.get("facts", ())}
        rows = [row | {facts[k].name: v for k, v in row.get("facts", {}).items()} for row in rows]
        for column, key in enumerate([*_columns(table), *facts.values()]):
            usual = key.required or key.name == "price"
            longest = max((len(str(row.get(key.name, ""))) for row in rows), default=0)
            least = 20 if key.kind in (*MONEY, Kind.MOMENT) else 12
            width = max(len(key.name) + 3, min(longest + 2, 40), least)
            sheet.set_column(column, column, width, self.formats[key.kind])
            on_right = key.kind in (*MONEY, *SHARES, Kind.MOMENT)
            sheet.write_string(0, column, key.name, self._heading(usual, on_right))
            prompt = {"validate": "any", "input_title": key.name[:32], "input_message": _help(key)}
            sheet.data_validation(0, column, 0, column, prompt)
            if rule := self._choices(key):
                sheet.data_validation(1, column, len(rows) + _SPARE_ROWS, column, rule)
            for number, row in enumerate(rows, start=1):
                if key.name in row:
                    self._write(sheet, number, column, key, row[key.name])

    def _heading(self, needed: bool, on_right: bool = False) -> Any:
        colours = _DARK if needed else _PALE
        align = "right" if on_right else "left"
        return self.book.add_format({"bold": True, "valign": "vcenter", "align": align, **colours})

    def _sheet(self, name: str) -> Any:
        sheet = self.book.add_worksheet(name)
        sheet.freeze_panes(1, 0)
        sheet.set_row(0, 22)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.ignore_errors({"number_stored_as_text": "A1:Z100000"})
        return sheet

    def _choices(self, key: Key) -> dict[str, object] | None:
        if target := _REFERS_TO.get(key.name):
            last = len(self.data[target]) + _SPARE_ROWS
            # A direct customer may bid too, though one list cannot span two sheets.
            return _drop_down(f"={target}!$A$2:$A${last}", strict=key.name != "bidder")
        choices = KINDS[key.kind].choices
        return _drop_down(list(choices), strict=key.kind is not Kind.RULING) if choices else None

    def _write(self, sheet: Any, row: int, column: int, key: Key, value: object) -> None:
        style = self.formats[key.kind]
        if value is None:
            sheet.write_blank(row, column, None, style)
        elif isinstance(value, list):
            sheet.write_string(row, column, list_in_a_cell(map(_text, value), key.kind), style)
        elif isinstance(value, datetime):
            sheet.write_datetime(row, column, value, style)
        elif key.kind is Kind.FACT and isinstance(value, bool):
            sheet.write_boolean(row, column, value, style)
        elif (number := _exact_cell_number(value, key.kind)) is not None:
            sheet.write_number(row, column, number, style)
        else:
            sheet.write_string(row, column, _text(value), style)


def _columns(table: str) -> list[Key]:
    """The model's order, but with the three ways to give a price side by side."""
    keys = list(keys_of(table).values())
    if table == "bids":
        last = max(index for index, key in enumerate(keys) if key.name == "price")
        keys = sorted(keys, key=lambda key: last if key.kind is Kind.PRICE else keys.index(key))
    return keys


def _exact_cell_number(value: object, kind: Kind) -> float | None:
    """The number for a cell, if a spreadsheet's 15 digits hold it exactly. If not, it is text."""
    is_number = kind is Kind.FACT and _DECIMAL.fullmatch(str(value))
    if not (is_number or kind in (*MONEY, *SHARES)) or value == "max":
        return None
    digits = exactly(values.figure(value).value)
    return (
        None if "/" in digits or len(digits.strip("-0.").replace(".", "")) > 15 else float(digits)
    )


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return value.isoformat() if isinstance(value, date) else str(value)


def _help(key: Key) -> str:
    default = _text(key.default) if isinstance(key.default, bool | str) else default_text(key)
    about = key.about if key.about.endswith("?") else f"{key.about}."
    return f"{about} If blank: {default}." if default else about


def _drop_down(source: str | list[str], strict: bool) -> dict[str, object]:
    return {"validate": "list", "source": source, "show_error": strict}
