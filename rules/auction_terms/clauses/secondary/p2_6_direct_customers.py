"""Secondary 2.6: Direct Participating Customers."""

from auction_terms.citation import clause
from auction_terms.model.exact import ZERO, Share
from auction_terms.model.parameters import Parameters


@clause(secondary="2.6", part="Direct Participating Customer")
def no_direct_customer_minimum(parameters: Parameters) -> Share:
    """A direct customer may bid, but need not. It puts up no deposit, so it is never charged."""
    return ZERO
