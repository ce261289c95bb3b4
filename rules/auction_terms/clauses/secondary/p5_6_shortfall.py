"""Secondary 5.6: covering a Lot's shortfall from other Lots."""

from auction_terms.citation import clause
from auction_terms.model.case import Lot
from auction_terms.model.exact import ZERO, Money


@clause(secondary="5.6", part="Lot Resource Shortfall")
def lot_resource_shortfall(needed: Money, lot_resources: Money) -> Money:
    """What an unsuccessful Lot lacks."""
    return needed - lot_resources


@clause(secondary="5.6", part="Excess Successful Lot Resources")
def excess_lot_resources(needed: Money, lot_resources: Money) -> Money:
    """What a successful Lot has to spare. Proceeds of its sale do not add to that."""
    return lot_resources - needed


@clause(secondary="5.6")
def cover_from_excess(lot: Lot, excess: Money) -> Money:
    """A Lot may draw on other Lots' unused excess, if ICC so elects."""
    return excess if lot.rescue else ZERO


@clause(secondary="5.6")
def cover_from_failed_lots(lot: Lot, failed_lot_resources: Money) -> Money:
    """A Lot may draw on Failed Lots' unused resources, as far as ICC allocates them."""
    if lot.from_failed_lots is None:
        return ZERO
    if isinstance(lot.from_failed_lots, str):
        return failed_lot_resources
    return min(lot.from_failed_lots, failed_lot_resources)


@clause(secondary="5.6")
def is_covered(shortfall: Money, cover: Money) -> bool:
    """The Lot is saved only if the whole shortfall is met."""
    return cover >= shortfall
