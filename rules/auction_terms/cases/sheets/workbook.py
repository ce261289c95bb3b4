"""Read a whole case from one workbook, with a sheet for each table."""

from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from auction_terms.cases.building import HEADINGS, Source
from auction_terms.cases.intake import Intake
from auction_terms.cases.rows import RawRows, ids_in
from auction_terms.cases.sheets.bids import bids_sheet, holds_bids, stray_sheet
from auction_terms.cases.sheets.headings import (
    SETTINGS,
    columns_of,
    count_keys,
    find_columns,
    is_note,
    squashed,
)
from auction_terms.cases.sheets.layout import (
    SheetTable,
    find_header,
    hidden_problem,
)
from auction_terms.cases.sheets.mappings import mapped_grid
from auction_terms.cases.sheets.remarks import Remark, distant_remarks, unread_sheet
from auction_terms.cases.sheets.settings import Setting, read_settings, titles
from auction_terms.cases.sheets.table import ignored_sheet, read_table
from auction_terms.formats.faults import BadValue
from auction_terms.formats.sheets.grid import Grid, strip_markup
from auction_terms.formats.sheets.xlsx import read_workbook
from auction_terms.model.keys import TABLES
from auction_terms.model.problems import Problem
from auction_terms.model.readings import CHOICES, reading_problems

_LISTS = [table for table in TABLES if table != "auction"]
_SHEETS = {squashed(table): table for table in _LISTS} | dict.fromkeys(
    [SETTINGS, "auction", "readings", "settings", "toplevel"], SETTINGS
)


def table_named(sheet: str) -> str | None:
    """The table of a case that a sheet of this name holds."""
    return _SHEETS.get(squashed(sheet))


def workbook_source(path: Path, intake: Intake) -> Source:
    """Read the workbook as a case, not yet checked."""
    problems: list[Problem] = []
    grids: dict[str, list[Grid]] = {name: [] for name in _SHEETS.values()}
    distant: list[Remark] = []
    unread = []
    for grid in read_workbook(path):
        table = table_named(grid.name)
        if intake.takes("ignore_sheets", grid, grid.name):
            unread.append(ignored_sheet(grid))
        elif table and table != SETTINGS and grids[table] and grid.lines:
            problems.append(Problem(grid.place(), f"is a second sheet of {table}", "Keep one."))
        elif table and grid.lines:
            grids[table].append(grid if table == SETTINGS else mapped_grid(grid, table, intake))
            if grid.hidden:
                problems.append(hidden_problem(grid.place()))
        elif not (table or grid.hidden or is_note(grid.name)) and _looks_like_a_table(grid):
            advice = f"Name it one of {', '.join([SETTINGS, 'readings', *TABLES])}."
            problems.append(stray_sheet(grid, "is not named for a table of a case", advice))
        elif grid.lines or (grid.notes and not table):
            unread.append(unread_sheet(grid, "it holds no table of a case", intake))
            distant += distant_remarks(grid)
    settings = read_settings(grids[SETTINGS], intake, problems)
    # A title on a sheet of settings may speak for the whole case.
    distant += [each._replace(distant=True) for grid in grids[SETTINGS] for each in titles(grid)]
    if "time_zone" in settings:
        intake.zone = str(settings["time_zone"].value)

    def tables(name: str, known: set[str]) -> list[SheetTable]:
        found = [_table(grid, name, known, intake, problems, distant) for grid in grids[name]]
        return [table for table in found if table]

    # A member called Total is mapped from a totals row by its bids, so those get a first look.
    bidding = {name for grid in grids["bids"] for name in _names_in_bids(grid)}
    sheets = [
        table.sheet()
        for name in ("participants", "direct_customers", "lots")
        for table in tables(name, bidding)
    ]
    names = ids_in(sheets)
    for name in ("excusals", "minimum_bids", "specifications", "bids"):
        for found in tables(name, names.every()):
            sheets.append(bids_sheet(found, names, problems) if name == "bids" else found.sheet())
    intake.read += unread
    return _with_settings(Source(str(path), {}, sheets, problems, path.parent), settings)


def _names_in_bids(grid: Grid) -> Iterator[str]:
    """The bidder and the Lot of each row that gives both, in lower case."""
    header = find_header(grid, "bids")
    columns = find_columns("bids", header.cells) if header else {}
    places = [columns[key][0] for key in ("bidder", "lot") if key in columns]
    for pair in {tuple(map(line.at, places)) for line in grid.lines}:
        if len(pair) == 2 and None not in pair:
            yield from (strip_markup(str(name)).casefold() for name in pair)


def _looks_like_a_table(grid: Grid) -> bool:
    return bool(grid.lines) and bool(
        get_close_matches(squashed(grid.name), _SHEETS, cutoff=0.7)
        or (not grid.pivot and any(_could_be(grid, table) for table in _LISTS))
        or count_keys(SETTINGS, (cell for line in grid.lines[:100] for cell in line.cells)) > 1
    )


def _could_be(grid: Grid, table: str) -> bool:
    """Whether a sheet has every column that the table needs, unlike a list of contacts."""
    header = find_header(grid, table)
    if header is None or table == "bids":
        return header is not None and holds_bids(header, loosely=True)
    needed = {key.name for key in columns_of(table).values() if key.required}
    return needed <= find_columns(table, header.cells).keys()


def _table(
    grid: Grid,
    name: str,
    known: set[str],
    intake: Intake,
    problems: list[Problem],
    distant: list[Remark],
) -> SheetTable | None:
    if header := find_header(grid, name):
        return read_table(grid, name, header, known, intake, problems, distant)
    needed = [key.name for key in columns_of(name).values() if key.required]
    if name == "bids":
        needed.append("price")
    advice = f"Head its columns {', '.join(needed)}."
    problems.append(Problem(grid.place(), "has no row of headings", advice))
    return None


def _with_settings(source: Source, settings: dict[str, Setting]) -> Source:
    problems = list(source.problems)
    places = {key: f"{source.place}, sheet {SETTINGS}, {key}" for key in (*HEADINGS, *TABLES)}
    places |= {key: setting.place for key, setting in settings.items()}
    headings: dict[str, Any] = {"readings": {}}
    auction = {}
    for key, (value, place) in settings.items():
        if key not in HEADINGS and key not in CHOICES:
            auction[key] = value
        elif isinstance(value, BadValue):
            problems.append(Problem(place, value.cause, value.suggestion))
        elif key in HEADINGS:
            headings[key] = value
        elif wrong := reading_problems(place, {key: str(value).lower()}):
            problems += wrong
        else:
            headings["readings"][key] = str(value).lower()

    def locate(position: int, key: str | None) -> str:
        return places.get(key or "", ", ".join(filter(None, [source.place, "sheet auction", key])))

    sheets = [*source.sheets, RawRows("auction", [auction], locate)]
    return source._replace(headings=headings, sheets=sheets, problems=problems, places=places)
