"""The review that a request is about: its edition, the user's text, and their matrix."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from attrs import evolve
from starlette.exceptions import HTTPException

from auction_terms.acceptance.running import ScenarioResult
from auction_terms.cases.terms import find_terms, is_draft
from auction_terms.editions import EDITIONS, Edition
from auction_terms.editions.catalogue import published
from auction_terms.model.problems import Problem
from auction_terms.results.provenance import hashes
from auction_terms.review.matrix import Matrix, build_matrix
from auction_terms.review.reviews import Review, ReviewRecord, ReviewState
from auction_terms.review.rows import ParagraphRow, Signable
from auction_terms.review.sources import Source
from auction_terms.review.subject import LATEST, Subject
from auction_terms.web.workbench.folder import FileKind
from auction_terms.web.workbench.jobs import Jobs
from auction_terms.web.workbench.review import work
from auction_terms.web.workbench.visit import Visit

_DUE = (ReviewState.UNREVIEWED, ReviewState.STALE)


class Sitting(NamedTuple):
    """One review, as its files now stand."""

    subject: Subject
    matrix: Matrix
    reviews: Sequence[Review]  # all that the sign-off file held
    unread: Sequence[Problem]  # in the folder's features that could not be run
    set_aside: Source | None = None  # the open text, where it is plainly that of another edition

    @property
    def edition(self) -> Edition:
        return self.matrix.editions[0]

    def item(self, key: str) -> Signable:
        """A paragraph, a sentence or the engine."""
        for each in [*self.matrix.signable, *self.matrix.sentences]:
            if each.key == key:
                return each
        raise HTTPException(404, f"{self.edition.id} has no such paragraph or sentence.")

    def due_after(self, item: Signable | None) -> Signable | None:
        """The next thing that needs a verdict, going round. A paragraph follows its sentences."""
        in_order: list[Signable] = []
        for whole in self.matrix.signable:
            sentences = whole.sentences if isinstance(whole, ParagraphRow) else []
            in_order += sentences
            if whole is item or not any(each.review in _DUE for each in sentences):
                in_order.append(whole)
        at = next((n for n, each in enumerate(in_order) if each is item), None)
        others = in_order if at is None else [*in_order[at + 1 :], *in_order[:at]]
        return next((each for each in others if each.review in _DUE), None)

    @property
    def resume_at(self) -> Signable | None:
        """Where the review stopped: at the first thing due after the latest verdict."""
        items = {each.key: each for each in [*self.matrix.signable, *self.matrix.sentences]}
        signed = [each.key for each in self.reviews if each.terms == self.edition.id]
        return self.due_after(items.get(signed[-1]) if signed else None)


# Each workbench's latest sitting, with what it was made from.
_LAST: WeakKeyDictionary[Jobs, tuple[object, Sitting]] = WeakKeyDictionary()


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
    features = tuple(sorted(Path(each.name) for each in visit.folder.files(FileKind.FEATURE)))
    document = Path(sources[0].document.name) if sources else None
    subject = Subject(draft or edition.id, document, features=features)
    # The user's scenarios may name any draft in the folder.
    theirs = visit.folder.files(FileKind.FEATURE, FileKind.DRAFT) if features else []
    versions = sorted((each.name, visit.folder.version(each.name)) for each in theirs)
    unsigned = [each for each in subject.files if each != subject.signed]
    asked, last = (subject, hashes(unsigned), versions), _LAST.get(visit.jobs)
    if last and last[0] == asked:
        sitting = last[1]
    else:
        sitting = _unsigned_sitting(subject, edition, sources, awaited, versions)
    if (reviews := subject.reviews()) != sitting.reviews:
        sitting = sitting._replace(matrix=_with_reviews(sitting.matrix, reviews), reviews=reviews)
    _LAST[visit.jobs] = asked, sitting
    return sitting._replace(set_aside=None if sources else text)


def _with_reviews(matrix: Matrix, reviews: Sequence[Review]) -> Matrix:
    """The same matrix under other verdicts, which is far quicker than building it again."""
    (engine,) = matrix.engines
    record = ReviewRecord(engine.record.bases, reviews)
    sentences = {each.key: evolve(each, record=record) for each in matrix.sentences}
    rows = [
        evolve(row, record=record, sentences=[sentences[each.key] for each in row.sentences])
        for row in matrix.rows
    ]
    engines = [evolve(engine, record=record)]
    return evolve(matrix, rows=rows, sentences=list(sentences.values()), engines=engines)


def _last_chosen(visit: Visit) -> str | None:
    """Unless it is a draft that has gone since."""
    terms = visit.desk.reviewing
    return None if terms and is_draft(terms) and not visit.folder.version(terms) else terms


def _unsigned_sitting(
    subject: Subject,
    edition: Edition,
    sources: list[Source],
    awaited: Callable[..., Any],
    versions: object,
) -> Sitting:
    key = hashes(subject.drafts)
    draft = subject.terms if subject.drafts else None
    run: work.ScenarioRun = awaited("Running the scenarios", work.scenario_run, draft, key=key)
    own, unread = [], []
    if features := [each.as_posix() for each in subject.features]:
        title = "Running your scenarios"
        own, unread = awaited(title, work.own_scenario_run, draft, features, key=(key, versions))
    known = {**EDITIONS, edition.id: edition}
    scenarios = [
        _under(each, {name: known[name] for name in names if name in known})
        for names, each in [*run, *own]
        if edition.id in names or not names
    ]
    return Sitting(subject, build_matrix([edition], scenarios, sources=sources), [], unread)


def _under(result: ScenarioResult, editions: dict[str, Edition]) -> ScenarioResult:
    """A result with its editions put back, less any draft that is not under review."""
    return evolve(
        result,
        editions=editions,
        calls=frozenset(call for call in result.calls if call[0] in editions),
        failures={terms: why for terms, why in result.failures.items() if terms in editions},
    )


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
