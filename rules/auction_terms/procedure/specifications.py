"""The Terms of each Lot, as the Auction Specifications leave them."""

from collections.abc import Iterator, Sequence
from copy import copy
from typing import Any

from attrs import evolve

from auction_terms.clauses.provisions import Provisions
from auction_terms.editions import Edition
from auction_terms.model.case import Case, Specification
from auction_terms.model.exact import Share
from auction_terms.model.parameters import Parameters
from auction_terms.model.problems import nearest
from auction_terms.model.specifications import FIGURES, MINIMUM_BIDS, RULES, Variation
from auction_terms.procedure.observation import rules_of


def variation(
    rules: Provisions,
    specifications: Sequence[Specification],
    parameters: Parameters,
    total: Share,
    lot: str | None,
) -> Variation:
    """The Terms as varied for one Lot. `total` is what the case sets the minimum bids at."""
    if not specifications:
        return Variation(parameters, total, (), ())
    rows = rules.specifications_for_lot(_in_order_issued(specifications), lot)
    numbers: dict[str, Any] = dict(rules.specified_numbers(rows))
    total = numbers.pop("minimum_bid_total", total)
    varied = evolve(parameters, **numbers)
    return Variation(varied, total, rules.disapplied_rules(rows), rules.barred_bidders(rows))


def _in_order_issued(rows: Sequence[Specification]) -> list[Specification]:
    """The rows with each update after what it updates."""
    return sorted(rows, key=lambda row: (row.issued_at is not None, row.issued_at or 0))


def varied_rules(rules: Provisions, varied: Variation) -> Provisions:
    """The rules, in which each test that is disapplied catches nothing."""
    names = [name for rule in varied.disapplied for name in RULES[rule].provisions]
    if not names:
        return rules
    left = copy(rules)
    vars(left).update({name: lambda *_: False for name in names if vars(rules)[name]})
    return left


def why_idle(edition: Edition, case: Case, index: int) -> str:
    """Why a row of the Specifications cannot affect this auction. Empty if it is in force."""
    from auction_terms.editions.uses import parameters_of

    rules, row = rules_of(edition), case.specifications[index]
    lots = [lot.id for lot in rules.lots_in_auction(case.lots) if row.lot in (None, lot.id)]
    if not lots:
        return "the Lot was withdrawn"
    others = (it for at, it in enumerate(case.specifications) if it != row or at < index)
    if any(_repeats(row, other) for other in others):
        return "another Specification says the same"
    if row.disapplies:
        provisions = RULES[row.disapplies].provisions
        absent = provisions and not any(edition.provisions[name] for name in provisions)
        return "these Terms have no such rule" if absent else ""
    if not row.changes:
        return ""
    used = (row.changes in parameters_of(rule) for rule in edition.clauses.values())
    if hasattr(edition.parameters, row.changes) and not any(used):
        return "these Terms have no such figure"
    value = rules.specified_numbers([row]).get(row.changes)
    on_lots = [
        rules.specifications_for_lot(_in_order_issued(case.specifications), lot) for lot in lots
    ]
    if all(rules.specified_numbers(rows).get(row.changes) != value for rows in on_lots):
        return "another Specification prevails"
    lifted = (MINIMUM_BIDS in rules.disapplied_rules(rows) for rows in on_lots)
    if FIGURES[row.changes].key == "share" and all(lifted):
        return "minimum bids are switched off"
    stated = {(each.lot, each.bidder) for each in case.minimum_bids}
    affected = case.participants if row.changes == "minimum_bid_total" else case.direct_customers
    all_stated = all((lot, each.id) in stated for lot in lots for each in affected)
    if FIGURES[row.changes].key == "share" and affected and all_stated:
        return "the case states every such minimum"
    return ""


def without_row(case: Case, row: Specification) -> Case:
    """The case without a row of the Specifications, or any repeat of it."""
    rows = (each for each in case.specifications if not _repeats(each, row))
    return evolve(case, specifications=tuple(rows))


def _repeats(row: Specification, first: Specification) -> bool:
    """Whether a row adds nothing to another, which was issued no later."""
    no_later = not first.issued_at or bool(row.issued_at and first.issued_at <= row.issued_at)
    alike = evolve(row, lot=first.lot, issued_at=first.issued_at) == first
    return no_later and alike and first.lot in (None, row.lot)


def faults(rules: Provisions, row: Specification) -> Iterator[tuple[str, str, str]]:
    """What is wrong with one Specification: the key, the cause and what to do."""
    stated = [key for key in ("changes", "disapplies", "bars") if getattr(row, key)]
    if len(stated) != 1:
        cause = f"gives {' and '.join(stated) or 'nothing to do'}"
        yield "changes", cause, "Give one of changes, disapplies and bars in each row."
        return
    key, named = stated[0], getattr(row, stated[0])
    known: Sequence[str] = list(FIGURES if row.changes else RULES)
    if not row.bars and rules.touches_priority(named):
        cause = f"'{named}' is part of the priority, which 2.6 bars Specifications from varying"
        advice = "To switch juniorization off, say so on the Lot. To try a change, write a draft."
        yield key, cause, advice
    elif not row.bars and named not in known:
        yield key, f"'{named}' cannot be varied here", nearest(named, known)
    else:
        yield from _value_faults(row)


def _value_faults(row: Specification) -> Iterator[tuple[str, str, str]]:
    figure = FIGURES.get(row.changes or "")
    wanted = figure and figure.key
    for key in ("share", "number"):
        if key == wanted and getattr(row, key) is None:
            yield key, "is missing", f"Give the new value of {row.changes} here."
        elif key != wanted and getattr(row, key) is not None:
            yield key, "is not used by this row", "Remove it."
    if figure and row.lot and not figure.by_lot:
        yield "lot", f"{row.changes} holds for the whole auction", "Leave the Lot blank."
    if row.changes == "direct_customer_deposit" and row.number and row.number * 100 % 1:
        yield "number", "is not in whole cents", "Round it to a cent."
