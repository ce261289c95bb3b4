"""Apply a draft to a document's edits, each rule to the edit that it is tied to."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from attrs import evolve

from auction_terms.amendments.edits import Edit, Flag, Pricing, Status
from auction_terms.amendments.pricing.numbers import (
    as_stated,
    change_in_words,
    numbers_of,
    with_offers_priced,
    withheld,
)
from auction_terms.cases.drafts.parameters import shown
from auction_terms.cases.drafts.reading import draft_data, draft_from
from auction_terms.cases.drafts.ties import TIED_TABLES, EditNote, fingerprint, marks_of, ties_of
from auction_terms.editions import Edition
from auction_terms.editions.differences import differences
from auction_terms.formats.documents.prose_figures import figures_in
from auction_terms.formats.phrases import joined
from auction_terms.model.drafted import FIRST_NEW_STEP
from auction_terms.model.problems import InputError, Problem


class _Rule(NamedTuple):
    """A rule, a step or an adoption."""

    kind: str
    table: Mapping[str, Any]

    @property
    def ties(self) -> set[str]:
        return set(map(fingerprint, ties_of(self.table)))

    def __str__(self) -> str:
        if self.kind != "adopt":
            return str(self.table["says"])
        taken = [self.table.get(key, []) for key in ("paragraphs", "provisions")]
        names = [name for each in taken for name in (each if isinstance(each, list) else [each])]
        return f"{joined(names)}, as in {self.table['from']}."


def _with_figures(rule: _Rule, edits: Sequence[Edit]) -> _Rule:
    """Tie a rule also to each withheld figure of its sentences that its formula states."""
    sentences = {(e.paragraph, e.sentence) for e in edits if fingerprint(e.id) in rule.ties}
    stated = {each.value for each in figures_in(str(rule.table.get("formula", "")))}
    figures = [
        each.id
        for each in edits
        if each.offered and not each.parameters and stated.issuperset(each.offered.values())
        if (each.paragraph, each.sentence) in sentences and fingerprint(each.id) not in rule.ties
    ]
    tied = {**rule.table, "edit": [*ties_of(rule.table), *figures]}
    return rule._replace(table=tied) if figures else rule


def _renumbered(
    kept: Sequence[Mapping[str, Any]], steps: Sequence[Mapping[str, Any]]
) -> list[Mapping[str, Any]]:
    """Renumber the `kept` steps. One that followed a dropped step takes that step's place."""
    numbers: dict[int, int] = {}
    renumbered: list[Mapping[str, Any]] = []
    for number, step in enumerate(steps, FIRST_NEW_STEP):
        numbers[number] = after = numbers.get(step["after"], step["after"])
        if step in kept:
            numbers[number] = FIRST_NEW_STEP + len(renumbered)
            renumbered.append({**step, "after": after})
    return renumbered


class RedlineDraft:
    """A draft for a document whose nearest edition is `held`, and whose old side is `start`."""

    def __init__(
        self, path: Path, held: Edition, start: Edition, data: Mapping[str, Any] | None = None
    ) -> None:
        self.path, self.held, self.start = path, held, start
        self.data = data or draft_data(path)
        self.whole = draft_from(path, self.data)
        if self.whole.predecessor is not held:
            cause = f"is not {held.id}, which is the text that the document amends"
            raise InputError(Problem(f"{path}, amends", cause, f'Write amends = "{held.id}".'))
        self.rules = [_Rule(kind, each) for kind in TIED_TABLES for each in self.data.get(kind, [])]
        self.marks = {fingerprint(each.id): each for each in marks_of(self.data)}
        stated = self.data.get("parameters", {})
        self.numbers = {name: getattr(self.whole.parameters, name) for name in stated}

    def applied(self, pricing: Pricing) -> tuple[Edition, Pricing]:
        """The new rules, and the edits as the draft leaves them."""
        keys = {fingerprint(each.id) for each in pricing.edits}
        live = [_with_figures(each, pricing.edits) for each in self.rules if each.ties <= keys]
        marked = [self._settled(withheld(each), live) for each in pricing.edits]
        edits = with_offers_priced(marked, self.start)
        edition = self._edition(live, numbers_of(edits), self.data.get("readings", {}))
        alone = dict(pricing.alone)
        for at, edit in enumerate(edits):
            own = [each for each in live if fingerprint(edit.id) in each.ties]
            if own or edit.parameters != pricing.edits[at].parameters:
                alone.pop(edit.id, None)
                with suppress(InputError):  # it may not stand without another edit's rule
                    if own or edit.parameters:
                        alone[edit.id] = self._edition(own, edit.parameters, {})
                shared = [
                    n
                    for n, e in enumerate(edits, 1)
                    if any(fingerprint(e.id) in r.ties for r in own)
                ]
                edits[at] = evolve(edit, shared_with=tuple(n for n in shared if n != at + 1))
        flags = [*pricing.flags, *self._tie_flags(keys, edits), *self._number_flags(edits)]
        return edition, evolve(pricing, edits=edits, flags=flags, alone=alone)

    def _edition(
        self, rules: Sequence[_Rule], numbers: Mapping[str, Any], readings: Mapping[str, str]
    ) -> Edition:
        old = {each.name: each.new for each in differences(self.held, self.start)}
        tables = {kind: [r.table for r in rules if r.kind == kind] for kind in TIED_TABLES}
        tables["steps"] = _renumbered(tables["steps"], self.data.get("steps", []))
        data = {key: each for key, each in self.data.items() if key not in ("edits", *TIED_TABLES)}
        data |= {kind: each for kind, each in tables.items() if each}
        data |= {"parameters": as_stated({**old, **numbers}), "readings": readings}
        return draft_from(self.path, data)

    def _settled(self, edit: Edit, live: Sequence[_Rule]) -> Edit:
        mark = self.marks.get(fingerprint(edit.id), EditNote(edit.id, "", ()))
        numbers = {n: self.numbers[n] for n in mark.parameters}
        rules = [str(each) for each in live if fingerprint(edit.id) in each.ties]
        rules += [change_in_words(name, self.start, value) for name, value in numbers.items()]
        if mark.no_effect and rules:
            cause = "is marked as having no effect, yet a rule or a number prices it"
            raise InputError(Problem(f"{self.path}, {mark.id}", cause, "Keep one of the two."))
        if mark.no_effect:
            return evolve(edit, status=Status.NO_EFFECT, reason=mark.no_effect)
        if not rules:
            return edit
        return evolve(
            edit,
            status=Status.PRICED,
            reason="The draft models it. A reviewer must judge whether the rule matches the words.",
            rules=tuple(rules),
            parameters=numbers,
        )

    def _tie_flags(self, keys: set[str], edits: Sequence[Edit]) -> Iterator[Flag]:
        gone = "whose words have changed again or are no longer edited."
        for rule in self.rules:
            if lost := [each for each in ties_of(rule.table) if fingerprint(each) not in keys]:
                text = f"It was written for {joined(lost)}, {gone} It is left out of every figure."
                yield Flag("tie", f"A rule of the draft has lost its tie: {rule}", text)
            elif not rule.ties:
                text = "It is in the figures, but it prices no edit until it names one."
                yield Flag("tie", f"A rule of the draft is tied to no edit: {rule}", text)
        for key, mark in self.marks.items():
            if key not in keys and (mark.no_effect or mark.parameters):
                text = f"It was written for {mark.id}, {gone} It no longer counts."
                yield Flag("tie", "A note of the draft has lost its tie.", text)
        priced = {fingerprint(each.id) for each in edits if each.status is Status.PRICED}
        for key, mark in self.marks.items():
            if key in priced and mark.no_effect:
                text = f"The document gives {mark.id} a number that the rules read, which is used."
                yield Flag("tie", "An edit that the draft marks as without effect is priced.", text)
        for name, choice in self.data.get("readings", {}).items():
            text = "That is in the figures, though it is tied to no edit."
            yield Flag("tie", f"The draft settles the reading {name} as {choice}.", text)

    def _number_flags(self, edits: Sequence[Edit]) -> Iterator[Flag]:
        used = numbers_of(edits)
        for name, value in self.numbers.items():
            figure = used.get(name, getattr(self.start.parameters, name))
            if value != figure and any(each.offered.get(name) == value for each in edits):
                yield Flag(
                    "number",
                    f"A number of the draft is not used: {name} is {shown(name, value)} in the "
                    f"draft, and {shown(name, figure)} in the figures.",
                    "Other words that bear on it change too. If it holds in every case all the "
                    "same, tie the number to its edit.",
                )
            elif value != figure:
                yield Flag(
                    "number",
                    f"The draft disagrees with the document: {name} is {shown(name, value)} in "
                    f"the draft, and {shown(name, figure)} as the document is read.",
                    "The figures use the document's. To price a reworded sentence by a number of "
                    "your own, tie the number to that edit.",
                )
