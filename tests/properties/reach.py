"""What a run shows of the rules, and the list of all that the generator has to bring about."""

from auction_terms.cases.writing import case_data
from auction_terms.editions.uses import readings_in
from auction_terms.model.keys import PRICE_KEYS, TABLES, keys_of
from auction_terms.model.result import Concern, Status
from auction_terms.model.workings import Tier

ALL_KEYS = {(table, key) for table in TABLES for key in keys_of(table)} - {
    ("bids", other_spelling) for other_spelling in PRICE_KEYS[1:]
}

VOID_GROUNDS = {
    "early_bid",
    "bid_at_close",
    "late_bid",
    "superseded",
    "spoiled_form",
    "mistaken_bid",
    "invalidated_bid",
    "non_compliant_bid",
    "barred_bidders",
    "partial_bid",
    "conditional_bid",
    "all_or_nothing_bid",
    "undersized_bid",
    "second_all_or_nothing",
    "over_bid",
}


def keys_used(case):
    """The keys that a case sets to something other than their defaults."""
    data = case_data(case)
    data["auction"] = [data.get("auction", {})]
    return {(table, key) for table in TABLES for row in data.get(table, ()) for key in row}


def wanted(edition):
    """All that can happen under an edition."""
    things = {f"status {status}" for status in Status}
    things |= {f"tier {tier}" for tier in Tier}
    things |= {f"loss ends in step {step}" for step in edition.parameters.priority_order}
    things |= {f"void: {ground}" for ground in VOID_GROUNDS if ground in edition.clauses}
    things |= {f"finding {concern}" for concern in Concern if concern is not Concern.OPEN_READING}
    things |= {f"reading {name}" for name in readings_in(edition)}
    things |= {"BP on the senior threshold", "BP on the subordinate threshold", "rounded cents"}
    if "all_or_nothing_bid" in edition.clauses:
        things.add("All or Nothing Bid wins")
    if "covered" in edition.clauses:
        things |= {"rescue from excess", "rescue from Failed Lots"}
    return things


def shown(result):
    """All that happened in a run."""
    things = {f"finding {each.concern}" for each in result.findings}
    things |= {f"reading {name}" for name in result.consulted}
    things |= {f"loss ends in step {d.tranche.step}" for d in result.draws if 0 < d.used < d.size}
    things |= {"rounded cents" for each in result.charges if each.amount != each.exact}
    for each in result.bids:
        if each.void:
            things.add(f"void: {each.void.provision}")
        elif each.allocated and each.bid.all_or_nothing:
            things.add("All or Nothing Bid wins")
    for lot in result.lots:
        things.add(f"status {lot.status}")
        things |= {f"tier {each.tier}" for each in lot.bidders if each.tier}
        shares = {each.senior_share for each in lot.bidders}
        happened = {
            "BP on the senior threshold": 1 in shares,
            "BP on the subordinate threshold": 0 in shares,
            "rescue from excess": lot.funding and lot.funding.from_excess,
            "rescue from Failed Lots": lot.funding and lot.funding.from_failed_lots,
        }
        things |= {thing for thing, did in happened.items() if did}
    return things
