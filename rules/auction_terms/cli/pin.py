"""`auction-terms pin`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.acceptance.writing import pinned
from auction_terms.cli import common, loading


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    common.add_output_arguments(parser, ["feature"])


def execute(arguments: Namespace) -> int:
    case, edition, inputs = loading.load(arguments)
    folder = arguments.output.resolve().parent if arguments.output else Path.cwd()
    common.emit(pinned(case, edition, arguments.case, folder), arguments.output, inputs)
    return 0
