"""`auction-terms duties`: list who must, may or must not do what."""

from argparse import ArgumentParser, Namespace
from functools import partial

from auction_terms.cases.terms import files_of_terms, find_terms
from auction_terms.cli import common, loading
from auction_terms.editions.initial import INITIAL_1_2
from auction_terms.review import duties
from auction_terms.review.table_csv import table_csv


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--party", help=f"only what can fall on this one: {duties.PARTY_HELP}")
    parser.add_argument(
        "--terms", default=INITIAL_1_2.id, help=f"{loading.TERMS_HELP}; by default %(default)s"
    )
    common.add_output_arguments(parser, [*common.REPORT_FORMATS, "csv"])


def execute(arguments: Namespace) -> int:
    party = None if arguments.party is None else duties.party_named(arguments.party)
    edition = find_terms(arguments.terms, "--terms")
    inputs = files_of_terms(arguments.terms)
    if common.chosen_format(arguments) == "csv":
        common.emit(table_csv(duties.duties_table(edition, party)), arguments.output, inputs)
    else:
        report = partial(duties.duties_report, edition, party)
        common.emit_report(arguments, report, partial(duties.duties_data, edition, party), inputs)
    return 0
