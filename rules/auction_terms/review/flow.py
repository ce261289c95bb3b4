"""The engine as a flow of stages, in words. Each stage's paragraphs are read from its code."""

import inspect
import re
from collections.abc import Sequence
from textwrap import wrap
from types import ModuleType
from typing import NamedTuple

from auction_terms.citation import Clause
from auction_terms.editions import Edition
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

CAVEAT = "We wrote this account of the stages. Only its paragraph numbers come from the code."
FOR_AN_ENGINEER = (
    "The engine's code has no read-back, so a verdict on the engine needs someone who reads Python."
)


def _called_by(code: ModuleType | Clause) -> set[str]:
    return set(re.findall(r"\brules\.(\w+)", inspect.getsource(code)))


class Stage(NamedTuple):
    """One stage of an auction, and the modules that run it.

    `also` names provisions that are called for it from elsewhere. `modules` are skipped under an
    edition that lacks the provision `needs`.
    """

    title: str
    outcome: str  # short enough for a diagram
    words: str
    modules: Sequence[ModuleType]
    also: Sequence[str] = ()
    needs: str | None = None

    @property
    def lines(self) -> list[str]:
        return wrap(self.outcome, 44, break_on_hyphens=False)

    def paragraphs(self, edition: Edition) -> list[str]:
        """The paragraphs that the stage applies. There are none if the edition skips it."""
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
        "Withdrawn Lots are left out, and each of the others is given its weighting. Each bidder's "
        "Minimum Bid Requirement on each Lot is then set, after excusals and transfers.",
        [minimums],
        ["lots_in_auction", "specifications_for_lot", "lot_weightings", "permitted_total"],
    ),
    Stage(
        "Check the clocks",
        "Whether each notice was in time",
        "Each recorded notice is set against its time limit. One that is late is reported, and "
        "the run goes on with the facts as the case states them.",
        [time_limits],
        ["timetable_of_lot"],
    ),
    Stage(
        "Apply ICC's rulings",
        "Whether each ruling on a bid was in time, and stands",
        "Each of ICC's rulings on a bid is tested for whether it was in time, and had effect.",
        [rulings],
    ),
    Stage(
        "Test the bids",
        "Which stand, and which are replaced or void",
        "Each bid is tested by itself, and against later Bid Submissions. Then each bidder's bids "
        "on a Lot are tested together. Only the bids that stand go further.",
        [validity, resubmission],
    ),
    Stage(
        "Clear each Lot",
        "One price, and who gets the Contracts",
        "Each Lot's bids are ranked, and a clearing price is found for as much of the Lot as ICC "
        "chose to sell. The Contracts are allocated once any test of the money is done.",
        [sale],
    ),
    Stage(
        "Test the money",
        "Whether each Lot can be paid for",
        "The cost of each Lot is set against the resources for it, after what ICC elected to do "
        "about a shortfall.",
        [funding],
        needs="successful",
    ),
    Stage(
        "Rank the bidders",
        "Senior, Split, Subordinate, Excused or Non-Bidding",
        "Each Lot's price gives its two thresholds. Each bidder's BP is set against them to give "
        "its rank on that Lot. Who is a non-bidder is decided across all the Lots.",
        [ranking, tiers],
    ),
    Stage(
        "Charge the loss",
        "Step by step down the priority, to the cent",
        "Each contribution is sliced by Lot, divided by rank and pooled into tranches. The loss "
        "runs down them in order. Charges are exact until they are rounded to cents, so that they "
        "and anything uncovered add up to the loss.",
        [priority],
        ["loss", "priority_established", "priority"],
    ),
    Stage(
        "Deal with what is unsold",
        "Another auction, or Partial Tear-Up",
        "For a Lot that was not wholly sold, the result says where the rest goes, and what the "
        "minimums would be in any Second Auction.",
        [second_auction],
        ["remainder", "auctions_to_follow"],
        needs="second_auction_base",
    ),
    Stage(
        "Set up the next auction",
        "What carries over, and what ends with this one",
        "What is unsold, and what is left of each contribution, become the next auction's case.",
        [sequence],
        ["available_afterwards", "prior_resources_afterwards"],
    ),
)
