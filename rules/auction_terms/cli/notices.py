"""`auction-terms notices`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.cli import common, loading
from auction_terms.dms.notice_pages import notice
from auction_terms.dms.notices import briefings
from auction_terms.formats.folder import write_folder
from auction_terms.formats.labels import file_names
from auction_terms.formats.phrases import counted
from auction_terms.formats.text import wrap
from auction_terms.model.result import Concern
from auction_terms.model.words import basis
from auction_terms.procedure import run_auction

_BEFORE_BIDDING = ["minimum", "specifications"]
_KINDS = [*_BEFORE_BIDDING, "result"]


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    parser.add_argument("folder", metavar="DIR", type=Path, help="a new or empty folder")
    parser.add_argument(
        "--kind",
        action="append",
        choices=_KINDS,
        help="may be repeated; by default all, or the first two if the case has no bids",
    )


def execute(arguments: Namespace) -> int:
    case, edition, _ = loading.load(arguments)
    asked = arguments.kind or (_KINDS if case.bids else _BEFORE_BIDDING)
    kinds = [kind for kind in _KINDS if kind in asked]
    result = run_auction(case, edition)
    names = file_names(each.id for each in case.bidders)
    pages = (
        (_path(names[each.bidder], kind), notice(kind, each, edition, basis(result)))
        for each in briefings(result, edition)
        for kind in kinds
    )
    write_folder(arguments.folder, pages)
    lines = [
        wrap(basis(result)),
        f"Wrote {counted(len(names) * len(kinds), 'notice')} ({', '.join(kinds)}) for "
        f"{counted(len(names), 'bidder')} in {arguments.folder}",
        *(f"The folder for {bidder} is {name}" for bidder, name in names.items() if name != bidder),
    ]
    common.emit("\n".join(lines) + "\n", None)
    if "result" in kinds:
        for each in result.findings:
            if each.concern is Concern.ASSUMED:
                common.tell(wrap(each.message, "Check before sending: "))
    return 0


def _path(name: str, kind: str) -> Path:
    # The file names its bidder too, since an attachment loses its folder.
    return Path(name, f"{name} - {kind}.html")
