"""The matrix as JSON."""

from collections.abc import Sequence
from typing import Any

from attrs import asdict

from auction_terms.acceptance.scenarios import Scenario
from auction_terms.editions.authorities import authorities_data
from auction_terms.editions.catalogue import rules_at
from auction_terms.model.case import FORMAT
from auction_terms.model.result import Citation
from auction_terms.readback import read_back
from auction_terms.review.drill_links import drill_links
from auction_terms.review.examples import examples_of
from auction_terms.review.gate import Fault
from auction_terms.review.matrix import Matrix
from auction_terms.review.rows import ParagraphRow, SentenceRow, Signable
from auction_terms.review.rules import describe
from auction_terms.review.sources import Source


def matrix_data(matrix: Matrix, faults: Sequence[Fault]) -> dict[str, Any]:
    """The JSON of `trace`. Rows name functions and scenarios, which two lists describe once."""
    rows = [*matrix.rows, *matrix.listed_sentences]
    # A function that several editions share is read back as the latest of them has it.
    in_order = sorted(rows, key=lambda row: matrix.editions.index(row.edition))
    rules = {describe(rule): (rule, row.edition) for row in in_order for rule in row.rules.values()}
    tagged = [each for each in matrix.scenarios if each.example_of]
    examples = [examples_of(row.sentence, row.edition, tagged) for row in matrix.listed_sentences]
    listed = [*(row.scenarios for row in rows), *examples]
    scenarios = {each.id: each for group in listed for each in group}
    return {
        "format": FORMAT,
        "editions": [
            {"id": e.id, "reconstructed": bool(e.reconstructed), **authorities_data(e)}
            for e in matrix.editions
        ],
        "sources": [_source(source) for source in matrix.sources],
        "faults": [{"kind": gap, "where": at, "message": message} for gap, at, message in faults],
        "clauses": [_clause(row) for row in matrix.rows],
        "sentences": [*map(_sentence, matrix.listed_sentences, examples)],
        "engine": [{"terms": each.edition.id, **_reviews(each)} for each in matrix.engines],
        "functions": [
            {
                "name": r.qualified_name,
                "file": r.file,
                "line": r.line,
                "summary": r.summary,
                "reads": read_back(rule, edition).text,
            }
            for r, (rule, edition) in rules.items()
        ],
        "scenarios": [
            {"id": s.id, "name": s.name, "file": s.file, "line": s.line, "passed": s.passed}
            for s in scenarios.values()
        ],
    }


def wording_data(source: Source, places: Sequence[Citation]) -> dict[str, Any]:
    """Which edition a document is and how it differs, with the wording of some places."""
    paragraphs = [
        {
            **place._asdict(),
            "wording": source.wording(place) or source.wording(Citation(place.paragraph)),
            "functions": [
                describe(rule).qualified_name for rule in rules_at(source.edition, place).values()
            ],
        }
        for place in places
    ]
    return {"format": FORMAT, **_source(source), "paragraphs": paragraphs}


def _source(source: Source) -> dict[str, Any]:
    comparison = source.comparison
    return {
        "document": source.name,
        "terms": comparison.edition_id,
        "exact": comparison.exact,
        "differences": [asdict(each) for each in comparison.differences],
        "headings_and_footnotes": [
            {"of": each.of, "number": each.number, "kind": each.kind} for each in comparison.asides
        ],
        "not_compared": source.unread,
        "unplaced": [asdict(each) for each in comparison.unplaced],
        "recovered": dict(source.document.recovered),
    }


def _clause(row: ParagraphRow) -> dict[str, Any]:
    entry = row.entry
    optional = {"reason": entry.reason, "keys": entry.keys, "wording": row.wording}
    return {
        "terms": row.edition.id,
        "paragraph": row.place.paragraph,
        **({"part": row.place.part} if row.place.part else {}),
        "kind": entry.kind,
        "title": entry.title,
        "summary": entry.summary,
        **{key: value for key, value in optional.items() if value},
        "functions": [describe(rule).qualified_name for rule in row.rules.values()],
        "scenarios": [each.id for each in row.scenarios],
        "result": row.result,
        **_reviews(row),
    }


def _sentence(row: SentenceRow, examples: Sequence[Scenario]) -> dict[str, Any]:
    sentence = row.sentence
    optional = {
        "part": sentence.part,
        "reason": sentence.reason,
        "keys": sentence.keys,
        "duties": [
            {"party": d.party, "force": d.force, "action": d.action, "when": d.when}
            for d in sentence.duties
        ],
        "figures": [
            {"parameter": f.parameter, "written": f.written, "value": f.value, "agrees": f.agrees}
            for f in row.figures
        ],
        "drill": [link._asdict() for link in drill_links(sentence)],
        "inherited_from": sentence.inherited_from,
        "wording": row.wording,
    }
    return {
        "terms": row.edition.id,
        "paragraph": sentence.paragraph,
        "sentence": sentence.number,
        "kind": sentence.kind,
        "summary": sentence.summary,
        **{key: value for key, value in optional.items() if value},
        "functions": [describe(rule).qualified_name for rule in row.rules.values()],
        "scenarios": [each.id for each in row.scenarios],
        "examples": [each.id for each in examples],
        "result": row.result,
        **_reviews(row),
    }


def _reviews(item: Signable) -> dict[str, Any]:
    return {
        "review": item.review,
        "reviews": [
            {
                "by": each.review.by,
                "at": each.review.at.isoformat(),
                "verdict": each.review.verdict,
                "note": each.review.note,
                "stale": each.reasons,
                **({"sentence": each.review.sentence} if each.review.sentence else {}),
            }
            for each in item.standings
        ],
    }
