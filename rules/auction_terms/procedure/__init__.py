"""Calls an edition's clauses in the order an auction runs. It holds no law of its own."""

from auction_terms.procedure.auction import run_auction
from auction_terms.procedure.observation import Call, observing, unobserved

__all__ = ["Call", "observing", "run_auction", "unobserved"]
