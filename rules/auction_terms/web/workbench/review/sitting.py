"""The review that a request is about: its edition, the user's text, and their matrix."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from attrs import evolve
from starlette.exceptions import HTTPException

from auction_terms.cases.terms import find_terms, is_draft
from auction_terms.editions import EDITIONS, Edition
from auction_terms.editions.catalogue import published
from auction_terms.results.provenance import hashes
from auction_terms.review.matrix import Matrix, build_matrix
from auction_terms.review.rows import Item
from auction_terms.review.sources import Source
from auction_terms.review.subject import LATEST, Subject
from auction_terms.web.workbench.jobs import Jobs
from auction_terms.web.workbench.review import work
from auction_terms.web.workbench.visit import Visit

# Each workbench's latest matrix, with what it was made from.
_LAST: WeakKeyDictionary[Jobs, tuple[object, Matrix]] = WeakKeyDictionary()


class Sitting(NamedTuple):
    """`set_aside` is the open text, where it is plainly that of another edition."""

    subject: Subject
    matrix: Matrix
    set_aside: Source | None

    @property
    def edition(self) -> Edition:
        return self.matrix.editions[0]

    def item(self, paragraph: str) -> Item:
        """A paragraph, or the engine."""
        for each in self.matrix.signable:
            if each.place.paragraph == paragraph:
                return each
        raise HTTPException(404, f"{self.edition.id} has no such paragraph.")


def sitting_of(visit: Visit, awaited: Callable[..., Any] | None = None) -> Sitting:
    """The jobs behind it are done once. The matrix is made again only if a file changes."""
    awaited = awaited or visit.run_as_job
    text = _text(visit, awaited)
    terms = visit.field("terms") or _last_chosen(visit) or (text.edition if text else LATEST).id
    draft = visit.folder.path(terms).as_posix() if is_draft(terms) else None
    edition = find_terms(draft or terms, "Edition")
    if visit.field("terms"):
        visit.desk.reviewing = terms
    sources = [evolve(text, edition=edition)] if text and _may_be(text, edition) else []
    subject = Subject(draft or edition.id, Path(sources[0].document.name) if sources else None)
    asked, last = (subject, hashes(subject.files)), _LAST.get(visit.jobs)
    if not last or last[0] != asked:
        last = _LAST[visit.jobs] = asked, _matrix(subject, edition, sources, awaited)
    return Sitting(subject, last[1], None if sources else text)


def _last_chosen(visit: Visit) -> str | None:
    """Unless it is a draft that has gone since."""
    terms = visit.desk.reviewing
    return None if terms and is_draft(terms) and not visit.folder.version(terms) else terms


def _matrix(
    subject: Subject, edition: Edition, sources: list[Source], awaited: Callable[..., Any]
) -> Matrix:
    reviews, key = subject.reviews(), hashes(subject.drafts)
    draft = subject.terms if subject.drafts else None
    run: work.ScenarioRun = awaited("Running the scenarios", work.scenario_run, draft, key=key)
    known = {**EDITIONS, edition.id: edition}
    scenarios = [
        evolve(each, editions={name: known[name] for name in names})
        for names, each in run
        if edition.id in names or not names
    ]
    return build_matrix([edition], scenarios, sources=sources, reviews=reviews)


def _text(visit: Visit, awaited: Callable[..., Any]) -> Source | None:
    if not (name := visit.desk.text):
        return None
    version = visit.folder.version(name)
    document, comparison = awaited("Reading your text", work.official_text, name, key=version)
    return Source(document, EDITIONS[comparison.edition_id], comparison)


def _may_be(text: Source, edition: Edition) -> bool:
    """A draft may be read against the text that it amends. Another edition may not."""
    if text.edition.procedure is not edition.procedure:
        return False
    return not text.comparison.exact or text.edition is published(edition)
