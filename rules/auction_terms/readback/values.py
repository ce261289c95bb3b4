"""Word a value for a lawyer: a figure with its unit, a record by its name, a list in short."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from enum import Enum
from typing import Any

from attrs import asdict, has

from auction_terms.editions.quantities import quantity
from auction_terms.formats.phrases import joined
from auction_terms.model.clock import stamp
from auction_terms.model.drafted import Drafted
from auction_terms.model.exact import Exact, fixed, money, percent
from auction_terms.readback.glossary import GLOSSARY, field_label, member_phrase
from auction_terms.readback.kinds import ValueKind, fields_of

_MOST_LISTED, _MOST_IN_A_LINE = 60, 3


def value_words(value: Any, kind: ValueKind) -> str:
    """A value in one line. Money has no currency sign, since a Lot may have its own."""
    match value:
        case None:
            return "none"
        case bool():
            return "yes" if value else "no"
        case Enum():
            return member_phrase(value)
        case Drafted():
            return f"“{value.title}”"
        case datetime():
            return stamp(value)
        case timedelta():
            return quantity(round(Exact(value // timedelta(seconds=1), 3600), 4), "hour")
        case str():
            return str(GLOSSARY["texts"].get(value, value))
        case Exact() if kind.name in ("Money", "Price", "Share"):
            return percent(value, 4) if kind.name == "Share" else money(value)
        case Exact():
            return fixed(value, 6, grouped=True).rstrip("0").rstrip(".")
    if template := GLOSSARY["records"].get(type(value).__name__):
        fields = fields_of(type(value).__name__).items()
        named = {name: each for name, each in fields if f"{{{name}}}" in template}
        words = {name: value_words(getattr(value, name), each) for name, each in named.items()}
        return str(template.format_map(words))
    if isinstance(value, Collection) or has(type(value)):
        most = _MOST_LISTED if fields_of(type(value).__name__) else _MOST_IN_A_LINE
        return joined(_shortened(list(_entries(value, kind, " ")), most)) or "none"
    return str(value)


def answer_lines(value: Any, kind: ValueKind) -> tuple[str, ...]:
    """A rule's answer, with a line for each entry of a table, a list or a record."""
    entries = [] if isinstance(value, str) else list(_entries(value, kind, ": "))
    return tuple(_shortened(entries, _MOST_LISTED)) or (value_words(value, kind),)


def _entries(value: Any, kind: ValueKind, colon: str) -> Iterator[str]:
    record = type(value).__name__
    if fields := fields_of(record):
        parts = asdict(value, recurse=False) if has(type(value)) else value._asdict()
        for name, part in parts.items():
            if part is not None and part != () and part != {}:
                yield f"{field_label(record, name)}{colon}{value_words(part, fields[name])}"
    elif isinstance(value, Mapping):
        for key, part in value.items():
            yield f"{value_words(key, kind.part(0))}{colon}{value_words(part, kind.part(-1))}"
    elif isinstance(value, Collection):
        is_pair = kind.name == "tuple"
        words = (value_words(it, kind.part(at if is_pair else 0)) for at, it in enumerate(value))
        yield from sorted(words) if isinstance(value, set | frozenset) else words


def _shortened(entries: Sequence[str], most: int) -> Sequence[str]:
    return [*entries[:most], f"{len(entries) - most:,} more"] if entries[most + 1 :] else entries
