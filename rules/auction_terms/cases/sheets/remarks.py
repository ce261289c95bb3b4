"""Weigh the text outside a table's own cells.

A plain statement of units is applied, or refused if it conflicts. Any other text is quoted.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from auction_terms.cases.intake import Intake, example_mapping
from auction_terms.cases.sheets.headings import MONEY, Heading, folded, squashed
from auction_terms.cases.sheets.layout import is_figure
from auction_terms.cases.sheets.vocabulary import UNKNOWN_SCALE
from auction_terms.formats import times, written_numbers
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.sheets.grid import Grid, GridRow, column_letters, strip_markup
from auction_terms.model.case import Kind
from auction_terms.model.files_read import FileRead, PassedOver, Quoted
from auction_terms.model.keys import TABLES
from auction_terms.model.problems import Problem, Remedy

if TYPE_CHECKING:
    from auction_terms.cases.sheets.wording import Meaning

# A line that names its table's bidder or its Lot, as the Bid Form's last does.
NAME_LINES = {
    "bidder": re.compile(
        r"(?i)(?:.*name of.*participant|bidder|participant|member)(?: name)? ?:(.*)"
    ),
    "lot": re.compile(r"(?i)lot(?: number| name)? ?:(.*)"),
}
SCALE_WORDS = {10**3: "thousands", 10**6: "millions", 10**9: "billions"}
_PLAIN_NAME = re.compile(
    rf"({'|'.join(map(squashed, TABLES))}|case|readings|settings|bid|sheet|tabelle|feuil|hoja)\d*"
)
_MOST_LINES = 500  # that are looked at, of a sheet that is not read


class Remark(NamedTuple):
    """Some text, and how it stands to the table."""

    grid: Grid
    text: str
    row: int | None = None
    column: int | None = None
    governs: bool = False  # it stands over or under the whole table, so its units can be applied
    among_rows: bool = False  # so it may say that a row does not count
    distant: bool = False  # it is on another sheet, and is quoted there
    reworded: str = ""  # the text in words that `wording` knows, if its reader has words of its own

    @property
    def cell(self) -> str:
        """Such as B4, if it has one."""
        if self.row is None or self.column is None:
            return ""
        return f"{column_letters(self.column)}{self.row}"


def line_remark(grid: Grid, line: GridRow, governs: bool = False) -> Remark:
    """A row's cells as one remark, since a label and its value may be in two."""
    cells = line.filled()
    text = " ".join(str(cell) for cell in cells.values() if not isinstance(cell, BadValue))
    return Remark(grid, strip_markup(text), line.number, min(cells), governs)


def margin_remarks(grid: Grid) -> Iterator[Remark]:
    """A sheet's name, if it is not a usual one, and its comments, text boxes and page headers."""
    if grid.name and not _PLAIN_NAME.fullmatch(squashed(grid.name)):
        yield Remark(grid, grid.name)
    for note in grid.notes:
        remark = Remark(grid, strip_markup(note.text), note.row, note.column)
        if note.kind not in ("input message", "number format"):
            yield remark
        elif note.row != 1:  # where our own workbooks explain their headings
            yield remark._replace(reworded="a note")  # it is about its own cells, so only quoted


def distant_remarks(grid: Grid) -> Iterator[Remark]:
    """Short lines on a sheet that is not read, such as a cover, which may speak of the others."""
    lines = () if grid.pivot else grid.lines[:_MOST_LINES]
    if sum(any(map(is_figure, line.cells)) and len(line.filled()) > 2 for line in lines) > 1:
        return  # its units are those of its own table
    for line in lines:
        if len(line.filled()) < 3:
            yield line_remark(grid, line)._replace(distant=True)


def unread_sheet(grid: Grid, why: str, intake: Intake) -> FileRead:
    """The record of a sheet from which nothing was taken, with its text to quote."""
    lines = [line_remark(grid, line) for line in grid.lines[: 1 if grid.pivot else _MOST_LINES]]
    notes = [each for each in margin_remarks(grid) if each.text != grid.name]
    quotes = [quoted(each, intake) for each in (*lines, *notes) if each.text]
    if more := len(grid.lines) - len(lines):
        quotes.append(Quoted("", f"{more:,} further rows"))
    passed_over = (PassedOver("", "The whole sheet", why),)
    return FileRead(grid.file, grid.name, passed_over=passed_over, remarks=tuple(quotes))


def quoted(remark: Remark, intake: Intake) -> Quoted:
    """The remark as it is recorded, with the option that accepts it, if any does."""
    entry = intake.takes("accept_remarks", remark.grid, remark.text, remark.cell)
    if entry:
        from auction_terms.cases.sheets.wording import may_state_units

        entry = None if may_state_units(remark.text) else entry
    return Quoted(remark.cell, remark.text, entry or "")


class Weighed(NamedTuple):
    """The headings with the units that remarks give them, and the remarks that had no effect."""

    headings: dict[str, Heading]
    passed_over: list[PassedOver]
    quoted: list[Quoted]


def weigh(
    remarks: Iterable[Remark],
    headings: Mapping[str, Heading],
    names: Collection[str],
    intake: Intake,
    problems: list[Problem],
    scalable: Collection[Kind] = (Kind.PRICE,),
) -> Weighed:
    """`headings` are those of the columns that hold anything, by key. `names` are the case's.

    A stated scale is applied only to a column of a `scalable` kind, and refused for any other.
    """
    weighed = Weighed(dict(headings), [], [])
    for remark in (each for each in remarks if each.text and not _only_names(each.text, names)):
        # It is slow to import, and a clean sheet has no need of it.
        from auction_terms.cases.sheets import wording

        is_beside = remark.distant or remark.among_rows
        stated = wording.statements(remark.reworded or remark.text, may_be_bare=not is_beside)
        before, record = dict(weighed.headings), quoted(remark, intake)
        for said in stated:
            weighed.headings.update(_applied(said, remark, weighed.headings, scalable))
        problem = _conflict(stated, remark, weighed.headings, intake.zone)
        if not problem and remark.among_rows and not record.accepted_as:
            problem = _status_problem(remark) if wording.is_status(remark.text) else None
        whole = wording.meaning(remark.reworded or remark.text)
        if problem:
            # One on another sheet meets each table, and is reported for the first.
            if all(each.place != problem.place for each in problems):
                problems.append(problem)
        elif remark.distant:
            continue
        elif not (stated and whole.only_units) or UNKNOWN_SCALE in whole.scales:
            weighed.quoted.append(record)
        elif weighed.headings == before:
            weighed.passed_over.append(PassedOver(remark.cell, remark.text, "it changes no figure"))
    return weighed


def _only_names(text: str, names: Collection[str]) -> bool:
    """Whether the text only names a bidder or a Lot of the case."""
    lines = (pattern.fullmatch(text[:300]) for pattern in NAME_LINES.values())
    named = [text, *(found[1].strip("_ ") for found in lines if found)]
    return any(folded(each) in names for each in named)


def _status_problem(remark: Remark) -> Problem:
    cause = f"{shown(remark.text)} could mean that a row does not count"
    remedy = Remedy("say that it changes nothing", "accept_remarks", remark.text)
    place = remark.grid.place(remark.row, remark.column)
    return Problem(place, cause, "Delete the row, or record a ruling.", (remedy,))


def _money_meant(said: "Meaning", headings: Mapping[str, Heading]) -> dict[str, Heading]:
    """The columns of money that a statement is about."""
    kinds = (Kind.PRICE,) if said.of_prices else MONEY
    return {key: it for key, it in headings.items() if it.key.kind in kinds and key != "fx_rate"}


def _applied(
    said: "Meaning", remark: Remark, headings: Mapping[str, Heading], scalable: Collection[Kind]
) -> dict[str, Heading]:
    """The headings, with each unit that the statement gives and that they lack."""
    given, money = dict(headings), _money_meant(said, headings)
    prices = [key for key in money if money[key].key.kind is Kind.PRICE]
    cell = f"sheet {remark.grid.name}, {remark.cell}" if remark.distant else remark.cell

    def give(keys: Iterable[str], **unit: object) -> None:
        ((field, value),) = unit.items()
        for key in keys:
            if getattr(given[key], field) == Heading._field_defaults[field]:
                source = cell or "the sheet's name or margin"
                given[key] = given[key]._replace(**{field: value}, source=source)  # type: ignore[arg-type]

    # A currency is only ever checked against the Lot's, so it is safe wherever it stands.
    if len(said.currencies) == 1 and written_numbers.is_currency(code := min(said.currencies)):
        give(() if remark.among_rows else prices, currency=code)
    if remark.governs and said.has_subject and len(said.scales) == len(money) == 1:
        scaled = [key for key in money if money[key].key.kind in scalable]
        give(scaled if said.scales <= SCALE_WORDS.keys() else (), scale=min(said.scales))
    if remark.governs and len(said.zones) == 1 and _zone(name := min(said.zones)):
        give((key for key in headings if headings[key].key.kind is Kind.MOMENT), zone=name)
    return given


def _conflict(
    stated: Sequence["Meaning"], remark: Remark, headings: Mapping[str, Heading], usual_zone: str
) -> Problem | None:
    """The problem with the first statement that the table is not read by, with advice to fit."""
    for said in stated:
        if found := _disagreement(said, headings, usual_zone):
            cause, heading, units = found
            remedies = [example_mapping("map the heading instead", f"{heading}={heading} {units}")]
            advice = "Put the units in the headings, or delete this if it does not apply."
            place = remark.grid.place(remark.row, remark.column)
            return Problem(
                place, f"{shown(remark.text)} {cause}", advice, (*remedies,) if units else ()
            )
    return None


def _disagreement(
    said: "Meaning", headings: Mapping[str, Heading], usual_zone: str
) -> tuple[str, str, str] | None:
    """The cause, the heading at issue, and units to add to it, if there are any that would do."""
    code = next(filter(written_numbers.is_currency, sorted(said.currencies)), "")
    for each in _money_meant(said, headings).values():
        # A scale in words that we do not know may be the one that the heading gives.
        if scales := said.scales - {each.scale, UNKNOWN_SCALE if each.scale > 1 else 1}:
            words = SCALE_WORDS.get(min(scales)) if each.scale == 1 else None
            units = f"({code} {words})" if code and not each.currency else f"({words})"
            cause = f"says that figures are scaled, but {shown(each.text)} is not read that way"
            return cause, each.text, units if words else ""
        has_column = "currency" in headings
        if not has_column and not all(_agree(it, each.currency or "USD") for it in said.currencies):
            cause = f"names a currency that {shown(each.text)} is not marked in"
            return cause, each.text, f"({code})" if code and not each.currency else ""
    for each in (it for it in headings.values() if it.key.kind is Kind.MOMENT):
        for name in said.zones:
            if not _zone(name) or _zone(name) != _zone(each.zone or usual_zone):
                can_be_added = not each.zone and name in ("UTC", "GMT", *times.ZONES)
                cause = "names a time zone that the times are not read in"
                return cause, each.text, f"({name})" if can_be_added else ""
    if said.per_percent and (price := headings.get("price")) and "100" not in price.text:
        return (
            "speaks of prices per 1%, but a column headed Price is per 100%",
            price.text,
            "per 1%",
        )
    return None


def _agree(one: str, other: str) -> bool:
    return any(
        written_numbers.could_be_currency(one, code)
        and written_numbers.could_be_currency(other, code)
        for code in written_numbers.CODES
    )


def _zone(name: str) -> object:
    try:
        return times.zone(name)
    except BadValue:
        return None
