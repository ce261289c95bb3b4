"""`auction-terms check`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from attrs import evolve

from auction_terms.cases.intake import Intake
from auction_terms.cases.loading import load_submission
from auction_terms.cli import common, loading, recording
from auction_terms.cli.naming import named
from auction_terms.cli.sheet_options import sheet_options
from auction_terms.dms.submission import check_submission
from auction_terms.dms.submission_report import check_data, check_report, earlier_bid_notes
from auction_terms.model.case import Bid
from auction_terms.model.problems import InputError, Problem


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    parser.add_argument(
        "--bidder", metavar="ID", help="whose bids to check, unless the bids name just one bidder"
    )
    common.add_output_arguments(parser, common.REPORT_FORMATS)


def execute(arguments: Namespace) -> int:
    files = list(map(Path, arguments.bids))
    intake = Intake(**sheet_options(arguments))
    loaded = loading.with_readings(
        arguments,
        lambda: load_submission(
            arguments.case, [], terms=arguments.terms, keep=True, intake=intake
        ),
    )
    case, edition, inputs = loaded
    bidder = arguments.bidder
    if bidder is not None:
        bidder = named("--bidder", bidder, (each.id for each in case.bidders))
    submitted = (
        load_submission(arguments.case, files, bidder, edition, intake=intake) if files else case
    )
    if unused := intake.unused():
        raise InputError(*unused)
    offered, case = submitted.bids, evolve(case, files_read=submitted.files_read)
    bidder = bidder or _sole_bidder(offered)
    sent = [bid for bid in case.bids if files and bid.bidder == bidder]
    if sent:  # refuse what a run of the same files would refuse
        load_submission(arguments.case, files, bidder, edition, keep=True, intake=intake)
    check = check_submission(evolve(case, bids=offered), edition, bidder, sent)
    notes = list(earlier_bid_notes(check))
    if arguments.output or common.chosen_format(arguments) != "text":
        for note in notes:  # the terminal does not show the report
            common.tell(note)
    if check.kept and check.passed:
        # Once sent, a Bid Submission replaces the last (3.10), so it must also pass by itself.
        check = check_submission(evolve(case, bids=offered), edition, bidder)
    source = partial(recording.record, "check", arguments, loaded, f"--bidder={bidder}")
    common.emit_report(
        arguments, partial(check_report, check, source, notes), partial(check_data, check), inputs
    )
    return 0 if check.passed else 1


def _sole_bidder(bids: Sequence[Bid]) -> str:
    bidders = {bid.bidder for bid in bids}
    if len(bidders) == 1:
        return bidders.pop()
    cause = f"is needed, since {'the bids name several bidders' if bidders else 'there is no bid'}"
    advice = "Name the bidder, or give one bidder's file with --bids."
    raise InputError(Problem("--bidder", cause, advice))
