"""`auction-terms trace`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from auction_terms.cli import common, tracing
from auction_terms.editions import EDITIONS
from auction_terms.results.result_json import to_json
from auction_terms.review import gate, matrix_tables
from auction_terms.review.engine import ENGINE
from auction_terms.review.matrix import Matrix, observe
from auction_terms.review.matrix_json import matrix_data
from auction_terms.review.matrix_text import matrix_text
from auction_terms.review.selection import PARAGRAPH_HELP, select
from auction_terms.review.sign_off_file import read_reviews


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paragraphs",
        metavar="PARAGRAPH",
        nargs="*",
        help=f"only these, in full: {PARAGRAPH_HELP}; or engine",
    )
    parser.add_argument("--terms", help=f"only this: {common.TERMS_HELP}")
    parser.add_argument("--source", metavar="DOCUMENT", type=Path, help=tracing.SOURCE_HELP)
    parser.add_argument("--check", action="store_true", help="exit 1 if there is any fault")
    parser.add_argument(
        "--require-reviews",
        action="store_true",
        help="as --check, and a stale or missing review, an open query or a rejection is a fault",
    )
    tracing.add_sign_offs_argument(parser)
    common.add_output_arguments(parser, ["text", "json", "csv", "xlsx"])


def execute(arguments: Namespace) -> int:
    terms, sources = tracing.terms_and_sources(arguments)
    places = select(arguments.paragraphs, [terms] if terms else EDITIONS.values(), ENGINE)
    sign_offs = tracing.sign_offs(arguments)
    reviews = read_reviews(sign_offs) if sign_offs else []
    matrix = observe(terms, places=places, sources=sources, reviews=reviews)
    faults = gate.faults(matrix, arguments.require_reviews)
    checking = arguments.check or arguments.require_reviews
    form = common.chosen_format(arguments)
    inputs = [*filter(None, [sign_offs, arguments.source]), *common.drafts(arguments.terms)]
    common.emit(_report(form, matrix, faults, checking), arguments.output, inputs)
    if not (checking and faults):
        return 0
    if form != "text" or arguments.output:
        common.tell("\n".join(map(str, faults)))
    return 1


def _report(form: str, matrix: Matrix, faults: Sequence[gate.Fault], checking: bool) -> str | bytes:
    if form == "text":
        return matrix_text(matrix, faults, brief=checking)
    if form == "json":
        return to_json(matrix_data(matrix, faults))
    links = matrix_tables.links_table(matrix)
    if form == "csv":
        return matrix_tables.table_csv(links)
    from auction_terms.formats.workbook import workbook
    from auction_terms.review.verdict_sheet import TO_FILL, verdicts_table

    tables = [
        matrix_tables.coverage_table(matrix),
        matrix_tables.paragraphs_table(matrix),
        links,
        matrix_tables.faults_table(faults),
        matrix_tables.reviews_table(matrix),
        verdicts_table(matrix),
    ]
    return workbook(tables, to_fill=TO_FILL)
