"""Send a published edition to another process by its id, since a copy would pass for a draft."""

import copyreg
from collections.abc import Mapping
from typing import Any

from auction_terms.editions.edition import Edition

_PUBLISHED: dict[str, Edition] = {}


def pickle_by_id(editions: Mapping[str, Edition]) -> None:
    """Have each of these editions unpickled as itself."""
    _PUBLISHED.update(editions)
    copyreg.pickle(Edition, _pickled)


def _pickled(edition: Edition) -> Any:
    if _PUBLISHED.get(edition.id) is edition:
        return _published, (edition.id,)
    return edition.__reduce_ex__(2)


def _published(edition_id: str) -> Edition:
    return _PUBLISHED[edition_id]
