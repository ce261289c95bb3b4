"""Describe a clause or an engine file for a reader: its name, place, summary and source."""

import ast
import inspect
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from auction_terms.citation import Clause
from auction_terms.model.drafted import Drafted, value_text

_ROOT = Path(__file__).resolve().parents[2]


class RuleDescription(NamedTuple):
    """A clause as it is shown. `file` is relative to the package's folder, if inside it."""

    name: str
    qualified_name: str
    file: str
    line: int
    summary: str
    source: str

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


class EngineFile(NamedTuple):
    """A whole file of the engine."""

    file: str
    summary: str
    source: str


def describe_files(files: Iterable[str]) -> list[EngineFile]:
    """Describe some source files, those of the procedure first."""
    found = []
    for path in map(Path, files):
        source = path.read_text("utf-8")
        opening = (ast.get_docstring(ast.parse(source)) or "").partition("\n\n")[0]
        found.append(EngineFile(_short(path), " ".join(opening.split()), source))
    return sorted(found, key=lambda each: ("/procedure/" not in each.file, each.file))


def _short(path: Path) -> str:
    path = path.resolve()
    return path.relative_to(_ROOT).as_posix() if path.is_relative_to(_ROOT) else path.name


def describe(function: Clause) -> RuleDescription:
    """Describe a clause, a helper or a draft's formula."""
    return _formula(function) if isinstance(function, Drafted) else _function(function)


def _formula(rule: Drafted) -> RuleDescription:
    lines = [f"{rule.sets} {rule.written}"]
    if rule.payer:
        lines = [f"step {rule.number}, after step {rule.after}: {rule.payer} {rule.written}"]
    lines += (f"{name} is {value_text(value)} unless stated" for name, value in rule.defaults)
    return RuleDescription(
        name=rule.name,
        qualified_name=f"draft.{rule.name}",
        file=rule.place,
        line=0,
        summary=f"{rule.title} ({rule.written}).",
        source="\n".join(lines) + "\n",
    )


@cache
def _function(function: Clause) -> RuleDescription:
    code = inspect.unwrap(function).__code__
    try:
        source = inspect.getsource(function)
    except OSError:
        source = "# Typed at a prompt, so there is no source to show.\n"
    return RuleDescription(
        name=function.__name__,
        qualified_name=f"{function.__module__}.{function.__name__}",
        file=_short(Path(code.co_filename)),
        line=code.co_firstlineno,
        summary=" ".join((function.__doc__ or "").split()),
        source=source,
    )
