"""The account of a paragraph that a reviewer reads, as plain values.

It holds each sentence with its wording, read-backs, examples and review. The site and the workbench
render it with `account_html`, and a report with `account_blocks`.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from auction_terms.acceptance.running import ScenarioResult
from auction_terms.citation import Clause
from auction_terms.editions import Edition, register
from auction_terms.editions.catalogue import CatalogueEntry
from auction_terms.editions.sentences import Sentence, inheritance
from auction_terms.editions.uses import with_helpers
from auction_terms.formats.phrases import joined
from auction_terms.model.readings import CHOICES
from auction_terms.model.result import Citation
from auction_terms.readback import ReadBack, read_back
from auction_terms.review import gate
from auction_terms.review.basis import settings_of
from auction_terms.review.drill_links import DrillLink, drill_links
from auction_terms.review.examples import example_rows
from auction_terms.review.matrix import Matrix
from auction_terms.review.reviews import ReadBackChange, ReviewState, Standing
from auction_terms.review.rows import ParagraphRow, SentenceRow, TracedRow
from auction_terms.review.rules import RuleDescription, describe
from auction_terms.review.sources import Source
from auction_terms.review.wording import FigureCheck, Match

NO_RULE = "There is no such rule."
NOT_EVIDENCE = "These run the paragraph's code. That is no evidence for any one sentence."


class RuleAccount(NamedTuple):
    """A rule in English and as code, with the value of each parameter and reading that it uses."""

    provision: str
    function: Clause
    read_back: ReadBack
    home: str  # the key of the sentence under which its paragraph shows it in full, if any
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
    examples: Sequence[ScenarioAccount]  # the best first, and every row of an outline
    has_gap: bool
    review: ReviewState
    history: Sequence[Standing]  # every verdict, with what overtook it

    @property
    def first_example(self) -> list[ScenarioAccount]:
        """The best example: one scenario, or all the rows of an outline."""
        outlines = groupby(self.examples, key=lambda each: (each.run.file, each.run.heading_line))
        return next((list(rows) for _, rows in outlines), [])

    @property
    def own_rules(self) -> list[RuleAccount]:
        """The rules that are shown in full under this sentence."""
        return [each for each in self.rules if each.home == self.sentence.key]

    @property
    def shared_rules(self) -> list[RuleAccount]:
        """The rules that are shown in full under another sentence of the paragraph."""
        return [each for each in self.rules if each.home != self.sentence.key]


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
    other_scenarios: Sequence[ScenarioAccount]  # any that fail, and those that are no example
    faults: Sequence[gate.Fault]
    readings: Sequence[register.Reading]  # the open ones first
    errata: Sequence[register.Erratum]
    review: ReviewState
    history: Sequence[Standing]  # every verdict, with what overtook it

    @property
    def rules(self) -> dict[str, RuleAccount]:
        """Every rule that the paragraph shows in full, by provision."""
        listed = [*self.whole.rules, *(rule for each in self.sentences for rule in each.rules)]
        return {each.provision: each for each in listed}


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
    homes = _homes(row.sentences)
    whole = _place_account(places[row.place], homes)
    sentences = [sentence_account(matrix, each, homes) for each in row.sentences]
    examples = {each.run.id for sentence in sentences for each in sentence.examples}
    faults = (f for rows in places.values() for each in rows for f in gate.row_faults(each))
    readings = [r for r in register.readings() if number in map(r.paragraph_in, editions)]
    return ParagraphAccount(
        edition=edition,
        source=row.source,
        inheritance=inheritance(edition),
        whole=whole,
        parts=[_place_account(rows, homes) for at, rows in places.items() if at != row.place],
        sentences=sentences,
        uncatalogued=[
            match
            for source, match in matrix.uncatalogued
            if source.edition is edition and match.paragraph == number
        ],
        other_rules=[each for each in whole.rules if not each.home],
        other_scenarios=[
            each
            for each in _scenarios([*places[row.place], *row.sentences])
            if not each.passed or each.run.id not in examples
        ],
        faults=list(dict.fromkeys(faults)),
        readings=sorted(readings, key=lambda each: each.confidence != "open"),
        errata=[e for e in register.errata() if number in map(e.paragraph_in, editions)],
        review=row.review,
        history=row.history,
    )


def sentence_account(
    matrix: Matrix, row: SentenceRow, homes: Mapping[str, str] | None = None
) -> SentenceAccount:
    """The account of one sentence. Without `homes` it stands alone, and every rule is its own."""
    terms = row.edition.id
    examples = example_rows(row.sentence, row.edition, matrix.scenarios)
    return SentenceAccount(
        number=row.number,
        sentence=row.sentence,
        wording=row.wording,
        match=row.match,
        figures=row.figures,
        drill=drill_links(row.sentence),
        remarks=row.remarks,
        rules=_rules(row, homes or _homes([row])),
        examples=[
            ScenarioAccount(run, {terms: run.passed_under(terms)})
            for rows in examples
            for run in rows
        ],
        has_gap=gate.has_gap(row),
        review=row.review,
        history=row.history,
    )


def fate(standing: Standing) -> str:
    """What has become of a verdict, in a sentence or two. Its `reasons` may follow."""
    review = standing.review
    if later := standing.replaced_by:
        return f"This was replaced when {later.key} was {later}."
    said = [f"It is open until {review.by} approves."] if review.objects else []
    if standing.replaced:
        said.append(f"It has been replaced for {joined(standing.replaced)}.")
    where = f", in {joined(standing.changed)}" if standing.changed else ""
    said.append(f"Changed since{where}:" if standing.reasons else "Nothing has changed since.")
    return " ".join(said)


def before_and_after(change: ReadBackChange) -> dict[str, str]:
    """A rule's two read-backs, each by the words that introduce it."""
    return {"As it was signed:": change.before or NO_RULE, "As it is now:": change.after or NO_RULE}


def changes_text(changes: Iterable[ReadBackChange]) -> list[str]:
    """Each rule's two read-backs, for a cell of a workbook."""
    return [f"{lead}\n{text}" for each in changes for lead, text in before_and_after(each).items()]


def _homes(rows: Sequence[SentenceRow]) -> dict[str, str]:
    """For each provision, the key of the sentence that it chiefly carries out.

    The catalogue lists a sentence's chief rule first. So that is the sentence which lists the
    provision highest, and of several the first in the text.
    """
    listed = [(at, name, row.sentence.key) for row in rows for at, name in enumerate(row.rules)]
    homes: dict[str, str] = {}
    for _, name, key in sorted(listed, key=lambda each: each[0]):
        homes.setdefault(name, key)
    return homes


def _place_account(rows: Sequence[ParagraphRow], homes: Mapping[str, str]) -> PlaceAccount:
    """The place as the first row has it, with the scenarios of every row."""
    row = rows[0]
    return PlaceAccount(
        entry=row.entry,
        treatment=row.treatment,
        wording=row.wording,
        differs=bool(row.source and row.source.differences(row.place)),
        editions=sorted(each.edition.id for each in rows),
        rules=_rules(row, homes),
        scenarios=_scenarios(rows),
        needs_proof=row.needs_proof,
    )


def _rules(row: TracedRow, homes: Mapping[str, str]) -> list[RuleAccount]:
    return [_rule_account(row.edition, name, homes.get(name, "")) for name in row.rules]


def _rule_account(edition: Edition, provision: str, home: str) -> RuleAccount:
    function = edition.clauses[provision]
    settings = settings_of(edition, [function])
    return RuleAccount(
        provision,
        function,
        read_back(function, edition),
        home,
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
