"""Taking up a redline, an edition or a draft."""

import re
from collections.abc import Sequence
from pathlib import Path

from starlette.responses import Response

from auction_terms.amendments.pricing.written_draft import written_draft
from auction_terms.amendments.proposal import Proposal
from auction_terms.cases.drafts.changes import new_draft
from auction_terms.editions import EDITIONS
from auction_terms.model.problems import InputError, Problem
from auction_terms.web.responses import redirect
from auction_terms.web.workbench.amend.forms import errors_at
from auction_terms.web.workbench.amend.work import draft_name, redline_in
from auction_terms.web.workbench.folder import Kind
from auction_terms.web.workbench.visit import Visit


def home(visit: Visit) -> Response:
    draft = visit.desk.draft
    if not (draft and visit.folder.version(draft)):
        return start(visit)
    return redirect("/amend/draft", draft=draft, redline=_redline_of(visit, draft))


def start(visit: Visit, problems: Sequence[Problem] = (), place: str = "") -> Response:
    errors, others = errors_at(problems, place, ("name", "amends"))
    return visit.page(
        "amend/start.html",
        422 if problems else 200,
        errors=errors,
        problems=others,
        editions=[(each.id, each.title) for each in EDITIONS.values()],
        documents=[each.name for each in visit.folder.files(Kind.DOCUMENT)],
        drafts=[each.name for each in visit.folder.files(Kind.DRAFT)],
    )


def take_up(visit: Visit) -> Response:
    """A redline that has no draft is given the one that `diff` would write."""
    draft, redline = visit.field("draft"), visit.field("redline")
    try:
        for name in map(visit.folder.add, visit.uploads("files")):
            draft, redline = (name, redline) if name.lower().endswith(".toml") else (draft, name)
        if not (draft or redline):
            raise InputError(Problem("The redline", "is not chosen", "Drop one, or choose one."))
        if redline:
            side = redline_in(visit, redline)
            if not draft and not visit.folder.version(draft := draft_name(redline)):
                visit.folder.save(draft, written_draft(side), "")
                visit.tell(f"Your work on this redline is kept in {draft}.")
        visit.folder.read(draft)
    except InputError as error:
        return start(visit, error.problems)
    visit.desk.draft = draft
    return redirect("/amend/draft", draft=draft, redline=redline or _redline_of(visit, draft))


def from_edition(visit: Visit) -> Response:
    name = visit.field("name").strip()
    stem = " ".join(re.findall(r"\w+", name))[:50]
    file = visit.folder.free_name(f"{stem or 'new'}.toml")
    try:
        proposal = Proposal(Path(file), new_draft(name, visit.field("amends")))
    except InputError as error:
        return start(visit, error.problems, file)
    visit.folder.save(file, proposal.text, "")
    visit.desk.draft = file
    visit.tell(f"Your draft is kept in {file}.")
    return redirect("/amend/draft", draft=file)


def _redline_of(visit: Visit, draft: str) -> str:
    """The newest, if a Word file and a PDF share a name."""
    own = [it for it in visit.folder.files(Kind.DOCUMENT) if draft_name(it.name) == draft]
    return max(own, key=lambda each: each.modified).name if own else ""
