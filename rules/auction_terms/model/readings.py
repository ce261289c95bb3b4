"""The switchable readings, where the text leaves a choice. The first choice is the default."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Literal, get_args

from auction_terms.model.problems import Problem, nearest


class Readings:
    """The choices in force for one run.

    A clause looks at a reading only once the facts raise its question, and each look is noted in
    `consulted`. A reading that was never consulted cannot change the result, so needs no rerun.
    """

    excused_share: Literal["lapses", "redistributed"]
    affiliate_tier: Literal["inherited", "excused"]
    excused_transferor: Literal["inherited", "excused"]
    second_minimum_base: Literal["remainder", "first-notional", "points"]
    second_minimum_shift: Literal["reduction", "all-won"]
    over_bid: Literal["void-all", "trim", "void-worst"]
    bid_at_close: Literal["void", "valid"]
    exact_minimum_size: Literal["counts", "does-not-count"]
    partial_fill_aon: Literal["price-only", "all-purposes"]
    threshold_price_aon: Literal["included", "excluded"]
    no_full_price: Literal["actual", "lowest-bid"]
    excused_volunteer: Literal["tiered", "excused"]
    unsold_deposit: Literal["exposed", "protected"]
    no_juniorization_non_bidder: Literal["first", "senior"]
    failed_lot_resources: Literal["priority-order", "pro-rata"]
    prior_resources_spread: Literal["weighting", "cost"]
    excused_affiliate: Literal["own-only", "all"]
    barred_carrier: Literal["kept", "lapses"]
    late_transfer: Literal["followed", "void"]
    zero_minimum: Literal["excused", "non-bidding"]
    rounding: Literal["last", "each-step"]
    long_postponement: Literal["as-announced", "one-hour"]
    adjournment: Literal["by-adjourning", "never"]
    late_ruling: Literal["followed", "disregarded"]
    withdrawn_resubmission: Literal["cancels", "revives"]
    overlapping_lots: Literal["cancels", "spares"]
    faulty_all_or_nothing: Literal["void", "best"]
    established_in_total: Literal["counts", "outside"]
    not_established_bid: Literal["counts", "does-not-count"]
    fill_percentage: Literal["as-offered", "as-filled"]
    order_of_elections: Literal["in-turn", "smallest-first", "largest-first"]
    fill_before_cover: Literal["allowed", "cover-first"]

    def __init__(self, chosen: Mapping[str, str] | None = None) -> None:
        self.chosen = {name: choices[0] for name, choices in CHOICES.items()} | dict(chosen or {})
        self.consulted: set[str] = set()

    if not TYPE_CHECKING:  # so that mypy still rejects a misspelt reading

        def __getattr__(self, attribute):
            name = attribute.replace("_", "-")
            if name not in CHOICES:
                raise AttributeError(attribute)
            self.consulted.add(name)
            return self.chosen[name]


CHOICES: dict[str, tuple[str, ...]] = {
    attribute.replace("_", "-"): get_args(choices)
    for attribute, choices in Readings.__annotations__.items()
}


def reading_problems(place: str, chosen: Mapping[str, object]) -> list[Problem]:
    """Whatever in `chosen` is not a reading, or not one of its choices."""
    problems = []
    for name, choice in chosen.items():
        if name not in CHOICES:
            problems.append(Problem(place, f"'{name}' is not a reading", nearest(name, CHOICES)))
        elif choice not in CHOICES[name]:
            cause = f"'{choice}' is not a choice for {name}"
            problems.append(Problem(place, cause, f"Use one of: {', '.join(CHOICES[name])}."))
    return problems
