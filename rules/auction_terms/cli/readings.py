"""`auction-terms readings`."""

from argparse import ArgumentParser, Namespace

from auction_terms.cases.terms import find_terms
from auction_terms.cli import common, loading
from auction_terms.editions import register
from auction_terms.formats.json_text import to_json
from auction_terms.model.problems import InputError, Problem
from auction_terms.procedure import run_auction
from auction_terms.results.readings import report
from auction_terms.results.readings.costs import reading_costs


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser, optional=True)
    common.add_output_arguments(parser, ["text", "json"])


def execute(arguments: Namespace) -> int:
    as_json = common.chosen_format(arguments) == "json"
    if arguments.case is None:
        common.emit(
            _register(arguments, as_json), arguments.output, loading.drafts(arguments.terms)
        )
        return 0
    case, edition, inputs = loading.load(arguments)
    result = run_auction(case, edition)
    costs = reading_costs(result, edition)
    text = (
        to_json(report.costs_data(result, costs)) if as_json else report.costs_text(result, costs)
    )
    common.emit(text, arguments.output, inputs)
    return 0


def _register(arguments: Namespace, as_json: bool) -> str:
    if arguments.bids or arguments.reading:
        raise InputError(Problem("CASE", "is needed with --bids or --reading", "Name a case."))
    readings, errata = register.readings(), register.errata()
    if arguments.terms:
        edition = find_terms(arguments.terms, "--terms")
        readings = [each for each in readings if each.paragraph_in(edition)]
        errata = [each for each in errata if each.paragraph_in(edition)]
    if as_json:
        return to_json(report.register_data(readings, errata))
    return report.register_text(readings, errata)
