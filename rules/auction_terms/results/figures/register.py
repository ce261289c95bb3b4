"""Every figure of a result, by its id, in the order an auction runs.

Reports, JSON, scenarios, reconciling and diffs all read this register.
"""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from operator import attrgetter

from auction_terms.model.exact import ZERO, Exact, Money, total
from auction_terms.model.result import Concern, LotResult, Result, Status
from auction_terms.model.words import ACCOUNTS, TIERS
from auction_terms.model.workings import Account, Holding, Remainder, Resource, Slice, Tier
from auction_terms.results.figures.figure import Figure, InJson, Listed, Measure
from auction_terms.results.figures.subjects import (
    AUCTION,
    BID,
    CHARGE,
    LOT,
    PAYER,
    SLICES,
    STANDING,
    STEP,
    WINS,
    Payer,
)

# The respects in which two runs can differ, the weightiest first. Any other comes after these.
RESPECTS = (
    CHARGES := "charges",
    STATUS := "the Lot's outcome",
    PRICE := "clearing price",
    ALLOCATION := "allocation",
    BIDDERS_TIERS := "tiers",
    _STEPS := "the step at which a charge falls",
    _VALIDITY := "which bids are valid",
    _MINIMUMS := "minimum bids",
    SECOND_MINIMUMS := "Second Auction minimums",
    _BP := "BP",
    _THRESHOLDS := "thresholds",
    _DEPOSITS := "deposits returned",
    _REMAINDER := "what is done with the remainder",
    _MAY_FOLLOW := "which auctions may follow",
    _CASH := "cash due",
    _QUOTE := "how the price is quoted",
    _BREACHES := "breaches found",
)
_USD, _LOT_CURRENCY, _SHARE, _WORD, _FLAG, _COUNT = Measure
_FILL = "chosen_fill final_partial_fill failed_lot"
_FUND = (Resource.FUND, Resource.CUSTOMER_DEPOSIT)
_ASSESSMENT = (Resource.ASSESSMENT,)

# A step on the way to the outcome.
_working = partial(Figure, is_outcome=False, respect="")
# One that the report and the JSON of a run show in a place of its own, or not at all.
_apart = partial(_working, listed=Listed.APART, in_json=InJson.NEVER)


def _funding(label: str, field: str, provisions: str, **more: str) -> Figure:
    def read(lot: LotResult) -> Money | None:
        return getattr(lot.funding, field) if lot.funding else None

    return _apart(label, _USD, LOT, read, provisions, listed=Listed.SUCCESS_TEST, **more)


def _threshold(tier: str) -> Figure:
    return _working(
        f"{tier} threshold",
        _USD,
        LOT,
        lambda lot: getattr(lot.thresholds, tier, None),
        f"{tier}_threshold",
        term=f"{tier.title()} Threshold Price",
        means="In USD",
        listed=Listed.THRESHOLDS,
        respect=_THRESHOLDS,
    )


def _slice(term: str, part: str, resources: Collection[Resource], means: str) -> Figure:
    def read(slices: Sequence[Slice]) -> Money:
        return total(getattr(it, part) for it in slices if it.holding.resource in resources)

    return _apart(
        term, _USD, SLICES, read, "lot_contribution", means=means, zero_unless_listed=True
    )


def _left(*resources: Resource) -> Callable[[Payer], Money]:
    return lambda payer: total(
        payer.result.holdings_left.get(Holding(payer.id, each), ZERO) for each in resources
    )


def _breaches(result: Result) -> Exact:
    return Exact(sum(each.concern is Concern.BREACH for each in result.findings))


FIGURES: dict[str, Figure] = {
    "minimum_bid": _working(
        "minimum bid",
        _SHARE,
        STANDING,
        attrgetter("minimum_bid"),
        "pro_rata_minimums",
        term="Minimum Bid Requirement",
        means="After excusals and transfers",
        heading="Minimum",
        other_headings="mbr",
        respect=_MINIMUMS,
    ),
    "weighting": _working(
        "weighting",
        _SHARE,
        LOT,
        attrgetter("weighting"),
        "lot_weightings",
        term="Lot Guaranty Fund Weighting",
        means="Before any split for a partial fill",
        other_headings="weight; lot weighting",
        listed=Listed.THRESHOLDS,
    ),
    "valid": _working(
        "validity",
        _FLAG,
        BID,
        attrgetter("valid"),
        "bids_that_stand",
        means="valid, or void under a paragraph: void under 3.8",
        listed=Listed.APART,
        respect=_VALIDITY,
        words={True: "valid", False: "void"},
    ),
    "void_under": _apart(
        "ground for being void",
        _WORD,
        BID,
        attrgetter("void_under"),
        "bids_that_stand",
        term="",
        in_json=InJson.UNLESS_NULL,
    ),
    "cost_of_all": _funding("cost if sold whole", "cost", "cost", term="", heading="Cost of all"),
    "prior_resources": _funding(
        "share of prior resources",
        "prior_resources",
        "prior_resources_for_lot",
        term="prior resources",
        means="Its part of what ranks ahead (Secondary)",
        heading="Prior resources",
    ),
    "lot_resources": _funding(
        "Lot Resources", "lot_resources", "lot_resources", means="What stands behind it (Secondary)"
    ),
    "shortfall": _funding(
        "shortfall",
        "shortfall",
        "shortfall",
        term="Lot Resource Shortfall",
        means="What it lacks (Secondary)",
    ),
    "from_excess": _funding(
        "cover from excess",
        "from_excess",
        "shortfall",
        term="cover from other Lots",
        means="What it takes of their excess (Secondary)",
        heading="From excess",
    ),
    "from_failed_lots": _funding(
        "cover from Failed Lots",
        "from_failed_lots",
        "shortfall",
        means="What it takes of theirs (Secondary)",
        heading="From Failed Lots",
    ),
    "status": Figure(
        "status",
        _WORD,
        LOT,
        attrgetter("status"),
        "failed_lot",
        means="cleared, partial, failed or withdrawn",
        respect=STATUS,
        choices=tuple(Status),
    ),
    "filled": _working(
        "share sold",
        _SHARE,
        LOT,
        attrgetter("filled"),
        _FILL,
        term="fill",
        means="How much is sold",
        heading="Filled",
    ),
    "clearing_price": Figure(
        "clearing price",
        _LOT_CURRENCY,
        LOT,
        attrgetter("clearing_price"),
        "clearing_price",
        term="Auction Clearing Price",
        means="Per 100%, in the Lot's currency",
        heading="Price per 100%",
        other_headings="clearing price per 100%",
        respect=PRICE,
    ),
    "price_per_percent": _apart(
        "price per 1%",
        _LOT_CURRENCY,
        LOT,
        lambda lot: None if lot.clearing_price is None else lot.clearing_price / 100,
        "quoted_price",
        term="",
        listed=Listed.WITH_ITS_SUBJECT,
    ),
    "quoted_per": _apart(
        "share for which the price is quoted",
        _SHARE,
        LOT,
        lambda lot: lot.quote and lot.quote.per,
        "quoted_price",
        term="",
        respect=_QUOTE,
    ),
    "remainder": _working(
        "share unsold", _SHARE, LOT, attrgetter("remainder"), _FILL, term="", listed=Listed.APART
    ),
    "remainder_goes_to": _working(
        "next stage",
        _WORD,
        LOT,
        attrgetter("remainder_goes_to"),
        "remainder",
        term="fate of the remainder",
        means="a Second Auction, a further auction, Partial Tear-Up",
        listed=Listed.APART,
        respect=_REMAINDER,
        choices=tuple(Remainder),
        words={
            Remainder.SECOND_AUCTION: "a Second Auction",
            Remainder.FURTHER_AUCTION: "a further auction",
            Remainder.PARTIAL_TEAR_UP: "Partial Tear-Up",
        },
    ),
    "may_follow": _apart(
        "auctions that may follow",
        _WORD,
        AUCTION,
        lambda result: ", ".join(sorted(result.may_follow)),
        "remainder",
        term="",
        respect=_MAY_FOLLOW,
    ),
    "allocated": Figure(
        "allocation",
        _SHARE,
        BID,
        attrgetter("allocated"),
        "standard_allocation",
        means="The share that it wins",
        heading="Allocated",
        respect=ALLOCATION,
    ),
    "won": _apart(
        "share won",
        _SHARE,
        WINS,
        lambda awards: total(each.share for each in awards),
        "standard_allocation",
        term="",
        respect=_CASH,
        zero_unless_listed=True,
    ),
    "cash": _apart(
        "cash",
        _LOT_CURRENCY,
        WINS,
        lambda awards: total(each.cash for each in awards),
        "cash_due",
        term="",
        respect=_CASH,
        zero_unless_listed=True,
    ),
    "account": _apart(
        "account",
        _WORD,
        WINS,
        lambda awards: awards[-1].winner.account,
        "liable_participant",
        term="",
        respect=_CASH,
        choices=tuple(Account),
        words=ACCOUNTS,
    ),
    "cost": _working(
        "cost to ICC",
        _USD,
        LOT,
        attrgetter("cost"),
        "cash_due",
        term="",
        heading="ICC pays, USD",
        other_headings="icc pays",
        in_json=InJson.NEVER,
    ),
    "ap": _working(
        "AP",
        _USD,
        LOT,
        attrgetter("ap"),
        "ap",
        means="In USD, as the thresholds use it",
        listed=Listed.THRESHOLDS,
    ),
    "senior_threshold": _threshold("senior"),
    "subordinate_threshold": _threshold("subordinate"),
    "offered": _working(
        "total of Standard Bids",
        _SHARE,
        STANDING,
        attrgetter("offered"),
        "offered",
        term="",
        heading="Bid",
        in_json=InJson.NEVER,
    ),
    "bp": _working(
        "BP", _USD, STANDING, attrgetter("bp"), "bp", means="In USD", heading="BP, USD", respect=_BP
    ),
    "tier": Figure(
        "tier",
        _WORD,
        STANDING,
        attrgetter("tier"),
        "tier",
        means="Senior, Split, Subordinate, Excused or Non-Bidding; or the defined term in full",
        respect=BIDDERS_TIERS,
        choices=tuple(Tier),
        words=TIERS,
    ),
    "senior_share": _working(
        "senior share",
        _SHARE,
        STANDING,
        attrgetter("senior_share"),
        "senior_share",
        means="For a Split Bidder",
        in_json=InJson.UNLESS_NULL,
    ),
    "second_auction_minimum": Figure(
        "Second Auction minimum",
        _SHARE,
        STANDING,
        attrgetter("second_minimum"),
        "share_of_remainder",
        means="As a share of what is unsold",
        heading="Next minimum",
        in_json=InJson.UNLESS_NULL,
        respect=SECOND_MINIMUMS,
    ),
    "lot_fund_contribution": _slice(
        "Lot Guaranty Fund Contribution",
        "amount",
        [Resource.FUND],
        "Zero for a non-bidder, which is charged as a whole",
    ),
    "lot_assessment_contribution": _slice(
        "Lot Assessment Contribution", "amount", _ASSESSMENT, "Also zero for a non-bidder"
    ),
    "lot_customer_deposit": _slice(
        "Lot Customer Deposit", "amount", [Resource.CUSTOMER_DEPOSIT], "Also zero for a non-bidder"
    ),
    "senior_fund_contribution": _slice(
        "Senior Guaranty Fund Contribution", "senior", _FUND, "Its stake in step (iii)"
    ),
    "subordinate_fund_contribution": _slice(
        "Subordinate Guaranty Fund Contribution", "subordinate", _FUND, "In step (ii)"
    ),
    "senior_assessment_contribution": _slice(
        "Senior Assessment Contribution", "senior", _ASSESSMENT, "In step (vii)"
    ),
    "subordinate_assessment_contribution": _slice(
        "Subordinate Assessment Contribution", "subordinate", _ASSESSMENT, "In step (vi)"
    ),
    "net_cost": _apart(
        "net cost of the Lots",
        _USD,
        AUCTION,
        attrgetter("cost"),
        "cash_due",
        term="",
        other_headings="net cost",
    ),
    "loss": _working(
        "loss",
        _USD,
        AUCTION,
        attrgetter("loss"),
        "loss",
        means="What reaches the priority",
        other_headings="loss as the case states it",
        listed=Listed.APART,
    ),
    "holds": _apart(
        "amount held", _USD, STEP, attrgetter("size"), "priority", term="", zero_unless_listed=True
    ),
    "charge": _apart(
        "charge",
        _USD,
        CHARGE,
        lambda amount: amount,
        "priority",
        term="",
        respect=_STEPS,
        zero_unless_listed=True,
    ),
    "total_charge": _apart(
        "total charge",
        _USD,
        PAYER,
        attrgetter("charge"),
        "priority",
        term="charge",
        means="Its total over all steps; the bidder may be ICC",
        other_headings="charges; total; amount; amount charged; charge amount; amount due; "
        "total charged; total charges; default charge; auction charge; member charge; pays; "
        "amount payable; loss allocation; allocated loss; loss allocated; loss share; "
        "share of loss",
        is_outcome=True,
        respect=CHARGES,
        zero_unless_listed=True,
    ),
    "used": _apart(
        "amount used",
        _USD,
        STEP,
        attrgetter("charged"),
        "priority",
        term="",
        zero_unless_listed=True,
    ),
    "charged": _apart(
        "total of the charges",
        _USD,
        AUCTION,
        lambda result: result.loss - result.uncovered,
        "priority",
        term="",
        heading="Charged under the priority",
    ),
    "uncovered": Figure(
        "uncovered loss",
        _USD,
        AUCTION,
        attrgetter("uncovered"),
        "loss",
        means="What the priority leaves",
        heading="Uncovered, and left to the Rules",
        listed=Listed.APART,
        respect=CHARGES,
    ),
    "deposit_returned": _apart(
        "deposit returned",
        _USD,
        PAYER,
        lambda payer: payer.result.deposits_returned.get(payer.id),
        "deposit_returned",
        term="returned deposit",
        means="What a direct customer gets back",
        heading="Returned",
        respect=_DEPOSITS,
        zero_unless_listed=True,
    ),
    "contribution_left": _apart(
        "remaining contribution",
        _USD,
        PAYER,
        _left(Resource.FUND, Resource.ICC_DEPOSIT),
        "loss",
        means="What it, or ICC, has left for a later auction",
    ),
    "assessment_left": _apart(
        "remaining assessment",
        _USD,
        PAYER,
        _left(Resource.ASSESSMENT),
        "loss",
        means="What it has left for a later auction",
    ),
    "prior_resources_left": _apart(
        "remaining prior resources",
        _USD,
        AUCTION,
        attrgetter("prior_resources_left"),
        "loss",
        means="What still ranks ahead in a later auction",
    ),
    "breaches": _apart(
        "number of breaches", _COUNT, AUCTION, _breaches, "priority", term="", respect=_BREACHES
    ),
}
