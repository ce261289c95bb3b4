"""The editions of the Terms, each as its predecessor plus what changed."""

from datetime import date

from auction_terms.citation import Procedure
from auction_terms.editions.edition import Edition
from auction_terms.editions.initial import INITIAL_1_0, INITIAL_1_1, INITIAL_1_2
from auction_terms.editions.pickling import pickle_by_id
from auction_terms.editions.secondary import SECONDARY_2019, SECONDARY_PRE_2019

__all__ = ["EDITIONS", "FIRST_DAY", "Edition", "in_force"]

# Within a procedure, oldest first.
EDITIONS = {
    edition.id: edition
    for edition in (INITIAL_1_0, INITIAL_1_1, INITIAL_1_2, SECONDARY_PRE_2019, SECONDARY_2019)
}
pickle_by_id(EDITIONS)

# The older Secondary text bears no date. A Secondary Auction follows an Initial one, so it is
# not offered for any day before the first Initial edition.
FIRST_DAY = min(edition.effective for edition in EDITIONS.values() if edition.effective)


def in_force(procedure: Procedure, day: date) -> Edition | None:
    """The edition of a procedure that applied on a day, if any did."""
    started = [
        edition
        for edition in EDITIONS.values()
        if edition.procedure is procedure and (edition.effective or FIRST_DAY) <= day
    ]
    return started[-1] if started else None
