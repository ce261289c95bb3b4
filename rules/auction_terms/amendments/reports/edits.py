"""The section of a diff on words: the changed paragraphs, and a document's edits one by one."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from textwrap import shorten

from auction_terms.amendments.amendment import Amendment
from auction_terms.amendments.edits import Edit, Status
from auction_terms.amendments.wording import WordChange
from auction_terms.formats.phrases import counted, joined
from auction_terms.formats.report.blocks import Block, Facts, Heading, Note, Passage, Redline, Run
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.exact import money

STATUS_WORDS = {
    Status.PRICED: "Priced",
    Status.UNPRICED: "Not priced",
    Status.NO_EFFECT: "Without effect",
}
_SCENARIOS_NAMED = 3
_GIST_LENGTH = 120
_ALONE = (
    "Each edit's money is what it moves when it is made alone. Edits can offset or strengthen "
    "one another, so these need not add up to the total."
)

_Numbered = tuple[int, Edit]


def paragraph_blocks(amendment: Amendment) -> Iterator[Block]:
    """Each paragraph whose words differ, unless the edits show all the differences."""
    words = amendment.wording
    if words.compared and not words.changes:
        yield "No paragraph's words differ."
    if moved := [each for each in words.changes if each.kind == "renumbered"]:
        pairs = ", ".join(f"{each.old_number} to {each.new_number}" for each in moved)
        yield f"Renumbered, with the same words: {pairs}."
    # Against an edition or a draft, the words compared are those that the edits come from.
    if amendment.itemised or (amendment.edits and not amendment.old.document):
        return
    unmodelled = {place.citation for place in amendment.unmodelled}
    for change in words.changes:
        if change.kind == "renumbered":
            continue
        yield Heading(_heading(change), 3)
        if change.runs:
            yield Redline.of(change.runs)
        if bare := [place for place in change.places if place in unmodelled]:
            yield f"The words of {joined(bare)} changed, and no rule differs there."
        else:
            yield "A rule differs here too. A reviewer must judge whether it matches the words."
    for aside in words.asides:
        yield Heading(str(aside), 3)
        if aside.runs:
            yield Redline.of(aside.runs)
        yield f"No rule models {aside.name}. A reviewer must judge its effect."


def _heading(change: WordChange) -> str:
    old, new = change.old_number, change.new_number
    moved = f", and is now {new}" if old and new and old != new else ""
    parts = f", in {joined(change.parts)}" if change.parts and change.kind == "changed" else ""
    return f"{old or new} is {change.kind}{parts}{moved}"


def edits_table(amendment: Amendment) -> Iterator[Table]:
    """A row for each edit. Money that several edits share is given once, for the first of them."""
    rows: list[list[Cell]] = []
    for number, edit in enumerate(amendment.edits, 1):
        first = min([number, *edit.shared_with]) if edit.moved is not None else number
        moved = [edit.moved, None] if first == number else [None, first]
        if _is_unexercised(edit, amendment):
            rows.append([number, edit.place, "Priced, but not exercised", None, None])
        else:
            rows.append([number, edit.place, STATUS_WORDS[edit.status], *moved])
    columns = [*map(Column, ("Edit", "Place", "Status")), Column("Moves alone, USD", Unit.MONEY)]
    columns.append(Column("Counted with edit"))
    note = _ALONE if _several_have_money(amendment) else ""
    if rows:
        yield Table("The edits", columns, rows, note=note).without_empty_columns()


def _is_unexercised(edit: Edit, amendment: Amendment) -> bool:
    return bool(amendment.cases) and edit.exercised is False


def _several_have_money(amendment: Amendment) -> bool:
    return sum(edit.moved is not None for edit in amendment.edits) > 1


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


def edit_blocks(amendment: Amendment) -> Iterator[Block]:
    """Each edit under a heading of its own, with the id by which a draft names it."""
    for number, edit in enumerate(amendment.edits, 1):
        yield Heading(f"Edit {number}: {edit.place}", 3)
        if edit.runs:
            yield Redline.of(edit.runs)
        status = (STATUS_WORDS[edit.status], edit.reason)
        yield Facts([status, *_facts(edit, amendment), *_reach(edit), ("Id", edit.id)])
    if _several_have_money(amendment):
        yield Note(_ALONE)


def tracked_edit_blocks(amendment: Amendment) -> Iterator[Block]:
    """Each changed sentence once, with all its edits marked, so that Word can accept them."""
    for _, group in groupby(enumerate(amendment.edits, 1), _sentence):
        together = list(group)
        numbers = joined(number for number, _ in together)
        yield Heading(f"{'Edits' if together[1:] else 'Edit'} {numbers}: {together[0][1].place}", 3)
        if together[0][1].runs:
            yield Redline(list(_passages(together, amendment)))
        # In the body as well, since comments are deleted before a memo is sent.
        for number, edit in together:
            status = (f"Edit {number}", f"{STATUS_WORDS[edit.status]}. {edit.reason}")
            yield Facts([status, *_facts(edit, amendment)])
        if not any(_marked(edit) for _, edit in together):
            yield Note("No change is marked, since the two wordings are not both at hand.")


def _facts(edit: Edit, amendment: Amendment) -> list[tuple[str, str]]:
    """An edit's rules and money. One that is not priced has no money, not even zero."""
    facts = [("Rule", each) for each in edit.rules]
    has_money = edit.status is Status.PRICED and amendment.cases
    return [*facts, ("Money", _money(edit, amendment))] if has_money else facts


def _reach(edit: Edit) -> list[tuple[str, str]]:
    if not edit.scenarios or edit.status is Status.NO_EFFECT:
        return []
    return [("Scenarios", f"Reached by {counted(len(edit.scenarios), 'scenario')}.")]


def _money(edit: Edit, amendment: Amendment) -> str:
    if edit.status is Status.UNPRICED:
        return "Not known. No figure in this memo reflects it."
    if not amendment.cases:
        return "No case was given, so there is no dollar figure."
    if edit.moved is None:
        return "Not worked out, since a case cannot be run with this edit alone."
    if _is_unexercised(edit, amendment):
        return "Not exercised: no case given has the facts on which it would change anything."
    where = "these cases" if amendment.cases[1:] else "this case"
    said = f"moves USD {money(edit.moved)}" if edit.moved else f"changes no charge in {where}"
    if others := edit.shared_with:
        noun = "edits" if others[1:] else "edit"
        return f"One rule models it and {noun} {joined(others)}, and {said}."
    return f"Alone, it {said}."


def _sentence(numbered: _Numbered) -> object:
    """A key that the edits of one reworded sentence share."""
    number, edit = numbered
    is_reworded = edit.kind == "changed" and _marked(edit)
    return (edit.place, _new_words(edit)) if is_reworded else number


def _new_words(edit: Edit) -> str:
    return "".join(run.text for run in edit.runs if run.kind != "deleted")


def _marked(edit: Edit) -> list[int]:
    return [index for index, run in enumerate(edit.runs) if run.kind != "equal"]


def _passages(together: Sequence[_Numbered], amendment: Amendment) -> Iterator[Passage]:
    """Merge the edits of one sentence. Each is placed by where it starts in the new words."""
    words, reached = _new_words(together[0][1]), 0
    for number, edit in together:
        marked = _marked(edit) or range(len(edit.runs))
        start = sum(len(run.text) for run in edit.runs[: marked[0]])
        own = edit.runs[marked[0] : marked[-1] + 1]
        yield Passage([Run("equal", words[reached:start])])
        yield Passage(own, list(_comment(number, edit, amendment)))
        reached = start + sum(len(run.text) for run in own if run.kind != "deleted")
    yield Passage([Run("equal", words[reached:].rstrip())])


def _comment(number: int, edit: Edit, amendment: Amendment) -> Iterator[str]:
    """The comment on an edit. Money comes first, since a crowded margin shows only the start."""
    yield f"Edit {number}: {STATUS_WORDS[edit.status]}"
    if edit.status is not Status.NO_EFFECT:
        yield f"Money: {_money(edit, amendment)}"
    yield from (f"Rule: {each}" for each in edit.rules)
    if edit.may_be_qualified or not edit.rules:
        yield f"Why: {edit.reason}"


def scenario_lines(amendment: Amendment) -> Iterator[tuple[str, str]]:
    """For each edit, how many scenarios reach it, and some whose result changes."""
    for number, edit in enumerate(amendment.edits, 1):
        said = [words for _, words in _reach(edit)]
        if edit.status is Status.PRICED and (names := _changed_scenarios(edit, amendment)):
            among = ", among them" if names[_SCENARIOS_NAMED:] else ""
            said.append(
                f"The rules of {edit.paragraph} change the result of "
                f"{counted(len(names), 'scenario')}{among}: {'; '.join(names[:_SCENARIOS_NAMED])}."
            )
        if said:
            yield f"Edit {number}", " ".join(said)


def _changed_scenarios(edit: Edit, amendment: Amendment) -> list[str]:
    places = (each for each in amendment.amended if each.citation.paragraph == edit.paragraph)
    changed = (each.scenario for place in places for each in place.changed_scenarios)
    return list({each.id: each.name for each in changed if each.id in edit.scenarios}.values())
