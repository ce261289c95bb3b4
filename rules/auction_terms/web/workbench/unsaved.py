"""Keep what is typed in a long field until it is saved or discarded, so that a restart loses none.

It is kept in the folder, since a browser's own storage belongs to one port. `app.js` sends it.
"""

import json
import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from threading import Lock
from typing import NamedTuple

from auction_terms.formats.confinement import confined
from auction_terms.formats.files import read_text, write_atomically
from auction_terms.formats.structured import format_problems, parse_structured
from auction_terms.model.problems import InputError, Problem
from auction_terms.web.workbench.folder import Folder

FILE = Path(".workbench-unsaved.json")
FORMAT = 1
# A form has one of these for each of its kept fields: the time of sending, a space, and the key.
FORM_FIELD = "unsaved"


class Typing(NamedTuple):
    """The unsaved text of one field."""

    text: str
    original: str  # what the field held before
    title: str  # of its page
    page: str  # the address


class Unsaved:
    """The unsaved text of each field, by a key that names the form and the field."""

    def __init__(self, folder: Folder, warn: Callable[[str], None]) -> None:
        self.fields: dict[str, Typing] = {}
        self._latest: dict[str, int] = {}  # by the browser's clock, in milliseconds
        self._lock = Lock()
        with confined(folder.root):
            try:
                self.fields = _read()
            except InputError as error:
                warn(_set_aside(folder, error.problems[0]))

    def keep(self, key: str, typing: Typing | None, time: int | None = None) -> None:
        """Store a field's text, or with None forget it.

        Requests can overtake each other, so one that is older than the last is ignored.
        """
        with self._lock:
            latest = self._latest.get(key, 0)
            if time is not None and time < latest:
                return
            fields = dict(self.fields)
            earlier = fields.pop(key, None)
            if typing and earlier:  # a form that was refused shows the typed text as its original
                typing = earlier._replace(text=typing.text)
            if typing and typing.text != typing.original:
                fields[key] = typing
            if fields != self.fields:
                _write(fields)
            self.fields, self._latest[key] = fields, time or latest

    def forget(self, sent: Iterable[str]) -> None:
        """Forget the fields that a form named under `FORM_FIELD`."""
        for each in sent:
            time, _, key = each.partition(" ")
            self.keep(key, None, milliseconds(time) + 1)


def milliseconds(time: str) -> int:
    """A time that a page sent, or 0 if it is not one."""
    return int(time) if time.isdecimal() and len(time) < 16 else 0


def _read() -> dict[str, Typing]:
    if not os.path.lexists(FILE):
        return {}
    stored = parse_structured(read_text(FILE), FILE)
    if problems := format_problems(f"{FILE}, format", stored.get("format"), FORMAT):
        raise InputError(*problems)
    with suppress(AttributeError, KeyError, TypeError):
        fields = {key: Typing(**entry) for key, entry in stored["fields"].items()}
        if all(isinstance(part, str) for typing in fields.values() for part in typing):
            return fields
    raise InputError(Problem(str(FILE), "is not laid out as the workbench writes it"))


def _write(fields: dict[str, Typing]) -> None:
    if fields:
        entries = {key: typing._asdict() for key, typing in fields.items()}
        write_atomically(FILE, json.dumps({"format": FORMAT, "fields": entries}, indent=1))
    else:
        FILE.unlink(missing_ok=True)


def _set_aside(folder: Folder, problem: Problem) -> str:
    """Rename a file that cannot be read, so that its text is not written over. Gives a warning."""
    warning = f"Unsaved typing could not be brought back ({problem.place}: {problem.cause})."
    with suppress(OSError):
        copy = FILE.rename(folder.free_name("Unsaved typing.txt"))
        return f"{warning} What there is of it is now in {copy}. Saved work is untouched."
    return warning
