"""`auction-terms run`."""

from argparse import ArgumentParser, Namespace

from auction_terms.api import run
from auction_terms.cli import common
from auction_terms.model.result import Result


def add_arguments(parser: ArgumentParser) -> None:
    common.add_case_arguments(parser)
    common.add_output_arguments(parser, ["text", "json"])


def execute(arguments: Namespace) -> int:
    case, edition, inputs = common.load(arguments)
    result = run(case, terms=edition)
    common.emit(_render(result, common.chosen_format(arguments)), arguments.output, inputs)
    return 0


def _render(result: Result, form: str) -> str:
    if form == "json":
        from auction_terms.reports.result_json import result_data, to_json

        return to_json(result_data(result))
    from auction_terms.reports.result_text import result_text

    return result_text(result)
