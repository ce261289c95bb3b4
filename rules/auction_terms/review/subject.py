"""What is under review, as a user names it: some Terms, a copy of their text, a sign-off file."""

from pathlib import Path

from attrs import frozen

from auction_terms.acceptance.scenarios import feature_files
from auction_terms.cases.terms import files_of_terms, find_terms
from auction_terms.citation import Procedure
from auction_terms.editions import EDITIONS, Edition
from auction_terms.model.problems import Place
from auction_terms.review.reviews import Review
from auction_terms.review.sign_off_file import DEFAULT, read_reviews
from auction_terms.review.sources import Source, read_source

LATEST = [each for each in EDITIONS.values() if each.procedure is Procedure.INITIAL][-1]


@frozen
class Subject:
    """The names of the Terms and files under review. The files are read afresh at each call."""

    terms: str | None = None
    text: Path | None = None
    sign_offs: Path | None = None
    features: tuple[Path, ...] = ()  # the user's own, as files or folders

    def read(self) -> tuple[Edition | None, list[Source]]:
        """The edition and its text. A text picks its own edition, if none is named."""
        edition = find_terms(self.terms, Place.of_option("terms")) if self.terms else None
        if self.text is None:
            return edition, []
        source = read_source(self.text, edition)
        return source.edition, [source]

    def reviews(self) -> list[Review]:
        return read_reviews(self.signed) if self.signed else []

    @property
    def signed(self) -> Path | None:
        """The sign-off file that was named, or else the usual one if it is there."""
        return self.sign_offs or (DEFAULT if DEFAULT.exists() else None)

    @property
    def files(self) -> list[Path]:
        """Every file that is read."""
        features = feature_files(self.features) if self.features else []
        return [*filter(None, [self.text, self.signed]), *self.drafts, *features]

    @property
    def drafts(self) -> list[Path]:
        """The draft, if the Terms are one, and those on which it rests."""
        return files_of_terms(self.terms)
