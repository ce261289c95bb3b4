"""Each choice of each switchable reading, as a clause that can follow "taking it that"."""

from collections.abc import Iterable, Mapping

from auction_terms.model.readings import CHOICES

STATEMENTS = {
    "excused-share": {
        "lapses": "an excused Participant's minimum lapses",
        "redistributed": "the others make up an excused Participant's minimum",
    },
    "affiliate-tier": {
        "inherited": "a Participant that transfers its minimum ranks with its Affiliate",
        "excused": "a Participant that transfers its minimum is an Excused Bidder",
    },
    "excused-transferor": {
        "inherited": "a transferor excused from a Lot ranks there with its Affiliate",
        "excused": "a transferor excused from a Lot ranks there by itself",
    },
    "second-minimum-base": {
        "remainder": "first-round wins come off a fresh minimum on what is unsold",
        "first-notional": "first-round wins come off the notional first required",
        "points": "first-round wins come off the percentage first required",
    },
    "second-minimum-shift": {
        "reduction": "only the cut in the winners' minimums passes to those that won nothing",
        "all-won": "all that a Participant or its Direct Participating Customers won "
        "counts as its own, and is added to the minimums of those that won nothing",
    },
    "over-bid": {
        "void-all": "bids that total more than the Lot are all void",
        "trim": "bids that total more than the Lot are cut back to fit",
        "void-worst": "bids that total more than the Lot are struck out, worst first, to fit",
    },
    "bid-at-close": {
        "void": "a bid at the very moment of the close is late",
        "valid": "a bid at the very moment of the close is in time",
    },
    "exact-minimum-size": {
        "counts": "a bid of exactly the minimum size counts toward the bidder's minimum",
        "does-not-count": "a bid of exactly the minimum size does not count toward the minimum",
    },
    "partial-fill-aon": {
        "price-only": "an All or Nothing Bid on a part-sold Lot counts for the minimum and BP",
        "all-purposes": "an All or Nothing Bid on a part-sold Lot counts for nothing",
    },
    "threshold-price-aon": {
        "included": "All or Nothing Bids can set the thresholds of a part-sold Lot",
        "excluded": "All or Nothing Bids cannot set the thresholds of a part-sold Lot",
    },
    "no-full-price": {
        "actual": "the thresholds of a Lot that the bids cannot fill run from its clearing price",
        "lowest-bid": "the thresholds of a Lot that the bids cannot fill run from its lowest bid",
    },
    "excused-volunteer": {
        "tiered": "a bidder with no minimum that bids anyway is ranked on its bids",
        "excused": "a bidder with no minimum that bids anyway stays an Excused Bidder",
    },
    "unsold-deposit": {
        "exposed": "a Senior or Excused direct customer's deposit is at stake on what is unsold",
        "protected": "a Senior or Excused direct customer's deposit is safe on what is unsold",
    },
    "no-juniorization-non-bidder": {
        "first": "a missed minimum makes a non-bidder even with juniorization off",
        "senior": "a missed minimum is forgiven on a Lot with juniorization off",
    },
    "failed-lot-resources": {
        "priority-order": "the Failed Lots' resources are used in order of priority",
        "pro-rata": "the Failed Lots' resources are used pro rata",
    },
    "prior-resources-spread": {
        "weighting": "prior resources are shared among the Lots by weighting",
        "cost": "prior resources are shared among the Lots by cost",
    },
    "excused-affiliate": {
        "own-only": "an excused Affiliate must still bid the minimums transferred to it",
        "all": "an Affiliate's excusal also lifts the minimums transferred to it",
    },
    "barred-carrier": {
        "kept": "a barred Affiliate still owes the minimums transferred to it",
        "lapses": "the minimums transferred to a barred Affiliate lapse",
    },
    "late-transfer": {
        "followed": "a transfer that is notified after the opening takes effect",
        "void": "a transfer that is notified after the opening has no effect",
    },
    "zero-minimum": {
        "excused": "a bidder whose minimum comes to nothing may stay out",
        "non-bidding": "a bidder whose minimum comes to nothing must still bid, unless excused",
    },
    "rounding": {
        "last": "a minimum bid must be met exactly, with no rounding",
        "each-step": "a minimum bid is rounded down to a hundredth of a percent",
    },
    "long-postponement": {
        "as-announced": "a close that is postponed too far is still the one announced",
        "one-hour": "a postponement counts only as far as 3.7 allows",
    },
    "adjournment": {
        "by-adjourning": "ICC can put the close back further than 3.7 allows by adjourning",
        "never": "even an adjournment counts only as far as 3.7 allows",
    },
    "late-ruling": {
        "followed": "a ruling that ICC made too late stands",
        "disregarded": "a ruling that ICC made too late has no effect",
    },
    "withdrawn-resubmission": {
        "cancels": "a Bid Submission that is wholly withdrawn still cancels the one before",
        "revives": "a Bid Submission that is wholly withdrawn cancels nothing",
    },
    "overlapping-lots": {
        "cancels": "a Bid Submission cancels earlier bids on every Lot that is still open",
        "spares": "a Bid Submission cancels no bid on a Lot that closes at another time",
    },
    "faulty-all-or-nothing": {
        "void": "several All or Nothing Bids from one bidder are all void",
        "best": "the best of several All or Nothing Bids from one bidder stands",
    },
    "established-in-total": {
        "counts": "a void bid on which Contracts were formed counts toward its bidder's limits",
        "outside": "a void bid on which Contracts were formed cannot void its bidder's others",
    },
    "not-established-bid": {
        "counts": "a bid on which no Contract was formed counts for the minimum and BP",
        "does-not-count": "a bid on which no Contract was formed counts for nothing",
    },
    "fill-percentage": {
        "as-offered": "AP and BP are for the whole Lot, even if only part is sold",
        "as-filled": "AP and BP are scaled down to the share that is sold",
    },
    "order-of-elections": {
        "in-turn": "short Lots that compete for cover are served in the order of their names",
        "smallest-first": "the Lot with the smallest shortfall is covered first",
        "largest-first": "the Lot with the largest shortfall is covered first",
    },
    "fill-before-cover": {
        "allowed": "ICC may sell part of a short Lot while other Lots' excess goes unused",
        "cover-first": "other Lots' excess must be used before any of a short Lot is torn up",
    },
}


def departures(readings: Mapping[str, str]) -> Iterable[tuple[str, str]]:
    """The readings that are not taken the default way, each with its choice."""
    return ((name, choice) for name, choice in readings.items() if choice != CHOICES[name][0])
