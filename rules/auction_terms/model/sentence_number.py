"""Where a sentence stands in the Terms."""

from attrs import frozen


@frozen
class SentenceNumber:
    """A sentence, numbered from 1 in its paragraph, or one `limb` of it, such as "(b)"."""

    paragraph: str
    number: int
    limb: str | None

    @property
    def key(self) -> str:
        return f"{self.paragraph}/{self.number}{self.limb or ''}"

    @property
    def label(self) -> str:
        return f"{self.paragraph}, sentence {self.number}{self.limb or ''}"
