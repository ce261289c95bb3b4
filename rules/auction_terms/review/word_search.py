"""Search a user's document for some words, and narrow the matrix to the sentences found."""

from attrs import evolve

from auction_terms.formats.documents.fingerprinting import canonical
from auction_terms.model.problems import InputError, Place, Problem
from auction_terms.model.result import Citation
from auction_terms.review.matrix import Matrix
from auction_terms.review.sources import Source
from auction_terms.review.wording import Match, match_sentences


def paragraphs_holding(source: Source, words: str) -> set[Citation]:
    """The paragraphs that hold the words, so that only their scenarios need be run."""
    if not _plain(words):
        advice = "Give some words of the document."
        raise InputError(Problem(Place.of_option("find"), "has no words", advice))
    return {Citation(each.paragraph) for each in match_sentences(source) if _holds(each, words)}


def holding(matrix: Matrix, words: str) -> Matrix:
    """The matrix with only the sentences that hold the words, and only their paragraphs."""
    found = [each for each in matrix.sentences if _holds(each.match, words)]
    return evolve(
        matrix,
        rows=[row for row in matrix.rows if any(each in found for each in row.sentences)],
        sentences=found,
        engines=[],
        uncatalogued=[each for each in matrix.uncatalogued if _holds(each[1], words)],
    )


def _holds(match: Match | None, words: str) -> bool:
    return bool(match and match.passage and _plain(words) in _plain(match.passage.wording))


def _plain(text: str) -> str:
    return canonical(text).casefold().strip()
