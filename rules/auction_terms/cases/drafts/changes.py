"""Edit a valid draft from what was typed in a form. The result is not checked here."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import tomlkit

from auction_terms.cases.drafts.formulas import KEYS
from auction_terms.cases.drafts.parameters import UNITS
from auction_terms.cases.drafts.ties import fingerprint, ties_of
from auction_terms.cases.drafts.toml_tables import TomlTables
from auction_terms.model.case import FORMAT

_FLAGS = {"true": True, "false": False}


def new_draft(name: str, amends: str) -> str:
    """The text of a draft that changes nothing yet."""
    return tomlkit.dumps({"format": FORMAT, "name": name, "amends": amends})


def as_typed(value: object) -> str:
    """A draft's value as a form shows it."""
    if isinstance(value, list):
        return ", ".join(map(str, value))
    return str(value).upper() if isinstance(value, bool) else str(value)


class DraftEditor(TomlTables):
    """A draft's text, to edit. Rules and steps are each counted from 1, as in its problems."""

    def set_numbers(self, typed: Mapping[str, str]) -> None:
        """Set parameters. A blank one goes back to its value in the amended Terms."""
        for name, words in typed.items():
            steps = [_whole(each) for each in words.replace(",", " ").split()]
            value = steps if UNITS.get(name) == "steps" else words.strip()
            if value:
                _put(self.table("parameters"), name, value)
            elif self.tables("parameters"):
                self.table("parameters").pop(name, None)

    def set_fact(self, name: str, default: str) -> None:
        """Declare a fact, with its default: TRUE or FALSE, a number or text."""
        default = default.strip()
        _put(self.table("facts"), name, _FLAGS.get(default.casefold(), default))

    def remove_fact(self, name: str) -> None:
        self.table("facts").pop(name, None)

    def set_rule(
        self, kind: str, number: int, typed: Mapping[str, str], edits: Sequence[str] | None = None
    ) -> None:
        """Rewrite one of the "rules" or "steps", or add the next. With None its ties are kept."""
        keys: dict[str, Any] = {"edit": _ties(edits)} if edits else {}
        keys |= {key: typed.get(key, "").strip() for key in KEYS[kind]}
        if "after" in keys:
            keys["after"] = _whole(keys["after"])
        if number > len(tables := self.tables(kind)):
            self.add(kind, keys)
            return
        for key, value in keys.items():
            _put(tables[number - 1], key, value)
        if edits is not None and not edits:
            tables[number - 1].pop("edit", None)

    def tie(self, kind: str, number: int, edit: str) -> None:
        """Say that a rule or a step models one more edit."""
        table = self.tables(kind)[number - 1]
        table["edit"] = _ties([*ties_of(table.unwrap()), edit])

    def remove_step(self, number: int, first: int) -> None:
        """Remove a step, and keep the rest in place. The draft's own are numbered from `first`."""
        gone, before = first + number - 1, int(self.tables("steps")[number - 1]["after"])
        self.remove("steps", number - 1)
        for step in self.tables("steps"):
            if (after := int(step["after"])) >= gone:
                step["after"] = before if after == gone else after - 1

    def explain(self, edit: str, reason: str) -> None:
        """Say why an edit has no effect. A blank reason takes that back."""
        self._mark(edit)["no_effect"] = " ".join(reason.split())

    def tie_numbers(self, edit: str, names: Collection[str]) -> None:
        """Say which of the draft's numbers price an edit."""
        if names:
            self._mark(edit)["parameters"] = list(names)
        else:
            self._mark(edit).pop("parameters", None)

    def _mark(self, edit: str) -> Any:
        for table in self.tables("edits"):
            if fingerprint(table["id"]) == fingerprint(edit):
                return table
        self.add("edits", {"id": edit})
        return self.tables("edits")[-1]


def _put(table: Any, key: str, value: object) -> None:
    """Set a key, unless its value is the same, so that it keeps its spelling."""
    if key not in table or as_typed(table.unwrap()[key]) != as_typed(value):
        table[key] = value


def _ties(edits: Sequence[str]) -> str | list[str]:
    distinct = list(dict.fromkeys(edits))
    return distinct if distinct[1:] else distinct[0]


def _whole(word: str) -> int | str:
    return int(word) if re.fullmatch("[0-9]{1,6}", word) else word
