"""`auction-terms run`."""

import sys
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from auction_terms.api import run
from auction_terms.cli import common, loading
from auction_terms.cli.streams import is_terminal
from auction_terms.model.result import Result
from auction_terms.results.run_files import FORMS, run_file

if TYPE_CHECKING:
    from auction_terms.results.provenance import Provenance


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    common.add_output_arguments(parser, list(FORMS))
    parser.add_argument(
        "--full",
        action="store_true",
        help="in a terminal, also show each Lot's winners, bidders and bids",
    )


def execute(arguments: Namespace) -> int:
    loaded = loading.load(arguments)
    result = run(loaded.case, terms=loaded.edition)
    common.emit(_render(result, arguments, loaded), arguments.output, loaded.inputs)
    return 0


def _render(result: Result, arguments: Namespace, loaded: loading.Loaded) -> str | bytes:
    def source() -> "Provenance":
        from auction_terms.cli.recording import record

        return record("run", arguments, loaded)

    on_screen = arguments.output is None and is_terminal(sys.stdout)
    return run_file(
        result, common.chosen_format(arguments), source, arguments.full or not on_screen
    )
