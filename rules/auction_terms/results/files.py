"""The section of a report, and the JSON key, that say how each input file was read."""

from typing import Any

from auction_terms.cases.files_read import files_read_data, files_read_table
from auction_terms.formats.tables import Table
from auction_terms.model.case import Case
from auction_terms.model.files_read import FileRead
from auction_terms.model.result import Result


def files_tables(*sources: Result | Case) -> list[Table]:
    """The table of files read, in a list that is empty if no case came from a file."""
    table = files_read_table(_files(sources))
    return [table] if table.rows else []


def files_data(*sources: Result | Case) -> dict[str, Any]:
    """The `files_read` key of a JSON report."""
    return {"files_read": files_read_data(_files(sources))}


def _files(sources: tuple[Result | Case, ...]) -> list[FileRead]:
    cases = (each.case if isinstance(each, Result) else each for each in sources)
    return [each for case in cases for each in case.files_read]
