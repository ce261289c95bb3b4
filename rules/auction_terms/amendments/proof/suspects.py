"""Find suspects: figures on which a claim fails, from a grid of round prices or the solver."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import combinations
from math import floor
from typing import TYPE_CHECKING, Any

from auction_terms.amendments.proof.claims import Claim
from auction_terms.amendments.proof.inputs import Input, Values, inputs_of, names_in
from auction_terms.amendments.proof.ranks import rank_by_rules
from auction_terms.editions import Edition
from auction_terms.model.exact import WHOLE, ZERO, Exact
from auction_terms.model.formula_names import OF_BIDDER

if TYPE_CHECKING:
    from auction_terms.amendments.proof.symbolic import Path

Bids = Sequence[Values]  # one bid's values, or a worse and a better bid's

SECONDS = 5  # for each claim
_MOST_SETTINGS = 60
# Distances from AP in PRIs, the roundest first.
_OFFSETS = sorted(
    [*(Exact(tenths, 10) for tenths in range(-25, 6)), Exact(1), Exact(-3), Exact(-10)],
    key=lambda offset: (offset.denominator, abs(offset), offset),
)
_STEPS = [Exact(10) ** power * times for power in range(12, -9, -1) for times in (5, 1)]


class Grid:
    """Round prices, under the usual inputs and with each of those varied alone."""

    def __init__(self, edition: Edition) -> None:
        inputs = inputs_of(edition)
        usual = {name: each.values[0] for name, each in inputs.items()}
        varied = sorted(
            (turn, name) for name, it in inputs.items() for turn in range(1, len(it.values))
        )
        settings = [usual, *(usual | {name: inputs[name].values[turn]} for turn, name in varied)]
        self._rows = [
            [
                (bid, rank_by_rules(edition, bid))
                for bid in map(partial(_bid, setting), _prices(setting))
            ]
            for setting in settings[:_MOST_SETTINGS]
        ]
        self.size = sum(map(len, self._rows))

    def suspects(self, claim: Claim) -> Iterator[Bids]:
        """The bids of the grid that fail the claim, the roundest first."""
        for row in self._rows:
            for chosen in sorted(combinations(range(len(row)), claim.bids), key=max):
                in_order = sorted((row[index] for index in chosen), key=lambda it: it[0]["price"])
                if claim.test(*(rank for _, rank in in_order)) is False:
                    yield [bid for bid, _ in in_order]


def _prices(setting: Values) -> list[Exact]:
    return [setting["ap"] + offset * setting["pri"] for offset in _OFFSETS]


def _bid(setting: Values, price: Exact) -> Values:
    """A bid at this price, with the share that it wins against a bid for the whole Lot at AP."""
    size, ap = setting.get("offered", WHOLE / 2), setting["ap"]
    won = size if price > ap else size / (1 + size) if price == ap else ZERO
    return {**setting, "price": price, "allocated": won}


def solver_suspects(edition: Edition, claim: Claim) -> Iterator[Bids]:
    """Round figures for each way in which the claim fails. If there are none, it is proved."""
    from auction_terms.amendments.proof.symbolic import paths

    inputs, turns = inputs_of(edition), range(claim.bids)
    own = ["price", *names_in(edition, OF_BIDDER) & {"allocated"}]

    def bids(unknowns: Values) -> Bids:
        shared = {name: _decoded(each, unknowns[name]) for name, each in inputs.items()}
        return [shared | {name: unknowns[f"{name} {turn}"] for name in own} for turn in turns]

    def holds(unknowns: Values) -> bool | None:
        if not _possible(inputs, offers := bids(unknowns)):
            return None
        # A path on which the claim does not arise still shows that the assumptions can be met.
        return claim.test(*(rank_by_rules(edition, bid) for bid in offers)) is not False

    names = [*inputs, *(f"{name} {turn}" for turn in turns for name in own)]
    for path in paths(holds, names, SECONDS):
        if not path.holds:
            yield bids(_roundest(path, inputs, turns))


def _decoded(given: Input, unknown: Any) -> Any:
    """An unknown stands for the number itself, or else for a place among the possible values."""
    if given.is_number:
        return unknown
    *first, last = given.values
    return next((value for index, value in enumerate(first) if unknown <= index), last)


def _possible(inputs: Mapping[str, Input], bids: Bids) -> bool:
    """Whether a case could have these values, with the worse bid first."""
    worse, better = bids[0], bids[-1]
    return (
        all(each.allows(worse[name]) for name, each in inputs.items() if each.is_number)
        and worse["price"] <= better["price"]
        and 0 <= worse.get("allocated", 0) <= better.get("allocated", 0) <= 1
    )


def _roundest(path: "Path", inputs: Mapping[str, Input], turns: range) -> Values:
    """Give every unknown the roundest value that the failing path allows."""

    def settle(name: str, liked: Sequence[Any]) -> Exact:
        near = path.value(name)
        steps = (step for step in _STEPS if step <= 2 * abs(near))
        rounded = ((floor(near / step) + up) * step for step in steps for up in (0, 1))
        return path.settle(name, dict.fromkeys([*liked, *rounded]))

    found = {
        name: settle(name, each.values if each.is_number else [ZERO])
        for name, each in inputs.items()
    }
    for turn in turns:
        price = found[f"price {turn}"] = settle(f"price {turn}", _prices(found))
        found[f"allocated {turn}"] = settle(f"allocated {turn}", [_bid(found, price)["allocated"]])
    return found
