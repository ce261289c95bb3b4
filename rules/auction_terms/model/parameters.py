"""Every number that the Terms state. An edition gives the values, and a draft may change them."""

from typing import Annotated

from attrs import frozen

from auction_terms.model.exact import Exact, Money, Share
from auction_terms.model.record import Record


@frozen(kw_only=True, eq=False, repr=False)
class Parameters(Record):
    """Each annotation gives the unit and a line of help."""

    notice_hours: Annotated[Exact, "number", "Least notice of an auction"]
    minimum_bid_total_floor: Annotated[Share, "share", "Least total of the minimum bids"]
    minimum_bid_total_ceiling: Annotated[Share, "share", "Greatest total of the minimum bids"]
    excusal_notice_hours: Annotated[Exact, "number", "How long before opening to claim an excusal"]
    short_notice_hours: Annotated[Exact, "number", "Notice under this is short notice"]
    short_notice_business_hours: Annotated[Exact, "number", "Time to claim it on short notice"]
    specifications_notice_hours: Annotated[Exact, "number", "Least notice of the Specifications"]
    direct_customer_deposit: Annotated[Money, "money", "The Direct Auction Participant Deposit"]
    direct_customer_minimum_bid: Annotated[Share, "share", "A direct customer's minimum bid"]
    senior_threshold_pri: Annotated[Exact, "number", "PRIs from AP down to the senior threshold"]
    subordinate_threshold_pri: Annotated[Exact, "number", "PRIs down to the subordinate threshold"]
    priority_order: Annotated[tuple[int, ...], "steps", "The order in which the steps are used"]
    postponement_hours: Annotated[Exact, "number", "Longest postponement of the close"]
    winner_notice_minutes: Annotated[Exact, "number", "Time allowed for telling the winners"]
