"""`auction-terms disagree`."""

import os
from argparse import ArgumentParser, Namespace

from auction_terms.acceptance.differential.report import compared_any, search_text
from auction_terms.acceptance.differential.search import SEED, TRIES, search
from auction_terms.acceptance.system import SECONDS, find_system
from auction_terms.cli import common
from auction_terms.cli.diff import how_many
from auction_terms.editions import EDITIONS

_USUAL_TERMS = "initial-1.2"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--system",
        metavar="COMMAND",
        required=True,
        help="the program to try: it reads a JSON case and prints a JSON result",
    )
    parser.add_argument(
        "--terms",
        choices=EDITIONS,
        default=_USUAL_TERMS,
        help=f"the edition that it follows (default {_USUAL_TERMS})",
    )
    for flag, read, usual, about in (
        ("--tries", how_many, TRIES, "how many auctions"),
        ("--seed", int, SEED, "which series of them"),
        ("--timeout", how_many, SECONDS, "how many seconds it may take over one"),
    ):
        about += f" (default {usual})"
        parser.add_argument(flag, metavar="N", type=read, default=usual, help=about)
    parser.add_argument(
        "--jobs", metavar="N", type=how_many, help="use no more cores than this; by default, all"
    )
    parser.add_argument(
        "--keep-going",
        action="store_true",
        help="count a crash, a hang or malformed output, and search on for a disagreement",
    )
    common.add_output_arguments(parser, ["feature"])


def execute(arguments: Namespace) -> int:
    system = find_system(arguments.system, arguments.timeout)
    with common.progress(total=arguments.tries, unit="auctions") as bar:
        done = search(
            system.ask,
            EDITIONS[arguments.terms],
            seed=arguments.seed,
            tries=arguments.tries,
            jobs=arguments.jobs and min(arguments.jobs, os.cpu_count() or 1),
            tick=bar.update,
            keep_going=arguments.keep_going,
        )
    # With no scenario there is no feature to write, and an earlier one is left as it is.
    common.emit(search_text(done), arguments.output if done.found else None)
    if done.found and arguments.output:
        common.tell(f"The system is at fault. The scenario is in {arguments.output}.")
    if done.found and not (done.found.differences or arguments.keep_going):
        common.tell("To search on past such an auction, add --keep-going.")
    return 0 if compared_any(done) and not done.found else 1
