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
    sale,
    second_auction,
    time_limits,
    validity,
)


def _called_by(code: ModuleType | Clause) -> set[str]:
    return set(re.findall(r"\brules\.(\w+)", inspect.getsource(code)))


class Stage(NamedTuple):
    """`also` names provisions that are called for this stage from outside its module.

    `module` is skipped under an edition that lacks the provision `needs`.
    """

    title: str
    outcome: str
    module: ModuleType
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
            names |= _called_by(self.module)
        called = [name for name in names if name in edition.clauses]
        for name in called:  # and whatever those clauses call in turn
            called += (_called_by(edition.clauses[name]) & edition.clauses.keys()) - set(called)
        return sorted({at.paragraph for n in called for at in edition.citations(n)}, key=natural)


STAGES = (
    Stage(
        "Set the Lots and minimums",
        "What each Lot weighs, and how much each bidder must bid",
        minimums,
        ["lots_in_auction", "specifications_for_lot", "lot_weightings", "permitted_total"],
    ),
    Stage("Check the clocks", "Whether each notice was in time", time_limits, ["timetable_of_lot"]),
    Stage("Test the bids", "Which stand, and which are void", validity),
    Stage("Clear each Lot", "One price, and who gets the Contracts", sale),
    Stage("Test the money", "Whether each Lot can be paid for", funding, needs="successful"),
    Stage("Rank the bidders", "Senior, Split, Subordinate, Excused or Non-Bidding", ranking),
    Stage(
        "Charge the loss",
        "Step by step down the priority, to the cent",
        priority,
        ["loss", "priority_established", "priority"],
    ),
    Stage(
        "Deal with what is unsold",
        "Another auction, or Partial Tear-Up",
        second_auction,
        ["remainder"],
        needs="second_auction_base",
    ),
)
