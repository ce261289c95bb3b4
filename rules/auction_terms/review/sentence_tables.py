"""The sentences of the matrix as tables."""

from auction_terms.editions.catalogue import Kind
from auction_terms.editions.sentences import inheritance
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.review.drill_links import drill_links
from auction_terms.review.gate import sentence_faults
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_tables import label
from auction_terms.review.rows import SentenceRow


def listed(matrix: Matrix) -> list[SentenceRow]:
    """Those of the held texts. What an edition inherits is listed when it is traced alone."""
    alone = len(matrix.editions) == 1
    return [row for row in matrix.sentences if alone or not row.sentence.inherited_from]


def number(row: SentenceRow) -> str:
    """Its number within its paragraph, such as 2(b)."""
    return f"{row.sentence.number}{row.sentence.limb or ''}"


def remarks(row: SentenceRow) -> list[str]:
    """What the catalogue says of a sentence besides its summary."""
    sentence = row.sentence
    keys = f"A case records it in {', '.join(sentence.keys)}." if sentence.keys else ""
    listed = [*sentence.duties, *row.figures, *drill_links(sentence)]
    return [*filter(None, [sentence.reason, keys]), *map(str, listed)]


def has_gap(row: SentenceRow) -> bool:
    """Whether the gate fails on it, or one of its scenarios fails."""
    return any(sentence_faults(row)) or row.result == "failed"


def sentence_coverage_table(matrix: Matrix) -> Table:
    """How many sentences each text has of each kind."""
    rows: list[list[Cell]] = []
    every = listed(matrix)
    for edition in matrix.editions:
        if own := [row for row in every if row.edition is edition]:
            kinds = (sum(row.sentence.kind is kind for row in own) for kind in Kind)
            lacking = sum(source.edition is edition for source, _ in matrix.uncatalogued)
            rows.append([label(edition), len(own), *kinds, sum(map(has_gap, own)) + lacking])
    headings = ["Terms", "Sentences", *(k.replace("-", " ").capitalize() for k in Kind), "Gaps"]
    note = f"A limb with an account of its own counts as a sentence. {_inherited(matrix)}"
    return Table("Coverage by sentence", [*map(Column, headings)], rows, note=note.strip())


def sentences_table(matrix: Matrix) -> Table:
    """A row for each sentence, with its functions, its scenarios and its paragraph's review."""
    headings = ["Terms", "Paragraph", "Sentence", "Kind", "Summary", "Gap", "Functions"]
    headings += ["Scenarios", "Passing", "For example", "Review", "Official wording"]
    rows: list[list[Cell]] = [
        [
            *(label(row.edition), row.place.paragraph, number(row), row.sentence.kind.value),
            "\n".join([row.sentence.summary, *remarks(row)]),
            "yes" if has_gap(row) else "no",
            "\n".join(rule.__name__ for rule in row.rules.values()),
            *(len(row.scenarios), len(row.passing), next((s.name for s in row.telling), None)),
            *(row.review.value, row.wording),
        ]
        for row in listed(matrix)
    ]
    note = f"The summaries are our own. {_inherited(matrix)}".strip()
    table = Table("Sentences", [*map(Column, headings)], rows, note=note)
    return table.without_empty_columns() if rows else table


def _inherited(matrix: Matrix) -> str:
    if len(matrix.editions) == 1:
        return inheritance(matrix.editions[0])
    return "The other editions inherit what they can from these, as their texts are not held."
