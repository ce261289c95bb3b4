"""`auction-terms pack`."""

from argparse import ArgumentParser, Namespace

from auction_terms.cli import common, tracing
from auction_terms.review.pack import auditors_pack


def add_arguments(parser: ArgumentParser) -> None:
    tracing.add_scope_arguments(parser)
    common.add_output_arguments(parser, ["html", "xlsx"])


def execute(arguments: Namespace) -> int:
    output, form = arguments.output, common.chosen_format(arguments)
    matrix, inputs = tracing.observed(arguments)
    common.emit(auditors_pack(matrix, inputs, as_workbook=form == "xlsx"), output, inputs)
    return 0
