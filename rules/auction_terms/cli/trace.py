"""`auction-terms trace`: write the matrix, and check it for faults."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Sequence
from functools import partial

from auction_terms.cli import common, tracing
from auction_terms.editions import EDITIONS
from auction_terms.formats.json_text import to_json
from auction_terms.formats.report import render
from auction_terms.formats.report.blocks import Block
from auction_terms.formats.workers import run_in_subprocess
from auction_terms.model.problems import InputError, Problem
from auction_terms.review import gate, matrix_report
from auction_terms.review.exports import WRITERS, export
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_json import matrix_data
from auction_terms.review.matrix_tables import links_table
from auction_terms.review.pack import auditors_pack
from auction_terms.review.table_csv import table_csv
from auction_terms.review.word_search import holding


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
    common.add_output_arguments(parser, [*common.REPORT_FORMATS, "csv", *WRITERS])


def execute(arguments: Namespace) -> int:
    form, words = common.chosen_format(arguments), arguments.find
    if words is not None:
        _check_find(arguments, form)
    read_back = partial(gate.read_back_obstacles, list(EDITIONS.values()))
    in_parallel = not arguments.terms and (os.cpu_count() or 1) > 1
    with run_in_subprocess(read_back, in_parallel) as obstacles:
        matrix, inputs = tracing.observed(arguments, words)
        faults = gate.faults(
            matrix, arguments.require_reviews, obstacles() if in_parallel else None
        )
    checking = arguments.check or arguments.require_reviews
    if words:
        matrix = holding(matrix, words)
    content: str | bytes
    if form == "json":
        content = to_json(matrix_data(matrix, faults))
    elif form == "csv":
        content = table_csv(links_table(matrix))
    elif form in WRITERS:
        content = export(matrix, form)
    elif form == "html":
        content = render(auditors_pack(matrix, inputs), form)
    else:
        body = _body(form, matrix, faults, words, checking)
        content = render(matrix_report.matrix_report(matrix, faults, body), form)
    common.emit(content, arguments.output, inputs)
    if not (checking and faults):
        return 0
    if form != "text" or arguments.output:
        common.tell("\n".join(map(str, faults)))
    return 1


def _check_find(arguments: Namespace, form: str) -> None:
    if arguments.source is None:
        cause = "needs --source, as the project holds none of ICC's wording"
        raise InputError(Problem("--find", cause, "Give your copy of the text."))
    if form not in ("text", "json", "xlsx", "docx"):
        cause = f"cannot be written as {form}, which goes by paragraph"
        raise InputError(Problem("--find", cause, "Use text, json, xlsx or docx."))


def _body(
    form: str, matrix: Matrix, faults: Sequence[gate.Fault], words: str | None, checking: bool
) -> Iterable[Block]:
    if form == "xlsx":
        return matrix_report.tables_to_filter(matrix, faults)
    if words:
        return matrix_report.sentences_found(matrix, words)
    if checking and form == "text":
        return [] if matrix.places else matrix_report.coverage(matrix)
    return matrix_report.paragraphs_to_read(matrix)
