"""Follow each paragraph through the editions of its procedure, and find what each changed."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from attrs import frozen

from auction_terms.citation import Clause, Procedure
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import CatalogueEntry
from auction_terms.model.result import Citation
from auction_terms.review.gate import has_gap
from auction_terms.review.matrix import Matrix
from auction_terms.review.rows import ParagraphRow


@frozen
class PlaceHistory:
    """A paragraph or a part: its row in each edition that has it, oldest first."""

    rows: Sequence[ParagraphRow]

    @property
    def latest(self) -> ParagraphRow:
        return self.rows[-1]

    @property
    def entry(self) -> CatalogueEntry:
        return self.latest.entry

    @property
    def editions(self) -> list[Edition]:
        return [row.edition for row in self.rows]

    @property
    def shown(self) -> ParagraphRow:
        """The row that the page gives an account of: that of the user's text, or the latest."""
        return next((row for row in reversed(self.rows) if row.source), self.latest)

    @property
    def has_gap(self) -> bool:
        return any(map(has_gap, self.rows))

    def row_in(self, edition: Edition) -> ParagraphRow | None:
        return next((row for row in self.rows if row.edition is edition), None)


class Amendment(NamedTuple):
    """What one edition changed in a paragraph. A side is None where it was added or removed."""

    old: Edition
    new: Edition
    entries: list[tuple[CatalogueEntry | None, CatalogueEntry | None]]
    rules: list[tuple[Clause | None, Clause | None]]
    settings: list[tuple[str, str, str]]


@frozen
class Paragraph:
    """`editions` are all those of the procedure, whether or not each has the paragraph."""

    procedure: Procedure
    editions: Sequence[Edition]
    whole: PlaceHistory
    parts: Sequence[PlaceHistory]

    @property
    def number(self) -> str:
        return self.whole.entry.citation.paragraph

    @property
    def places(self) -> list[PlaceHistory]:
        return [self.whole, *self.parts]

    @property
    def amendments(self) -> list[Amendment]:
        """Each edition that changed the paragraph, latest first."""
        found = [self._amendment(old, new) for old, new in pairwise(self.editions)]
        return [each for each in reversed(found) if each.entries or each.rules or each.settings]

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
    rows: dict[Citation, list[ParagraphRow]] = {}
    for edition in reversed(editions):
        for row in matrix.rows_of(edition):
            rows.setdefault(row.place, []).insert(0, row)
    for place in rows:
        if place.part is None:
            parts = [
                PlaceHistory(rows[at]) for at in rows if at.part and at.paragraph == place.paragraph
            ]
            yield Paragraph(procedure, editions, PlaceHistory(rows[place]), parts)
