"""Look up the phrase for a name, a field, an enum's member or a rule in glossary.toml."""

import re
import tomllib
from enum import Enum
from importlib.resources import files
from typing import Any

from auction_terms.readback.kinds import ValueKind

GLOSSARY: dict[str, Any] = tomllib.loads((files(__package__) / "glossary.toml").read_text("utf-8"))


def spelled_out(name: str) -> str:
    """A name that the glossary lacks, as words, with the defined terms in their capitals."""
    words = name.strip("_").replace("_", " ")
    for plain, defined in GLOSSARY["defined_terms"].items():
        words = re.sub(rf"\b{plain}(?=s?\b)", defined, words)
    return words


def name_phrase(name: str, kind: ValueKind, provision: str = "") -> str:
    """The phrase for an argument or a local name. `cost_by_lot` is "each Lot's cost"."""
    names = GLOSSARY["names"]
    for key in (f"{provision}.{name}", f"{name}:{kind.name}", name):
        if key in names:
            return str(names[key])
    noun, by, owner = name.rpartition("_by_")
    if by and kind.name == "dict":
        return f"each {spelled_out(owner)}'s {spelled_out(noun)}"
    return f"the {spelled_out(name)}"


def field_phrase(record: str, field: str) -> str:
    """The phrase for a field: a noun, or a template with a place for the record."""
    fields = GLOSSARY["fields"]
    return str(fields.get(f"{record}.{field}") or fields.get(field) or spelled_out(field))


def field_label(record: str, field: str) -> str:
    """What a field is called where a record is set out."""
    if label := GLOSSARY["labels"].get(f"{record}.{field}") or GLOSSARY["labels"].get(field):
        return str(label)
    phrase = field_phrase(record, field)
    return spelled_out(field) if "{0}" in phrase else phrase.removeprefix("the ")


def member_phrase(member: Enum) -> str:
    listed = GLOSSARY["members"].get(f"{type(member).__name__}.{member.name}")
    return str(listed or spelled_out(member.name.lower()))


def rule_phrase(name: str) -> str:
    """The phrase for a provision or a helper. It may have a place for any argument, by name."""
    return str(GLOSSARY["rules"].get(name) or f"the {spelled_out(name)}")


def refined(name: str, kind: ValueKind) -> ValueKind:
    """The kind, made a price if the glossary lists the name as one."""
    is_price = kind.name == "Money" and name in GLOSSARY["prices"]
    return kind._replace(name="Price") if is_price else kind


def polar(template: str, holds: bool) -> str:
    """A statement or its denial. `[does|does not]` gives both; a plain "is" or "has" needs none."""
    if "|" in template:
        return re.sub(r"\[(.*?)\|(.*?)\]", r"\1" if holds else r"\2", template)
    if holds:
        return template
    denied, found = re.subn(r" (is|are|was|were|has|may)\b", r" \1 not", template, count=1)
    return denied if found else f"it is not so that {template}"
