"""One side of a diff: an edition, a draft, or a document with its edits priced."""

from os import PathLike, fspath
from os.path import isfile
from pathlib import Path

from attrs import evolve, frozen

from auction_terms.amendments.edits import Pricing
from auction_terms.cases.drafts import consistency
from auction_terms.cases.terms import find_terms, is_draft
from auction_terms.editions import EDITIONS, Edition
from auction_terms.formats.shell import command_line
from auction_terms.model.problems import InputError, Problem, Remedy
from auction_terms.texts import Document, TextComparison, identify, read_document

Terms = str | PathLike[str] | Edition


@frozen
class Side:
    """OLD or NEW. `reference` is its name in a scenario, unless an edited text or in Python."""

    edition: Edition
    reference: str | None
    document: Document | None = None
    nearest: TextComparison | None = None  # the document against `held`
    pricing: Pricing | None = None  # the document's edits, of which `edition` has the priced ones

    @property
    def held(self) -> Edition:
        """A document's nearest edition, without its edits."""
        return EDITIONS[self.nearest.edition_id] if self.nearest else self.edition

    @property
    def name(self) -> str:
        return Path(self.document.name).name if self.document else self.edition.id

    @property
    def kind(self) -> str:
        if self.document:
            return "document"
        return "edition" if EDITIONS.get(self.edition.id) is self.edition else "draft"

    @property
    def inconsistencies(self) -> list[consistency.Inconsistency]:
        return consistency.inconsistencies(self.edition)

    def number_in_edition(self, number: str | None) -> str | None:
        """The edition's number for one of the document's paragraphs; None if it has no such."""
        for each in self.nearest.differences if self.nearest else ():
            if each.found_as == number and each.part is None:
                return None if each.kind in ("extra", "missing") else each.paragraph
        return number


def find_sides(old: Terms, new: Terms, draft: Path | None = None) -> tuple[Side, Side]:
    """Both sides, or an `InputError` with what is wrong in either. `draft` is for NEW's edits."""
    sides = []
    problems: list[Problem] = []
    for place, terms in (("OLD", old), ("NEW", new)):
        try:
            sides.append(_side(place, terms))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*dict.fromkeys(problems))
    if draft and not sides[1].document:
        cause = f"adds rules to a document's edits, and {sides[1].name} is not a document"
        command = command_line(
            ["diff", old.id if isinstance(old, Edition) else fspath(old), str(draft)]
        )
        remedy = Remedy("compare with the draft itself", command=command)
        raise InputError(Problem(str(draft), cause, "Leave one of the two out.", (remedy,)))
    before = _priced(sides[0])
    return before, _priced(sides[1], before, draft)


def read_redline(path: str) -> tuple[Document, TextComparison]:
    """A document, and how it differs from the edition that it is nearest to."""
    document = read_document(path)
    return document, identify(document)


def priced_redline(document: Document, nearest: TextComparison) -> Side:
    """The side for a document that has been read, with its edits priced."""
    return _priced(_document(document, nearest))


def _priced(side: Side, old: Side | None = None, draft: Path | None = None) -> Side:
    if not side.document:
        return side
    from auction_terms.amendments.pricing.documents import priced

    text = (old.document, old.edition) if old and old.document and old.held is side.held else None
    edition, pricing = priced(side.document, side.held, text, draft)
    reference = side.reference if edition is side.held else None
    return evolve(side, edition=edition, reference=reference, pricing=pricing)


def _side(place: str, terms: Terms) -> Side:
    if isinstance(terms, Edition):
        return Side(terms, terms.id if EDITIONS.get(terms.id) is terms else None)
    name = fspath(terms)
    if is_draft(name):
        return Side(find_terms(name, place), Path(name).as_posix())
    try:
        edition = find_terms(name, place)
    except InputError as error:
        if isfile(name):  # noqa: PTH113, since Path raises for a name that is too long
            return _document(*read_redline(name))
        advice = "For a document, check the name and the folder."
        raise InputError(
            *(evolve(it, suggestion=f"{it.suggestion} {advice}") for it in error.problems)
        ) from None
    return Side(edition, edition.id)


def _document(document: Document, nearest: TextComparison) -> Side:
    return Side(EDITIONS[nearest.edition_id], nearest.edition_id, document, nearest)
