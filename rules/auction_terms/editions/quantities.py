"""Each parameter's unit, and its value in words."""

from typing import get_type_hints

from auction_terms.model.exact import Exact, exact_share, exactly, money
from auction_terms.model.parameters import Parameters

_OF_KIND = {"share": "%", "money": "USD", "steps": "place"}
_OF_ENDING = {"_business_hours": "business hour", "_hours": "hour", "_minutes": "minute"}


def _unit(name: str, kind: str) -> str:
    of_time = (unit for ending, unit in _OF_ENDING.items() if name.endswith(ending))
    return _OF_KIND.get(kind) or next(of_time, "")


UNITS = {
    name: _unit(name, hint.__metadata__[0])
    for name, hint in get_type_hints(Parameters, include_extras=True).items()
}
"""By parameter, spelled as a `Figure` spells them."""


def quantity(value: Exact, unit: str) -> str:
    """A value with its unit, such as "12 hours" or "USD 10,000,000"."""
    if unit == "%":
        return exact_share(value)
    if unit == "USD":
        return f"USD {money(value).removesuffix('.00')}"
    if unit == "place":
        return f"place {value}"
    return f"{exactly(value)} {unit}{'s' if unit and value != 1 else ''}".strip()


def in_words(parameters: Parameters) -> dict[str, str]:
    """Each parameter that is a single number, by name."""
    return {
        name: quantity(getattr(parameters, name), unit)
        for name, unit in UNITS.items()
        if unit != "place"
    }
