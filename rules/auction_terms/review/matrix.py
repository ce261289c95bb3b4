"""The matrix: each paragraph, its functions, the scenarios seen to run them, and its reviews."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cache, partial

from attrs import evolve, frozen

from auction_terms.acceptance.running import ScenarioResult, run_scenarios
from auction_terms.citation import Clause
from auction_terms.editions import EDITIONS, Edition
from auction_terms.editions.catalogue import Entry, Kind, catalogue, published, rules_at
from auction_terms.model.result import Citation
from auction_terms.review.basis import Basis, bases, differences
from auction_terms.review.engine import ENGINE, TITLE
from auction_terms.review.logic import digest
from auction_terms.review.reviews import Review, Standing, State, latest, state_of
from auction_terms.review.sources import Source


@frozen(kw_only=True)
class Item:
    """What a person can sign off in one edition: the engine, or as a `Row` a paragraph."""

    edition: Edition
    place: Citation
    reviews: Sequence[Review]
    find_basis: Callable[[str], Basis]  # called only when needed, as it reads all the source

    @property
    def title(self) -> str:
        return TITLE

    @property
    def basis(self) -> Basis:
        return self.find_basis(self.place.paragraph)

    @property
    def standings(self) -> list[Standing]:
        own = (each for each in self.reviews if each.paragraph == self.place.paragraph)
        return [Standing(each, differences(each.basis, self.basis)) for each in own]

    @property
    def review(self) -> State:
        return state_of(self.standings)

    @property
    def objections(self) -> list[Standing]:
        """The queries and rejections that are open."""
        return [each for each in self.standings if each.review.objects]


@frozen(kw_only=True)
class Row(Item):
    """One entry of one edition's catalogue. A part has the basis and reviews of its paragraph."""

    entry: Entry
    rules: Mapping[str, Clause]  # by provision
    scenarios: Sequence[ScenarioResult]
    source: Source | None

    @property
    def title(self) -> str:
        return self.entry.title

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
    engines: Sequence[Item]
    scenarios: Sequence[ScenarioResult]
    sources: Sequence[Source]

    @property
    def signable(self) -> list[Item]:
        """Each whole paragraph, then each edition's engine."""
        return [*(row for row in self.rows if row.place.part is None), *self.engines]

    def rows_of(self, edition: Edition) -> list[Row]:
        return [row for row in self.rows if row.edition is edition]

    def engine_of(self, edition: Edition) -> Item | None:
        return next((each for each in self.engines if each.edition is edition), None)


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
    engines: list[Item] = []
    for edition in editions:
        source = next((each for each in sources if each.edition is edition), None)
        proofs, signed = _proofs(edition, scenarios), latest(reviews, edition)
        basis = _basis_finder(edition, proofs, source)
        engines.append(Item(edition=edition, place=ENGINE, reviews=signed, find_basis=basis))
        rows += [
            Row(
                edition=edition,
                place=place,
                reviews=signed,
                find_basis=basis,
                entry=entry,
                rules=rules_at(edition, place),
                scenarios=proofs.get(place, []),
                source=source,
            )
            for place, entry in catalogue(edition).items()
        ]
    return Matrix(
        editions=editions,
        places=places,
        rows=[row for row in rows if not places or row.place in places],
        engines=engines if not places or ENGINE in places else [],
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


def _basis_finder(
    edition: Edition, proofs: Mapping[Citation, Sequence[ScenarioResult]], source: Source | None
) -> Callable[[str], Basis]:
    every = cache(partial(bases, edition, source.document if source else None))

    @cache
    def basis(paragraph: str) -> Basis:
        marks = {each.id: _fingerprint(each) for each in proofs.get(Citation(paragraph), [])}
        return evolve(every()[paragraph], scenarios=marks)

    return basis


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
