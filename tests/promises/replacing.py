"""A user's program that replaces one provision, by way of the shipped clause, and runs a case."""

from collections import Counter
from datetime import datetime, timedelta
from enum import Enum
from functools import cache

import attrs

from auction_terms import EDITIONS, Exact, InputError, clause, load_case, run

# Changes to the stored case, so that every provision has a hand in some figure.
VARIANTS = {
    "as stored": {},
    "every step used": {"loss": Exact(10**9), "prior_resources": Exact(12_000_000)},
    "loss worked out": {"loss": None},
    "without b14": {},
    "not the final day": {"final_day": False, "committee_consulted": True},
}
COLLECTIONS = (dict, frozenset, list, set, tuple)


def altered(answer):
    """Another answer of the same kind: half of an amount, an earlier time, one item fewer."""
    match answer:
        case bool() | None:
            return answer
        case Enum():
            members = list(type(answer))
            return members[members.index(answer) - 1]
        case str():
            return "A"
        case datetime():
            return answer - timedelta(hours=2)
        case dict():
            return {key: altered(each) for key, each in answer.items()}
        case list():
            return answer[:-1]
        case tuple(_fields=[first, *_]):
            return answer._replace(**{first: altered(answer[0])})
    return answer / 2 if answer else Exact(1, 10)


# Each takes the shipped clause's answer and its first argument, and gives ours.
TWISTS = {
    "unchanged": lambda answer, _: answer,
    "altered": lambda answer, _: altered(answer),
    "lower": lambda answer, _: answer * 2 if isinstance(answer, Exact) and answer < 0 else answer,
    "yes": lambda answer, _: True if isinstance(answer, bool) else answer,
    "no": lambda answer, _: False if isinstance(answer, bool) else answer,
    "last only": lambda answer, _: answer[-1:] if isinstance(answer, list) else answer,
    "handed back": lambda answer, first: first if _alike(first, answer) else answer,
    "last price": lambda answer, first: _last_price(first, answer),
    "emptied": lambda answer, _: type(answer)() if type(answer) in COLLECTIONS else answer,
    "halved": lambda answer, _: _halved(answer),
    "none": lambda answer, _: None,
}


def _alike(first, answer):
    if isinstance(answer, list):
        return isinstance(first, list | tuple) and all(each in first for each in answer)
    return type(answer) is type(first) and (type(first) is str or attrs.has(type(first)))


def _halved(answer):
    """Every amount in a record, or in a collection of them. Other answers stay as they are."""

    def half(value):
        return value / 2 if isinstance(value, Exact) else _halved(value)

    match answer:
        case tuple(_fields=_):
            return type(answer)(*map(half, answer))
        case tuple() | list():
            return type(answer)(map(half, answer))
        case dict():
            return {key: half(each) for key, each in answer.items()}
    return answer


def _last_price(bids, answer):
    priced = isinstance(answer, Exact) and isinstance(bids, list | tuple) and answer < 0
    return getattr(bids[-1], "price", answer) if priced else answer


@cache
def case_of(release, variant):
    case = load_case(release / "case.toml")
    bids = tuple(bid for bid in case.bids if variant != f"without {bid.id}")
    return attrs.evolve(case, bids=bids, auction=attrs.evolve(case.auction, **VARIANTS[variant]))


@cache
def shipped_result(release, variant, terms):
    return run(case_of(release, variant), terms=terms)


def replaced(release, variant, terms, provision, twist):
    """The figures with a provision twisted or removed, and the arguments of each call to it."""
    shipped, calls = EDITIONS[terms].clauses[provision], []

    @clause(initial="9.9", secondary="9.9")
    def ours(*arguments):
        calls.append(arguments)
        return TWISTS[twist](shipped(*arguments), arguments[0])

    # With every reading settled, the case is run only once.
    edition = EDITIONS[terms].amended(
        id="ours",
        readings=shipped_result(release, variant, terms).readings,
        **{provision: None if twist == "removed" else ours},
    )
    try:
        return figures(run(case_of(release, variant), terms=edition)), calls
    except InputError:
        return {"refused": "True"}, calls


def figures(result):
    """A result's figures by name, as text."""
    found = {"loss": result.loss, "uncovered": result.uncovered}
    found |= {f"{who} at step {n}": paid for (n, who), paid in result.charges_by_step().items()}
    found |= {f"{who} gets back": left for who, left in result.deposits_returned.items()}
    for lot in result.lots:
        found |= _named(f"Lot {lot.id}", lot, "status clearing_price filled remainder_goes_to")
        found |= _named(f"Lot {lot.id}", lot.thresholds, "senior subordinate")
        found |= _named(f"Lot {lot.id} quote", lot.quote, "amount")
        found |= _named(f"Lot {lot.id}", lot.funding, "shortfall from_excess from_failed_lots")
        for each in lot.bidders:
            names = "minimum_bid bp tier senior_share second_minimum"
            found |= _named(f"{each.id} on {lot.id}", each, names)
        for award in lot.awards:
            found |= _named(f"{award.bidder} wins {lot.id}", award, "cash")
            found |= _named(f"{award.bidder} wins {lot.id}", award.winner, "participant")
    for bid in result.bids:
        found |= _named(bid.id, bid, "valid allocated")
    breaches = [each.paragraph for each in result.findings if each.concern == "breach"]
    found |= Counter(f"breaches of {paragraph}" for paragraph in breaches)
    found |= {f"{who} keeps {kind}": left for (who, kind), left in result.holdings_left.items()}
    found["prior resources left"] = result.prior_resources_left
    found["breaches"] = len(breaches)
    return {name: str(value) for name, value in found.items() if value is not None}


def _named(owner, record, names):
    return {f"{owner} {name}": getattr(record, name) for name in names.split() if record}


def attributes_in(value):
    """What a clause can read from an argument, as `Type.attribute`, at any depth."""
    if isinstance(value, dict):
        return attributes_in([*value, *value.values()])
    if attrs.has(type(value)) or hasattr(value, "_fields"):
        names = [name for name in dir(value) if name[0] != "_" and name not in dir(tuple)]
        inner = attributes_in([getattr(value, name) for name in names])
        return inner | {f"{type(value).__name__}.{name}" for name in names}
    if isinstance(value, list | tuple):
        return set().union(*map(attributes_in, value))
    return set()
