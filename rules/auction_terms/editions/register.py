"""The register of readings and errata, kept in `register.toml`."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any

from attrs import frozen

from auction_terms.citation import Procedure
from auction_terms.editions import EDITIONS
from auction_terms.editions.edition import Edition
from auction_terms.model.readings import CHOICES

DISCLAIMER = (
    "The readings are model-labelled. No lawyer has reviewed them; they are not legal advice."
)


@frozen(kw_only=True)
class RegisterEntry:
    """Something in the register, and where it bears."""

    name: str
    initial: str | None = None
    secondary: str | None = None
    since: str | None = None  # the filing that raised it
    until: str | None = None  # the filing that settled it

    def paragraph_in(self, edition: Edition) -> str | None:
        """Its paragraph in an edition, or None if it does not arise there."""
        if not edition.falls_between(self.since, self.until):
            return None
        return self.initial if edition.procedure is Procedure.INITIAL else self.secondary

    @property
    def editions(self) -> list[str]:
        """The editions that it bears on, if a filing narrows them."""
        narrowed = self.since or self.until
        return [name for name, each in EDITIONS.items() if narrowed and self.paragraph_in(each)]


@frozen(kw_only=True)
class Reading(RegisterEntry):
    """A choice that the text leaves."""

    confidence: str
    question: str
    choices: Mapping[str, str]
    why: str
    taken: str = ""  # the default of one with no switch, to follow "taking it that"
    to_try: str = ""  # how a user can try an open one that has no switch
    other_terms: str = ""  # the edition that is its other choice, and so prices it
    in_the_input: bool = False  # the way that a case is written settles it

    @property
    def default(self) -> str:
        return next(iter(self.choices))

    @property
    def switchable(self) -> bool:
        """Whether the other choices are built, and so can be asked for."""
        return self.name in CHOICES


@frozen(kw_only=True)
class Erratum(RegisterEntry):
    """A slip in a text or a filing, and how it is read."""

    slip: str
    read_as: str


@cache
def _register() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("register.toml").read_text("utf-8"))


def readings() -> list[Reading]:
    """Every reading, in the order of an auction."""
    return [Reading(**entry) for entry in _register()["reading"]]


def errata() -> list[Erratum]:
    """Every erratum."""
    return [Erratum(**entry) for entry in _register()["erratum"]]
