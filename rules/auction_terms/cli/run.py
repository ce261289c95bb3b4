"""`auction-terms run`."""

import sys
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, Any

from auction_terms.cli import common, loading
from auction_terms.cli.streams import is_terminal
from auction_terms.results.full_run import run_in_full

if TYPE_CHECKING:
    from auction_terms.formats.report.blocks import Report
    from auction_terms.results.provenance import Provenance


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    common.add_output_arguments(parser, common.REPORT_FORMATS)
    parser.add_argument(
        "--full",
        action="store_true",
        help="in a terminal, also show each Lot's winners, bidders and bids",
    )


def execute(arguments: Namespace) -> int:
    loaded = loading.load(arguments)
    result = run_in_full(loaded.case, loaded.edition)

    # Each imports only what its format needs, to keep the command quick to start.
    def source() -> "Provenance":
        from auction_terms.cli.recording import record

        return record("run", arguments, loaded)

    def report() -> "Report":
        from auction_terms.results.run_report import run_report

        is_text = common.chosen_format(arguments) == "text"
        on_screen = is_text and arguments.output is None and is_terminal(sys.stdout)
        return run_report(result, source, brief=on_screen and not arguments.full)

    def data() -> dict[str, Any]:
        from auction_terms.results.result_json import result_data

        return result_data(result)

    common.emit_report(arguments, report, data, loaded.inputs)
    return 0
