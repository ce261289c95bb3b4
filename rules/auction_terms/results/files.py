"""How the files behind some results were read, for any report of them."""

from typing import Any

from auction_terms.cases.files_read import files_read_data, files_read_table
from auction_terms.formats.tables import Table
from auction_terms.model.files_read import FileRead
from auction_terms.model.result import Result


def files_tables(*results: Result) -> list[Table]:
    """One table, or none for a case that came from no file."""
    table = files_read_table(_files(results))
    return [table] if table.rows else []


def files_data(*results: Result) -> dict[str, Any]:
    """The same, as a key of a JSON report."""
    return {"files_read": files_read_data(_files(results))}


def _files(results: tuple[Result, ...]) -> list[FileRead]:
    return [each for result in results for each in result.case.files_read]
