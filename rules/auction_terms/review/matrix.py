"""The matrix: each paragraph, its functions, the scenarios seen to run them, and its reviews."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path

from attrs import evolve, frozen

from auction_terms.acceptance.running import ScenarioResult, run_scenarios
from auction_terms.acceptance.scenarios import is_shipped
from auction_terms.editions import EDITIONS, Edition
from auction_terms.editions.catalogue import catalogue, published, rules_at
from auction_terms.editions.sentences import Sentence, inheritance, sentences
from auction_terms.model.result import Citation
from auction_terms.review.basis import Bases
from auction_terms.review.engine import ENGINE
from auction_terms.review.reviews import Review, ReviewRecord
from auction_terms.review.rows import ParagraphRow, SentenceRow, Signable
from auction_terms.review.sources import Source
from auction_terms.review.wording import Match, check_figures, match_sentences


@frozen(kw_only=True)
class Matrix:
    """The rows of a trace. `places` is what the user narrowed it to, or empty for all."""

    editions: Sequence[Edition]
    places: Collection[Citation]
    rows: Sequence[ParagraphRow]
    sentences: Sequence[SentenceRow]
    engines: Sequence[Signable]
    scenarios: Sequence[ScenarioResult]
    sources: Sequence[Source]
    uncatalogued: Sequence[tuple[Source, Match]] = ()  # sentences that the catalogue lacks
    # The paragraphs of which only some sentences were asked for.
    in_part: Collection[str] = ()

    @property
    def signable(self) -> list[Signable]:
        """What was asked for and can be signed: paragraphs, lone sentences, then the engines."""
        found: list[Signable] = []
        for row in (each for each in self.rows if each.place.part is None):
            found += row.sentences if row.key in self.in_part else [row]
        return [*found, *self.engines]

    @property
    def under_review(self) -> list[Signable]:
        """As `signable`, with any part of a paragraph that was asked for alone."""
        parts = (row for row in self.rows if self.places and Citation(row.key) not in self.places)
        return [*parts, *self.signable]

    @property
    def listed_sentences(self) -> list[SentenceRow]:
        return [row for row in self.sentences if self.lists(row)]

    def lists(self, row: SentenceRow) -> bool:
        """Whether to list a sentence. An inherited one is listed only if its edition is alone."""
        return len(self.editions) == 1 or not row.sentence.inherited_from

    def rows_of(self, edition: Edition) -> list[ParagraphRow]:
        return [row for row in self.rows if row.edition is edition]

    def engine_of(self, edition: Edition) -> Signable | None:
        return next((each for each in self.engines if each.edition is edition), None)


def build_matrix(
    editions: Sequence[Edition],
    scenarios: Sequence[ScenarioResult],
    *,
    places: Collection[Citation] = (),
    sources: Sequence[Source] = (),
    reviews: Sequence[Review] = (),
) -> Matrix:
    """Build the matrix from the results of a run of the scenarios."""
    rows: list[ParagraphRow] = []
    engines: list[Signable] = []
    extra: list[tuple[Source, Match]] = []
    # A review must stand the same whether or not the user's own features are run.
    examples = [each for each in scenarios if each.example_of and is_shipped(each.path)]
    for edition in editions:
        source = next((each for each in sources if each.edition is edition), None)
        proofs = _proofs(edition, scenarios)
        record = ReviewRecord(
            Bases(edition, source.document if source else None, examples), reviews
        )
        engines.append(Signable(edition=edition, place=ENGINE, record=record))
        matches = match_sentences(source) if source else []
        extra += [(source, each) for each in matches if source and each.sentence is None]
        within: dict[str, list[SentenceRow]] = {}
        for each in _sentence_rows(engines[-1], proofs, source, matches):
            within.setdefault(each.place.paragraph, []).append(each)
        claimed = {name for own in within.values() for each in own for name in each.rules}
        loose = set() if inheritance(edition) else set(edition.clauses) - claimed
        rules = {place: rules_at(edition, place) for place in catalogue(edition)}
        rows += [
            ParagraphRow(
                edition=edition,
                place=place,
                record=record,
                entry=entry,
                rules=rules[place],
                unclaimed=[r for n, r in rules[place].items() if n in loose and not place.part],
                scenarios=proofs.get(place, []),
                sentences=[
                    s for s in within.get(place.paragraph, []) if s.sentence.falls_under(place)
                ],
                source=source,
            )
            for place, entry in catalogue(edition).items()
        ]
    rows = [row for row in rows if not places or row.place in places]
    return Matrix(
        editions=editions,
        places=places,
        rows=rows,
        # A part shares its sentences with its paragraph.
        sentences=list({id(each): each for row in rows for each in row.sentences}.values()),
        engines=engines if not places or ENGINE in places else [],
        scenarios=scenarios,
        sources=sources,
        uncatalogued=[(s, m) for s, m in extra if not places or Citation(m.paragraph) in places],
    )


def observe(
    terms: Edition | None = None,
    *,
    places: Collection[Citation] = (),
    lone_sentences: Collection[str] = (),
    sources: Sequence[Source] = (),
    reviews: Sequence[Review] = (),
    features: Sequence[Path] = (),
    cores: int = 1,
) -> Matrix:
    """Run the shipped scenarios and the user's `features`, and give the matrix.

    It is of one edition or of them all. `places` and `lone_sentences`, by key, narrow it.
    The user's own scenarios all run even then, so that none can fail unseen.
    """
    draft = terms if terms and terms is not published(terms) else None
    editions = [terms] if terms else list(EDITIONS.values())
    in_part = {Citation(key.partition("/")[0]) for key in lone_sentences} - set(places)
    bearing = _bearing_on({*places, *in_part}, editions)
    own = run_scenarios(paths=features, terms=draft) if features else []
    scenarios = run_scenarios(cores=cores, terms=draft, paragraphs=bearing, with_examples=True)
    if terms:
        scenarios = [each for each in scenarios if terms.id in each.editions or not each.editions]
    scenarios = [*scenarios, *(each for each in own if not is_shipped(each.path))]
    matrix = build_matrix(
        editions, scenarios, places={*places, *in_part}, sources=sources, reviews=reviews
    )
    return _narrowed(matrix, in_part, lone_sentences) if in_part else matrix


def _narrowed(matrix: Matrix, paragraphs: Collection[Citation], keys: Collection[str]) -> Matrix:
    """The matrix with only the named sentences of some paragraphs."""

    def kept(rows: Sequence[SentenceRow]) -> list[SentenceRow]:
        return [each for each in rows if each.place not in paragraphs or each.key in keys]

    rows = [
        evolve(row, sentences=kept(row.sentences)) if row.place in paragraphs else row
        for row in matrix.rows
    ]
    return evolve(
        matrix,
        rows=[row for row in rows if row.sentences or row.place not in paragraphs],
        sentences=kept(matrix.sentences),
        in_part={each.paragraph for each in paragraphs},
    )


def _bearing_on(places: Collection[Citation], editions: Sequence[Edition]) -> set[Citation]:
    """The places' paragraphs, and those that their sentences' rules cite."""
    paragraphs = {at.paragraph for at in places}
    cited = {
        at.paragraph
        for edition in (editions if places else ())
        for sentence in sentences(edition)
        if sentence.paragraph in paragraphs
        for name in sentence.provisions
        for at in edition.citations(name)
    }
    return set(map(Citation, paragraphs | cited))


def _sentence_rows(
    engine: Signable,
    proofs: Mapping[Citation, Sequence[ScenarioResult]],
    source: Source | None,
    matches: Sequence[Match],
) -> Iterator[SentenceRow]:
    edition = engine.edition
    matched = {each.sentence.key: each for each in matches if each.sentence}
    figures = check_figures(edition, source)
    for sentence in sentences(edition):
        place = Citation(sentence.paragraph)
        yield SentenceRow(
            edition=edition,
            place=place,
            record=engine.record,
            rules={name: edition.clauses[name] for name in sentence.provisions},
            scenarios=_running(sentence, edition, proofs),
            sentence=sentence,
            match=matched.get(sentence.key),
            figures=[each for each in figures if each.sentence.key == sentence.key],
        )


def _running(
    sentence: Sentence, edition: Edition, proofs: Mapping[Citation, Sequence[ScenarioResult]]
) -> list[ScenarioResult]:
    """The scenarios that ran a sentence's rules, and count for its paragraph or else the rule's."""
    found: dict[str, ScenarioResult] = {}
    for name in sentence.provisions:
        for paragraph in [sentence.paragraph, *(at.paragraph for at in edition.citations(name))]:
            counting = proofs.get(Citation(paragraph), [])
            if ran := {each.id: each for each in counting if (edition.id, name) in each.calls}:
                found |= ran
                break
    return list(found.values())


def _proofs(
    edition: Edition, scenarios: Sequence[ScenarioResult]
) -> dict[Citation, list[ScenarioResult]]:
    """The scenarios that count for each place: those tagged with it, and seen to run it."""
    proofs: dict[Citation, list[ScenarioResult]] = {}
    for scenario in scenarios:
        reached = [tag for tag in scenario.tags if scenario.reaches(tag, edition.id)]
        for place in {*reached, *(Citation(tag.paragraph) for tag in reached)}:
            proofs.setdefault(place, []).append(scenario)
    return proofs
