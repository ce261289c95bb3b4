"""Which provisions make no sense without which others."""

from collections.abc import Iterator
from typing import NamedTuple

from auction_terms.editions import Edition
from auction_terms.editions.initial import INITIAL_1_2
from auction_terms.editions.secondary import SECONDARY_2019


class Scheme(NamedTuple):
    """Provisions that stand or fall together, as the edition `home` has them."""

    name: str
    home: Edition
    provisions: tuple[str, ...]
    rests_on: tuple[str, ...] = ()  # needed by the scheme, but able to stand without it


_SUCCESS_TEST = (
    "lot_resources", "prior_resources_for_lot", "amount_needed", "successful", "shortfall",
    "excess",
)  # fmt: skip
_RING_FENCE = (
    "unsold_weighting", "failed_lot_contribution", "first_step", "fourth_step", "fifth_step",
)  # fmt: skip
SCHEMES = (
    Scheme("All or Nothing Bids", INITIAL_1_2, (
        "all_or_nothing_bid", "second_all_or_nothing", "price_setting_all_or_nothing",
        "all_or_nothing_allocation", "all_or_nothing_price", "bp", "bids_for_partial_fill",
        "all_or_nothing_after_partial_fill", "bids_for_threshold_price",
    )),
    Scheme("switching juniorization off", INITIAL_1_2, (
        "juniorization_disapplied", "miss_forgiven",
    )),
    Scheme("direct customers' deposits", INITIAL_1_2, (
        "direct_customer_deposit", "senior_deposit", "failed_lot_deposit", "deposit_returned",
    ), rests_on=("first_step", "failed_lot_contribution")),
    Scheme("minimum bids in a Second Auction", INITIAL_1_2, (
        "second_auction_base", "contracts_won", "reduced_minimum", "amount_shifted", "increases",
        "share_of_remainder",
    )),
    Scheme("ring-fencing Failed Lots", SECONDARY_2019, _RING_FENCE),
    Scheme("the success test", SECONDARY_2019, _SUCCESS_TEST),
    Scheme("covering a shortfall from excess", SECONDARY_2019, (
        "cover_from_excess",
    ), rests_on=("covered", *_SUCCESS_TEST)),
    Scheme("covering a shortfall from Failed Lots", SECONDARY_2019, (
        "cover_from_failed_lots", "eighth_step",
    ), rests_on=("covered", *_SUCCESS_TEST, *_RING_FENCE)),
    Scheme("the Final Auction Partial Fill", SECONDARY_2019, (
        "final_fill_elected", "affordable_fill", "final_partial_fill",
    ), rests_on=("remainder", *_SUCCESS_TEST)),
)  # fmt: skip


class Gap(NamedTuple):
    """A scheme of which an edition has only part."""

    scheme: Scheme
    present: list[str]
    missing: list[str]


def gaps(edition: Edition) -> Iterator[Gap]:
    """Each scheme that the edition leaves incomplete."""
    for scheme in SCHEMES:
        has = {
            name: edition.provisions[name] is scheme.home.provisions[name]
            for name in (*scheme.provisions, *scheme.rests_on)
        }
        present = [name for name in scheme.provisions if has[name]]
        if present and not all(has.values()):
            yield Gap(scheme, present, [name for name in has if not has[name]])
