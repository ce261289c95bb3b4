"""Match a document's sentences to the catalogue, and its figures to the parameters."""

from typing import Literal, NamedTuple

from auction_terms.editions import Edition
from auction_terms.editions.quantities import UNITS, quantity
from auction_terms.editions.sentences import Sentence, Tie, held_edition, sentences
from auction_terms.formats.documents.prose_figures import ProseFigure, figures_in
from auction_terms.model.exact import Exact
from auction_terms.review.sources import Source
from auction_terms.texts.sentence_pairing import pair_sentences
from auction_terms.texts.sentences import Passage
from auction_terms.texts.shipped_fingerprints import SentenceFingerprints, sentence_prints

Status = Literal["same", "figure", "changed", "missing", "extra"]

_SAID = {
    "same": "is as catalogued",
    "figure": "has a figure that differs from the held text",
    "changed": "is worded differently from the held text",
    "missing": "is not in the document",
    "extra": "of the document is not in the catalogue",
}
_MINUTES = {"minute": 1, "hour": 60, "day": 24 * 60, "week": 7 * 24 * 60}


class Match(NamedTuple):
    """A catalogued sentence or limb with the document's. One of the two may be absent.

    The status is "figure" where nothing but a figure differs, or how a figure is written.
    """

    sentence: Sentence | None
    passage: Passage | None
    status: Status

    @property
    def paragraph(self) -> str:
        return self.either.paragraph

    @property
    def label(self) -> str:
        return self.either.label

    @property
    def either(self) -> Sentence | Passage:
        """The catalogue's sentence, or else the document's."""
        either = self.sentence or self.passage
        assert either
        return either

    def __str__(self) -> str:
        return f"{self.label} {_SAID[self.status]}"


class FigureCheck(NamedTuple):
    """A parameter's `value`, in words, against its figure. `written` is None if none was found."""

    sentence: Sentence
    parameter: str
    written: str | None
    value: str
    agrees: bool

    def __str__(self) -> str:
        said = f'says "{self.written}"' if self.written else "has no figure that can be read for it"
        link = "and" if self.agrees else "but"
        return f"{self.parameter} is {self.value}, {link} {self.sentence.label} {said}"


def match_sentences(source: Source) -> list[Match]:
    """Each sentence of the edition and of the document, paired by fingerprint, then by position."""
    catalogued = {sentence.key: sentence for sentence in sentences(source.edition)}
    prints = sentence_prints(held_edition(source.edition).id)
    matches = []
    for key, passage in pair_sentences(prints, source.document, source.comparison):
        if key and key in catalogued:
            matches.append(Match(catalogued[key], passage, _status(prints[key], passage)))
        elif passage and not (key and passage.limb):  # a held limb may share its sentence's account
            matches.append(Match(None, passage, "extra"))
    return matches


def check_figures(edition: Edition, source: Source | None = None) -> list[FigureCheck]:
    """Each parameter against its figure: in the document, or else as the catalogue quotes it."""
    if source is None:
        return [
            _checked(edition, sentence, tie, figures_in(tie.written)[0])
            for sentence in sentences(edition)
            for tie in sentence.figures
        ]
    prints = sentence_prints(held_edition(edition).id)
    return [
        _checked(edition, sentence, tie, _figure_at(tie, passage, prints[sentence.key]))
        for sentence, passage, _ in match_sentences(source)
        if sentence
        for tie in sentence.figures
    ]


def value_for(parameter: str, figure: ProseFigure) -> Exact | None:
    """A figure in a parameter's own unit, so 90 minutes is 1.5 hours. None if it cannot be."""
    unit = UNITS[parameter]
    if figure.value is None or figure.unit == unit or (figure.unit, unit) == ("%", ""):
        return figure.value
    if unit in _MINUTES and figure.unit in _MINUTES:
        return figure.value * _MINUTES[figure.unit] / _MINUTES[unit]
    return None


def _status(held: SentenceFingerprints, passage: Passage | None) -> Status:
    if passage is None:
        return "missing"
    if passage.fingerprint == held.fingerprint:
        return "same"
    return "figure" if passage.frame == held.frame else "changed"


def _figure_at(tie: Tie, passage: Passage | None, held: SentenceFingerprints) -> ProseFigure | None:
    """The figure that a parameter is tied to. None if the sentence gained or lost a figure."""
    figures = figures_in(passage.wording) if passage else []
    return figures[tie.nth - 1] if len(figures) == held.figures else None


def _checked(
    edition: Edition, sentence: Sentence, tie: Tie, figure: ProseFigure | None
) -> FigureCheck:
    value = getattr(edition.parameters, tie.parameter)
    if isinstance(value, tuple):
        # A step is known by the place that the held text gives it.
        step = figures_in(tie.written)[0].value
        value = Exact(value.index(step) + 1 if step in value else 0)
    agrees = figure is not None and value_for(tie.parameter, figure) == value
    written = figure.written if figure else None
    return FigureCheck(
        sentence, tie.parameter, written, quantity(value, UNITS[tie.parameter]), agrees
    )
