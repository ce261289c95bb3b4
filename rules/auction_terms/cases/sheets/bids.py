"""Sheets of bids: a plain table, one of ICC's own, or a Bid Form."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path

from auction_terms.cases.names import Names
from auction_terms.cases.rows import Sheet
from auction_terms.cases.sheets.headings import HEADER_WITHIN, is_note, recognised, squashed
from auction_terms.cases.sheets.layout import Table, find_header, hidden_problem, read_table
from auction_terms.cases.sheets.prices import PRICE_COLUMNS, Discrepancy, settle_prices
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.file_kinds import is_workbook
from auction_terms.formats.sheets.grid import Cell, Grid, Line, plain
from auction_terms.model.problems import InputError, Problem

# A line above or below the table that names its bidder or its Lot, as the Bid Form's last does.
_NAME_LINES = {
    "bidder": re.compile(
        r"(?i)(?:.*name of.*participant|bidder|participant|member)(?: name)? ?:(.*)"
    ),
    "lot": re.compile(r"(?i)lot(?: number| name)? ?:(.*)"),
}
_ACCOUNTS = {"house": False, "client": True, "clientorigin": True, "customer": True}


def read_grids(path: Path) -> list[Grid]:
    """The sheets of a workbook, or the one sheet of a text file."""
    if is_workbook(path):
        from auction_terms.formats.sheets.xlsx import read_workbook

        return read_workbook(path)
    from auction_terms.formats.sheets.delimited import read_delimited

    return [read_delimited(path, _headings_found)]


def _headings_found(records: Iterator[list[str]]) -> int:
    top = islice(filter(any, records), HEADER_WITHIN)
    return max((recognised("bids", fields) for fields in top), default=0)


def bid_tables(path: Path, names: Names, problems: list[Problem]) -> list[Table]:
    """The tables of bids in a file. Several have each to be named for a bidder or a Lot."""
    found = []
    for grid in read_grids(path):
        named = _folded(grid.name) in names.every()
        header = None if is_note(grid.name) and not named else bids_header(grid)
        if header and grid.hidden:
            problems.append(hidden_problem(grid.place()))
        elif header:
            found.append((grid, header, named))
        elif named and grid.lines:
            problems.append(no_header(grid.place()))
    if not found:
        raise InputError(*problems, no_header(str(path)))
    for grid, _, named in found:
        if len(found) > 1 and not named:
            cause = "is one of several sheets of bids, so it is unclear whether it counts"
            advice = (
                "Name it for its bidder or Lot, or begin its name with Note to leave it unread."
            )
            problems.append(Problem(grid.place(), cause, advice))
    return [read_table(grid, "bids", header, names.every(), problems) for grid, header, _ in found]


def bids_header(grid: Grid) -> Line | None:
    """The header of a table of bids, unless the sheet is named for another table."""
    other = squashed(grid.name) in ("excusals", "minimumbids", "participants", "directcustomers")
    return None if other else find_header(grid, "bids")


def no_header(place: str) -> Problem:
    """For a file or a sheet in which no table of bids was found."""
    advice = "Head the columns Bidder, Lot, Size and Price, separated by commas or tabs."
    return Problem(place, "has no row of headings for bids", advice)


def complete_bids(
    table: Table, names: Names, problems: list[Problem]
) -> tuple[Table, list[Discrepancy]]:
    """The table without a form's unused lines, and with each bid's price and account settled."""
    for keys in (["size"], PRICE_COLUMNS):
        if not table.columns.keys() & keys:
            place = table.grid.place(table.header.number)
            problems.append(Problem(place, f"has no column for {keys[0]}", "Add one."))
            return table._replace(lines=[], records=[]), []
    printed = {"bidder", "lot", "pay_or_receive", "account"}
    used = [
        position
        for position, record in enumerate(table.records)
        if "pay_or_receive" not in record or record.keys() - printed
    ]
    table = table._replace(
        lines=[table.lines[each] for each in used], records=[table.records[each] for each in used]
    )
    problems += _sections(table, names)
    for position, record in enumerate(table.records):
        try:
            _check_account(record.pop("account", None), record, names)
        except BadValue as bad:
            problems.append(Problem(table.locate(position, "account"), bad.cause, bad.suggestion))
    return table, settle_prices(table, problems)


def bids_sheet(table: Table, names: Names, problems: list[Problem]) -> Sheet:
    """A case's bids. Cells that disagree are refused, since members' money turns on them."""
    table, discrepancies = complete_bids(table, names, problems)
    problems += [each.problem for each in discrepancies]
    for record in table.records:
        record.pop("rank", None)
        record.pop("allocation", None)
    for key, known, told in (("bidder", names.bidders, names.sender), ("lot", names.lots, None)):
        try:
            _supply(table, key, known, told)
        except BadValue as bad:
            problems.append(Problem(table.grid.place(), bad.cause, bad.suggestion))
            for record in table.records:  # so that the rest of each row is still checked
                record.setdefault(key, next(iter(known.values()), None))
    return table.sheet()


def _supply(table: Table, key: str, known: Mapping[str, str], told: str | None) -> None:
    """Give every bid its bidder or its Lot, where the sheet has no column for that."""
    stated = {_folded(name): name for name in _name_lines(table, key)}
    if given := {_folded(record[key]) for record in table.records if key in record}:
        if (named := stated.keys() & known.keys()) and given - named:
            cause = f"is made out for {key} {known[min(named)]}, but its rows name another"
            raise BadValue(cause, "Make the two agree.")
        return
    titles = [_folded(title) for title in (table.grid.name, Path(table.grid.file).stem)]
    found = stated | {title: known[title] for title in titles if title in known}
    found |= {_folded(told): told} if told else {}
    if not found and key == "lot" and len(known) == 1:
        found = dict(known)
    if len(found) > 1:
        cause = f"could be for {key} {' or '.join(sorted(found.values()))}"
        raise BadValue(cause, f"Add a column headed {key.title()}.")
    if not found and table.records:
        advice = (
            f"Add a column headed {key.title()}, or a line such as '{key.title()}: "
            f"{next(iter(known.values()), 'A')}' above the table, or give the file that very name."
        )
        raise BadValue(f"does not say which {key} its bids are for", advice)
    for record in table.records:
        (record[key],) = found.values()


def _name_lines(table: Table, key: str) -> Iterator[str]:
    for line in table.remarks:
        texts = [plain(str(cell)) for cell in line.filled().values()]
        for text, following in zip(texts, [*texts[1:], ""], strict=True):
            found = _NAME_LINES[key].fullmatch(text[:300])
            if found and (name := found[1].strip("_ ") or following):
                yield name


def _sections(table: Table, names: Names) -> Iterator[Problem]:
    """Captions among the rows that stand in for a column, which would be lost with them."""
    for line in table.remarks:
        if table.lines and table.header.number < line.number < table.lines[-1].number:
            text = _folded(next(iter(line.filled().values())))
            for key, is_caption in (
                ("lot", text in names.lots or re.match(r"lot\b", text)),
                ("bidder", text in names.bidders),
            ):
                if is_caption and key not in table.columns:
                    cause = f"seems to begin the bids of another {key}"
                    advice = f"Add a column headed {key.title()}."
                    yield Problem(table.grid.place(line.number), cause, advice)


def _check_account(account: Cell, record: Mapping[str, Cell], names: Names) -> None:
    if account is None:
        return
    if isinstance(account, BadValue):
        raise account
    client = _ACCOUNTS.get(squashed(str(account)).removesuffix("account"))
    if client is None:
        raise BadValue(f"{shown(account)} is not an account", "Write House or Client.")
    direct = _folded(record.get("bidder")) in names.direct_customers
    if client and "customer" not in record and not direct:
        raise BadValue("is Client, but no customer is named", "Fill in Customer Name (4.1).")
    if not client and ("customer" in record or direct):
        raise BadValue("is House, but the bid is a customer's", "Correct one or the other.")


def _folded(cell: Cell) -> str:
    return plain(str(cell)).casefold()
