"""Apply a what-if's edits to a case, run it, and compare the result with the original."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from auction_terms.cases.building import build_case, source_from_data
from auction_terms.cases.terms import find_terms
from auction_terms.cases.values import PARSERS, rulings
from auction_terms.cases.writing import case_data
from auction_terms.editions import Edition
from auction_terms.formats.phrases import capitalised
from auction_terms.model.case import Case
from auction_terms.model.keys import keys_of
from auction_terms.model.problems import BadValue, InputError, Problem
from auction_terms.model.result import Finding, Result
from auction_terms.procedure import run_auction
from auction_terms.results.figures.comparison import Changes, compare
from auction_terms.results.outcome import as_read
from auction_terms.results.readings.costs import effect
from auction_terms.results.what_if.settings import Setting


class Edit(NamedTuple):
    """A setting, and the text that it is to have. Blank text leaves it unstated."""

    setting: Setting
    value: str


class WhatIf(NamedTuple):
    """The two results, and how they differ."""

    original: Result
    result: Result
    changes: Changes

    @property
    def summary(self) -> str:
        if not self.changes:
            return "No Lot's outcome, price, allocation, tier or charge changes."
        text = effect(self.changes)
        return f"{capitalised(text)}."

    @property
    def new_findings(self) -> list[Finding]:
        """The findings that the original does not have, such as that a change has no effect."""
        known = set(as_read(self.original))
        return [each for each in as_read(self.result) if each not in known]


def edits_in(given: Mapping[str, str], settings: Mapping[str, Setting]) -> list[Edit]:
    """An edit for each value in `given`, keyed by address, that differs from the case's."""
    if unknown := [address for address in given if address not in settings]:
        advice = "The case may have changed since. Start the what-if again."
        raise InputError(*(Problem(each, "is not in this case", advice) for each in unknown))
    edits = (Edit(settings[address], value.strip()) for address, value in given.items())
    return [edit for edit in edits if edit.value != edit.setting.original]


def altered(case: Case, edits: Sequence[Edit]) -> Case:
    """The case with the edits made, and checked as a file of it would be."""
    if problems := list(filter(None, map(_problem, edits))):
        raise InputError(*problems)
    data = case_data(case)
    for edit in edits:
        _apply(edit, case, data)
    return build_case(source_from_data(data, "The what-if"))


def what_if(case: Case, edition: Edition, edits: Sequence[Edit]) -> WhatIf:
    """Run the case as it is under `edition`, and again with the edits."""
    other = altered(case, edits)
    before = run_auction(case, edition)
    after = run_auction(other, edition if other.terms == case.terms else find_terms(other.terms))
    return WhatIf(before, after, compare(before, after))


def _problem(edit: Edit) -> Problem | None:
    setting, value = edit
    if setting.choices:
        known = value in setting.choices
        return None if known else Problem(setting.label, "has no such choice", "Choose again.")
    if not value:
        needed = setting.table == "bids"
        advice = "Give a figure. To take the bid out, choose the ruling Withdrawn."
        return Problem(setting.label, "is blank", advice) if needed else None
    try:
        PARSERS[keys_of(setting.table)[setting.key].kind](value)
    except BadValue as bad:
        return Problem(setting.label, bad.cause, bad.suggestion)
    return None


def _apply(edit: Edit, case: Case, data: dict[str, Any]) -> None:
    setting, value = edit
    if not setting.row:
        record = data if setting.table == "case" else data.setdefault(setting.table, {})
    else:
        rows = data.setdefault(setting.table, [])
        record = next((row for row in rows if setting.row.items() <= row.items()), None)
        if record is None:
            rows.append(record := dict(setting.row))
        if setting.table == "excusals" and not value:
            rows.remove(record)
    record[setting.key] = value or None
    if setting.key == "ruling":  # a ruling that stays keeps its time
        times = next(bid.rulings for bid in case.bids if bid.id == record["id"])
        record["ruled_at"] = [times.get(each) for each in rulings(value)] if value else None
