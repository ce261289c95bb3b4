"""The matrix as tables: coverage, paragraphs, sentences, reviews and faults."""

from collections.abc import Iterable, Iterator, Sequence

from auction_terms.citation import Clause
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import Treatment
from auction_terms.editions.sentences import inheritance
from auction_terms.formats.phrases import joined
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.model.words import terms_label
from auction_terms.review import engine
from auction_terms.review.examples import examples_of
from auction_terms.review.gate import Fault, has_gap
from auction_terms.review.matrix import Matrix
from auction_terms.review.reviews import ReviewState
from auction_terms.review.rows import ParagraphRow, SentenceRow, Signable

COUNTING = "A scenario counts only if it is tagged with the paragraph and was seen to run it."
_KINDS = [
    Treatment.COMPUTED,
    Treatment.DECISION,
    Treatment.NO_EFFECT,
]  # only a sentence is ever a duty
_PLACE = ["Terms", "Paragraph", "Part", "Title", "Kind"]


def label(edition: Edition) -> str:
    """An edition's id, marked if its text is not held."""
    return terms_label(edition.id, edition.reconstructed)


def coverage_table(matrix: Matrix) -> Table:
    """How many paragraphs each edition has of each kind, and how they stand."""
    found = {row.review for row in matrix.rows}
    states = [ReviewState.REVIEWED, ReviewState.STALE]
    states += [state for state in (ReviewState.QUERIED, ReviewState.REJECTED) if state in found]
    rows: list[list[Cell]] = []
    for edition in matrix.editions:
        every = matrix.rows_of(edition)
        whole = [row for row in every if row.place.part is None]
        rows.append(
            [
                label(edition),
                len(whole),
                *(sum(row.entry.kind is kind for row in whole) for kind in _KINDS),
                len({row.place.paragraph for row in every if has_gap(row)}),
                *(sum(row.review is state for row in whole) for state in states),
            ]
        )
    headings = ["Terms", "Paragraphs", "Computed", "Decision", "No effect"]
    headings += ["Gaps", *(state.capitalize() for state in states)]
    note = f"Annexes count as paragraphs. {_engine_note(matrix.engines)}".strip()
    return Table("Coverage", [*map(Column, headings)], rows, note=note)


def _engine_note(engines: Sequence[Signable]) -> str:
    by_state = {
        state: [e.edition.id for e in engines if e.review is state] for state in ReviewState
    }
    states = [f"{state} in {joined(ids)}" for state, ids in by_state.items() if ids]
    return f"The engine ({engine.TITLE.lower()}) is {'; '.join(states)}." if states else ""


def paragraphs_table(matrix: Matrix) -> Table:
    """A row for each paragraph, limb and defined term, then one for each edition's engine."""
    headings = [*_PLACE, "Gap", "Review", "Scenarios", "Passing", "Functions", "Summary"]
    headings += ["Signed by", "Official wording"]
    rows: list[list[Cell]] = [
        [
            *_place(row),
            "yes" if has_gap(row) else "no",
            row.review.value,
            len(row.scenarios),
            len(row.passing),
            "\n".join(rule.__name__ for rule in row.rules.values()),
            f"{row.entry.summary}\n{row.treatment}",
            "\n".join(map(str, row.history)),
            row.wording,
        ]
        for row in matrix.rows
    ]
    rows += map(_engine_row, matrix.engines)
    table = Table("Paragraphs", [*map(Column, headings)], rows, note="The summaries are our own.")
    return table.without_empty_columns()


def links_table(matrix: Matrix) -> Table:
    """A row for each paragraph and scenario, with the functions that the scenario ran."""
    headings = [*_PLACE, "Functions", "Scenario", "Result", "Scenario file", "Review"]
    if matrix.sources:
        headings.append("Official wording")
    rows = [
        [*_place(row), *link, row.review.value, *([row.wording] if matrix.sources else [])]
        for row in matrix.rows
        for link in _links(row)
    ]
    return Table("Matrix", [*map(Column, headings)], rows, note=COUNTING)


def sentence_coverage_table(matrix: Matrix) -> Table:
    """How many sentences each text has of each kind."""
    rows: list[list[Cell]] = []
    every = matrix.listed_sentences
    for edition in matrix.editions:
        if own := [row for row in every if row.edition is edition]:
            kinds = (sum(row.sentence.kind is kind for row in own) for kind in Treatment)
            lacking = sum(source.edition is edition for source, _ in matrix.uncatalogued)
            rows.append([label(edition), len(own), *kinds, sum(map(has_gap, own)) + lacking])
    headings = [
        "Terms",
        "Sentences",
        *(k.replace("-", " ").capitalize() for k in Treatment),
        "Gaps",
    ]
    note = f"A limb with an account of its own counts as a sentence. {_inheritance_note(matrix)}"
    return Table("Coverage by sentence", [*map(Column, headings)], rows, note=note.strip())


def sentences_table(matrix: Matrix) -> Table:
    """A row for each sentence, with its functions, its scenarios and its review."""
    headings = ["Terms", "Paragraph", "Sentence", "Kind", "Summary", "Gap", "Functions"]
    headings += ["Scenarios", "Passing", "For example", "Review", "Official wording"]
    rows: list[list[Cell]] = [
        [
            *(label(row.edition), row.place.paragraph, row.number, row.sentence.kind.value),
            "\n".join([row.sentence.summary, *row.remarks]),
            "yes" if has_gap(row) else "no",
            "\n".join(rule.__name__ for rule in row.rules.values()),
            *(len(row.scenarios), len(row.passing), _first_example(row, matrix)),
            *(row.review.value, row.wording),
        ]
        for row in matrix.listed_sentences
    ]
    note = f"The summaries are our own. {_inheritance_note(matrix)}".strip()
    table = Table("Sentences", [*map(Column, headings)], rows, note=note)
    return table.without_empty_columns() if rows else table


def _first_example(row: SentenceRow, matrix: Matrix) -> str | None:
    examples = examples_of(row.sentence, row.edition, matrix.scenarios)
    return examples[0].name if examples else None


def _inheritance_note(matrix: Matrix) -> str:
    if len(matrix.editions) == 1:
        return inheritance(matrix.editions[0])
    return "The other editions inherit what they can from these, as their texts are not held."


def reviews_table(matrix: Matrix) -> Table:
    """Every verdict ever given, with what overtook it. Open objections come first."""
    found = [(item, each) for item in matrix.signable for each in item.history]
    found.sort(key=lambda pair: bool(pair[1].replaced_by) or not pair[1].review.objects)
    rows: list[list[Cell]] = [
        [
            *(label(item.edition), each.review.key, item.title, each.review.verdict.value),
            *(each.review.by, f"{each.review.at:%Y-%m-%d}", each.review.note),
            "\n".join(each.plain_reasons) or "Nothing",
            each.outcome,
        ]
        for item, each in found
    ]
    headings = ["Terms", "Paragraph", "Title", "Verdict", "By", "Date", "Note", "Changed since"]
    headings.append("How it stands")
    note = (
        "A query or a rejection is open until its author approves." if rows else "There are none."
    )
    return Table("Reviews", [*map(Column, headings)], rows, note=note)


def faults_table(faults: Sequence[Fault]) -> Table:
    """A row for each fault on which `trace --check` would fail."""
    rows = [[fault.gap.value, fault.where, fault.message] for fault in faults]
    columns = [*map(Column, ["Fault", "Where", "What"])]
    return Table("Faults", columns, rows, note="" if faults else "There are none.")


def _engine_row(item: Signable) -> list[Cell]:
    place: list[Cell] = [label(item.edition), *item.place, engine.TITLE]
    signed = "\n".join(map(str, item.history))
    return [*place, None, None, item.review.value, None, None, None, engine.SUMMARY, signed, None]


def _place(row: ParagraphRow) -> list[Cell]:
    return [label(row.edition), *row.place, row.entry.title, row.entry.kind.value]


def _names(functions: Iterable[Clause]) -> str:
    return ", ".join(function.__name__ for function in functions)


def _links(row: ParagraphRow) -> Iterator[list[Cell]]:
    for each in row.scenarios:
        result = "passed" if each.passed_under(row.edition.id) else "failed"
        yield [_names(row.called_by(each)), each.name, result, f"{each.file}:{each.line}"]
    ran = {function for each in row.scenarios for function in row.called_by(each)}
    idle = [function for function in row.rules.values() if function not in ran]
    if idle or not row.scenarios:
        yield [_names(idle), None, None, None]
