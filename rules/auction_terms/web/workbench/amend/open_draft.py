"""Load and save the draft that a request names, with its redline."""

import re
from pathlib import Path, PurePosixPath
from typing import Any

from starlette.responses import Response

from auction_terms.amendments.proposal import Proposal
from auction_terms.amendments.sides import Side, priced_redline, read_redline
from auction_terms.cases.terms import is_draft
from auction_terms.formats.report.as_html import html_blocks
from auction_terms.formats.report.blocks import Alert, Redline
from auction_terms.formats.tables import Column, Table
from auction_terms.model.problems import InputError, Problem
from auction_terms.web.responses import redirect
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.visit import Visit

# For templates/parts.html, which shows a report's own blocks.
_BLOCKS: dict[str, Any] = {it.__name__: it for it in (html_blocks, Alert, Column, Redline, Table)}
SAMPLE = OpenCase("sample")
# The latest redline, by its name and version, since each check of a formula needs its edits.
_latest: dict[tuple[str, str], Side] = {}


def draft_name(redline: str) -> str:
    """The name of a redline's own draft, which lies beside it."""
    return f"{redline.removesuffix(PurePosixPath(redline).suffix)} draft.toml"


def is_draft_of(draft: str, redline: str) -> bool:
    """True if the draft has the redline's name, with or without a copy's number."""
    return re.sub(r" \([0-9]+\)(?=\.toml$)", "", draft) == draft_name(redline)


def redline_in(visit: Visit, name: str) -> Side:
    file, version = asked = visit.folder.path(name).as_posix(), visit.folder.version(name)
    if not (side := _latest.get(asked)):
        read = visit.run_as_job("Reading the redline", read_redline, file, key=version)
        _latest.clear()
        side = _latest[asked] = priced_redline(*read)
    return side


class OpenDraft:
    """One request's view of a draft. The draft may have faults; the redline may not."""

    def __init__(self, visit: Visit) -> None:
        draft, redline = visit.field("draft"), visit.field("redline")
        if not is_draft(draft):
            raise InputError(Problem("The draft", "is not chosen", "Choose one under Amend."))
        self.visit, self.file = visit, visit.folder.read(draft)
        self.redline = redline_in(visit, redline) if redline else None
        self.names: dict[str, Any] = {"draft": draft, "redline": redline}
        # A form that is shown again still answers to the file as its writer first saw it.
        self.version = visit.field("version", self.file.version)

    @property
    def case(self) -> OpenCase:
        """The case that the draft is tried on: the open one, or else the sample."""
        return self.visit.desk.case or SAMPLE

    def proposal(self, text: object = None) -> Proposal:
        """The draft as it is saved, or as it would be with another text."""
        written = self.file.text if text is None else str(text)
        return Proposal(Path(self.file.name), written, self.redline)

    def save(self, text: object, words: str, fragment: str = "") -> Response:
        """Save the draft if it loads, and go back to its page."""
        proposal = self.proposal(text)
        self.visit.folder.save(self.file.name, proposal.text, self.visit.field("version"))
        self.visit.tell(words)
        return redirect("/amend/draft", fragment=fragment, **self.names)

    def page(self, template: str, status: int = 200, **context: Any) -> Response:
        return self.visit.page(f"amend/{template}.html", status, work=self, **_BLOCKS, **context)
