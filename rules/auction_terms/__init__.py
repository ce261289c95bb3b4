"""ICE Clear Credit's default auction rules as an executable, cited specification.

The names in `__all__` are the public API. Everything else may change between releases.
"""

from auction_terms.api import run
from auction_terms.citation import clause
from auction_terms.editions import EDITIONS, Edition
from auction_terms.intake.loading import load_case
from auction_terms.model.case import Case
from auction_terms.model.exact import Exact
from auction_terms.model.problems import InputError
from auction_terms.model.result import Result
from auction_terms.version import __version__

__all__ = [
    "EDITIONS",
    "Case",
    "Edition",
    "Exact",
    "InputError",
    "Result",
    "__version__",
    "clause",
    "load_case",
    "run",
]
