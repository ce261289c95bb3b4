"""`auction-terms reconcile`."""

from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from auction_terms.acceptance.reconciliation.reading import read_last, read_tolerance
from auction_terms.acceptance.reconciliation.reconciling import reconcile
from auction_terms.acceptance.reconciliation.report import (
    reconciliation_data,
    reconciliation_report,
)
from auction_terms.cases.intake import Intake
from auction_terms.cases.loading import read_case
from auction_terms.cli import common, loading
from auction_terms.cli.recording import record
from auction_terms.cli.sheet_options import sheet_options
from auction_terms.procedure import run_auction


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    parser.add_argument(
        "theirs",
        metavar="THEIR_RESULT",
        type=Path,
        help="a result, whole or in part, as JSON, a workbook or CSV",
    )
    parser.add_argument(
        "--tolerance",
        metavar="USD",
        default="0.01",
        help="how far apart two sums may be and still agree; by default a cent",
    )
    common.add_output_arguments(parser, common.REPORT_FORMATS)


def execute(arguments: Namespace) -> int:
    tolerance = read_tolerance(arguments.tolerance, "--tolerance")
    intake = Intake(**sheet_options(arguments))  # an option may be for the case or for the result
    bids = list(map(Path, arguments.bids))
    loaded = loading.with_readings(
        arguments, lambda: read_case(arguments.case, bids, arguments.terms, intake, alone=False)
    )
    loaded.inputs.append(arguments.theirs)
    theirs = read_last(arguments.theirs, loaded.case, intake)
    result = run_auction(loaded.case, loaded.edition)
    with common.progress(unit="trials") as bar:
        found = reconcile(result, loaded.edition, theirs, tolerance, bar.update)
    own = (arguments.theirs, f"--tolerance={arguments.tolerance}")
    source = partial(record, "reconcile", arguments, loaded, *own)
    common.emit_report(
        arguments,
        partial(reconciliation_report, found, source),
        partial(reconciliation_data, found),
        loaded.inputs,
    )
    return 0 if found.agrees else 1
