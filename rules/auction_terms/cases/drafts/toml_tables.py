"""Edit the tables of a TOML text, and keep every comment where it is.

tomlkit gathers the tables of one name together, and counts the comments above a table as part of
the one before. So it is given one table at a time, without the comments that follow.
"""

import re
import tomllib
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import tomlkit
from tomlkit.items import Array

_HEADER = re.compile(r"^[ \t]*\[", re.MULTILINE)


class _Section:
    """A header with its keys, and the comments and blank lines after them."""

    def __init__(self, text: str) -> None:
        lines = re.findall(r".*\n", text)
        end = len(lines)
        while end and lines[end - 1].strip()[:1] in ("", "#"):
            end -= 1
        while not _is_whole("".join(lines[:end])):  # that "comment" ended a long string
            end += 1
        self.keys, self.tail = tomlkit.parse("".join(lines[:end])), "".join(lines[end:])

    def __str__(self) -> str:
        return self.keys.as_string() + self.tail


def _is_whole(text: str) -> bool:
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return False
    return True


class TomlTables:
    """The tables of a valid TOML text. `str` gives the text back, with the edits made."""

    def __init__(self, text: str) -> None:
        if not text.endswith("\n"):
            text += "\n"
        starts = [0]
        for header in _HEADER.finditer(text):
            if _is_whole(text[starts[-1] : header.start()]):  # else it is inside a value
                starts.append(header.start())
        self._sections = [_Section(text[a:b]) for a, b in pairwise([*starts, len(text)])]

    def __str__(self) -> str:
        return "".join(map(str, self._sections))

    def tables(self, name: str) -> list[Any]:
        """Each table of that name, in order."""
        return [table for _, table in self._find(name)]

    def table(self, name: str) -> Any:
        """The one table of that name, which is added if there is none."""
        if not self.tables(name):
            self._append(f"[{name}]\n")
        return self.tables(name)[0]

    def add(self, name: str, keys: Mapping[str, Any]) -> None:
        """Append a table to the list of tables of that name."""
        if isinstance(listed := self._sections[0].keys.get(name), Array):
            listed.append(dict(keys))
            return
        for section, table in self._find(name):
            if section.keys[name] is table:  # a lone [rules] cannot be followed by [[rules]]
                section.keys = tomlkit.parse(tomlkit.dumps({name: [table]}))
        self._append(tomlkit.dumps({name: [dict(keys)]}))

    def remove(self, name: str, index: int) -> None:
        """Take a table out. Whole lines of comment inside it are kept."""
        section, table = self._find(name)[index]
        if isinstance(listed := section.keys[name], Array):
            del listed[index]
            return
        remarks = re.findall(r"(?m)^[ \t]*#.*\n", table.as_string())
        section.tail = "".join(remarks) + section.tail
        del section.keys[name]

    def _find(self, name: str) -> list[tuple[_Section, Any]]:
        held = [(each, each.keys[name]) for each in self._sections if name in each.keys]
        return [(at, table) for at, it in held for table in (it if isinstance(it, list) else [it])]

    def _append(self, text: str) -> None:
        if not str(self).endswith("\n\n"):
            self._sections[-1].tail += "\n"
        self._sections.append(_Section(text))
