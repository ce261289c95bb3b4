"""The section of a report, and the JSON key, that say how each input file was read."""

from typing import Any

from auction_terms.cases.files_read import files_read_data, files_read_table
from auction_terms.cases.unread_text import unread_text
from auction_terms.formats.report.blocks import Alert
from auction_terms.formats.tables import Table
from auction_terms.model.case import Case
from auction_terms.model.files_read import FileRead
from auction_terms.model.result import Result


def files_tables(*sources: Result | Case) -> list[Table]:
    """The table of files read, in a list that is empty if no case came from a file."""
    table = files_read_table(_files(sources))
    return [table] if table.rows else []


def remark_alerts(*sources: Result | Case) -> list[Alert]:
    """The text in each file that was not applied, beside what was assumed."""
    texts = (text for case in _cases(sources) for text in unread_text(case))
    return [Alert("Check how a file was read.", text) for text in dict.fromkeys(texts)]


def files_data(*sources: Result | Case) -> dict[str, Any]:
    """The keys of a JSON report that say how its files were read."""
    unread = [text for case in _cases(sources) for text in unread_text(case)]
    return {"files_read": files_read_data(_files(sources)), "unread_text": unread}


def _cases(sources: tuple[Result | Case, ...]) -> list[Case]:
    return [each.case if isinstance(each, Result) else each for each in sources]


def _files(sources: tuple[Result | Case, ...]) -> list[FileRead]:
    return [each for case in _cases(sources) for each in case.files_read]
