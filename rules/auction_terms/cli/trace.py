"""`auction-terms trace`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from auction_terms.cli import common, tracing
from auction_terms.formats.json_text import to_json
from auction_terms.model.problems import InputError, Problem
from auction_terms.review import gate, matrix_tables, sentence_tables
from auction_terms.review.exports import WRITERS, export
from auction_terms.review.finding import holding
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_json import matrix_data
from auction_terms.review.matrix_text import found_text, matrix_text
from auction_terms.review.pack import auditors_pack
from auction_terms.review.table_csv import table_csv


def add_arguments(parser: ArgumentParser) -> None:
    tracing.add_scope_arguments(parser)
    parser.add_argument(
        "--find", metavar="WORDS", help="only the sentences of the --source that hold these words"
    )
    parser.add_argument("--check", action="store_true", help="exit 1 if there is any fault")
    parser.add_argument(
        "--require-reviews",
        action="store_true",
        help="as --check, and a stale or missing review, an open query or a rejection is a fault",
    )
    common.add_output_arguments(parser, ["text", "json", "csv", "xlsx", "html", "needs", "reqif"])


def execute(arguments: Namespace) -> int:
    form, words = common.chosen_format(arguments), arguments.find
    if words is not None:
        _check_find(arguments, form)
    matrix, inputs = tracing.observed(arguments, words)
    faults = gate.faults(matrix, arguments.require_reviews)
    checking = arguments.check or arguments.require_reviews
    if words:
        matrix = holding(matrix, words)
    report: str | bytes
    if form == "html":
        report = auditors_pack(matrix, inputs)
    elif form == "text" and words:
        report = found_text(matrix, faults, words)
    else:
        report = _report(form, matrix, faults, checking)
    common.emit(report, arguments.output, inputs)
    if not (checking and faults):
        return 0
    if form != "text" or arguments.output:
        common.tell("\n".join(map(str, faults)))
    return 1


def _check_find(arguments: Namespace, form: str) -> None:
    if arguments.source is None:
        cause = "needs --source, as the project holds none of ICC's wording"
        raise InputError(Problem("--find", cause, "Give your copy of the text."))
    if form not in ("text", "json", "xlsx"):
        cause = f"cannot be written as {form}, which goes by paragraph"
        raise InputError(Problem("--find", cause, "Use text, json or xlsx."))


def _report(form: str, matrix: Matrix, faults: Sequence[gate.Fault], checking: bool) -> str | bytes:
    if form == "text":
        return matrix_text(matrix, faults, brief=checking)
    if form == "json":
        return to_json(matrix_data(matrix, faults))
    if form in WRITERS:
        return export(matrix, form)
    links = matrix_tables.links_table(matrix)
    if form == "csv":
        return table_csv(links)
    from auction_terms.formats.workbook import workbook
    from auction_terms.review.verdict_sheet import verdicts_table

    tables = [
        matrix_tables.coverage_table(matrix),
        sentence_tables.sentence_coverage_table(matrix),
        matrix_tables.paragraphs_table(matrix),
        links,
        sentence_tables.sentences_table(matrix),
        matrix_tables.faults_table(faults),
        matrix_tables.reviews_table(matrix),
        verdicts_table(matrix),
    ]
    return workbook(tables)
