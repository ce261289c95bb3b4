"""A whole case from one workbook, with a sheet for each table."""

from difflib import get_close_matches
from pathlib import Path
from typing import Any

from auction_terms.intake.building import HEADINGS, Source
from auction_terms.intake.faults import BadValue
from auction_terms.intake.names import names_in
from auction_terms.intake.rows import Sheet
from auction_terms.intake.sheets.bids import bids_sheet
from auction_terms.intake.sheets.grid import Grid, plain
from auction_terms.intake.sheets.headings import SETTINGS, columns_of, is_note, recognised, squashed
from auction_terms.intake.sheets.layout import Table, find_header, hidden_problem, read_table
from auction_terms.intake.sheets.settings import read_settings
from auction_terms.intake.sheets.xlsx import read_workbook
from auction_terms.model.keys import TABLES
from auction_terms.model.problems import Problem
from auction_terms.model.readings import CHOICES, reading_problems

_LISTS = [table for table in TABLES if table != "auction"]
_SHEETS = {squashed(table): table for table in _LISTS} | dict.fromkeys(
    [SETTINGS, "auction", "readings", "settings", "toplevel"], SETTINGS
)


def workbook_source(path: Path) -> Source:
    """The case as the workbook has it."""
    problems: list[Problem] = []
    grids: dict[str, list[Grid]] = {name: [] for name in _SHEETS.values()}
    for grid in read_workbook(path):
        table = _SHEETS.get(squashed(grid.name))
        if table and grid.lines:
            grids[table].append(grid)
            problems += [hidden_problem(grid.place())] * grid.hidden
        elif grid.lines and not is_note(grid.name) and _looks_like_a_table(grid):
            advice = (
                f"Name it one of {', '.join([SETTINGS, 'readings', *TABLES])}; or begin its name "
                "with Note to leave it unread."
            )
            problems.append(Problem(grid.place(), "is not named for a table of a case", advice))

    def tables(name: str, known: set[str], problems: list[Problem]) -> list[Table]:
        found = [_table(grid, name, known, problems) for grid in grids[name]]
        return [table for table in found if table]

    # A member called Total is told from a totals row by its bids, so those get a first look.
    bidding = {
        plain(str(record.get("bidder"))).casefold()
        for table in tables("bids", set(), [])
        for record in table.records
    }
    sheets = [
        table.sheet()
        for name in ("participants", "direct_customers", "lots")
        for table in tables(name, bidding, problems)
    ]
    names = names_in(sheets)
    for name in ("excusals", "minimum_bids", "bids"):
        for found in tables(name, set(names.bidders), problems):
            sheets.append(bids_sheet(found, names, problems) if name == "bids" else found.sheet())
    return _with_settings(Source(str(path), {}, sheets, problems, path.parent), grids[SETTINGS])


def _looks_like_a_table(grid: Grid) -> bool:
    return bool(
        get_close_matches(squashed(grid.name), _SHEETS, cutoff=0.7)
        or any(find_header(grid, table) for table in _LISTS)
        or any(recognised(SETTINGS, line.cells) for line in grid.lines[:100] if line.cells[1:])
    )


def _table(grid: Grid, name: str, known: set[str], problems: list[Problem]) -> Table | None:
    if header := find_header(grid, name):
        return read_table(grid, name, header, known, problems)
    needed = [key.name for key in columns_of(name).values() if key.required]
    advice = f"Head its columns {', '.join(needed)}{', price' * (name == 'bids')}."
    problems.append(Problem(grid.place(), "has no row of headings", advice))
    return None


def _with_settings(source: Source, grids: list[Grid]) -> Source:
    problems = list(source.problems)
    settings = read_settings(grids, problems)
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
            is_version = key == "format" and str(value).isdecimal()
            headings[key] = int(str(value)[:9]) if is_version else value
        elif wrong := reading_problems(place, {key: str(value).lower()}):
            problems += wrong
        else:
            headings["readings"][key] = str(value).lower()

    def locate(position: int, key: str | None) -> str:
        return places.get(key or "", ", ".join(filter(None, [source.place, "sheet auction", key])))

    sheets = [*source.sheets, Sheet("auction", [auction], locate)]
    return source._replace(headings=headings, sheets=sheets, problems=problems, places=places)
