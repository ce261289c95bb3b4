"""`auction-terms clear`."""

from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from auction_terms.cases import values
from auction_terms.cases.bare_table import load_bare_table
from auction_terms.cases.intake import Intake, option_words
from auction_terms.cases.terms import files_of_terms, find_terms
from auction_terms.cli import common, loading, recording
from auction_terms.cli.advice import remedy_text
from auction_terms.cli.sheet_options import add_sheet_options, sheet_options
from auction_terms.model.exact import Share
from auction_terms.model.problems import InputError, Problem
from auction_terms.results.clearing import clear, misprints
from auction_terms.results.clearing_report import clearing_data, clearing_report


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
    common.add_output_arguments(parser, common.REPORT_FORMATS)


def execute(arguments: Namespace) -> int:
    fill, edition = _fill(arguments.fill), find_terms(arguments.terms, "--terms")
    bare = load_bare_table(arguments.table, edition, Intake(**sheet_options(arguments)))
    cleared = clear(bare.case, edition, fill)
    faults = list(misprints(bare, edition, fill, cleared))
    inputs = [arguments.table, *files_of_terms(arguments.terms)]
    words = ["clear", arguments.table, "--fill", arguments.fill]
    words += recording.terms_words(arguments.terms)
    words += option_words(sheet_options(arguments))
    source = partial(recording.record_words, words, arguments, edition, inputs)
    common.emit_report(
        arguments,
        partial(clearing_report, cleared, bare, faults, edition, source),
        partial(clearing_data, cleared, bare.case, faults, edition),
        inputs,
    )
    for remedy in dict.fromkeys(remedy for each in faults for remedy in each.remedies):
        common.tell(remedy_text(remedy))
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
