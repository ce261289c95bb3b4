"""ICE Clear Credit's default auction rules as an executable, cited specification.

The names in `__all__` are the public API. Everything else may change between releases.
"""

from typing import TYPE_CHECKING

from auction_terms.api import run
from auction_terms.cases.loading import load_case
from auction_terms.citation import clause
from auction_terms.editions import EDITIONS, Edition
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
    "diff",
    "load_case",
    "run",
]

if TYPE_CHECKING:
    from auction_terms.amendments.api import diff
else:

    def __getattr__(name):
        # `diff` brings the scenario runner with it, which a plain run should not wait for.
        if name != "diff":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from auction_terms.amendments.api import diff

        return diff
