"""Check that one auction can be the round after another, in the same default."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from attrs import evolve

from auction_terms.model.case import Auction, Lot
from auction_terms.model.exact import ZERO, money, to_cents, total
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import Result
from auction_terms.model.words import RESOURCES
from auction_terms.model.workings import Next, Remainder, Resource
from auction_terms.procedure.sequence import unsold_lots

_ADVICE = "Give every round in order, each with its bids, and start each from the one before."
_PUT_UP_AFRESH = (Resource.CUSTOMER_DEPOSIT, Resource.NEW_STEP)  # for each auction


def breaks(so_far: Sequence[Result], later: Result, place: str) -> list[Problem]:
    """Each reason why the later auction, read from `place`, does not follow the rounds so far."""
    earlier = so_far[-1]
    try:
        unsold_lots(earlier, Next.SECONDARY)
    except InputError as error:
        return [Problem(place, f"no round can follow the one before: {error.problems[0].cause}")]
    causes = list(_other_members(earlier, later)) or [
        *_out_of_order(earlier, later),
        *_other_money(earlier, later),
    ]
    problems = [Problem(place, cause, _ADVICE) for cause in causes]
    lots = [lot for each in so_far for lot in each.lots]
    sold = {lot.id for lot in lots if not lot.remainder}
    torn_up = {lot.id for lot in lots if lot.remainder_goes_to is Remainder.PARTIAL_TEAR_UP}
    for lot in later.lots:
        if lot.id in sold | torn_up:
            advice = "If this is a differently constituted Lot, give it an id of its own."
            fate = "sold in full" if lot.id in sold else "left for Partial Tear-Up"
            cause = f"offers Lot {lot.id}, which an earlier round {fate}"
            problems.append(Problem(place, cause, advice))
    return problems


def _other_members(earlier: Result, later: Result) -> Iterator[str]:
    before, after = ({each.id: each for each in it.case.participants} for it in (earlier, later))
    for name in before | after:
        if name not in after:
            yield f"lacks {name}, a Participant in the round before"
        elif name not in before:
            yield f"has {name}, which was no Participant in the round before"
        else:
            for key in ("required_contribution", "wwr_contribution", "assessment_contribution"):
                old, new = getattr(before[name], key), getattr(after[name], key)
                if old != new:
                    yield f"{name}'s {key} is {money(new)}, but was {money(old)} the round before"


def _out_of_order(earlier: Result, later: Result) -> Iterator[str]:
    if Next.NEW not in earlier.may_follow and not _is_secondary(later):
        yield "is an Initial auction, which cannot follow a Secondary Auction (5.11)"
    if evolve(later.case, name=earlier.case.name) == earlier.case and later.case.bids:
        yield "is the same auction as the round before, with the same bids"
    old, new = _held_at(earlier), _held_at(later)
    # A time with a zone cannot be compared with one that has none.
    if old and new and bool(old.tzinfo) == bool(new.tzinfo) and new < old:
        held, before = (each.isoformat(" ", "seconds") for each in (new, old))
        yield f"is held at {held}, before the round before, at {before}"


def _is_secondary(result: Result) -> bool:
    return "successful" in result.citations


def _held_at(result: Result) -> datetime | None:
    timed: list[Auction | Lot] = [result.case.auction, *result.case.lots]
    return next((moment for it in timed for moment in (it.closes_at, it.opens_at) if moment), None)


def _other_money(earlier: Result, later: Result) -> Iterator[str]:
    """Balances must match, except for what the earlier auction left to the ICC Rules."""
    left = {
        holding: amount
        for holding, amount in earlier.holdings_left.items()
        if holding.resource not in _PUT_UP_AFRESH
    }
    taken = total(max(amount - later.holdings[holding], ZERO) for holding, amount in left.items())
    for holding, amount in left.items():
        now = later.holdings[holding]
        if now > amount or (now < amount and taken > earlier.uncovered):
            yield (
                f"{holding.payer}'s {RESOURCES[holding.resource]} starts at {money(now)}, but the "
                f"round before left {money(amount)}"
            )
    prior, was = later.case.auction.prior_resources, earlier.prior_resources_left
    if not was <= prior <= was + max(-to_cents(earlier.cost), ZERO):
        yield f"the prior resources start at {money(prior)}, but the round before left {money(was)}"
