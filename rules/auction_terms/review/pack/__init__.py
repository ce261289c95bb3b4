"""The auditor's pack: what was checked, how it went and what was not, in one document."""

from collections.abc import Sequence
from pathlib import Path

from auction_terms.formats.html import render
from auction_terms.review.matrix import Matrix
from auction_terms.review.pack.contents import TITLE, contents
from auction_terms.version import __version__


def auditors_pack(
    matrix: Matrix, inputs: Sequence[Path] = (), *, as_workbook: bool = False
) -> str | bytes:
    """The pack as a self-contained page or a workbook. It names and hashes each of `inputs`."""
    pack = contents(matrix, inputs)
    if not as_workbook:
        return render(__name__, "pack.html", title=TITLE, pack=pack)
    from auction_terms.formats.workbook import workbook

    return workbook(pack.tables, f"{TITLE}: auction-terms {__version__}. Not legal advice.")
