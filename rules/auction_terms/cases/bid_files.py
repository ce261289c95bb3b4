"""Add the bids in further files to a case."""

from collections.abc import Sequence
from pathlib import Path

from auction_terms.cases.building import Source, source_from_data
from auction_terms.cases.intake import Intake
from auction_terms.cases.rows import CaseIds, RawRows, ids_in
from auction_terms.formats.file_kinds import is_structured
from auction_terms.formats.structured import format_problems, read_structured
from auction_terms.model.case import FORMAT
from auction_terms.model.files_read import FileRead
from auction_terms.model.problems import InputError, Problem


def with_bids(
    source: Source, files: Sequence[Path], intake: Intake, sender: str | None = None
) -> Source:
    """The case with the files' bids after its own. One bad file does not hide another's faults."""
    names = ids_in(source.sheets)._replace(sender=sender)
    sheets, problems = list(source.sheets), list(source.problems)
    seen = {Path(source.place).resolve()}
    for file in files:
        if file.resolve() in seen:
            cause = "is given twice, which would double its bids"
            problems.append(Problem(str(file), cause, "Name it once."))
            continue
        seen.add(file.resolve())
        try:
            start = len(intake.read)
            found = (_read_toml_or_json if is_structured(file) else _read_sheets)(
                file, names, intake, problems
            )
            sheets += found
            if found:
                intake.read[start] = intake.read[start]._replace(bidders=_bidders(found))
        except InputError as error:
            problems += error.problems
    return source._replace(sheets=sheets, problems=problems)


def _bidders(sheets: Sequence[RawRows]) -> frozenset[str]:
    rows = (row for sheet in sheets for row in sheet.rows if isinstance(row, dict))
    return frozenset(str(row.get("bidder")) for row in rows)


def _read_sheets(
    file: Path, names: CaseIds, intake: Intake, problems: list[Problem]
) -> list[RawRows]:
    from auction_terms.cases.sheets.bids import bid_tables, bids_sheet

    return [
        bids_sheet(table, names, problems) for table in bid_tables(file, names, intake, problems)
    ]


def _read_toml_or_json(
    file: Path, names: CaseIds, intake: Intake, problems: list[Problem]
) -> Sequence[RawRows]:
    data = read_structured(file, list_is="bids")
    problems += format_problems(f"{file}, format", data.get("format", 1), FORMAT)
    for key in sorted(data.keys() - {"format", "bids", "$schema"}):
        cause = "is not a key of a file of bids"
        problems.append(Problem(f"{file}, {key}", cause, "Keep only format and bids."))
    if data.get("bids") is None:
        raise InputError(Problem(f"{file}, bids", "is missing", "List the bids under that key."))
    found = source_from_data({"bids": data["bids"]}, str(file))
    problems += found.problems
    for row in data["bids"] if found.sheets and names.sender else ():
        if isinstance(row, dict):
            row.setdefault("bidder", names.sender)
    rows = sum(len(sheet.rows) for sheet in found.sheets)
    intake.read.append(FileRead(str(file), table="bids", rows=rows, zone=intake.zone))
    return found.sheets
