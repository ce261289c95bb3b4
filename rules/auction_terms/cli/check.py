"""`auction-terms check`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from attrs import evolve

from auction_terms.cli import common
from auction_terms.desk.submission import check_submission
from auction_terms.intake.bid_files import with_bids
from auction_terms.intake.building import build_case
from auction_terms.intake.loading import case_path, read_source
from auction_terms.model.case import Bid, Case
from auction_terms.model.problems import InputError, Problem, nearest
from auction_terms.reports.submission import check_json, check_text


def add_arguments(parser: ArgumentParser) -> None:
    common.add_case_arguments(parser)
    parser.add_argument(
        "--bidder", metavar="ID", help="whose bids to check, unless the bids name just one bidder"
    )
    common.add_output_arguments(parser, ["text", "json"])


def execute(arguments: Namespace) -> int:
    files = list(map(Path, arguments.bids))
    case, edition, inputs = common.load(Namespace(**{**vars(arguments), "bids": []}))
    if files:
        case = evolve(case, bids=_submitted(arguments, files))
    check = check_submission(case, edition, _bidder(case, arguments.bidder))
    render = check_json if common.chosen_format(arguments) == "json" else check_text
    common.emit(render(check), arguments.output, [*inputs, *files])
    return 0 if check.passed else 1


def _submitted(arguments: Namespace, files: list[Path]) -> tuple[Bid, ...]:
    """The files' bids without the case's own, since a Bid Submission replaces any earlier one."""
    source = read_source(case_path(arguments.case))
    source = source._replace(sheets=[each for each in source.sheets if each.table != "bids"])
    return build_case(with_bids(source, files), arguments.terms).bids


def _bidder(case: Case, asked: str | None) -> str:
    if asked is None:
        named = {bid.bidder for bid in case.bids}
        if len(named) == 1:
            return named.pop()
        cause = (
            f"is needed, since {'the bids name several bidders' if named else 'there is no bid'}"
        )
        advice = "Name the bidder, or give one bidder's file with --bids."
        raise InputError(Problem("--bidder", cause, advice))
    ids = {each.id.casefold(): each.id for each in case.bidders}
    if known := ids.get(" ".join(asked.split()).casefold()):
        return known
    cause = f"'{asked}' is not a bidder in this case"
    raise InputError(Problem("--bidder", cause, nearest(asked, ids.values())))
