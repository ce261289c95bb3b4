"""What the pack holds, in order. The page and the workbook show the same tables."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from auction_terms.formats.tables import Table
from auction_terms.review import gate
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_tables import coverage_table, faults_table, reviews_table
from auction_terms.review.pack import evidence, limits, scope
from auction_terms.review.reviews import State
from auction_terms.review.sentence_tables import sentence_coverage_table

TITLE = "Auditor's pack"


class Finding(NamedTuple):
    """A headline figure."""

    subject: str
    figure: str
    remark: str


class Pack(NamedTuple):
    """What was not checked comes before any figure that could reassure."""

    scope: str
    unchecked: Table
    findings: Sequence[Finding]
    body: Sequence[Table]

    @property
    def tables(self) -> list[Table]:
        findings = evidence.table("Findings", ["Subject", "Figure", "Remark"], self.findings)
        return [self.unchecked._replace(note=self.scope), findings, *self.body]


def contents(matrix: Matrix, inputs: Sequence[Path]) -> Pack:
    """The short tables come first, and the long lists that bear them out last."""
    faults = gate.faults(matrix)
    body = [
        faults_table(faults) if faults else None,
        scope.scope_table(matrix, inputs),
        None if matrix.places else coverage_table(matrix),
        sentence_coverage_table(matrix) if matrix.sentences else None,
        reviews_table(matrix),
        evidence.engine_table(matrix) if matrix.engines else None,
        limits.readings_table(matrix),
        limits.limits_table(),
        scope.authorities_table(matrix),
        evidence.paragraphs_table(matrix) if matrix.rows else None,
        evidence.sentences_table(matrix) if matrix.sentences else None,
        evidence.scenarios_table(matrix),
    ]
    return Pack(
        scope.summary(matrix),
        limits.unchecked_table(matrix),
        _findings(matrix, faults),
        [each for each in body if each],
    )


def _findings(matrix: Matrix, faults: Sequence[gate.Fault]) -> list[Finding]:
    results = [evidence.passed(each, matrix) for each in evidence.scenarios_of(matrix)]
    states = [item.review for item in matrix.signable]
    queried, rejected = states.count(State.QUERIED), states.count(State.REJECTED)
    return [
        Finding("Faults", f"{len(faults):,}", "in coverage, scenarios or wording"),
        Finding("Scenarios passing", f"{sum(results):,} of {len(results):,}", "run for this pack"),
        Finding(
            "Approved",
            f"{states.count(State.REVIEWED):,} of {len(states):,}",
            f"{states.count(State.STALE):,} stale, {states.count(State.UNREVIEWED):,} not reviewed",
        ),
        Finding(
            "Objected to", f"{queried + rejected:,}", f"{queried:,} queried, {rejected:,} rejected"
        ),
        Finding(
            "Open readings", f"{len(limits.open_readings(matrix)):,}", "the text does not settle"
        ),
    ]
