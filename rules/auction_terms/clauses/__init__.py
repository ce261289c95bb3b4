"""The law, a file a paragraph.

A clause is a pure function of its arguments. It never calls another clause by name. One that says
which rule prevails is handed `rules`, those of the edition in force, so an edition can replace any
clause alone. `rules.x` is None where the edition has no such rule. `provisions.py` lists them.
"""

from typing import TYPE_CHECKING

__all__ = ["Rules"]

if TYPE_CHECKING:
    from auction_terms.clauses.provisions import Provisions as Rules
else:  # the list of provisions imports every clause
    Rules = "Provisions"
