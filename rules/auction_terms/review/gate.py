"""Find the faults in a matrix, on which `trace --check` fails."""

import inspect
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple

from auction_terms import clauses
from auction_terms.acceptance.running import ScenarioResult
from auction_terms.acceptance.scenarios import is_shipped
from auction_terms.citation import REGISTRY, Clause
from auction_terms.editions import EDITIONS, Edition
from auction_terms.editions.catalogue import Treatment, catalogue, published
from auction_terms.editions.sentences import sentences
from auction_terms.model.drafted import Drafted
from auction_terms.model.result import Citation
from auction_terms.readback import unreadable
from auction_terms.review.drill_links import find_link
from auction_terms.review.engine import definitions_in
from auction_terms.review.examples import MOST_EXAMPLES, example_rows, needs_example
from auction_terms.review.matrix import Matrix
from auction_terms.review.reviews import ReviewState
from auction_terms.review.rows import ParagraphRow, SentenceRow
from auction_terms.review.rules import describe


class FaultKind(StrEnum):
    """The kinds of fault that `trace --check` reports."""

    NO_FUNCTION = "no-function"
    NO_SCENARIO = "no-passing-scenario"
    WRONG_KIND = "wrong-kind"
    CITES_NOTHING = "citation-to-nothing"
    UNCITED = "uncited-function"
    UNREACHED = "tag-not-reached"
    FAILING = "failing-scenario"
    NO_EXAMPLE = "no-example"
    MANY_EXAMPLES = "too-many-examples"
    IDLE_EXAMPLE = "example-not-reached"
    UNREADABLE = "no-read-back"
    WORDING = "wording-differs"
    NO_SENTENCE = "function-in-no-sentence"
    UNCATALOGUED = "sentence-not-catalogued"
    FIGURE = "figure-differs"
    STALE = "stale-review"
    UNREVIEWED = "no-review"
    QUERIED = "open-query"
    REJECTED = "rejected"


class Fault(NamedTuple):
    """One fault in the trace. `where` is an edition's paragraph, or a file and line."""

    gap: FaultKind
    where: str
    message: str

    def __str__(self) -> str:
        return f"{self.where}: {self.message}"


Obstacles = Mapping[str, Mapping[str, str]]  # to reading a clause back, by edition and provision


def read_back_obstacles(editions: Iterable[Edition]) -> Obstacles:
    """Why any shipped clause would be shown as code. A user's own Python may be."""
    return {each.id: unreadable(each) for each in editions if each is published(each)}


def faults(
    matrix: Matrix, require_reviews: bool = False, obstacles: Obstacles | None = None
) -> list[Fault]:
    """Every fault in the editions and paragraphs that the matrix covers.

    `obstacles` are the `read_back_obstacles` of its editions, if they have been found already.
    """
    found = [fault for row in matrix.rows for fault in row_faults(row)]
    found += [fault for each in matrix.scenarios for fault in _scenario_faults(each, matrix)]
    found += _example_faults(matrix)
    found += _read_back_faults(matrix, obstacles or read_back_obstacles(matrix.editions))
    found += _source_faults(matrix)
    if not matrix.places:
        found += _citation_faults(matrix)
    if require_reviews:
        found += _review_faults(matrix)
    return list(dict.fromkeys(found))


def row_faults(row: ParagraphRow) -> Iterator[Fault]:
    """The faults of a paragraph or part whose code or scenarios contradict the catalogue."""
    where = f"{row.edition.id} {row.place}"
    if row.entry.kind is Treatment.COMPUTED and not row.rules:
        yield Fault(FaultKind.NO_FUNCTION, where, "is computed, but no function cites it")
    elif row.entry.kind is Treatment.NO_EFFECT and row.rules:
        names = ", ".join(rule.__name__ for rule in row.rules.values())
        yield Fault(
            FaultKind.WRONG_KIND, where, f"is listed as having no effect, but {names} cites it"
        )
    elif row.needs_proof and not row.passing:
        yield Fault(
            FaultKind.NO_SCENARIO, where, "has no passing scenario that is tagged and runs it"
        )
    else:  # a fault of the whole is not repeated for each sentence
        yield from (fault for each in row.sentences for fault in sentence_faults(each))
    for rule in row.unclaimed:
        yield Fault(
            FaultKind.NO_SENTENCE, where, f"is cited by {rule.__name__}, which no sentence has"
        )


def sentence_faults(row: SentenceRow) -> Iterator[Fault]:
    """The faults of one sentence, each of whose functions must be seen to run."""
    where, kind = f"{row.edition.id} {row.title}", row.sentence.kind
    if kind is Treatment.COMPUTED and not row.rules:
        yield Fault(FaultKind.NO_FUNCTION, where, "is computed, but has no function of its own")
    elif kind is Treatment.NO_EFFECT and row.rules:
        yield Fault(
            FaultKind.WRONG_KIND, where, "is listed as having no effect, but has a function"
        )
    elif names := ", ".join(rule.__name__ for rule in row.unproved):
        yield Fault(
            FaultKind.NO_SCENARIO, where, f"has no tagged, passing scenario that runs {names}"
        )
    for link in (each for each in row.sentence.drill if not find_link(each)):
        yield Fault(FaultKind.CITES_NOTHING, where, f"is linked to {link}, which the drill lacks")
    # A draft departs from the held figure by design, so it answers only to its own text.
    if row.wording if row.match else row.edition is published(row.edition):
        for figure in (each for each in row.figures if not each.agrees):
            yield Fault(FaultKind.FIGURE, row.edition.id, str(figure))


def has_gap(row: ParagraphRow | SentenceRow) -> bool:
    """Whether a paragraph or a sentence has a fault, or a scenario that fails."""
    found = row_faults(row) if isinstance(row, ParagraphRow) else sentence_faults(row)
    return any(found) or row.result == "failed"


def _scenario_faults(scenario: ScenarioResult, matrix: Matrix) -> Iterator[Fault]:
    tags = [tag for tag in scenario.tags if not matrix.places or tag in matrix.places]
    if matrix.places and not tags and is_shipped(scenario.path):
        return
    where, name = f"{scenario.file}:{scenario.line}", f'"{scenario.name}"'
    fails_here = scenario.fault or any(each.id in scenario.failures for each in matrix.editions)
    # A user's own may be written for a draft, or for other Terms, and still must not fail unseen.
    if fails_here or (scenario.failed and not is_shipped(scenario.path)):
        yield _fails(scenario)
    # A fault may have stopped it early, and a draft has only some of the editions' paragraphs.
    if scenario.fault or not all(terms in EDITIONS for terms in scenario.editions):
        return
    for tag in tags:
        if any(scenario.reaches(tag, terms) for terms in scenario.editions):
            continue
        if _exists(tag, *EDITIONS.values()):
            yield Fault(FaultKind.UNREACHED, where, f"{name} is tagged {tag}, but never runs it")
        else:
            yield Fault(
                FaultKind.CITES_NOTHING, where, f"{name} is tagged {tag}, which does not exist"
            )


def _fails(scenario: ScenarioResult) -> Fault:
    where = f"{scenario.file}:{scenario.line}"
    return Fault(FaultKind.FAILING, where, f'"{scenario.name}" fails. Run it to see how')


def _example_faults(matrix: Matrix) -> Iterator[Fault]:
    """The faults in the examples of the held texts. A draft only inherits its examples."""
    # A paragraph that is already at fault is not reported again for each sentence's examples.
    unproved = {id(each) for row in matrix.rows if any(row_faults(row)) for each in row.sentences}
    for row in matrix.sentences:
        held = not row.sentence.inherited_from
        if held and needs_example(row.sentence) and id(row) not in unproved:
            examples = example_rows(row.sentence, row.edition, matrix.scenarios)
            yield from _faults_in_examples(row, examples)
    if not matrix.places:
        yield from _tags_to_nothing(matrix.scenarios)


def _faults_in_examples(row: SentenceRow, examples: list[list[ScenarioResult]]) -> Iterator[Fault]:
    where = f"{row.edition.id} {row.title}"
    if not examples:
        yield Fault(FaultKind.NO_EXAMPLE, where, "has no example")
    elif len(examples) > MOST_EXAMPLES:
        said = f"has {len(examples)} examples, and may have at most {MOST_EXAMPLES}"
        yield Fault(FaultKind.MANY_EXAMPLES, where, said)
    for outline in examples:
        if failing := [each for each in outline if not each.passed_under(row.edition.id)]:
            yield from map(_fails, failing)
        elif row.rules and not any(map(row.called_by, outline)):
            said = f'has the example "{outline[0].name}", which runs none of its functions'
            yield Fault(FaultKind.IDLE_EXAMPLE, where, said)


def _tags_to_nothing(scenarios: Sequence[ScenarioResult]) -> Iterator[Fault]:
    """Each `@example:` tag that names no computed sentence or recorded decision of any edition."""
    named = {
        (procedure, each.key)
        for edition in EDITIONS.values()
        for each in filter(needs_example, sentences(edition))
        for procedure in ("", edition.procedure)
    }
    for each in scenarios:
        for tag in each.example_of:
            if (tag.procedure, tag.sentence) not in named:
                said = f"is tagged {tag.written}, which names no sentence that can have an example"
                yield Fault(FaultKind.CITES_NOTHING, f"{each.file}:{each.heading_line}", said)


def _read_back_faults(matrix: Matrix, obstacles: Obstacles) -> Iterator[Fault]:
    for edition in (each for each in matrix.editions if each is published(each)):
        traced = {name: rule for row in matrix.rows_of(edition) for name, rule in row.rules.items()}
        for name, obstacle in obstacles[edition.id].items():
            if name in traced:
                rule = describe(traced[name])
                said = f"{rule.name} cannot be read back in English: {obstacle}"
                yield Fault(FaultKind.UNREADABLE, rule.place, said)


def _exists(place: Citation, *editions: Edition) -> bool:
    return any(place in catalogue(edition) for edition in editions)


def _citation_faults(matrix: Matrix) -> Iterator[Fault]:
    for edition in matrix.editions:
        entries = catalogue(edition)
        for provision, function in edition.clauses.items():
            for place in edition.citations(provision):
                if place not in entries:
                    yield _cites_nothing(function, place, edition.id)
    in_use = {function for edition in matrix.editions for function in edition.clauses.values()}
    for function in dict.fromkeys([*_public_functions(), *sorted(in_use, key=describe)]):
        if isinstance(function, Drafted):
            continue  # it cannot be stated without its paragraph
        if function not in REGISTRY:
            rule = describe(function)
            yield Fault(FaultKind.UNCITED, rule.place, f"{rule.name} has no @clause citation")
        elif function not in in_use:
            for procedure, place in REGISTRY[function]:
                if not _exists(place, *(e for e in EDITIONS.values() if e.procedure is procedure)):
                    yield _cites_nothing(function, place, f"the {procedure.title()} procedure")


def _cites_nothing(function: Clause, place: Citation, text: str) -> Fault:
    rule = describe(function)
    return Fault(
        FaultKind.CITES_NOTHING, rule.place, f"{rule.name} cites {place}, which {text} lacks"
    )


def _public_functions() -> Iterator[Clause]:
    for name, each in definitions_in(clauses):
        if inspect.isfunction(each) and not name.startswith("_"):
            yield each


def _source_faults(matrix: Matrix) -> Iterator[Fault]:
    paragraphs = {place.paragraph for place in matrix.places}
    for source in matrix.sources:
        if source.checked:
            for each in source.comparison.differences:
                if not paragraphs or each.paragraph in paragraphs:
                    yield Fault(
                        FaultKind.WORDING, source.name, f"differs from the held text at {each}"
                    )
            sections = {number.partition(".")[0] for number in paragraphs}
            for aside in source.comparison.asides:
                if not paragraphs or aside.number in paragraphs | sections:
                    said = f"differs from the held text in {aside.name}"
                    yield Fault(FaultKind.WORDING, source.name, said)
            for row in matrix.sentences:
                differs = row.edition is source.edition and source.differences(row.place)
                if differs and row.match and row.match.status != "same":
                    yield Fault(FaultKind.WORDING, source.name, str(row.match))
    for source, match in matrix.uncatalogued:
        yield Fault(FaultKind.UNCATALOGUED, source.name, str(match))


def _review_faults(matrix: Matrix) -> Iterator[Fault]:
    for row in matrix.under_review:
        where = f"{row.edition.id} {row.key}"
        if row.review is ReviewState.UNREVIEWED:
            left = [key for key in row.covers if not row.record.standings([key]) and "/" in key]
            which = f" in {', '.join(left) or 'full'}" if row.standings else ""
            yield Fault(FaultKind.UNREVIEWED, where, f"has not been reviewed{which}")
        elif row.review is ReviewState.STALE:
            stale = [each for each in row.standings if each.reasons]
            yield Fault(FaultKind.STALE, where, f"was {stale[-1]}")
    yield from objections(matrix)


def objections(matrix: Matrix) -> list[Fault]:
    """Each open query and rejection, once, though a paragraph's parts share it."""
    found = (
        Fault(FaultKind[each.state.name], f"{item.edition.id} {item.key}", f"was {each}")
        for item in matrix.under_review
        for each in item.objections
    )
    return list(dict.fromkeys(found))
