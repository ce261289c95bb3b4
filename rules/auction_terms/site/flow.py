"""The diagram of an auction. Each stage's paragraphs are read from the code that runs the stage."""

import inspect
import re
from collections.abc import Sequence
from textwrap import wrap
from types import ModuleType
from typing import NamedTuple

from auction_terms.citation import Clause, Procedure
from auction_terms.editions import EDITIONS
from auction_terms.model.names import natural
from auction_terms.procedure import (
    funding,
    minimums,
    priority,
    ranking,
    resubmission,
    rulings,
    sale,
    second_auction,
    sequence,
    tiers,
    time_limits,
    validity,
)


def _called_by(code: ModuleType | Clause) -> set[str]:
    return set(re.findall(r"\brules\.(\w+)", inspect.getsource(code)))


class Stage(NamedTuple):
    """One stage of an auction, and the modules that run it.

    `also` names provisions that are called for it from elsewhere. `modules` are skipped under an
    edition that lacks the provision `needs`.
    """

    title: str
    outcome: str
    modules: Sequence[ModuleType]
    also: Sequence[str] = ()
    needs: str | None = None

    @property
    def lines(self) -> list[str]:
        return wrap(self.outcome, 44, break_on_hyphens=False)

    def paragraphs(self, procedure: Procedure) -> list[str]:
        """What the stage applies, in the latest edition of a procedure."""
        edition = [each for each in EDITIONS.values() if each.procedure is procedure][-1]
        names = set(self.also)
        if self.needs is None or self.needs in edition.clauses:
            names.update(*map(_called_by, self.modules))
        called = [name for name in names if name in edition.clauses]
        for name in called:  # and whatever those clauses call in turn
            called += (_called_by(edition.clauses[name]) & edition.clauses.keys()) - set(called)
        return sorted({at.paragraph for n in called for at in edition.citations(n)}, key=natural)


STAGES = (
    Stage(
        "Set the Lots and minimums",
        "What each Lot weighs, and how much each bidder must bid",
        [minimums],
        ["lots_in_auction", "specifications_for_lot", "lot_weightings", "permitted_total"],
    ),
    Stage(
        "Check the clocks", "Whether each notice was in time", [time_limits], ["timetable_of_lot"]
    ),
    Stage("Apply ICC's rulings", "Whether each ruling on a bid was in time, and stands", [rulings]),
    Stage("Test the bids", "Which stand, and which are replaced or void", [validity, resubmission]),
    Stage("Clear each Lot", "One price, and who gets the Contracts", [sale]),
    Stage("Test the money", "Whether each Lot can be paid for", [funding], needs="successful"),
    Stage(
        "Rank the bidders", "Senior, Split, Subordinate, Excused or Non-Bidding", [ranking, tiers]
    ),
    Stage(
        "Charge the loss",
        "Step by step down the priority, to the cent",
        [priority],
        ["loss", "priority_established", "priority"],
    ),
    Stage(
        "Deal with what is unsold",
        "Another auction, or Partial Tear-Up",
        [second_auction],
        ["remainder", "auctions_to_follow"],
        needs="second_auction_base",
    ),
    Stage(
        "Set up the next auction",
        "What carries over, and what ends with this one",
        [sequence],
        ["available_afterwards", "prior_resources_afterwards"],
    ),
)
