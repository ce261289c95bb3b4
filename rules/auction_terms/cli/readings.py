"""`auction-terms readings`."""

from argparse import ArgumentParser, Namespace
from functools import partial

from auction_terms.cases.terms import files_of_terms, find_terms
from auction_terms.cli import common, loading, recording
from auction_terms.model.problems import InputError, Problem
from auction_terms.procedure import run_auction
from auction_terms.results.readings import report
from auction_terms.results.readings.costs import reading_costs


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser, optional=True)
    common.add_output_arguments(parser, common.REPORT_FORMATS)


def execute(arguments: Namespace) -> int:
    if arguments.case is None:
        _emit_register(arguments)
        return 0
    loaded = loading.load(arguments)
    result = run_auction(loaded.case, loaded.edition)
    costs = reading_costs(result, loaded.edition)
    source = partial(recording.record, "readings", arguments, loaded)
    common.emit_report(
        arguments,
        partial(report.costs_report, result, costs, source),
        partial(report.costs_data, result, costs),
        loaded.inputs,
    )
    return 0


def _emit_register(arguments: Namespace) -> None:
    if arguments.bids or arguments.reading:
        raise InputError(Problem("CASE", "is needed with --bids or --reading", "Name a case."))
    edition = find_terms(arguments.terms, "--terms") if arguments.terms else None
    common.emit_report(
        arguments,
        partial(report.register_report, edition),
        partial(report.register_data, edition),
        files_of_terms(arguments.terms),
    )
