"""A clause as a reader meets it: its name, its place, its plain summary and its source."""

import inspect
from functools import cache
from pathlib import Path
from typing import NamedTuple

from auction_terms.citation import Clause

_ROOT = Path(__file__).resolve().parents[2]


class Rule(NamedTuple):
    """`file` is relative to the folder that holds the package, if it lies there."""

    name: str
    qualified_name: str
    file: str
    line: int
    summary: str
    source: str

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}"


@cache
def describe(function: Clause) -> Rule:
    """What to show of a clause or a helper."""
    code = inspect.unwrap(function).__code__
    path = Path(code.co_filename).resolve()
    try:
        source = inspect.getsource(function)
    except OSError:
        source = "# Typed at a prompt, so there is no source to show.\n"
    return Rule(
        name=function.__name__,
        qualified_name=f"{function.__module__}.{function.__name__}",
        file=path.relative_to(_ROOT).as_posix() if path.is_relative_to(_ROOT) else path.name,
        line=code.co_firstlineno,
        summary=" ".join((function.__doc__ or "").split()),
        source=source,
    )
