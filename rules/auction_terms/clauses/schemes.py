"""The sets of rules that only some editions have, and what each filing meant by them.

A scheme does not list its rules: each names its scheme where `provisions.py` declares it.
"""

from typing import NamedTuple

from auction_terms.citation import Procedure


class Change(NamedTuple):
    """Our own account of one thing that a filing changed."""

    filing: str
    paragraphs: str  # of the Initial text, including any that no rule cites
    what: str
    basis: str = ""  # where it is described
    inferred: str = ""  # or else how it is known


class Scheme(NamedTuple):
    """Rules that stand or fall together."""

    name: str
    only_in: Procedure | None = None
    change: Change | None = None  # if a filing brought it in
    needs: "tuple[Scheme | str, ...]" = ()  # schemes and provisions that can stand without it
    repealed: bool = False  # `change` ended it, and did not bring it in


FILING_OF_2019 = "SR-ICC-2019-011"
FILING_OF_2023 = "SR-ICC-2023-009"

# Initial only
DEPOSITS = Scheme(
    "direct customers' deposits", Procedure.INITIAL, needs=("first_step", "failed_lot_contribution")
)
CHOSEN_FILL = Scheme("a partial fill at ICC's choice", Procedure.INITIAL)
SECOND_AUCTION = Scheme("minimum bids in a Second Auction", Procedure.INITIAL)

# Secondary only
FREE_CUSTOMERS = Scheme("direct customers with no minimum", Procedure.SECONDARY)
RING_FENCE = Scheme("ring-fencing Failed Lots", Procedure.SECONDARY)
SUCCESS_TEST = Scheme("the success test", Procedure.SECONDARY)
COVER = Scheme("saving a Lot that is short", Procedure.SECONDARY)
COVER_FROM_EXCESS = Scheme(
    "covering a shortfall from excess", Procedure.SECONDARY, needs=(COVER, SUCCESS_TEST)
)
COVER_FROM_FAILED_LOTS = Scheme(
    "covering a shortfall from Failed Lots",
    Procedure.SECONDARY,
    needs=(COVER, SUCCESS_TEST, RING_FENCE),
)
REPEATS = Scheme("repeated Secondary Auctions", Procedure.SECONDARY)
TEAR_UP = Scheme("Partial Tear-Up", Procedure.SECONDARY)
FINAL_FILL = Scheme(
    "the Final Auction Partial Fill", Procedure.SECONDARY, needs=(TEAR_UP, SUCCESS_TEST)
)

# In 2019, for both procedures
ALL_OR_NOTHING = Scheme(
    "All or Nothing Bids",
    change=Change(
        FILING_OF_2019,
        "3.3, 3.5, 5.3 to 5.5",
        "A bidder may ask for the whole Lot or none of it. If the running total reaches such "
        "a bid, it sets the price and shuts out every Standard Bid. Ties share equally, and a "
        "partial fill passes it over. BP is the better of a bidder's average and its All or "
        "Nothing price, and that bid alone is enough to meet the minimum.",
        basis="Order and redline",
    ),
)
AFFILIATE_RANK = Scheme(
    "ranking with an Affiliate",
    change=Change(
        FILING_OF_2019,
        "2.4",
        "A Participant that hands its minimum bid to an Affiliate ranks where the Affiliate does.",
        basis="Order",
    ),
)
ELECTRONIC_BIDS = Scheme(
    "electronic bidding",
    change=Change(
        FILING_OF_2019,
        "2.4, 2.6, 2.8 to 2.10, 5.8, the annexes",
        "Notices and bids go through the Default Management System. The paper forms are gone, "
        "and so is the rule that voided a spoiled one.",
        basis="Order and redline",
    ),
)
PRICE_PER_LOT = Scheme(
    "prices for the whole Lot",
    change=Change(
        FILING_OF_2019,
        "5.3",
        "A price is stated for the whole Lot, where it was stated for 1%. The ranking is the same.",
        basis="Redline",
    ),
)
EXACT_SIZE = Scheme(
    "bids of exactly the minimum size",
    change=Change(
        FILING_OF_2019,
        "3.5",
        "A bid of exactly the minimum size counts toward the minimum bid, where the older "
        "words asked for a larger one.",
        inferred="Only the older Secondary text shows the earlier words, since the held redline "
        "has lost its marks of insertion. We read such a bid as counting even then, so a figure "
        "moves only under the other reading of `exact-minimum-size`.",
    ),
)

FILL_PERCENTAGE = Scheme(
    "AP and BP for the fill percentage",
    Procedure.INITIAL,
    change=Change(
        FILING_OF_2019,
        "3.3",
        "AP and BP lose their words about a fill percentage, which the thresholds keep.",
        inferred="The words are in the 2019 redline, and not in the 2023 one. We read them as "
        "making no difference, so a figure moves only under the other reading of "
        "`fill-percentage`.",
    ),
    repealed=True,
)

# In 2023
EXCUSAL_BY_ICC = Scheme(
    "excusal at ICC's discretion",
    Procedure.INITIAL,
    change=Change(
        FILING_OF_2023,
        "2.4",
        "ICC may excuse a bidder because of its capabilities or the market. A bidder that "
        "thinks it qualifies has the same deadline for saying so as on the other two grounds.",
        basis="Filing",
    ),
)
NO_JUNIORIZATION = Scheme(
    "switching juniorization off",
    Procedure.INITIAL,
    change=Change(
        FILING_OF_2023,
        "2.6",
        "The Auction Specifications may rank everyone as Senior on a Lot. Until then they "
        "could not touch the priority.",
        basis="Filing",
    ),
)
