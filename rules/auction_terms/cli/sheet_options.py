"""The options that say how to read a sheet, so that nobody has to edit one."""

from argparse import ArgumentParser, Namespace
from typing import Any

from auction_terms.cases.intake import FLAGS
from auction_terms.model.problems import InputError, Place, Problem

_HELP = {
    "columns": ("HEADING=KEY", "read a column as a key, with any units: 'Px=price (millions)'"),
    "ignore_columns": ("HEADING", "leave a column unread; a letter will do for its heading"),
    "ignore_sheets": ("NAME", "leave a sheet unread"),
    "accept_remarks": ("CELL", "stop quoting a remark; give its cell or its text"),
}


def add_sheet_options(parser: ArgumentParser) -> None:
    """Add --column, --ignore-column, --ignore-sheet and --accept-remark."""
    about = "Each may be repeated. Begin with SHEET! or FILE! to confine it to one."
    group = parser.add_argument_group("reading sheets", about)
    for keyword, (metavar, text) in _HELP.items():
        group.add_argument(
            FLAGS[keyword], dest=keyword, metavar=metavar, action="append", default=[], help=text
        )


def sheet_options(arguments: Namespace) -> dict[str, Any]:
    """The options, as keywords of `load_case`."""
    given: dict[str, Any] = {keyword: getattr(arguments, keyword, []) for keyword in FLAGS}
    columns = {}
    for each in given["columns"]:
        heading, _, key = (part.strip() for part in each.rpartition("="))
        if not heading or not key:
            advice = 'Write it like --column "Px=price".'
            raise InputError(
                Problem(Place.of_option("columns"), f"'{each}' is not HEADING=KEY", advice)
            )
        columns[heading] = key
    return given | {"columns": columns}
