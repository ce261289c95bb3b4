"""`auction-terms pack`: write the auditor's pack."""

from argparse import ArgumentParser, Namespace

from auction_terms.cli import common, tracing
from auction_terms.formats.report import render
from auction_terms.review.pack import auditors_pack


def add_arguments(parser: ArgumentParser) -> None:
    tracing.add_scope_arguments(parser)
    common.add_output_arguments(parser, ["html", "xlsx", "docx", "text"])


def execute(arguments: Namespace) -> int:
    matrix, inputs = tracing.observed(arguments)
    content = render(auditors_pack(matrix, inputs), common.chosen_format(arguments))
    common.emit(content, arguments.output, inputs)
    return 0
