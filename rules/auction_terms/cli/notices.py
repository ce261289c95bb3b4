"""`auction-terms notices`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.cli import common, loading
from auction_terms.dms.notice_files import KINDS, NoticeFiles
from auction_terms.formats.atomic_folder import write_folder
from auction_terms.formats.phrases import counted
from auction_terms.formats.text import wrap
from auction_terms.model.words import basis
from auction_terms.procedure import run_auction


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    parser.add_argument("folder", metavar="DIR", type=Path, help="a new or empty folder")
    parser.add_argument(
        "--kind",
        action="append",
        choices=KINDS,
        help="may be repeated; by default all, or the first two if the case has no bids",
    )


def execute(arguments: Namespace) -> int:
    case, edition, _ = loading.load(arguments)
    result = run_auction(case, edition)
    notices = NoticeFiles(result, edition, arguments.kind or ())
    write_folder(arguments.folder, notices.pages())
    names, kinds = notices.folders, notices.kinds
    lines = [
        wrap(basis(result)),
        f"Wrote {counted(len(names) * len(kinds), 'notice')} ({', '.join(kinds)}) for "
        f"{counted(len(names), 'bidder')} in {arguments.folder}",
        *(f"The folder for {bidder} is {name}" for bidder, name in names.items() if name != bidder),
    ]
    common.emit("\n".join(lines) + "\n", None)
    for message in notices.to_check:
        common.tell(wrap(message, "Check before sending: "))
    return 0
