"""What the page of one paragraph, or of the engine, shows."""

from collections.abc import Mapping
from typing import NamedTuple

from auction_terms.citation import Clause
from auction_terms.editions import register
from auction_terms.editions.uses import with_helpers
from auction_terms.model.problems import InputError, Problem
from auction_terms.review import engine, gate
from auction_terms.review.basis import settings_of
from auction_terms.review.case_values import Value, calls_on, value_of
from auction_terms.review.drill_links import drill_links
from auction_terms.review.rows import Item, Row
from auction_terms.review.rules import Rule, describe, describe_files
from auction_terms.review.sentence_tables import number
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.review.sitting import Sitting


class Card(NamedTuple):
    """A rule, with what it rests on and what it answered on the open case."""

    rule: Rule
    helpers: list[Rule]
    settings: Mapping[str, str]
    value: Value | None


def paragraph_context(sitting: Sitting, row: Row, case: OpenCase | None) -> dict[str, object]:
    """All that a review of the paragraph rests on is here, whether or not a sentence has it."""
    edition, matrix, paragraph = sitting.edition, sitting.matrix, row.place.paragraph
    places = [each for each in matrix.rows if each.place.paragraph == paragraph]
    in_sentences = {name: rule for each in row.sentences for name, rule in each.rules.items()}
    calls, problems = None, list[Problem]()
    try:
        if case and (row.rules or in_sentences):
            calls = calls_on(case.load(sitting.subject.terms), edition)
    except InputError as error:
        problems += error.problems

    def card(name: str, rule: Clause) -> Card:
        helpers = [describe(each) for each in with_helpers(rule)[1:]]
        value = None if calls is None else value_of(calls.get(name, []))
        return Card(describe(rule), helpers, settings_of(edition, [rule]), value)

    scenarios = {s.id: s for each in [row, *row.sentences] for s in each.scenarios}
    return {
        "cards": {name: card(name, rule) for name, rule in {**in_sentences, **row.rules}.items()},
        "others": [name for name in row.rules if name not in in_sentences],
        "parts": [each for each in places if each.place.part],
        "extra": [match for _, match in matrix.uncatalogued if match.paragraph == paragraph],
        "scenarios": list(scenarios.values()),
        "anchors": {name: f"scenario-{n}" for n, name in enumerate(scenarios, 1)},
        "faults": list(dict.fromkeys(f for each in places for f in gate.row_faults(each))),
        "readings": [r for r in register.readings() if r.paragraph_in(edition) == paragraph],
        "errata": [e for e in register.errata() if e.paragraph_in(edition) == paragraph],
        "disclaimer": register.DISCLAIMER,
        "case_problems": problems,
        "number": number,
        "drill_links": drill_links,
    }


def engine_context(item: Item) -> dict[str, object]:
    """The engine has no sentences, so its files are shown whole."""
    files = engine.engine_logic(item.edition).files
    return {"summary": engine.SUMMARY, "modules": describe_files(files)}
