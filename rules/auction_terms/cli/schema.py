"""`auction-terms schema`."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.cli import common
from auction_terms.intake.schema import SCHEMAS


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "of", choices=list(SCHEMAS), help="a case file, or what `run --format json` prints"
    )
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, help="write to this file")


def execute(arguments: Namespace) -> int:
    common.emit(json.dumps(SCHEMAS[arguments.of](), indent=1) + "\n", arguments.output)
    return 0
