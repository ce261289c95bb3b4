"""Feature files, read into scenarios that are ready to run."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from attrs import frozen
from gherkin.errors import CompositeParserException
from gherkin.parser import Parser

from auction_terms.acceptance.notation import read_tag, table_lines
from auction_terms.formats.files import read_text, shipped
from auction_terms.model.names import natural
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import Citation

_Node = Mapping[str, Any]
_KINDS = {"Context": "given", "Action": "when", "Outcome": "then"}


class Step(NamedTuple):
    """One line of a scenario, with its table."""

    kind: str  # given, when or then
    keyword: str
    text: str
    line: int
    table: Sequence[Sequence[str]] = ()  # headings first
    row_lines: Sequence[int] = ()
    comments: Sequence[str] = ()

    @property
    def place(self) -> str:
        return f"line {self.line}"


@frozen(kw_only=True)
class Scenario:
    """A scenario, or one row of an outline's Examples, with its backgrounds written out."""

    feature: str
    feature_line: int
    name: str
    file: str  # within the shipped features, or else as the user named it
    path: Path
    line: int
    labels: tuple[str, ...]  # every tag, as written
    tags: tuple[Citation, ...]
    steps: tuple[Step, ...]

    @property
    def id(self) -> str:
        """The same from one run to the next, wherever in its file the scenario moves."""
        return f"{self.file}::{self.name}"

    @property
    def text(self) -> str:
        """The scenario as Gherkin that stands alone."""
        lines = [f"Scenario: {self.name}"]
        for step in self.steps:
            lines += [*(f"  {each}" for each in step.comments), f"  {step.keyword}{step.text}"]
            lines += [f"    {row}" for row in table_lines(step.table)]
        return "\n".join(lines) + "\n"


def is_shipped(path: Path) -> bool:
    """Whether a file is one of the project's own features."""
    return path.resolve().is_relative_to(shipped("features").resolve())


def feature_files(paths: Iterable[str | PathLike[str]] = ()) -> list[Path]:
    """The files, and those under the folders, each once. By default, the shipped ones."""
    files: dict[Path, Path] = {}
    for path in [*map(Path, paths)] or [shipped("features")]:
        found = [path]
        if path.is_dir():
            inside = (each for each in path.rglob("*") if each.suffix.lower() == ".feature")
            found = sorted(filter(Path.is_file, inside), key=lambda each: natural(each.as_posix()))
        if not found:
            raise InputError(Problem(str(path), "holds no .feature file", "Check the folder."))
        for each in found:
            files.setdefault(each.resolve(), each)
    return list(files.values())


def read_scenarios(paths: Iterable[str | PathLike[str]] = ()) -> list[Scenario]:
    """Every scenario in the files, or an `InputError` with all that is wrong in their Gherkin."""
    scenarios: list[Scenario] = []
    problems: list[Problem] = []
    for path in feature_files(paths):
        try:
            scenarios += _Reader(path).read()
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return scenarios


class _Reader:
    """Reads one file."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.file = str(path)
        if is_shipped(path):
            self.file = path.resolve().relative_to(shipped("features").resolve()).as_posix()
        self.problems: list[Problem] = []
        document = self._parse()
        self.feature: _Node = document.get("feature", {})
        self.comments = {_line(each): each["text"].strip() for each in document["comments"]}

    def read(self) -> list[Scenario]:
        found: dict[str, Scenario] = {}
        for each in self._within(self.feature, [], []):
            if found.setdefault(each.name, each) is not each:
                cause = f"has the same name as the scenario on line {found[each.name].line}"
                self._problem(each.line, cause, "Rename one of them.")
        if not found and not self.problems:
            advice = "Begin the file with 'Feature:', and each scenario with 'Scenario:'."
            self.problems.append(Problem(self.file, "holds no scenario", advice))
        if self.problems:
            raise InputError(*self.problems)
        return list(found.values())

    def _parse(self) -> _Node:
        try:
            return Parser().parse(read_text(self.path))
        except CompositeParserException as error:
            for each in error.errors:
                self._problem(each.location["line"], *_syntax_error(str(each)))
            raise InputError(*self.problems) from None

    def _problem(self, line: int, cause: str, advice: str) -> None:
        self.problems.append(Problem(f"{self.file}, line {line}", cause, advice))

    def _within(self, node: _Node, tags: list[_Node], steps: list[_Node]) -> Iterator[Scenario]:
        """The scenarios of a Feature or a Rule, which inherit its tags and background."""
        self._check_prose(node)
        tags = [*tags, *node.get("tags", ())]
        for child in node.get("children", ()):
            if "rule" in child:
                yield from self._within(child["rule"], tags, steps)
            elif "background" in child:
                self._check_prose(child["background"])
                steps = [*steps, *child["background"]["steps"]]
            else:
                self._check_prose(child["scenario"])
                yield from self._expanded(child["scenario"], tags, steps)

    def _check_prose(self, node: _Node) -> None:
        if hidden := next(filter(_is_not_prose, node.get("description", "").splitlines()), ""):
            cause = f"what follows is read as a description, and would not run: '{hidden.strip()}'"
            self._problem(_line(node), cause, "Check the spelling and capitals of the keywords.")

    def _expanded(self, node: _Node, tags: list[_Node], steps: list[_Node]) -> Iterator[Scenario]:
        tags, steps = [*tags, *node["tags"]], [*steps, *node["steps"]]
        if not node["steps"]:
            self._problem(_line(node), "the scenario has no steps", "Add them, or remove it.")
        if not node["examples"]:
            yield self._scenario(node["name"], _line(node), tags, steps, {})
        for examples in node["examples"]:
            if not examples["tableBody"]:
                self._problem(_line(examples), "the Examples have no rows", "Add at least one.")
            for row in examples["tableBody"]:
                values = dict(zip(_cells(examples["tableHeader"]), _cells(row), strict=True))
                name = _filled(node["name"], values)
                if name == node["name"]:
                    name += f" ({', '.join(values.values())})"
                yield self._scenario(name, _line(row), [*tags, *examples["tags"]], steps, values)

    def _scenario(
        self, name: str, line: int, tags: list[_Node], steps: list[_Node], values: Mapping[str, str]
    ) -> Scenario:
        return Scenario(
            feature=self.feature["name"],
            feature_line=_line(self.feature),
            name=name,
            file=self.file,
            path=self.path,
            line=line,
            labels=tuple(dict.fromkeys(tag["name"] for tag in tags)),
            tags=tuple(dict.fromkeys(self._citations(tags))),
            steps=tuple(self._steps(steps, values)),
        )

    def _citations(self, tags: list[_Node]) -> Iterator[Citation]:
        for tag in tags:
            if citation := read_tag(tag["name"]):
                yield citation
            elif tag["name"].lower().startswith("@clause"):
                advice = "Write it like @clause:5.3, @clause:2.4(a) or @clause:3.3:Split_Bidder."
                self._problem(_line(tag), f"'{tag['name']}' names no paragraph", advice)

    def _steps(self, nodes: list[_Node], values: Mapping[str, str]) -> Iterator[Step]:
        kind = "given"
        for node in nodes:
            kind = _KINDS.get(node["keywordType"], kind)
            if "docString" in node:
                self._problem(_line(node), "no step takes a block of text", "Make it a # comment.")
            rows = node.get("dataTable", {}).get("rows", ())
            first = line = _line(node)
            while first - 1 in self.comments:
                first -= 1
            yield Step(
                kind,
                node["keyword"],
                _filled(node["text"], values),
                line,
                table=[[_filled(cell, values) for cell in _cells(row)] for row in rows],
                row_lines=[_line(row) for row in rows],
                comments=[self.comments[number] for number in range(first, line)],
            )


def _is_not_prose(line: str) -> bool:
    """Gherkin takes whatever follows a title for prose, so a misspelt keyword can hide steps."""
    first, _, rest = line.strip().casefold().partition(" ")
    if first.startswith("|") or rest.startswith("the auction is run"):
        return True
    like_given = get_close_matches(first[:20], ["given"], cutoff=0.8)
    return bool(like_given) and rest.startswith(("the ", "every ", "a loss of "))


def _line(node: _Node) -> int:
    return int(node["location"]["line"])


def _cells(row: _Node) -> list[str]:
    return [cell["value"] for cell in row["cells"]]


def _filled(text: str, values: Mapping[str, str]) -> str:
    if not values or "<" not in text:
        return text
    return re.sub("<([^<>]+)>", lambda match: values.get(match[1], match[0]), text)


def _syntax_error(message: str) -> tuple[str, str]:
    """The parser's complaint, in a user's words."""
    if "inconsistent cell count" in message:
        advice = r"End each row with |, and write a | inside a cell as \|."
        return "the row does not have as many cells as the headings", advice
    if found := re.search("got '(.*)'$", message):
        advice = "Start a line with Feature:, Scenario:, Given, When, Then, And, |, @ or #."
        return f"'{found[1]:.80}' is not Gherkin, or is out of place", advice
    return message.partition(": ")[2].partition(", expected")[0], "Check the line."
