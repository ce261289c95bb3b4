"""The auditor's pack: what was checked, how it went and what was not, in one report."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from auction_terms.formats.report.blocks import Alert, Block, Heading, Report
from auction_terms.formats.tables import Table
from auction_terms.review import gate
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_tables import (
    coverage_table,
    faults_table,
    reviews_table,
    sentence_coverage_table,
)
from auction_terms.review.pack import evidence, limits, scope
from auction_terms.review.pack.sentences import sentence_by_sentence
from auction_terms.review.reviews import ReviewState


def auditors_pack(matrix: Matrix, inputs: Sequence[Path] = ()) -> Report:
    """The pack, which names and hashes each of `inputs`.

    What was not checked comes before any figure that could reassure.
    """
    blocks: list[Block] = [Heading("What was not checked")]
    blocks += (Alert(subject, meaning) for subject, meaning in limits.not_checked(matrix))
    for table in _tables(matrix, inputs):
        blocks += [Heading(table.title), table]
    if matrix.sentences or any(row.rules for row in matrix.rows):
        blocks.append(sentence_by_sentence(matrix))
    lead = [scope.summary(matrix)]
    return Report("Traceability review", "Auditor's pack", blocks, lead=lead, wide=True)


def _tables(matrix: Matrix, inputs: Sequence[Path]) -> Iterator[Table]:
    """The short tables come first, and the long lists that bear them out last."""
    faults = gate.faults(matrix)
    yield _findings_table(matrix, faults)
    if faults:
        yield faults_table(faults)
    yield scope.scope_table(matrix, inputs)
    if not matrix.places:
        yield coverage_table(matrix)
    if matrix.sentences:
        yield sentence_coverage_table(matrix)
    yield reviews_table(matrix)
    if matrix.engines:
        yield evidence.engine_table(matrix)
    yield limits.readings_table(matrix)
    yield limits.limits_table()
    yield scope.authorities_table(matrix)
    if matrix.rows:
        yield evidence.paragraphs_table(matrix)
    if matrix.sentences:
        yield evidence.sentences_table(matrix)
    yield evidence.scenarios_table(matrix)


def _findings_table(matrix: Matrix, faults: Sequence[gate.Fault]) -> Table:
    results = [evidence.passed(each, matrix) for each in evidence.scenarios_of(matrix)]
    states = Counter(item.review for item in matrix.signable)
    queried, rejected = states[ReviewState.QUERIED], states[ReviewState.REJECTED]
    waiting = (
        f"{states[ReviewState.STALE]:,} stale, {states[ReviewState.UNREVIEWED]:,} not reviewed"
    )
    approved = [row.review is ReviewState.REVIEWED for row in matrix.listed_sentences]
    rows = [
        ("Faults", f"{len(faults):,}", "in coverage, scenarios or wording"),
        ("Scenarios passing", f"{sum(results):,} of {len(results):,}", "run for this pack"),
        ("Approved", f"{states[ReviewState.REVIEWED]:,} of {states.total():,}", waiting),
        ("Sentences approved", f"{sum(approved):,} of {len(approved):,}", "limbs included"),
        ("Objected to", f"{queried + rejected:,}", f"{queried:,} queried, {rejected:,} rejected"),
        ("Open readings", f"{len(limits.open_readings(matrix)):,}", "the text does not settle"),
    ]
    return evidence.table("Findings", ["Subject", "Figure", "Remark"], rows)
