"""The account of a paragraph that a reviewer reads, as plain values.

It holds the paragraph's sentences, wording, rules, scenarios, readings and review. The site and the
workbench render it with `account_html`, and `trace` with `matrix_report`.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from auction_terms.acceptance.running import ScenarioResult
from auction_terms.citation import Clause
from auction_terms.editions import Edition, register
from auction_terms.editions.catalogue import CatalogueEntry
from auction_terms.editions.sentences import Sentence, inheritance
from auction_terms.editions.uses import with_helpers
from auction_terms.model.readings import CHOICES
from auction_terms.model.result import Citation
from auction_terms.review import gate
from auction_terms.review.basis import settings_of
from auction_terms.review.drill_links import DrillLink, drill_links
from auction_terms.review.matrix import Matrix
from auction_terms.review.reviews import ReviewState, Standing
from auction_terms.review.rows import ParagraphRow, SentenceRow, TracedRow
from auction_terms.review.rules import RuleDescription, describe
from auction_terms.review.sources import Source
from auction_terms.review.wording import FigureCheck, Match


class RuleAccount(NamedTuple):
    """A rule, the helpers that it calls, and the value of each parameter and reading it uses."""

    provision: str
    rule: RuleDescription
    helpers: Sequence[RuleDescription]
    parameters: Mapping[str, str]
    readings: Mapping[str, str]


class ScenarioAccount(NamedTuple):
    """A scenario, and whether it passed under each edition in which it counts."""

    run: ScenarioResult
    results: Mapping[str, bool]

    @property
    def passed(self) -> bool:
        return all(self.results.values())


class SentenceAccount(NamedTuple):
    """A sentence or a limb. `match` says how the user's text words it, if there is one."""

    number: str
    sentence: Sentence
    wording: str | None
    match: Match | None
    figures: Sequence[FigureCheck]
    drill: Sequence[DrillLink]
    remarks: Sequence[str]  # the reason, keys, duties, figures and drill, each in a line
    rules: Sequence[RuleAccount]
    scenarios: Sequence[ScenarioAccount]  # any that fail, then the most relevant
    has_gap: bool
    review: ReviewState


class PlaceAccount(NamedTuple):
    """A whole paragraph, or one of its limbs or defined terms."""

    entry: CatalogueEntry
    treatment: str
    wording: str | None
    differs: bool  # in the user's text, from the held text
    editions: Sequence[str]  # of those asked about, the ones that have it
    rules: Sequence[RuleAccount]
    scenarios: Sequence[ScenarioAccount]
    needs_proof: bool


class ParagraphAccount(NamedTuple):
    """Everything that a reviewer is shown of one paragraph of one edition."""

    edition: Edition
    source: Source | None
    inheritance: str  # where its sentences come from, if its text is not held
    whole: PlaceAccount
    parts: Sequence[PlaceAccount]
    sentences: Sequence[SentenceAccount]
    uncatalogued: Sequence[Match]  # sentences of the user's text that the catalogue lacks
    other_rules: Sequence[RuleAccount]  # cited to the paragraph, but in none of its sentences
    scenarios: Sequence[ScenarioAccount]  # its own, and any other that a sentence lists
    faults: Sequence[gate.Fault]
    readings: Sequence[register.Reading]  # the open ones first
    errata: Sequence[register.Erratum]
    review: ReviewState
    standings: Sequence[Standing]


def paragraph_account(
    matrix: Matrix, row: ParagraphRow, also: Sequence[Edition] = ()
) -> ParagraphAccount:
    """The account of a row, with the parts, scenarios, faults and readings of the `also` editions.

    The row may be that of a part, which then has no parts of its own.
    """
    edition, number = row.edition, row.place.paragraph
    editions = list({each.id: each for each in [edition, *also]}.values())
    places: dict[Citation, list[ParagraphRow]] = {}
    for each in (other for terms in editions for other in matrix.rows_of(terms)):
        if row.place in (each.place, Citation(each.place.paragraph)):
            places.setdefault(each.place, []).append(each)
    whole = _place_account(places[row.place])
    in_sentences = {name for each in row.sentences for name in each.rules}
    faults = (f for rows in places.values() for each in rows for f in gate.row_faults(each))
    readings = [r for r in register.readings() if number in map(r.paragraph_in, editions)]
    return ParagraphAccount(
        edition=edition,
        source=row.source,
        inheritance=inheritance(edition),
        whole=whole,
        parts=[_place_account(rows) for place, rows in places.items() if place != row.place],
        sentences=[*map(sentence_account, row.sentences)],
        uncatalogued=[
            match
            for source, match in matrix.uncatalogued
            if source.edition is edition and match.paragraph == number
        ],
        other_rules=[each for each in whole.rules if each.provision not in in_sentences],
        scenarios=_scenarios([*places[row.place], *row.sentences]),
        faults=list(dict.fromkeys(faults)),
        readings=sorted(readings, key=lambda each: each.confidence != "open"),
        errata=[e for e in register.errata() if number in map(e.paragraph_in, editions)],
        review=row.review,
        standings=row.standings,
    )


def sentence_account(row: SentenceRow) -> SentenceAccount:
    """The account of one sentence."""
    terms = row.edition.id
    return SentenceAccount(
        number=row.number,
        sentence=row.sentence,
        wording=row.wording,
        match=row.match,
        figures=row.figures,
        drill=drill_links(row.sentence),
        remarks=row.remarks,
        rules=_rules(row),
        scenarios=[ScenarioAccount(s, {terms: s.passed_under(terms)}) for s in row.telling],
        has_gap=gate.has_gap(row),
        review=row.review,
    )


def _place_account(rows: Sequence[ParagraphRow]) -> PlaceAccount:
    """The place as the first row has it, with the scenarios of every row."""
    row = rows[0]
    return PlaceAccount(
        entry=row.entry,
        treatment=row.treatment,
        wording=row.wording,
        differs=bool(row.source and row.source.differences(row.place)),
        editions=sorted(each.edition.id for each in rows),
        rules=_rules(row),
        scenarios=_scenarios(rows),
        needs_proof=row.needs_proof,
    )


def _rules(row: TracedRow) -> list[RuleAccount]:
    return [_rule_account(row.edition, name, rule) for name, rule in row.rules.items()]


def _rule_account(edition: Edition, provision: str, function: Clause) -> RuleAccount:
    settings = settings_of(edition, [function])
    return RuleAccount(
        provision,
        describe(function),
        helpers=[*map(describe, with_helpers(function)[1:])],
        parameters={name: value for name, value in settings.items() if name not in CHOICES},
        readings={name: value for name, value in settings.items() if name in CHOICES},
    )


def _scenarios(rows: Iterable[TracedRow]) -> list[ScenarioAccount]:
    """Each scenario once, however many of the rows it counts for."""
    runs: dict[str, ScenarioResult] = {}
    results: dict[str, dict[str, bool]] = {}
    for row in rows:
        for each in row.scenarios:
            runs[each.id] = each
            results.setdefault(each.id, {})[row.edition.id] = each.passed_under(row.edition.id)
    return [ScenarioAccount(run, results[name]) for name, run in runs.items()]
