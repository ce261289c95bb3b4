"""`auction-terms run`."""

import sys
from argparse import ArgumentParser, Namespace

from auction_terms.api import run
from auction_terms.cli import common, loading
from auction_terms.cli.streams import is_terminal
from auction_terms.model.result import Result


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    common.add_output_arguments(parser, ["text", "json", "html", "xlsx"])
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
    # Each format is imported only when asked for, to keep the command quick to start.
    form = common.chosen_format(arguments)
    if form == "json":
        from auction_terms.results.result_json import result_data, to_json

        return to_json(result_data(result))
    if form == "text":
        from auction_terms.results.result_text import result_text

        on_screen = arguments.output is None and is_terminal(sys.stdout)
        return result_text(result, full=arguments.full or not on_screen)
    from auction_terms.cli.recording import record

    source = record("run", arguments, loaded)
    if form == "html":
        from auction_terms.results.page.result_page import result_page

        return result_page(result, source)
    from auction_terms.results.result_workbook import result_workbook

    return result_workbook(result, source)
