"""A place in the Terms."""

from typing import NamedTuple


class Citation(NamedTuple):
    """A paragraph, and perhaps a limb or a defined term within it."""

    paragraph: str
    part: str | None = None

    def __str__(self) -> str:
        if self.part is None:
            return self.paragraph
        return self.paragraph + ("" if self.part.startswith("(") else " ") + self.part
