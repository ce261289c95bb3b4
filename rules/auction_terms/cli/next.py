"""`auction-terms next`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.cases.new_files import converted
from auction_terms.cases.terms import files_of_terms
from auction_terms.cases.writing import case_json
from auction_terms.cli import common, loading
from auction_terms.model.workings import Next
from auction_terms.procedure import run_auction
from auction_terms.results.next_auction import next_auction, next_toml, notes_as_comments


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    parser.add_argument(
        "--auction",
        choices=list(Next),
        type=Next,
        help="second: the same Lots, minimums adjusted (5.6, 5.10(i)); new: fresh minimums "
        "(5.10(ii)); secondary. By default, second after an Initial auction",
    )
    parser.add_argument("--next-terms", metavar="TERMS", help="the Terms for the next auction")
    parser.add_argument(
        "--pri", metavar="LOT=USD", action="append", default=[], help="ICC's new PRI for a Lot"
    )
    common.add_output_arguments(parser, ["toml", "json", "xlsx"])


def execute(arguments: Namespace) -> int:
    case, edition, inputs = loading.load(arguments)
    pri = [(lot, figure) for lot, _, figure in (each.rpartition("=") for each in arguments.pri)]
    result = run_auction(case, edition)
    following = next_auction(result, edition, arguments.auction, arguments.next_terms, pri)
    form = common.chosen_format(arguments)
    if form == "xlsx":
        content = converted(following.case, (arguments.output or Path("next")).with_suffix(".xlsx"))
    else:
        content = case_json(following.case) if form == "json" else next_toml(following)
    common.emit(content, arguments.output, [*inputs, *files_of_terms(following.case.terms)])
    if arguments.output or form != "toml":
        common.tell(notes_as_comments(following))
    return 0
