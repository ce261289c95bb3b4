"""Find and read feature files, as scenarios that are ready to run."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path

from attrs import evolve, frozen
from gherkin.errors import CompositeParserException
from gherkin.parser import Parser

from auction_terms.acceptance.grammar import NO_TEXT_BLOCK
from auction_terms.acceptance.notation import ExampleTag, read_example_tag, read_tag, table_lines
from auction_terms.acceptance.omissions import (
    GherkinMistake,
    Node,
    cells_of,
    cut_lines,
    filled,
    line_of,
    omissions,
    unused_columns,
)
from auction_terms.acceptance.overrides import prevailing
from auction_terms.acceptance.step import Step
from auction_terms.acceptance.steps import GRAMMAR
from auction_terms.formats.files import read_text, shipped
from auction_terms.model.names import natural
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import Citation

_KINDS = {"Context": "given", "Action": "when", "Outcome": "then"}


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
    heading_line: int = 0  # of its `Scenario:` line, which the rows of an outline share
    example_of: tuple[ExampleTag, ...] = ()  # only a shipped scenario is checked as an example
    unused_columns: tuple[str, ...] = ()  # of its Examples: labels, which nothing checks

    @property
    def id(self) -> str:
        """The same from one run to the next, wherever in its file the scenario moves."""
        return f"{self.file}::{self.name}"

    @property
    def prevailing_steps(self) -> tuple[Step, ...]:
        """The steps to show a reader: without a background's that the scenario overrides."""
        return prevailing(self.steps)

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


def is_named_as_feature(path: Path) -> bool:
    """Whether a file in a folder is taken for a feature."""
    return path.name.lower().endswith((".feature", ".feature.txt"))  # Notepad adds the .txt


def feature_files(paths: Iterable[str | PathLike[str]] = ()) -> list[Path]:
    """The files, and those under the folders, each once. By default, the shipped ones."""
    files: dict[Path, Path] = {}
    for path in [*map(Path, paths)] or [shipped("features")]:
        found = [path]
        if path.is_dir():
            inside = filter(is_named_as_feature, path.rglob("*"))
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
            reader = _Reader(path)
        except InputError as error:
            problems += error.problems
        else:
            found = reader.read()
            scenarios += found
            problems += reader.problems(found)
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return scenarios


def parse(text: str) -> tuple[Node, list[GherkinMistake]]:
    """A file's parts, and its mistakes of syntax with all that the parser would leave out."""
    mistakes = list(cut_lines(text))
    try:
        document: Node = Parser().parse(text)
    except CompositeParserException as error:
        known = {each.line for each in mistakes}
        found = (
            GherkinMistake(each.location["line"], *_syntax_error(str(each)))
            for each in error.errors
        )
        return {}, sorted([*mistakes, *(each for each in found if each.line not in known)])
    return document, sorted([*mistakes, *omissions(document.get("feature", {}), text)])


class _Reader:
    """Read the scenarios of one feature file."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.file = str(path)
        self.shipped = is_shipped(path)
        if self.shipped:
            self.file = path.resolve().relative_to(shipped("features").resolve()).as_posix()
        document, self.mistakes = parse(read_text(path))
        self.feature: Node = document.get("feature", {})
        self.comments = {
            line_of(each): each["text"].strip() for each in document.get("comments", ())
        }

    def read(self) -> list[Scenario]:
        found: dict[str, Scenario] = {}
        for each in self._within(self.feature, [], []):
            if found.setdefault(each.name, each) is not each:
                cause = f"has the same name as the scenario on line {found[each.name].line}"
                self._problem(each.line, cause, "Rename one of them.")
        return list(found.values())

    def problems(self, scenarios: Sequence[Scenario]) -> list[Problem]:
        """Why the file is refused, if it is. Its unknown steps are named too, to save a run."""
        if not scenarios and not self.mistakes:
            advice = "Begin the file with 'Feature:', and each scenario with 'Scenario:'."
            return [Problem(self.file, "holds no scenario", advice)]
        for step in (step for each in scenarios for step in each.steps) if self.mistakes else ():
            if "<" not in step.text and (fault := GRAMMAR.fault(step)):
                self.mistakes.append(
                    GherkinMistake(step.line, fault.cause, fault.suggestion, fault.remedies)
                )
        return [each.in_file(self.file) for each in sorted(self.mistakes)]

    def _problem(self, line: int, cause: str, advice: str) -> None:
        self.mistakes.append(GherkinMistake(line, cause, advice))

    def _within(self, node: Node, tags: list[Node], steps: list[Node]) -> Iterator[Scenario]:
        """The scenarios of a Feature or a Rule, which inherit its tags and background."""
        tags = [*tags, *node.get("tags", ())]
        for child in node.get("children", ()):
            if "rule" in child:
                yield from self._within(child["rule"], tags, steps)
            elif "background" in child:
                steps = [*steps, *child["background"]["steps"]]
            else:
                yield from self._expanded(child["scenario"], tags, steps)

    def _expanded(self, node: Node, tags: list[Node], steps: list[Node]) -> Iterator[Scenario]:
        tags, steps = [*tags, *node["tags"]], [*steps, *node["steps"]]
        if not node["examples"]:
            yield self._scenario(node, node, tags, steps, {})
        for examples in node["examples"]:
            for row in examples["tableBody"]:
                values = dict(zip(cells_of(examples["tableHeader"]), cells_of(row), strict=True))
                scenario = self._scenario(node, row, [*tags, *examples["tags"]], steps, values)
                unused = () if self.shipped else unused_columns(examples, steps, node["name"])
                yield evolve(scenario, unused_columns=tuple(unused))

    def _scenario(
        self, node: Node, row: Node, tags: list[Node], steps: list[Node], values: Mapping[str, str]
    ) -> Scenario:
        name = filled(node["name"], values)
        if row is not node and name == node["name"]:
            name += f" ({', '.join(values.values())})"
        labels = tuple(dict.fromkeys(tag["name"] for tag in tags))
        return Scenario(
            feature=self.feature["name"],
            feature_line=line_of(self.feature),
            name=name,
            file=self.file,
            path=self.path,
            line=line_of(row),
            heading_line=line_of(node),
            labels=labels,
            example_of=tuple(filter(None, map(read_example_tag, labels))) if self.shipped else (),
            tags=tuple(dict.fromkeys(self._citations(tags))),
            steps=tuple(self._steps(steps, values)),
        )

    def _citations(self, tags: list[Node]) -> Iterator[Citation]:
        for tag in tags:
            if citation := read_tag(tag["name"]):
                yield citation
            elif tag["name"].lower().startswith("@clause"):
                advice = "Write it like @clause:5.3, @clause:2.4(a) or @clause:3.3:Split_Bidder."
                self._problem(line_of(tag), f"'{tag['name']}' names no paragraph", advice)

    def _steps(self, nodes: list[Node], values: Mapping[str, str]) -> Iterator[Step]:
        kind = "given"
        for node in nodes:
            kind = _KINDS.get(node["keywordType"], kind)
            if "docString" in node:
                self._problem(line_of(node), *NO_TEXT_BLOCK)
            rows = node.get("dataTable", {}).get("rows", ())
            first = line = line_of(node)
            while first - 1 in self.comments:
                first -= 1
            yield Step(
                kind,
                node["keyword"],
                filled(node["text"], values),
                line,
                table=[[filled(cell, values) for cell in cells_of(row)] for row in rows],
                row_lines=[line_of(row) for row in rows],
                comments=[self.comments[number] for number in range(first, line)],
            )


def _syntax_error(message: str) -> tuple[str, str]:
    """The parser's complaint, in a user's words."""
    if "inconsistent cell count" in message:
        advice = r"End each row with |, and write a | inside a cell as \|."
        return "the row does not have as many cells as the headings", advice
    if found := re.search("got '(.*)'$", message):
        advice = "Start a line with Feature:, Scenario:, Given, When, Then, And, |, @ or #."
        return f"'{found[1]:.80}' is not Gherkin, or is out of place", advice
    return message.partition(": ")[2].partition(", expected")[0], "Check the line."
