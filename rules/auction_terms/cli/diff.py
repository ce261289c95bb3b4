"""`auction-terms diff`."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path

from auction_terms.acceptance.scenarios import feature_files
from auction_terms.amendments import search
from auction_terms.amendments.amendment import assess
from auction_terms.amendments.api import Diff
from auction_terms.amendments.sides import Side, find_sides
from auction_terms.cases.intake import Intake
from auction_terms.cli import common, loading
from auction_terms.cli.sheet_options import add_sheet_options, sheet_options
from auction_terms.review import sign_off_file

_MOST = 1_000_000


def add_sides(parser: ArgumentParser) -> None:
    """OLD and NEW."""
    about = "an edition's id, a draft (.toml), or the text of the Terms (PDF, Word, Markdown, text)"
    parser.add_argument("old", metavar="OLD", help=about)
    parser.add_argument("new", metavar="NEW", help="likewise")


def how_many(text: str) -> int:
    """A flag's count of auctions or of processes."""
    if not (text.isascii() and text.isdigit() and len(text) < 10 and 1 <= int(text) <= _MOST):
        raise ArgumentTypeError(f"give a whole number from 1 to {_MOST}")
    return int(text)


def files_of(*sides: Side) -> list[Path]:
    """The documents and drafts that were read, which no output may replace."""
    documents = [Path(side.document.name) for side in sides if side.document]
    return [*documents, *loading.drafts(*(side.reference for side in sides))]


def add_arguments(parser: ArgumentParser) -> None:
    add_sides(parser)
    parser.add_argument(
        "cases",
        metavar="CASE",
        nargs="*",
        help="a case, a folder of cases, or `sample`; with none, examples are searched for",
    )
    parser.add_argument(
        "--features",
        metavar="PATH",
        action="append",
        default=[],
        help="your own scenarios, to run beside the shipped ones; may be repeated",
    )
    parser.add_argument(
        "--sign-offs",
        metavar="FILE",
        type=Path,
        help=f"the reviews to check; by default {sign_off_file.DEFAULT}, if it is there",
    )
    parser.add_argument(
        "--tries",
        metavar="N",
        type=how_many,
        default=search.TRIES,
        help="made-up auctions to try for each changed rule (default %(default)s)",
    )
    parser.add_argument(
        "--seed", metavar="N", type=int, default=search.SEED, help="which series of them to try"
    )
    add_sheet_options(parser)
    common.add_output_arguments(parser, ["text", "json", "html"])


def execute(arguments: Namespace) -> int:
    old, new = find_sides(arguments.old, arguments.new)
    usual = sign_off_file.DEFAULT
    sign_offs = arguments.sign_offs or (usual if usual.is_file() else None)
    amendment = assess(
        old,
        new,
        arguments.cases,
        features=arguments.features,
        sign_offs=sign_offs,
        seed=arguments.seed,
        tries=arguments.tries,
        intake=Intake(**sheet_options(arguments)),
    )
    inputs = [*files_of(old, new), *amendment.given.files, *feature_files(arguments.features)]
    report = getattr(Diff(amendment), common.chosen_format(arguments))()
    common.emit(report, arguments.output, [*inputs, *filter(None, [sign_offs])])
    return 0
