"""Translate the first release's fingerprints of logic, which depended on names, to today's.

`earlier.json` has an entry for each paragraph's logic as that release had it. The key is a digest
of the fingerprints that it recorded, and the value is today's fingerprints of that same code.
`tests/review/record_earlier.py` writes it.
"""

import json
from functools import cache
from importlib.resources import files
from typing import Any

from attrs import evolve

from auction_terms.review.basis import Basis
from auction_terms.review.logic import digest


def brought_forward(basis: Basis) -> Basis:
    """The basis in today's fingerprints, if it is known what code was reviewed."""
    if basis.code or not basis.logic:
        return basis
    return evolve(basis, **_known().get(digest(ascii(sorted(basis.logic.items()))), {}))


@cache
def _known() -> dict[str, Any]:
    return dict(json.loads(files(__package__).joinpath("earlier.json").read_text("utf-8")))
