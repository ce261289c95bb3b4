"""`auction-terms clear`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.cases import values
from auction_terms.cases.bare_table import load_bare_table
from auction_terms.cases.intake import Intake
from auction_terms.cases.terms import find_terms
from auction_terms.cli import common, loading
from auction_terms.cli.sheet_options import add_sheet_options, sheet_options
from auction_terms.formats.json_text import to_json
from auction_terms.model.exact import Share
from auction_terms.model.problems import InputError, Problem
from auction_terms.results.clearing import clear, misprints
from auction_terms.results.clearing_report import clearing_data, clearing_text


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "table",
        metavar="TABLE",
        type=Path,
        help="a .csv, .tsv, .txt or .xlsx table with a size and a price for each bid",
    )
    parser.add_argument(
        "--fill", metavar="SHARE", default="100%", help="how much to sell, such as 80%% (5.5)"
    )
    parser.add_argument(
        "--terms", default="initial-1.2", help=f"{loading.TERMS_HELP}; by default %(default)s"
    )
    add_sheet_options(parser)
    common.add_output_arguments(parser, ["text", "json"])


def execute(arguments: Namespace) -> int:
    fill, edition = _fill(arguments.fill), find_terms(arguments.terms, "--terms")
    bare = load_bare_table(arguments.table, edition, Intake(**sheet_options(arguments)))
    cleared = clear(bare.case, edition, fill)
    report = (cleared, bare.case, list(misprints(bare, edition, fill, cleared)), edition)
    if common.chosen_format(arguments) == "json":
        text = to_json(clearing_data(*report))
    else:
        text = clearing_text(*report, named="bidder" in bare.table.columns)
    common.emit(text, arguments.output, [arguments.table, *loading.drafts(arguments.terms)])
    return 0


def _fill(text: str) -> Share:
    try:
        fill = values.share(text)
    except values.BadValue as bad:
        raise InputError(Problem("--fill", bad.cause, bad.suggestion)) from None
    if not 0 < fill <= 1:
        cause = f"{values.shown(text)} is not a possible fill"
        raise InputError(Problem("--fill", cause, "Give more than 0% and at most 100%."))
    return fill
