"""Find the steps, rows and columns that a Gherkin parser would drop without saying so."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from auction_terms.acceptance.hidden_steps import hidden_steps, is_worded_as_step
from auction_terms.acceptance.label_columns import holds_figures
from auction_terms.acceptance.step import at_line
from auction_terms.model.problems import Problem, Remedy

Node = Mapping[str, Any]
_CLOSED_ROW = re.compile(r"(?:(?:\\.|[^\\|])*+\|)++\s*(?:#.*)?")
_PLACEHOLDER = re.compile("<([^<>]+)>")
_KEYWORD_ADVICE = (
    "Start a step on its own line with Given, When, Then or And, and an ordinary space. "
    "If it is prose, make it a # comment."
)


class GherkinMistake(NamedTuple):
    """Something wrong on one line of a file."""

    line: int
    cause: str
    advice: str
    remedies: tuple[Remedy, ...] = ()

    def in_file(self, file: str = "") -> Problem:
        """The mistake as a problem in a named file."""
        return Problem(at_line(self.line, file), self.cause, self.advice, self.remedies)


def line_of(node: Node) -> int:
    """The line on which a part of the file starts."""
    return int(node["location"]["line"])


def cells_of(row: Node) -> list[str]:
    """A row's cells."""
    return [cell["value"] for cell in row["cells"]]


def filled(text: str, values: Mapping[str, str]) -> str:
    """The text, with a row of Examples put in for its placeholders."""
    if not values or "<" not in text:
        return text
    return _PLACEHOLDER.sub(lambda match: values.get(match[1], match[0]), text)


def cut_lines(text: str) -> Iterator[GherkinMistake]:
    """Lines whose end would be lost. These need no parse, so they are found beside its errors."""
    fence = ""
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.startswith(fence or ('"""', "```")):
            fence = "" if fence else line[:3]
        elif fence:
            continue
        elif line.startswith("|") and not _CLOSED_ROW.fullmatch(line):
            cause = "the row has no closing bar, so its last cell would not be read"
            yield GherkinMistake(number, cause, "End each row with |.")
        elif len(line.splitlines()) > 1 and not line.startswith("|"):
            cause = "the line holds a line break that Gherkin does not see"
            yield GherkinMistake(number, cause, "Retype it as two lines.")


def omissions(feature: Node, text: str) -> Iterator[GherkinMistake]:
    """Each step, row, column or background of a parsed file that would not be run."""
    if feature:
        yield from _within(feature, [], text.split("\n"))


def _within(node: Node, background: list[Node], lines: Sequence[str]) -> Iterator[GherkinMistake]:
    yield from _in_description(node, lines)
    children = node.get("children", ())
    for child in children:
        if "rule" in child:
            yield from _within(child["rule"], background, lines)
        elif own := child.get("background"):
            background = [*background, *own["steps"]]
            yield from _in_title(own)
            yield from _in_description(own, lines)
            if not children[1:]:
                yield GherkinMistake(line_of(own), "no scenario follows the Background", "Add one.")
        else:
            yield from _in_scenario(child["scenario"], background, lines)


def _in_scenario(
    node: Node, background: list[Node], lines: Sequence[str]
) -> Iterator[GherkinMistake]:
    yield from _in_description(node, lines)
    if not node["steps"]:
        yield GherkinMistake(line_of(node), "the scenario has no steps", "Add them, or remove it.")
    steps = [*background, *node["steps"]]
    for examples in node["examples"]:
        yield from _in_title(examples)
        yield from _in_description(examples, lines)
        if examples["tableBody"]:
            yield from _in_columns(examples, steps, node["name"])
        else:
            yield GherkinMistake(
                line_of(examples), "the Examples have no rows", "Add at least one."
            )
    is_outline = re.search("Outline|Template", node["keyword"])
    if is_outline and not node["examples"] and any(_placeholders(steps)):
        yield GherkinMistake(
            line_of(node), "the outline has no Examples", "Add them under its steps."
        )


def _placeholders(steps: Sequence[Node]) -> Iterator[tuple[str, int]]:
    for step in steps:
        texts = [step["text"], step.get("docString", {}).get("content", "")]
        texts += [c for row in step.get("dataTable", {}).get("rows", ()) for c in cells_of(row)]
        for text in texts:
            yield from ((name, line_of(step)) for name in _PLACEHOLDER.findall(text))


def unused_columns(examples: Node, steps: Sequence[Node], title: str) -> list[str]:
    """The headings of the Examples that neither a step nor the title uses."""
    wanted = dict(_placeholders(steps))
    headings = cells_of(examples["tableHeader"])
    return [each for each in headings if each not in wanted and f"<{each}>" not in title]


def _in_columns(examples: Node, steps: Sequence[Node], title: str) -> Iterator[GherkinMistake]:
    headings, line = cells_of(examples["tableHeader"]), line_of(examples["tableHeader"])
    unused = unused_columns(examples, steps, title)
    for index, heading in enumerate(headings):
        cells = [cells_of(row)[index] for row in examples["tableBody"]]
        if heading in headings[:index]:
            yield GherkinMistake(
                line, f"'{heading}' repeats an earlier column", "Keep one of them."
            )
        elif heading in unused and holds_figures(heading, cells):
            cause = f"no step uses the column '{heading}', which looks like a figure to check"
            advice = f"Write <{heading}> in a step. If it is only a label, head it 'note'."
            yield GherkinMistake(line, cause, advice)
    for name, used_on in dict(_placeholders(steps)).items():
        if name not in headings and name == name.strip():  # unlike "a < b and c > d"
            cause = f"<{name}> is not a column of the Examples on line {line}"
            yield GherkinMistake(used_on, cause, "Spell the two alike.")


def _in_title(node: Node) -> Iterator[GherkinMistake]:
    name = node["name"]
    if name.startswith("|") or (name.startswith(("Given", "And")) and is_worded_as_step(name)):
        cause = f"'{name:.80}' is read as a title, and would not run"
        yield GherkinMistake(line_of(node), cause, "Move it to the next line.")


def _in_description(node: Node, lines: Sequence[str]) -> Iterator[GherkinMistake]:
    description = node.get("description", "").split("\n")
    number = line_of(node)
    for index in hidden_steps(description, before_steps="children" not in node):
        hidden = description[index].strip()
        # The parser keeps no line numbers for a description, and takes its comments out.
        later = range(number + 1, len(lines) + 1)
        number = next((each for each in later if lines[each - 1].strip() == hidden), number)
        cause = f"'{hidden:.80}' is read as a description, and would not run"
        yield GherkinMistake(number, cause, _KEYWORD_ADVICE)
