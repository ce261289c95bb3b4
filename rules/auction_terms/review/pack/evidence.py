"""The pack's long lists. Each has few wide columns, so that it prints legibly."""

from collections.abc import Collection, Iterable, Sequence

from auction_terms.acceptance.running import ScenarioResult
from auction_terms.acceptance.scenarios import is_shipped
from auction_terms.editions import Edition
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.review import engine, gate
from auction_terms.review.examples import examples_of, needs_example
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_tables import COUNTING, label
from auction_terms.review.rows import SentenceRow


def table(
    title: str, headings: Sequence[str], rows: Iterable[Sequence[Cell]], note: str = ""
) -> Table:
    """A table of words and counts, without its empty columns."""
    made = Table(title, [*map(Column, headings)], list(rows), note=note)
    return made.without_empty_columns() if made.rows else made


def editions_named(editions: Collection[Edition], matrix: Matrix) -> str:
    """Some of the pack's editions, in few words. A pack of one need not name it in every row."""
    if len(matrix.editions) == 1:
        return ""
    return "all" if len(editions) == len(matrix.editions) else ", ".join(e.id for e in editions)


def paragraphs_table(matrix: Matrix) -> Table:
    """How each paragraph, limb and defined term is accounted for."""
    rows: list[list[Cell]] = [
        [
            editions_named([row.edition], matrix),
            str(row.place) if row.title == row.place.part else f"{row.place}: {row.title}",
            row.entry.kind.value,
            len(row.rules) or None,
            f"{len(row.passing)} of {len(row.scenarios)}" if row.needs_proof else None,
            "GAP" if gate.has_gap(row) else "none",
            row.review.value,
            row.entry.reason,
        ]
        for row in matrix.rows
    ]
    headings = ["Terms", "Paragraph", "Kind", "Rules", "Passing", "Gap", "Review", "Why no effect"]
    return table("Paragraphs", headings, rows, COUNTING)


def sentences_table(matrix: Matrix) -> Table:
    """How each sentence is accounted for. Its only evidence is its own examples."""
    rows = [
        (
            editions_named([row.edition], matrix),
            row.sentence.key,
            row.sentence.kind.value,
            _examples_passing(row, matrix),
            "GAP" if gate.has_gap(row) else "none",
            row.review.value,
            " ".join(filter(None, [row.sentence.summary, row.sentence.reason])),
        )
        for row in matrix.listed_sentences
    ]
    note = "2.4/2(b) is limb (b) of the second sentence of 2.4. The summaries are our own."
    headings = ["Terms", "Sentence", "Kind", "Examples passing", "Gap", "Review", "Summary"]
    return table("Sentences", headings, rows, note)


def _examples_passing(row: SentenceRow, matrix: Matrix) -> str | None:
    examples = examples_of(row.sentence, row.edition, matrix.scenarios)
    if not examples:
        return "no example" if needs_example(row.sentence) else None
    return f"{sum(each.passed_under(row.edition.id) for each in examples)} of {len(examples)}"


def engine_table(matrix: Matrix) -> Table:
    """Where the engine's review stands in each edition, and the code that it is of."""
    rows = [(label(item.edition), item.review.value, item.basis.code) for item in matrix.engines]
    return table("The engine", ["Terms", "Review", "Fingerprint of its code"], rows, engine.SUMMARY)


def scenarios_of(matrix: Matrix) -> list[ScenarioResult]:
    """The user's own scenarios and the shipped ones in scope, even if they count for no row."""
    return [
        each
        for each in matrix.scenarios
        if not (matrix.places and is_shipped(each.path))
        or any(tag in matrix.places for tag in each.tags)
    ]


def passed(scenario: ScenarioResult, matrix: Matrix) -> bool:
    """Whether the scenario passed under the pack's editions; a user's own, under all it names."""
    if scenario.failed and not is_shipped(scenario.path):
        return False
    return not scenario.fault and not any(each.id in scenario.failures for each in matrix.editions)


def scenarios_table(matrix: Matrix) -> Table:
    """Each scenario's result, failures first."""
    rows = [
        (
            "passed" if passed(each, matrix) else "FAILED",
            each.name if passed(each, matrix) else f"{each.name}\n{each.message}",
            ", ".join(map(str, each.tags)),
            editions_named([e for e in matrix.editions if e.id in each.editions], matrix),
            f"{each.file.removeprefix('features/')}:{each.line}",
        )
        for each in sorted(scenarios_of(matrix), key=lambda each: passed(each, matrix))
    ]
    note = "Any failure is listed first." if rows else "There are none."
    return table("Scenarios", ["Result", "Scenario", "Tagged", "Run under", "File"], rows, note)
