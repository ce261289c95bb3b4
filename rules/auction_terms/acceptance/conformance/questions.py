"""What a scenario expects, restated as figures that anyone's result could give."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from auction_terms.acceptance.checks import CHARGES, WINNERS
from auction_terms.acceptance.figures import BID, BIDDER, FATES, FINDING, LOT, Expectation, Outcome
from auction_terms.acceptance.reconciliation.theirs import step_of
from auction_terms.model.case import ICC
from auction_terms.model.exact import ZERO, Exact, total
from auction_terms.model.result import Result
from auction_terms.model.words import ACCOUNTS, TIERS
from auction_terms.results.figures.figure import Value
from auction_terms.results.figures.lookup import Key
from auction_terms.results.figures.register import FIGURES

# Words that a JSON result holds beside its figures. A finding's paragraph is its key's `bid`.
ACCOUNT, WORDING = "account", "wording"
_FIGURES = {
    "loss": "loss",
    "uncovered loss": "uncovered",
    "status": "status",
    "Auction Clearing Price": "clearing_price",
    "fill": "filled",
    "fate of the remainder": "remainder_goes_to",
    "Lot Guaranty Fund Weighting": "weighting",
    "AP": "ap",
    "Senior Threshold Price": "senior_threshold",
    "Subordinate Threshold Price": "subordinate_threshold",
    "prior resources": "prior_resources",
    "Lot Resources": "lot_resources",
    "Lot Resource Shortfall": "shortfall",
    "cover from other Lots": "from_excess",
    "cover from Failed Lots": "from_failed_lots",
    "Minimum Bid Requirement": "minimum_bid",
    "BP": "bp",
    "tier": "tier",
    "senior share": "senior_share",
    "Second Auction minimum": "second_auction_minimum",
    "charge": "total_charge",
    "returned deposit": "deposit_returned",
    "allocation": "allocated",
}
_TRANCHES = {
    "Subordinate Guaranty Fund Tranche": 2,
    "Senior Guaranty Fund Tranche": 3,
    "Additional ICC Collateral Deposit Tranche": 4,
    "Subordinate Assessment Contribution Tranche": 6,
    "Senior Assessment Contribution Tranche": 7,
    "Allocated Failed Lot Resources": 8,
}
_TIERS = {words.casefold(): tier for tier, words in TIERS.items() if tier}
_FATES = {words.casefold(): fate for fate, words in FATES.items() if words}


class Question(NamedTuple):
    """One thing to check. Several keys are summed, and none means that no result can say."""

    place: str
    what: str
    keys: tuple[Key, ...] = ()
    expected: Value = None


def fits_a_sheet(figure: str) -> bool:
    """Whether a sheet of answers has a row for a figure. Only JSON holds the others."""
    return figure in FIGURES and figure != ACCOUNT


def questions(outcome: Outcome, stated: Iterable[Key] = ()) -> list[Question]:
    """All that is asked of one auction. `stated` may hold winners that we have not thought of."""
    found: list[Question] = []
    for each in outcome.expected:
        if each.figure == CHARGES.whose:
            found += _charges(each, outcome.result)
        elif each.figure == WINNERS.whose:
            found += _winners(each, outcome.result, stated)
        else:
            found += _single(each)
    return found


def _single(expectation: Expectation) -> Iterator[Question]:
    place, what, figure, about, value = expectation
    whose = Key("", about.get(LOT, ""), about.get(BIDDER, ""), about.get(BID, ""))

    def asking(name: str, expected: Value) -> Question:
        return Question(place, what, (whose._replace(figure=name),), expected)

    if figure == FINDING:
        yield Question(place, what, (Key(FINDING, bid=about[FINDING]),), value is not None)
        if value:
            yield Question(
                place, f"the words of {what}", (Key(WORDING, bid=about[FINDING]),), value
            )
    elif figure == "validity":
        yield asking("valid", value == "valid")
        if value != "valid":
            yield asking("void_under", str(value).removeprefix("void under "))
    elif figure == "quoted price":
        if value and value.per == Exact(1, 100):
            yield asking("price_per_percent", value.amount)
        else:
            yield asking("clearing_price", value and value.amount / value.per)
    elif figure == "tier" and value:
        yield asking("tier", _TIERS.get(value.split()[0], value))
    elif figure == "fate of the remainder":
        yield asking(_FIGURES[figure], _FATES.get(value, value))
    elif figure in _FIGURES:
        yield asking(_FIGURES[figure], value)
    elif figure in _TRANCHES and value is not None:
        yield Question(place, what, (Key("holds", step=_TRANCHES[figure]),), value)
    else:
        yield Question(place, what)


def _charges(listing: Expectation, result: Result) -> Iterator[Question]:
    """Each payer's total shows any charge that the table does not list."""
    rows: Sequence[Expectation] = listing.value
    for row in rows:
        if "step" in row.about:
            key = Key("charge", bidder=row.about["payer"], step=step_of(row.about["step"]))
            yield Question(row.place, row.what, (key,), row.value)
    for payer in (*(each.id for each in result.case.bidders), ICC):
        own = [row for row in rows if row.about["payer"] == payer]
        place, key = own[0].place if own else listing.place, Key("total_charge", bidder=payer)
        amount = total(row.value or ZERO for row in own)
        yield Question(place, f"the total charged to {payer}", (key,), amount)


def _winners(listing: Expectation, result: Result, stated: Iterable[Key]) -> Iterator[Question]:
    accounts = {
        Key("won", lot.id, winner.participant, customer=winner.customer or ""): winner.account
        for lot in result.lots
        for _, winner, _, _ in lot.awards
    }
    own = (Key("won", lot.id, each.id) for lot in result.lots for each in result.case.participants)
    possible = dict.fromkeys([*accounts, *own, *(key for key in stated if key.figure == "won")])
    unlisted = dict(possible)
    for place, what, column, label, value in listing.value:
        keys = [key for key in possible if _is_in_row(key, label)]
        if ACCOUNT in label:
            keys = [k for k in keys if k in accounts and ACCOUNTS[accounts[k]] == label[ACCOUNT]]
        if not keys:  # the scenario expects a winner that neither result has
            lot, customer = label.get(LOT, result.lots[0].id), label.get("customer", "")
            keys = [Key("won", lot, label[WINNERS.whose], customer=customer)]
        figure = "cash" if column == "cash" else "won"
        yield Question(place, what, tuple(key._replace(figure=figure) for key in keys), value)
        for key in filter(unlisted.__contains__, keys):
            del unlisted[key]
            if ACCOUNT in label:
                asked = (key._replace(figure=ACCOUNT),)
                yield Question(place, f"the account of {key.bidder}", asked, label[ACCOUNT])
    yield from (Question(listing.place, str(key), (key,), ZERO) for key in unlisted)


def _is_in_row(key: Key, label: dict[str, str]) -> bool:
    cells = {LOT: key.lot, WINNERS.whose: key.bidder, "customer": key.customer}
    return all(label.get(column, cell) == cell for column, cell in cells.items())
