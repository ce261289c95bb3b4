"""Open a redline or a draft, or start a draft from an edition."""

import re
from collections.abc import Sequence
from itertools import filterfalse
from pathlib import Path

from starlette.responses import Response

from auction_terms.amendments.pricing.written_draft import written_draft
from auction_terms.amendments.proposal import Proposal
from auction_terms.cases.drafts.changes import new_draft
from auction_terms.cases.terms import is_draft
from auction_terms.editions import EDITIONS
from auction_terms.model.problems import InputError, Problem
from auction_terms.web.responses import redirect
from auction_terms.web.workbench.amend.forms import errors_at
from auction_terms.web.workbench.amend.open_draft import draft_name, is_draft_of, redline_in
from auction_terms.web.workbench.folder import FileKind
from auction_terms.web.workbench.visit import Visit


def home(visit: Visit) -> Response:
    draft = visit.desk.draft
    if not (draft and visit.folder.version(draft)):
        return start(visit)
    return redirect("/amend/draft", draft=draft, redline=_redline_of(visit, draft))


def start(visit: Visit, problems: Sequence[Problem] = (), place: str = "") -> Response:
    errors, others = errors_at(problems, place, {it: visit.field(it) for it in ("name", "amends")})
    return visit.page(
        "amend/start.html",
        422 if problems else 200,
        errors=errors,
        problems=others,
        editions=[(each.id, each.title) for each in EDITIONS.values()],
        documents=[each.name for each in visit.folder.files(FileKind.DOCUMENT)],
        drafts=[each.name for each in visit.folder.files(FileKind.DRAFT)],
    )


def open_files(visit: Visit) -> Response:
    """Open a redline, a draft or one of each, whether dropped or already in the folder."""
    try:
        dropped = [visit.folder.add(each) for each in visit.uploads("files")]
        names = [*dropped, *filter(None, [visit.field("draft"), visit.field("redline")])]
        drafts, redlines = [*filter(is_draft, names)], [*filterfalse(is_draft, names)]
        if not names or drafts[1:] or redlines[1:]:
            cause = "is one of several" if names else "is not chosen"
            raise InputError(Problem("The redline", cause, "Give one, with its draft if you wish."))
        draft, redline = "".join(drafts), "".join(redlines)
        visit.restate(draft=draft, redline=redline)
        if redline and not is_draft_of(draft, redline):
            draft = _own_draft(visit, redline, draft)
        visit.folder.read(draft)
    except InputError as error:
        return start(visit, error.problems)
    visit.desk.draft = draft
    return redirect("/amend/draft", draft=draft, redline=redline or _redline_of(visit, draft))


def _own_draft(visit: Visit, redline: str, earlier: str) -> str:
    """Find or write a redline's own draft, and give its name. An `earlier` draft is copied."""
    folder, side, name = visit.folder, redline_in(visit, redline), draft_name(redline)
    text, version = written_draft(side), folder.version(name)
    if earlier:
        Proposal(Path(earlier), folder.read(earlier).text, side)  # its faults, under its own name
        blank, text = text, written_draft(side, folder.path(earlier))
        if version and folder.read(name).text != blank:
            name, version = folder.free_name(name), ""
    elif version:
        return name
    folder.save(name, text, version)
    copied = f" It starts as a copy of {earlier}." if earlier else ""
    visit.tell(f"Your work on this redline is kept in {name}.{copied}")
    return name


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
    """The redline that a draft is named for: the newest, if a Word file and a PDF share a name."""
    own = [it for it in visit.folder.files(FileKind.DOCUMENT) if is_draft_of(draft, it.name)]
    return max(own, key=lambda each: each.modified).name if own else ""
