"""Secondary 3.3: a Failed Lot's money stays out of the priority, unless 5.6 brings it in."""

from collections.abc import Collection

from auction_terms.citation import clause
from auction_terms.model.exact import ZERO, Money, Share, total
from auction_terms.model.readings import Readings
from auction_terms.model.workings import Resource, Stakes


@clause(secondary="3.3", part="Lot Resources")
def lot_resources(weighting: Share, holdings: Stakes) -> Money:
    """A Lot's slice of every contribution, every assessment and ICC's deposit."""
    return weighting * total(holdings.values())


@clause(secondary="3.3")
def failed_lot_weighting(weighting: Share, filled: Share) -> Share:
    """Only a Lot that fails outright is set apart. A part-sold Lot keeps its whole weighting."""
    return ZERO if filled else weighting


@clause(secondary="3.3")
def ring_fenced(lot_contribution: Money) -> Money:
    """None of a Failed Lot's slice enters the senior or subordinate tranches."""
    return ZERO


@clause(secondary="3.3", part="(i)")
def non_bidders_lot_contributions(non_bidders: Stakes, sold_weighting: Share) -> Stakes:
    """First, the non-bidders' contributions, but only the slices of Lots that did not fail."""
    return {
        holding: amount * sold_weighting
        for holding, amount in non_bidders.items()
        if holding.resource is Resource.FUND
    }


@clause(secondary="3.3", part="(iv)")
@clause(secondary="3.3", part="Additional ICC Collateral Deposit Tranche")
def icc_deposit_tranche(deposit: Money, sold_weighting: Share) -> Money:
    """Fourth, ICC's own additional deposit, scaled to the Lots that did not fail."""
    return deposit * sold_weighting


@clause(secondary="3.3", part="(v)")
def non_bidders_lot_assessments(non_bidders: Stakes, sold_weighting: Share) -> Stakes:
    """Fifth, the non-bidders' assessments, again only for Lots that did not fail."""
    return {
        holding: amount * sold_weighting
        for holding, amount in non_bidders.items()
        if holding.resource is Resource.ASSESSMENT
    }


@clause(secondary="3.3", part="(viii)")
@clause(secondary="3.3", part="Allocated Failed Lot Resources")
def allocated_failed_lot_resources(
    allocated: Money, failed_slices: Stakes, non_bidders: Collection[str], readings: Readings
) -> list[Stakes]:
    """Eighth, what ICC moved over from Failed Lots, in layers that echo the steps above.

    Contributions come first, then ICC's deposit, then assessments; in each, non-bidders lead.
    """
    if readings.failed_lot_resources == "priority-order":
        layers = _in_layers(failed_slices, non_bidders)
    else:
        layers = [failed_slices]
    layers_drawn: list[Stakes] = []
    amount_left = allocated
    for layer in layers:
        amount_held = total(layer.values())
        amount_taken = min(amount_left, amount_held)
        if amount_taken:
            layers_drawn.append(
                {holding: amount * amount_taken / amount_held for holding, amount in layer.items()}
            )
            amount_left -= amount_taken
    return layers_drawn


def _in_layers(failed_slices: Stakes, non_bidders: Collection[str]) -> list[Stakes]:
    layers: list[Stakes] = []
    for source in (Resource.FUND, Resource.ICC_DEPOSIT, Resource.ASSESSMENT):
        layers.append(
            {
                holding: amount
                for holding, amount in failed_slices.items()
                if holding.resource is source and holding.payer in non_bidders
            }
        )
        layers.append(
            {
                holding: amount
                for holding, amount in failed_slices.items()
                if holding.resource is source and holding.payer not in non_bidders
            }
        )
    return layers
