"""The matrix: each paragraph, its functions, the scenarios seen to run them, and its reviews."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from attrs import evolve, frozen

from auction_terms.acceptance.running import ScenarioResult, run_scenarios
from auction_terms.citation import Clause
from auction_terms.editions import EDITIONS, Edition
from auction_terms.editions.catalogue import Entry, Kind, catalogue, published, rules_at
from auction_terms.model.result import Citation
from auction_terms.review.basis import Basis, bases, differences
from auction_terms.review.logic import digest
from auction_terms.review.reviews import Review, Standing, State, latest, state_of
from auction_terms.review.sources import Source


@frozen(kw_only=True)
class Row:
    """One entry of one edition's catalogue. A part has the basis and reviews of its paragraph."""

    edition: Edition
    entry: Entry
    rules: Mapping[str, Clause]  # by provision
    scenarios: Sequence[ScenarioResult]
    basis: Basis
    standings: Sequence[Standing]
    source: Source | None

    @property
    def place(self) -> Citation:
        return self.entry.citation

    @property
    def passing(self) -> list[ScenarioResult]:
        return [each for each in self.scenarios if each.passed_under(self.edition.id)]

    @property
    def result(self) -> str | None:
        """How its scenarios went, if it has any."""
        if not self.scenarios:
            return None
        return "passed" if len(self.passing) == len(self.scenarios) else "failed"

    @property
    def needs_proof(self) -> bool:
        """A decision needs it too, where a function carries the decision out."""
        return self.entry.kind is Kind.COMPUTED or bool(self.rules)

    @property
    def review(self) -> State:
        return state_of(self.standings)

    @property
    def wording(self) -> str | None:
        """The official words, if the user brought them."""
        return self.source.wording(self.place) if self.source else None

    def called_by(self, scenario: ScenarioResult) -> list[Clause]:
        """Those of its functions that a scenario ran under this edition."""
        return [r for name, r in self.rules.items() if (self.edition.id, name) in scenario.calls]


@frozen(kw_only=True)
class Matrix:
    """`places` is what the user narrowed it to, or empty for everything."""

    editions: Sequence[Edition]
    places: Collection[Citation]
    rows: Sequence[Row]
    scenarios: Sequence[ScenarioResult]
    sources: Sequence[Source]

    def rows_of(self, edition: Edition) -> list[Row]:
        return [row for row in self.rows if row.edition is edition]


def build_matrix(
    editions: Sequence[Edition],
    scenarios: Sequence[ScenarioResult],
    *,
    places: Collection[Citation] = (),
    sources: Sequence[Source] = (),
    reviews: Sequence[Review] = (),
) -> Matrix:
    """The matrix that a run of the scenarios gives."""
    rows: list[Row] = []
    for edition in editions:
        source = next((each for each in sources if each.edition is edition), None)
        rows += _rows(edition, scenarios, source, latest(reviews, edition))
    return Matrix(
        editions=editions,
        places=places,
        rows=[row for row in rows if not places or row.place in places],
        scenarios=scenarios,
        sources=sources,
    )


def observe(
    terms: Edition | None = None,
    *,
    places: Collection[Citation] = (),
    sources: Sequence[Source] = (),
    reviews: Sequence[Review] = (),
) -> Matrix:
    """Run the shipped scenarios, and give the matrix of one edition or of them all."""
    draft = terms if terms and terms is not published(terms) else None
    scenarios = run_scenarios(terms=draft, paragraphs={Citation(at.paragraph) for at in places})
    if terms:
        scenarios = [each for each in scenarios if terms.id in each.editions or not each.editions]
    editions = [terms] if terms else list(EDITIONS.values())
    return build_matrix(editions, scenarios, places=places, sources=sources, reviews=reviews)


def _rows(
    edition: Edition,
    scenarios: Sequence[ScenarioResult],
    source: Source | None,
    reviews: Sequence[Review],
) -> Iterator[Row]:
    proofs = _proofs(edition, scenarios)
    paragraphs = bases(edition, source.document if source else None)
    for place, entry in catalogue(edition).items():
        marks = {s.id: _fingerprint(s) for s in proofs.get(Citation(place.paragraph), [])}
        basis = evolve(paragraphs[place.paragraph], scenarios=marks)
        yield Row(
            edition=edition,
            entry=entry,
            rules=rules_at(edition, place),
            scenarios=proofs.get(place, []),
            basis=basis,
            standings=[
                Standing(review, differences(review.basis, basis))
                for review in reviews
                if review.paragraph == place.paragraph
            ],
            source=source,
        )


def _proofs(
    edition: Edition, scenarios: Sequence[ScenarioResult]
) -> dict[Citation, list[ScenarioResult]]:
    """A tag is only a claim. It counts once the run bears it out, for its paragraph too."""
    proofs: dict[Citation, list[ScenarioResult]] = {}
    for scenario in scenarios:
        reached = [tag for tag in scenario.tags if scenario.reaches(tag, edition.id)]
        for place in {*reached, *(Citation(tag.paragraph) for tag in reached)}:
            proofs.setdefault(place, []).append(scenario)
    return proofs


def _fingerprint(scenario: ScenarioResult) -> str:
    """Of its steps and cells alone: not comments, spacing, or And in place of Then."""
    steps = [(each.kind, each.text.split(), [*map(list, each.table)]) for each in scenario.steps]
    return digest(ascii(steps))
