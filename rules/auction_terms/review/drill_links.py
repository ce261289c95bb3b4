"""Where the drill acts out a sentence on the Default Management System.

The drill's source is read and not imported, so that a trace loads no server or database.
"""

import ast
from functools import cache
from pathlib import Path
from typing import NamedTuple

from auction_terms.editions.sentences import Sentence

_PACKAGE = Path(__file__).resolve().parents[1]


class DrillLink(NamedTuple):
    """A function or a method of the drill, with the opening of its docstring."""

    name: str
    file: str
    line: int
    summary: str

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}"

    def __str__(self) -> str:
        return f"In a drill: {self.summary} ({self.name}, {self.place})"


def drill_links(sentence: Sentence) -> list[DrillLink]:
    """The sentence's links to functions that exist in the drill."""
    return [link for written in sentence.drill if (link := find_link(written))]


@cache
def find_link(written: str) -> DrillLink | None:
    """What `package.module:function` or `package.module:Class.method` names, if it exists."""
    module, _, name = written.partition(":")
    path = _PACKAGE / f"{module.replace('.', '/')}.py"
    if not path.is_file() or not (found := _definitions(path).get(name)):
        return None
    opening = (ast.get_docstring(found) or "").partition("\n\n")[0]
    file = path.relative_to(_PACKAGE.parent).as_posix()
    return DrillLink(name, file, found.lineno, " ".join(opening.split()))


@cache
def _definitions(path: Path) -> dict[str, ast.FunctionDef | ast.AsyncFunctionDef]:
    top = ast.parse(path.read_text("utf-8")).body
    scopes = {"": top} | {f"{it.name}.": it.body for it in top if isinstance(it, ast.ClassDef)}
    return {
        prefix + each.name: each
        for prefix, body in scopes.items()
        for each in body
        if isinstance(each, ast.FunctionDef | ast.AsyncFunctionDef)
    }
