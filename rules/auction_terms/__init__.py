"""ICE Clear Credit's default auction rules as an executable, cited specification.

The names in `__all__` are the public API. Everything else may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING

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
    from auction_terms.api import run
    from auction_terms.cases.loading import load_case
    from auction_terms.citation import clause
    from auction_terms.editions import EDITIONS, Edition
    from auction_terms.model.case import Case
    from auction_terms.model.exact import Exact
    from auction_terms.model.problems import InputError
    from auction_terms.model.result import Result
else:
    # Each is imported when it is first used, so that a command waits only for what it needs.
    _MODULES = {
        "EDITIONS": "editions",
        "Case": "model.case",
        "Edition": "editions",
        "Exact": "model.exact",
        "InputError": "model.problems",
        "Result": "model.result",
        "clause": "citation",
        "diff": "amendments.api",
        "load_case": "cases.loading",
        "run": "api",
    }

    def __getattr__(name):
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
        return globals()[name]

    def __dir__():
        return sorted({*globals(), *__all__})
