"""The rules, statutes and filings that each edition rests on, kept in `authorities.toml`."""

import tomllib
from collections.abc import Mapping, Sequence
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
        _authority(row)
        for row in _rows()
        if row.get("procedure", base.procedure) == base.procedure
        and base.falls_between(row.get("since"), None)
    ]


def shared_authorities(editions: Sequence[Edition]) -> dict[Authority, list[Edition]]:
    """Each authority once, with those of the editions that rest on it."""
    every = map(_authority, _rows())
    resting = {each: [e for e in editions if each in authorities(e)] for each in every}
    return {each: own for each, own in resting.items() if own}


def caveats(editions: Sequence[Edition]) -> list[str]:
    """How far the editions' lists can be relied on."""
    found = [
        f"The draft {each.id} inherits the authorities of {published(each).id}, "
        "which do not cover its changes."
        for each in editions
        if each is not published(each)
    ]
    if any(each.reconstructed for each in editions):
        found.append(
            "A reconstructed edition is taken to cite the same ICC Rules as the held text."
        )
    return [*found, "No filing before SR-ICC-2019-011 or after SR-ICC-2023-009 was checked."]


def authorities_data(edition: Edition) -> dict[str, Any]:
    """The list and its caveat, as keys of an edition in JSON."""
    return {
        "authorities": [each._asdict() for each in authorities(edition)],
        "authorities_note": " ".join(caveats([edition])),
    }


def _authority(row: Mapping[str, str]) -> Authority:
    return Authority(*(row[name] for name in Authority._fields))


@cache
def _rows() -> list[dict[str, str]]:
    text = files(__package__).joinpath("authorities.toml").read_text("utf-8")
    return list(tomllib.loads(text)["authority"])
