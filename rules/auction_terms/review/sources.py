"""Read a user's copy of the official text, and compare it with its edition."""

from collections.abc import Sequence
from pathlib import Path

from attrs import frozen

from auction_terms.editions import EDITIONS, Edition
from auction_terms.editions.catalogue import published
from auction_terms.formats.phrases import joined
from auction_terms.formats.shell import command_line
from auction_terms.model.problems import InputError, Problem, Remedy
from auction_terms.model.result import Citation
from auction_terms.texts import (
    Document,
    ParagraphDifference,
    TextComparison,
    compare,
    fingerprints,
    identify,
    read_document,
)
from auction_terms.texts.asides import NOT_COMPARED


@frozen
class Source:
    """A user's document. `comparison` is with `edition`'s held text, or else the nearest."""

    document: Document
    edition: Edition
    comparison: TextComparison

    @property
    def name(self) -> str:
        return Path(self.document.name).name

    @property
    def checked(self) -> bool:
        """Whether the project has fingerprints of the very text that this should be."""
        return self.comparison.edition_id == self.edition.id

    def wording(self, place: Citation) -> str | None:
        """The words of a paragraph, or of a step or defined term of 3.3, wherever it now stands."""
        moves = (each for each in self.differences(Citation(place.paragraph)) if not each.part)
        number = next((each.found_as for each in moves), place.paragraph)
        return self.document.wording(number, place.part) if number else None

    def differences(self, place: Citation) -> list[ParagraphDifference]:
        """How a place of the edition differs in the document. A paragraph takes in its parts."""
        if not self.checked:
            return []
        return [
            each
            for each in self.comparison.differences
            if each.paragraph == place.paragraph and place.part in (None, each.part)
            if each.part or each.kind != "extra"
        ]

    @property
    def verdict(self) -> str:
        """Which edition the document is, in a sentence."""
        held = self.comparison.edition_id
        if self.comparison.exact:
            verdict = f"{self.name} is {held}, word for word."
        else:
            same, count = len(self.comparison.same), sum(not part for _, part in fingerprints(held))
            verdict = f"{self.name} is nearest to {held}: {same} of its {count} paragraphs match."
            if asides := self.comparison.asides:
                verdict += f" It differs in {joined(each.name for each in asides)}."
        taken = f" It is taken as the text of {self.edition.id}, which cannot be checked."
        return verdict if self.checked else verdict + taken

    @property
    def remarks(self) -> list[str]:
        """What differs, what could not be placed or compared, and which numbers were recovered."""
        found = self.comparison
        remarks = [str(each) for each in (*found.differences, *found.asides, *found.unplaced)]
        if recovered := self.document.recovered:
            remarks.append(f"Lost numbers were recovered for {', '.join(recovered)}.")
        return [*remarks, *self.unread]

    @property
    def unread(self) -> list[str]:
        """What in the file was left out, or could not be compared."""
        return [*self.document.remarks, *self.comparison.uncompared, NOT_COMPARED]


def read_source(path: Path, edition: Edition | None = None) -> Source:
    """Read a document as the text of `edition`, or of whichever held edition it is nearest to."""
    document = read_document(path)
    comparison = identify(document)
    nearest = EDITIONS[comparison.edition_id]
    if not comparison.same:
        cause = "has no paragraph in common with any edition"
        raise InputError(Problem(str(path), cause, "Give a text of the auction procedures."))
    if edition and edition.procedure is not nearest.procedure:
        cause = f"is a text of the {nearest.procedure.title()} procedure, and {edition.id} is not"
        remedy = Remedy("read it as the edition that it is nearest to", "terms", nearest.id)
        raise InputError(Problem(str(path), cause, remedies=(remedy,)))
    if edition and edition is published(edition) and fingerprints(edition.id):
        comparison = compare(document, edition.id)
    return Source(document, edition or nearest, comparison)


def read_sources(paths: Sequence[Path]) -> list[Source]:
    """Several documents, at most one for each edition."""
    sources: dict[str, Source] = {}
    problems: list[Problem] = []
    for path in paths:
        try:
            source = read_source(path)
        except InputError as error:
            problems += error.problems
            continue
        if (first := sources.setdefault(source.edition.id, source)) is not source:
            cause = f"is a second text of {source.edition.id}, after {first.name}"
            compared = command_line(["diff", first.document.name, str(path)])
            remedy = Remedy("compare the two", command=compared)
            problems.append(Problem(str(path), cause, "Give one.", (remedy,)))
    if problems:
        raise InputError(*problems)
    return list(sources.values())
