"""`auction-terms schema`."""

from argparse import ArgumentParser, Namespace

from auction_terms.cli import common
from auction_terms.results.schemas import SCHEMAS, schema_json


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "of", choices=list(SCHEMAS), help="a case file, or what `run --format json` prints"
    )
    common.add_output_arguments(parser, ["json"])


def execute(arguments: Namespace) -> int:
    common.emit(schema_json(arguments.of), arguments.output)
    return 0
