"""The memo's edits: a table of them, and each as a tracked change with a comment."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from textwrap import shorten

from auction_terms.amendments.amendment import Amendment
from auction_terms.amendments.edits import Edit, Status
from auction_terms.amendments.reports.diff_edits import STATUS_WORDS, edit_facts
from auction_terms.formats.phrases import counted, joined
from auction_terms.formats.report.blocks import Block, Facts, Heading, Note, Passage, Redline, Run
from auction_terms.formats.tables import Cell, Column, Table, Unit

_SCENARIOS_NAMED = 3
_GIST_LENGTH = 120

_Numbered = tuple[int, Edit]


def edits_table(edits: Sequence[Edit]) -> Table:
    """A row for each edit. A figure that was not worked out is left empty."""
    rows: list[list[Cell]] = [
        [number, edit.place, STATUS_WORDS[edit.status], _alone(number, edit)]
        for number, edit in enumerate(edits, 1)
    ]
    columns = [*map(Column, ("Edit", "Place", "Status")), Column("Moves alone, USD", Unit.MONEY)]
    note = "Each figure is for that edit alone, so they need not add up to the money moved."
    several = sum(edit.moved is not None for edit in edits) > 1
    return Table("The edits", columns, rows, note=note * several).without_empty_columns()


def unpriced_table(edits: Sequence[Edit], document: str) -> Table:
    """The edits that no figure reflects, each with its first words and the reason."""
    rows: list[list[Cell]] = [
        [number, edit.place, _gist(edit), edit.reason]
        for number, edit in enumerate(edits, 1)
        if edit.status is Status.UNPRICED
    ]
    columns = [*map(Column, ("Edit", "Place", "Words", "Why"))]
    return Table(f"Edits in {document} that no figure reflects", columns, rows)


def _gist(edit: Edit) -> str:
    words = shorten(edit.after or edit.before, _GIST_LENGTH, placeholder=" …")
    return words and f"{'Now' if edit.after else 'Deleted'}: “{words}”"


def _alone(number: int, edit: Edit) -> Cell:
    first = min([number, *edit.shared_with])
    return f"with edit {first}" if first < number and edit.moved is not None else edit.moved


def tracked_edits(edits: Sequence[Edit], amendment: Amendment) -> Iterator[Block]:
    """Each changed sentence once, with all of its edits marked, and what became of each."""
    for _, group in groupby(enumerate(edits, 1), _sentence):
        together = list(group)
        numbers = joined(number for number, _ in together)
        yield Heading(f"Edit{'s' * bool(together[1:])} {numbers}: {together[0][1].place}", 3)
        if together[0][1].runs:
            yield Redline(list(_passages(together, amendment)))
        # In the body as well, since comments are deleted before a memo is sent.
        for number, edit in together:
            (status, reason), *facts = edit_facts(edit, amendment).items
            yield Facts([(f"Edit {number}", f"{status}. {reason}"), *facts])
        if not any(_marked(edit) for _, edit in together):
            yield Note("No change is marked, since the two wordings are not both at hand.")


def _sentence(numbered: _Numbered) -> object:
    number, edit = numbered
    is_reworded = edit.kind == "changed" and _marked(edit)
    return (edit.place, _new_words(edit)) if is_reworded else number


def _new_words(edit: Edit) -> str:
    return "".join(run.text for run in edit.runs if run.kind != "deleted")


def _marked(edit: Edit) -> list[int]:
    return [index for index, run in enumerate(edit.runs) if run.kind != "equal"]


def _passages(together: Sequence[_Numbered], amendment: Amendment) -> Iterator[Passage]:
    """The edits have the same new words, so each is placed by how far into them it starts."""
    words, reached = _new_words(together[0][1]), 0
    for number, edit in together:
        marked = _marked(edit) or range(len(edit.runs))
        start = sum(len(run.text) for run in edit.runs[: marked[0]])
        own = edit.runs[marked[0] : marked[-1] + 1]
        yield Passage([Run("equal", words[reached:start])])
        yield Passage(own, _comment(number, edit, amendment))
        reached = start + sum(len(run.text) for run in own if run.kind != "deleted")
    yield Passage([Run("equal", words[reached:].rstrip())])


def _comment(number: int, edit: Edit, amendment: Amendment) -> list[str]:
    """The dollars come first, since a crowded margin shows only the start of a comment."""
    (status, reason), *facts = edit_facts(edit, amendment).items
    if edit.status is Status.UNPRICED:
        facts.append(("Money", "Not known. No figure in this memo reflects it."))
    elif edit.status is Status.PRICED and not amendment.cases:
        facts.append(("Money", "No case was given, so there is no dollar figure."))
    facts += [] if edit.rules else [("Why", reason)]
    said = [f"{label}: {value}" for label, value in sorted(facts, key=lambda f: f[0] != "Money")]
    if edit.status is Status.PRICED and (names := _changed_scenarios(edit, amendment)):
        among = ", among them" * bool(names[_SCENARIOS_NAMED:])
        said.append(
            f"The rules of {edit.paragraph} change the result of "
            f"{counted(len(names), 'scenario')}{among}: {'; '.join(names[:_SCENARIOS_NAMED])}."
        )
    return [f"Edit {number}: {status}", *said]


def _changed_scenarios(edit: Edit, amendment: Amendment) -> list[str]:
    places = (each for each in amendment.amended if each.citation.paragraph == edit.paragraph)
    changed = (each.scenario for place in places for each in place.changed_scenarios)
    return list({each.id: each.name for each in changed if each.id in edit.scenarios}.values())
