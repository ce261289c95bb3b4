"""A result as JSON. Money and shares are strings, so that no reader turns them into floats."""

import json
from itertools import chain
from typing import Any

from auction_terms.model.case import FORMAT
from auction_terms.model.exact import Money, Share, percent, plain_money
from auction_terms.model.formula_names import RESOURCE_WORDS
from auction_terms.model.result import BidResult, LotResult, Result, Standing, Status
from auction_terms.results.files import files_data


def money_or_null(amount: Money | None) -> str | None:
    """Money as JSON holds it."""
    return None if amount is None else plain_money(amount)


def percent_or_null(share: Share | None) -> str | None:
    """A share as JSON holds it."""
    return None if share is None else percent(share)


def to_json(data: dict[str, Any]) -> str:
    """Indented JSON with each innermost object on one line: short, diffable and quick to write."""
    return _lines(data, "") + "\n"


_NESTED = {dict, list, tuple}
_encode = json.JSONEncoder().encode
_encode_split = json.JSONEncoder(separators=("\n", ": ")).encode


def _lines(value: object, indent: str) -> str:
    inner = indent + " "
    if isinstance(value, list) and value and isinstance(value[0], dict):
        rows = f",\n{inner}".join(_rows(value, inner))
        return f"[\n{inner}{rows}\n{indent}]"
    if isinstance(value, dict) and (not indent or list in map(type, value.values())):
        rows = ",\n".join(f"{inner}{_encode(k)}: {_lines(v, inner)}" for k, v in value.items())
        return f"{{\n{rows}\n{indent}}}"
    return _encode(value)


def _rows(rows: list[Any], indent: str) -> list[str]:
    flat = set(map(type, rows)) == {dict} and _NESTED.isdisjoint(
        map(type, chain.from_iterable(map(dict.values, rows)))
    )
    if not flat:
        return [_lines(each, indent) for each in rows]
    # One call for all the rows is much quicker. A line break in a string is escaped, so any other
    # is a separator.
    return _encode_split(rows)[1:-1].replace("}\n{", "}\r{").replace("\n", ", ").split("\r")


def result_data(result: Result) -> dict[str, Any]:
    """The result as plain lists and objects."""
    return {
        "format": FORMAT,
        "terms": result.terms,
        "reconstructed": bool(result.reconstructed),
        "name": result.case.name,
        "readings": dict(result.readings),
        "findings": [
            {
                "paragraph": each.paragraph,
                "message": each.message,
                "concern": each.concern,
                "lot": each.lot,
                "bidder": each.bidder,
            }
            for each in result.findings
        ],
        "lots": [_lot(lot) for lot in result.lots],
        "bids": [_bid(bid) for bid in result.bids],
        "loss": plain_money(result.loss),
        "uncovered": plain_money(result.uncovered),
        "charges": [
            {"step": step, "payer": payer, "amount": plain_money(amount)}
            for (step, payer), amount in result.charges_by_step().items()
        ],
        "deposits_returned": [
            {"customer": customer, "amount": plain_money(amount)}
            for customer, amount in result.deposits_returned.items()
        ],
        **files_data(result),
    }


def _lot(lot: LotResult) -> dict[str, Any]:
    data: dict[str, Any] = {
        "id": lot.id,
        "status": lot.status,
        "clearing_price": money_or_null(lot.clearing_price),
        "filled": percent(lot.filled),
    }
    if lot.status is Status.WITHDRAWN:
        return data
    senior, subordinate = lot.thresholds or (None, None)
    data |= {
        "currency": lot.lot.currency,
        "weighting": percent_or_null(lot.weighting),
        "ap": money_or_null(lot.ap),
        "senior_threshold": money_or_null(senior),
        "subordinate_threshold": money_or_null(subordinate),
        "remainder": percent(lot.remainder),
        "remainder_goes_to": lot.remainder_goes_to,
    }
    if lot.quote:
        data["quote"] = {"price": plain_money(lot.quote.amount), "per": percent(lot.quote.per)}
    if lot.funding:
        data["funding"] = {key: money_or_null(v) for key, v in lot.funding._asdict().items()}
    data["bidders"] = [_standing(each) for each in lot.bidders]
    data["winners"] = [
        {
            "bidder": award.bidder,
            "winning_bidder": award.winner.participant,
            "account": award.winner.account,
            "customer": award.winner.customer,
            "share": percent(award.share),
            "cash": plain_money(award.cash),
        }
        for award in lot.awards
    ]
    return data


def _standing(standing: Standing) -> dict[str, Any]:
    data: dict[str, Any] = {
        "id": standing.id,
        "minimum_bid": percent(standing.minimum_bid),
        "bp": money_or_null(standing.bp),
        "tier": standing.tier,
    }
    if standing.senior_share is not None:
        data["senior_share"] = percent(standing.senior_share)
    if shares := standing.senior_shares:
        data["senior_shares"] = {RESOURCE_WORDS[it]: percent(shares[it]) for it in shares}
    if standing.second_minimum is not None:
        data["second_auction_minimum"] = percent(standing.second_minimum)
    return data


def _bid(bid: BidResult) -> dict[str, Any]:
    data = {"id": bid.bid.id, "valid": bid.void is None, "allocated": percent(bid.allocated)}
    if bid.void:
        data["void_under"] = bid.void.paragraph
    return data
