"""`auction-terms check`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from attrs import evolve

from auction_terms.cases.loading import load_submission
from auction_terms.cli import common
from auction_terms.cli.naming import named
from auction_terms.dms.submission import check_submission
from auction_terms.dms.submission_report import check_json, check_text
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError, Problem


def add_arguments(parser: ArgumentParser) -> None:
    common.add_case_arguments(parser)
    parser.add_argument(
        "--bidder", metavar="ID", help="whose bids to check, unless the bids name just one bidder"
    )
    common.add_output_arguments(parser, ["text", "json"])


def execute(arguments: Namespace) -> int:
    files = list(map(Path, arguments.bids))
    case, edition, inputs = common.load(Namespace(**{**vars(arguments), "bids": []}))
    bidder, earlier = arguments.bidder, case.bids if files else ()
    if bidder is not None:
        bidder = named("--bidder", bidder, (each.id for each in case.bidders))
    if files:
        case = evolve(case, bids=load_submission(arguments.case, files, bidder, edition).bids)
    bidder = bidder or _sole_bidder(case)
    if any(bid.bidder == bidder for bid in earlier):
        common.tell(f"{bidder}'s bids in the case are left out: this submission replaces them.")
    check = check_submission(case, edition, bidder)
    render = check_json if common.chosen_format(arguments) == "json" else check_text
    common.emit(render(check), arguments.output, [*inputs, *files])
    return 0 if check.passed else 1


def _sole_bidder(case: Case) -> str:
    bidders = {bid.bidder for bid in case.bids}
    if len(bidders) == 1:
        return bidders.pop()
    cause = f"is needed, since {'the bids name several bidders' if bidders else 'there is no bid'}"
    advice = "Name the bidder, or give one bidder's file with --bids."
    raise InputError(Problem("--bidder", cause, advice))
