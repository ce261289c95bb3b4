"""`@clause`, which ties a function to the paragraph that it carries out."""

from collections.abc import Callable
from enum import StrEnum, auto
from types import FunctionType
from typing import Any, TypeVar, cast

from auction_terms.model.drafted import Drafted
from auction_terms.model.result import Citation

Clause = Callable[..., Any]
_F = TypeVar("_F", bound=Clause)


class Procedure(StrEnum):
    """ICC's two sets of auction procedures, which number their paragraphs separately."""

    INITIAL = auto()
    SECONDARY = auto()


REGISTRY: dict[Clause, list[tuple[Procedure, Citation]]] = {}


def clause(
    *, initial: str | None = None, secondary: str | None = None, part: str | None = None
) -> Callable[[_F], _F]:
    """Cite a function to its paragraph in one procedure or both, and leave it otherwise as it is.

    `part` is a limb, such as "(ii)", or a defined term. Stack the decorator to cite more than one
    place; the top one is the citation shown beside figures. A partial or a callable object comes
    back as a plain function, which has a name and a source to show.
    """
    paragraphs = {Procedure.INITIAL: initial, Procedure.SECONDARY: secondary}
    cited = [(each, Citation(number, part)) for each, number in paragraphs.items() if number]
    if not cited:
        raise TypeError("@clause needs a paragraph: initial=..., secondary=... or both")

    def register(function: _F) -> _F:
        if not isinstance(function, FunctionType):
            function = cast(_F, _as_function(function))
        REGISTRY[function] = cited + REGISTRY.get(function, [])
        return function

    return register


def _as_function(rule: Clause) -> Clause:
    def cited(*arguments: Any) -> Any:
        return rule(*arguments)

    named = getattr(rule, "func", rule)
    cited.__name__ = getattr(named, "__name__", type(named).__name__)
    cited.__doc__ = named.__doc__
    return cited


def citations(function: Clause, procedure: Procedure) -> list[Citation]:
    """Where a function is cited in a procedure. One from the other keeps its own numbers."""
    if isinstance(function, Drafted):
        return [function.citation]
    cited = REGISTRY.get(function, [])
    return [each for where, each in cited if where is procedure] or [each for _, each in cited]
