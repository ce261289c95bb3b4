"""One paragraph through all the editions of its procedure, as its page shows it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from attrs import frozen

from auction_terms.acceptance.running import ScenarioResult
from auction_terms.citation import Clause, Procedure
from auction_terms.editions import Edition, register
from auction_terms.editions.catalogue import Entry
from auction_terms.editions.uses import with_helpers
from auction_terms.model.result import Citation
from auction_terms.review.basis import settings_of
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_tables import has_gap
from auction_terms.review.rows import Row

_E = TypeVar("_E", bound=register.Entry)


@frozen
class Place:
    """A paragraph or a part: its row in each edition that has it, oldest first."""

    rows: Sequence[Row]

    @property
    def latest(self) -> Row:
        return self.rows[-1]

    @property
    def entry(self) -> Entry:
        return self.latest.entry

    @property
    def editions(self) -> list[Edition]:
        return [row.edition for row in self.rows]

    @property
    def quoted(self) -> Row | None:
        """The latest row for which the user brought the wording."""
        return next((row for row in reversed(self.rows) if row.wording), None)

    @property
    def by_sentence(self) -> Row:
        """The row whose sentences are shown: that of the user's text, or else the latest."""
        rows = [row for row in self.rows if row.sentences] or self.rows
        return next((row for row in reversed(rows) if row.source), rows[-1])

    @property
    def scenarios(self) -> list[ScenarioResult]:
        """Each one once, however many editions it proves; first those of the latest."""
        return list({s.id: s for row in reversed(self.rows) for s in row.scenarios}.values())

    @property
    def has_gap(self) -> bool:
        return any(map(has_gap, self.rows))

    def row_in(self, edition: Edition) -> Row | None:
        return next((row for row in self.rows if row.edition is edition), None)

    def results(self, scenario: ScenarioResult) -> dict[str, bool]:
        """Whether a scenario passed, in each edition where it counts for this place."""
        counting = (row.edition.id for row in self.rows if scenario in row.scenarios)
        return {terms: scenario.passed_under(terms) for terms in counting}

    def passed(self, scenario: ScenarioResult) -> bool:
        return all(self.results(scenario).values())


class Card(NamedTuple):
    """A function, with what a reviewer needs beside it."""

    function: Clause
    helpers: Sequence[Clause]
    settings: dict[str, str]
    editions: Sequence[Edition]
    runs: int  # how many of the paragraph's scenarios called it


class Amendment(NamedTuple):
    """What one edition changed in a paragraph. A side is None where it was added or removed."""

    old: Edition
    new: Edition
    entries: list[tuple[Entry | None, Entry | None]]
    rules: list[tuple[Clause | None, Clause | None]]
    settings: list[tuple[str, str, str]]


@frozen
class Paragraph:
    """`editions` are all those of the procedure, whether or not each has the paragraph."""

    procedure: Procedure
    editions: Sequence[Edition]
    whole: Place
    parts: Sequence[Place]

    @property
    def number(self) -> str:
        return self.whole.entry.citation.paragraph

    @property
    def places(self) -> list[Place]:
        return [self.whole, *self.parts]

    def cards(self, place: Place) -> list[Card]:
        """A place's latest functions. The paragraph keeps only those that no part has."""
        in_parts = {rule for part in self.parts for rule in part.latest.rules.values()}
        rules = place.latest.rules.values()
        return [
            self._card(rule) for rule in rules if place is not self.whole or rule not in in_parts
        ]

    def home_of(self, function: Clause) -> Place:
        """The first place on the page that has a function, where its source is shown."""
        return next(p for p in [*self.parts, self.whole] if function in p.latest.rules.values())

    @property
    def readings(self) -> list[register.Reading]:
        """The open ones first."""
        return sorted(self._bearing(register.readings()), key=lambda r: r.confidence != "open")

    @property
    def errata(self) -> list[register.Erratum]:
        return self._bearing(register.errata())

    @property
    def amendments(self) -> list[Amendment]:
        """Each edition that changed the paragraph, latest first."""
        found = [self._amendment(old, new) for old, new in pairwise(self.editions)]
        return [each for each in reversed(found) if each.entries or each.rules or each.settings]

    def _card(self, rule: Clause) -> Card:
        rows = [row for row in self.whole.rows if rule in row.rules.values()]
        runs = {each.id for row in rows for each in row.scenarios if rule in row.called_by(each)}
        editions = [row.edition for row in rows]
        return Card(
            rule, with_helpers(rule)[1:], settings_of(editions[-1], [rule]), editions, len(runs)
        )

    def _bearing(self, entries: Sequence[_E]) -> list[_E]:
        return [e for e in entries if self.number in map(e.paragraph_in, self.editions)]

    def _amendment(self, old: Edition, new: Edition) -> Amendment:
        entries = []
        for place in self.places:
            was, now = (row.entry if row else None for row in map(place.row_in, (old, new)))
            if was != now:
                entries.append((was, now))
        rows = [self.whole.row_in(edition) for edition in (old, new)]
        before, after = (row.rules if row else {} for row in rows)
        pairs = [(before.get(name), after.get(name)) for name in {**before, **after}]
        then, since = (row.basis.settings if row else {} for row in rows)
        settings = [(n, v, since[n]) for n, v in then.items() if since.get(n, v) != v]
        return Amendment(old, new, entries, [(a, b) for a, b in pairs if a is not b], settings)


def paragraphs_of(matrix: Matrix, procedure: Procedure) -> Iterator[Paragraph]:
    """Every paragraph that any edition of the procedure has, in the order of the text."""
    editions = [edition for edition in matrix.editions if edition.procedure is procedure]
    rows: dict[Citation, list[Row]] = {}
    for edition in reversed(editions):
        for row in matrix.rows_of(edition):
            rows.setdefault(row.place, []).insert(0, row)
    for place in rows:
        if place.part is None:
            parts = [Place(rows[at]) for at in rows if at.part and at.paragraph == place.paragraph]
            yield Paragraph(procedure, editions, Place(rows[place]), parts)
