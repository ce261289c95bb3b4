"""Read sheets of bids: a plain table, one of ICC's own, or a Bid Form."""

import re
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import islice
from pathlib import Path

from auction_terms.cases.intake import Intake, example_mapping
from auction_terms.cases.rows import CaseIds, RawRows
from auction_terms.cases.sheets.headings import (
    HEADER_WITHIN,
    count_keys,
    find_columns,
    folded,
    is_note,
    squashed,
)
from auction_terms.cases.sheets.layout import (
    SheetTable,
    find_header,
    hidden_problem,
)
from auction_terms.cases.sheets.mappings import mapped_cells, mapped_grid
from auction_terms.cases.sheets.prices import PRICE_COLUMNS, Discrepancy, settle_prices
from auction_terms.cases.sheets.remarks import NAME_LINES, Remark, distant_remarks, unread_sheet
from auction_terms.cases.sheets.table import ignored_sheet, read_table
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.file_kinds import is_workbook
from auction_terms.formats.sheets.grid import Cell, Grid, GridRow, strip_markup
from auction_terms.model.problems import InputError, Problem, Remedy

_ACCOUNTS = {"house": False, "client": True, "clientorigin": True, "customer": True}


def read_grids(path: Path, intake: Intake) -> list[Grid]:
    """The sheets of a workbook, or the one sheet of a text file."""
    if is_workbook(path):
        from auction_terms.formats.sheets.xlsx import read_workbook

        return read_workbook(path)
    from auction_terms.formats.sheets.delimited import read_delimited

    return [read_delimited(path, partial(_headings_found, Grid(str(path), []), intake))]


def _headings_found(grid: Grid, intake: Intake, records: Iterator[list[str]]) -> int:
    top = islice(filter(any, records), HEADER_WITHIN)
    return max(
        (count_keys("bids", mapped_cells(grid, "bids", fields, intake)) for fields in top),
        default=0,
    )


def bid_tables(
    path: Path, names: CaseIds, intake: Intake, problems: list[Problem]
) -> list[SheetTable]:
    """The tables of bids in a file. Several have each to be named for a bidder or a Lot."""
    found, others = [], []
    for grid in read_grids(path, intake):
        if intake.takes("ignore_sheets", grid, grid.name):
            intake.read.append(ignored_sheet(grid))
            continue
        named = folded(grid.name) in names.every()
        mapped = mapped_grid(grid, "bids", intake)
        header = None if grid.pivot or (is_note(grid.name) and not named) else bids_header(mapped)
        if header:
            found.append((mapped, header, named))
        elif named and grid.lines:
            problems.append(no_header(grid.place()))
        elif grid.lines or grid.notes:
            others.append(grid)
    # Beside a whole table of bids, one with no sizes or no prices is a summary or a list.
    if any(holds_bids(header) for _, header, _ in found):
        others += [grid for grid, header, named in found if not (named or holds_bids(header, True))]
        found = [each for each in found if each[2] or holds_bids(each[1], True)]
    problems += [hidden_problem(grid.place()) for grid, _, _ in found if grid.hidden]
    found = [each for each in found if not each[0].hidden]
    if not found:
        raise InputError(*problems, no_header(Grid(str(path), []).place()))
    for grid, _, named in found:
        if len(found) > 1 and not named:
            cause = "is one of several sheets of bids, so it is unclear whether it counts"
            problems.append(stray_sheet(grid, cause, "Name it for its bidder or Lot."))
    distant: list[Remark] = [remark for grid in others for remark in distant_remarks(grid)]
    tables = [
        read_table(grid, "bids", header, names.every(), intake, problems, distant)
        for grid, header, _ in found
    ]
    intake.read += [unread_sheet(grid, "it holds no table of bids", intake) for grid in others]
    return tables


def holds_bids(header: GridRow, loosely: bool = False) -> bool:
    """Whether headings give a size and a price; or `loosely`, a price or nearly one."""
    keys = find_columns("bids", header.cells).keys()
    if not loosely:
        return "size" in keys and bool(keys & PRICE_COLUMNS)
    return bool(keys & PRICE_COLUMNS) or ("size" in keys and len(header.filled()) > len(keys))


def stray_sheet(grid: Grid, cause: str, advice: str) -> Problem:
    """The problem with a sheet that could count, with the remedy of leaving it out."""
    advice += " A sheet whose name begins with Note is not read."
    remedy = Remedy("leave it unread", "ignore_sheets", grid.name)
    return Problem(grid.place(), cause, advice, (remedy,))


def bids_header(grid: Grid) -> GridRow | None:
    """The header of a table of bids, unless the sheet is named for another table."""
    other = squashed(grid.name) in ("excusals", "minimumbids", "participants", "directcustomers")
    return None if other else find_header(grid, "bids")


def no_header(place: str) -> Problem:
    """The problem with a file or a sheet in which no table of bids was found."""
    advice = "Head the columns Bidder, Lot, Size and Price, separated by commas or tabs."
    remedy = example_mapping("map your own headings", "Px=price")
    return Problem(place, "has no row of headings for bids", advice, (remedy,))


def complete_bids(
    table: SheetTable, names: CaseIds, problems: list[Problem]
) -> tuple[SheetTable, list[Discrepancy]]:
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
    problems += _caption_problems(table, names)
    for position, record in enumerate(table.records):
        try:
            _check_account(record.pop("account", None), record, names)
        except BadValue as bad:
            problems.append(Problem(table.locate(position, "account"), bad.cause, bad.suggestion))
    return table, settle_prices(table, problems)


def bids_sheet(table: SheetTable, names: CaseIds, problems: list[Problem]) -> RawRows:
    """A case's bids. Cells that disagree are refused, since members' money turns on them."""
    table, discrepancies = complete_bids(table, names, problems)
    problems += [each.problem for each in discrepancies]
    for record in table.records:
        record.pop("rank", None)
        record.pop("allocation", None)
    for key, known, sender in (("bidder", names.bidders, names.sender), ("lot", names.lots, None)):
        try:
            _fill_in_column(table, key, known, sender)
        except BadValue as bad:
            problems.append(Problem(table.grid.place(), bad.cause, bad.suggestion))
            for record in table.records:  # so that the rest of each row is still checked
                record.setdefault(key, next(iter(known.values()), None))
    return table.sheet()


def _fill_in_column(
    table: SheetTable, key: str, known: Mapping[str, str], sender: str | None
) -> None:
    """Give every bid its bidder or its Lot, where the sheet has no column for that."""
    stated = {folded(name): name for name in _name_lines(table, key)}
    if given := {folded(record[key]) for record in table.records if key in record}:
        if (named := stated.keys() & known.keys()) and given - named:
            cause = f"is made out for {key} {known[min(named)]}, but its rows name another"
            raise BadValue(cause, "Make the two agree.")
        return
    titles = [folded(title) for title in (table.grid.name, Path(table.grid.file).stem)]
    found = stated | {title: known[title] for title in titles if title in known}
    found |= {folded(sender): sender} if sender else {}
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


def _name_lines(table: SheetTable, key: str) -> Iterator[str]:
    for line in table.remarks:
        texts = [strip_markup(str(cell)) for cell in line.filled().values()]
        for text, following in zip(texts, [*texts[1:], ""], strict=True):
            found = NAME_LINES[key].fullmatch(text[:300])
            if found and (name := found[1].strip("_ ") or following):
                yield name


def _caption_problems(table: SheetTable, names: CaseIds) -> Iterator[Problem]:
    """Refuse captions among the rows that stand in for a column of bidders or Lots."""
    for line in table.remarks:
        if table.lines and table.header.number < line.number < table.lines[-1].number:
            text = folded(next(iter(line.filled().values())))
            for key, is_caption in (
                ("lot", text in names.lots or re.match(r"lot\b", text)),
                ("bidder", text in names.bidders),
            ):
                if is_caption and key not in table.columns:
                    cause = f"seems to begin the bids of another {key}"
                    advice = f"Add a column headed {key.title()}."
                    yield Problem(table.grid.place(line.number), cause, advice)


def _check_account(account: Cell, record: Mapping[str, Cell], names: CaseIds) -> None:
    if account is None:
        return
    if isinstance(account, BadValue):
        raise account
    client = _ACCOUNTS.get(squashed(str(account)).removesuffix("account"))
    if client is None:
        raise BadValue(f"{shown(account)} is not an account", "Write House or Client.")
    direct = folded(record.get("bidder")) in names.direct_customers
    if client and "customer" not in record and not direct:
        raise BadValue("is Client, but no customer is named", "Fill in Customer Name (4.1).")
    if not client and ("customer" in record or direct):
        raise BadValue("is House, but the bid is a customer's", "Correct one or the other.")
