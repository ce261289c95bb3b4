"""A draft amendment, from its TOML file."""

from pathlib import Path

from auction_terms.editions import EDITIONS, Edition
from auction_terms.intake import values
from auction_terms.intake.structured import format_problems, read_structured
from auction_terms.model.problems import InputError


def load_draft(path: Path) -> Edition:
    """The edition that a draft proposes."""
    data = read_structured(path)
    if problems := format_problems(f"{path}, format", data.get("format")):
        raise InputError(*problems)
    parameters = {name: values.number(value) for name, value in data["parameters"].items()}
    return EDITIONS[data["amends"]].amended(id=data["name"], parameters=parameters)
