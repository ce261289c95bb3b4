"""Turn what a scenario expects of one auction into the questions that another system is asked."""

from collections.abc import Iterable, Iterator, Mapping

from auction_terms.acceptance.checks import CHARGES, WINNERS
from auction_terms.acceptance.figures import (
    FINDING,
    LOT,
    WORDING,
    Expectation,
    ExpectedList,
    ScenarioRun,
)
from auction_terms.acceptance.reconciliation.from_json import IN_JSON
from auction_terms.acceptance.reconciliation.theirs import step_of
from auction_terms.model.case import ICC
from auction_terms.model.exact import ZERO, total
from auction_terms.model.result import Result
from auction_terms.model.words import ACCOUNTS
from auction_terms.results.figures.lookup import Key

ACCOUNT = "account"
# The figures that each form of answer has a place for.
ASKED_OF_JSON = IN_JSON | {ACCOUNT, FINDING, WORDING}
ASKED_OF_SHEETS = IN_JSON | {"holds"}


def questions(outcome: ScenarioRun, stated: Iterable[Key] = ()) -> list[Expectation]:
    """All that is asked of one auction. `stated` may hold winners that we have not thought of."""
    found: list[Expectation] = []
    for each in outcome.expected:
        if isinstance(each, Expectation):
            figure = each.keys[0].figure if each.keys else ""
            is_asked = figure in ASKED_OF_JSON or figure in ASKED_OF_SHEETS
            found.append(each if is_asked else Expectation(each.place, each.what))
        elif each.whose == CHARGES.whose:
            found += _charges(each, outcome.result)
        else:
            found += _winners(each, outcome.result, stated)
    return found


def _charges(listing: ExpectedList, result: Result) -> Iterator[Expectation]:
    """Each payer's total shows any charge that the table does not list."""
    for row in listing.rows:
        if "step" in row.label:
            key = Key("charge", bidder=row.label["payer"], step=step_of(row.label["step"]))
            yield Expectation(row.place, row.what, (key,), row.amount)
    for payer in (*(each.id for each in result.case.bidders), ICC):
        own = [row for row in listing.rows if row.label["payer"] == payer]
        place, key = own[0].place if own else listing.place, Key("total_charge", bidder=payer)
        amount = total(row.amount or ZERO for row in own)
        yield Expectation(place, f"the total charged to {payer}", (key,), amount)


def _winners(listing: ExpectedList, result: Result, stated: Iterable[Key]) -> Iterator[Expectation]:
    accounts = {
        Key("won", lot.id, winner.participant, customer=winner.customer or ""): winner.account
        for lot in result.lots
        for _, winner, _, _ in lot.awards
    }
    own = (Key("won", lot.id, each.id) for lot in result.lots for each in result.case.participants)
    possible = dict.fromkeys([*accounts, *own, *(key for key in stated if key.figure == "won")])
    unlisted = dict(possible)
    for place, what, column, label, value in listing.rows:
        keys = [key for key in possible if _is_in_row(key, label)]
        if ACCOUNT in label:
            keys = [k for k in keys if k in accounts and ACCOUNTS[accounts[k]] == label[ACCOUNT]]
        if not keys:  # the scenario expects a winner that neither result has
            lot, customer = label.get(LOT, result.lots[0].id), label.get("customer", "")
            keys = [Key("won", lot, label[WINNERS.whose], customer=customer)]
        figure = "cash" if column == "cash" else "won"
        yield Expectation(place, what, tuple(key._replace(figure=figure) for key in keys), value)
        for key in filter(unlisted.__contains__, keys):
            del unlisted[key]
            if ACCOUNT in label:
                asked = (key._replace(figure=ACCOUNT),)
                yield Expectation(place, f"the account of {key.bidder}", asked, label[ACCOUNT])
    yield from (Expectation(listing.place, str(key), (key,), ZERO) for key in unlisted)


def _is_in_row(key: Key, label: Mapping[str, str]) -> bool:
    cells = {LOT: key.lot, WINNERS.whose: key.bidder, "customer": key.customer}
    return all(label.get(column, cell) == cell for column, cell in cells.items())
