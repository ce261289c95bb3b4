"""The rules, statutes and filings that each edition rests on, kept in `authorities.toml`."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from auction_terms.editions.catalogue import published
from auction_terms.editions.edition import Edition


class Authority(NamedTuple):
    """`bearing` is in our words, and `read_in` is the public document that names it."""

    kind: str
    citation: str
    bearing: str
    read_in: str


def authorities(edition: Edition) -> list[Authority]:
    """Those of its text and of every filing that shaped it. A draft has those of its base."""
    base = published(edition)
    return [
        Authority(*(row[name] for name in Authority._fields))
        for row in _rows()
        if row.get("procedure", base.procedure) == base.procedure
        and base.falls_between(row.get("since"), None)
    ]


def authorities_caveat(edition: Edition) -> str:
    """How far an edition's list can be relied on."""
    base = published(edition)
    caveats = []
    if edition is not base:
        caveats.append(
            f"This draft inherits the authorities of {base.id}. They do not cover its changes."
        )
    if base.reconstructed:
        caveats.append("The text is reconstructed, so the ICC Rules are those of the held text.")
    caveats.append(
        "The filing that first adopted the procedure has not been read, and later filings have "
        "not been checked."
    )
    return " ".join(caveats)


def authorities_data(edition: Edition) -> dict[str, Any]:
    """The list and its caveat, as keys of an edition in JSON."""
    return {
        "authorities": [each._asdict() for each in authorities(edition)],
        "authorities_note": authorities_caveat(edition),
    }


@cache
def _rows() -> list[dict[str, str]]:
    text = files(__package__).joinpath("authorities.toml").read_text("utf-8")
    return list(tomllib.loads(text)["authority"])
