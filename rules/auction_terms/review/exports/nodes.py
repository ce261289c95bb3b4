"""The matrix as linked objects, made from its JSON so that the two cannot disagree."""

import re
from collections.abc import Iterator, Mapping, Sequence
from enum import StrEnum, auto
from hashlib import sha256
from typing import Any, NamedTuple

from auction_terms.review import engine
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_json import matrix_data

_Record = Mapping[str, Any]


class NodeKind(StrEnum):
    """The kind of an exported object. A limb or a defined term counts as a paragraph."""

    PARAGRAPH = auto()
    SENTENCE = auto()
    ENGINE = auto()
    FUNCTION = auto()
    SCENARIO = auto()


class ExportNode(NamedTuple):
    """An exported object. `status` is its review state, or a scenario's result."""

    id: str
    sort: NodeKind
    title: str
    text: str
    terms: str = ""
    kind: str = ""
    status: str = ""
    remarks: Sequence[str] = ()
    parent: str = ""
    functions: Sequence[str] = ()
    scenarios: Sequence[str] = ()


def nodes_of(matrix: Matrix) -> list[ExportNode]:
    """The objects to export. They link only to each other, and hold no official wording."""
    data = matrix_data(matrix, [])
    rebuilt = {each["id"] for each in data["editions"] if each["reconstructed"]}
    nodes = [
        *map(_paragraph, data["clauses"]),
        *map(_sentence, data["sentences"]),
        *map(_engine, data["engine"]),
        *map(_function, data["functions"]),
        *map(_scenario, data["scenarios"]),
    ]
    present = {node.id for node in nodes}
    caveat = "The text of this edition is reconstructed."
    return [
        node._replace(
            parent=node.parent if node.parent in present else "",
            remarks=[*node.remarks, caveat] if node.terms in rebuilt else node.remarks,
        )
        for node in nodes
    ]


def _identifier(*words: str) -> str:
    """An id of capitals, digits and underscores. Neither format allows 2.4(c)."""
    return re.sub(r"[^A-Z0-9]+", "_", " ".join(words).upper()).strip("_")


def _named(sort: NodeKind, name: str) -> str:
    """An id for a name that is too long to spell out, or differs only in punctuation."""
    return _identifier(sort, sha256(ascii(name).encode()).hexdigest()[:12])


def _place(record: _Record, *within: str) -> str:
    return _identifier("terms", record["terms"], "para", record["paragraph"], *within)


def _provision(record: _Record, name: str, sort: NodeKind, title: str) -> ExportNode:
    return ExportNode(
        name,
        sort,
        title,
        " ".join(filter(None, [record["summary"], record.get("reason")])),
        terms=record["terms"],
        kind=record["kind"],
        status=record.get("review", ""),
        remarks=list(_reviews(record)),
        parent="" if name == _place(record) else _place(record),
        functions=[_named(NodeKind.FUNCTION, each) for each in record["functions"]],
        scenarios=[_named(NodeKind.SCENARIO, each) for each in record["scenarios"]],
    )


def _paragraph(record: _Record) -> ExportNode:
    part = record.get("part", "")
    title = " ".join(dict.fromkeys(filter(None, [record["paragraph"], part, record["title"]])))
    return _provision(record, _place(record, part), NodeKind.PARAGRAPH, title)


def _sentence(record: _Record) -> ExportNode:
    name = f"sentence {record['sentence']} {record.get('part', '')}".strip()
    return _provision(
        record, _place(record, name), NodeKind.SENTENCE, f"{record['paragraph']}, {name}"
    )


def _engine(record: _Record) -> ExportNode:
    return ExportNode(
        _identifier("terms", record["terms"], NodeKind.ENGINE),
        NodeKind.ENGINE,
        engine.TITLE,
        engine.SUMMARY,
        terms=record["terms"],
        status=record["review"],
        remarks=list(_reviews(record)),
    )


def _function(record: _Record) -> ExportNode:
    name, where = _named(NodeKind.FUNCTION, record["name"]), f"{record['file']}:{record['line']}"
    return ExportNode(name, NodeKind.FUNCTION, record["name"], record["summary"], remarks=[where])


def _scenario(record: _Record) -> ExportNode:
    name, where = _named(NodeKind.SCENARIO, record["id"]), f"{record['file']}:{record['line']}"
    status = "passed" if record["passed"] else "failed"
    return ExportNode(
        name, NodeKind.SCENARIO, record["name"], record["name"], status=status, remarks=[where]
    )


def _reviews(record: _Record) -> Iterator[str]:
    for each in record.get("reviews", []):
        stale = f" Stale: {'; '.join(each['stale'])}." if each["stale"] else ""
        note = f" Note: {each['note']}" if each["note"] else ""
        yield f"{each['by']} on {each['at'][:10]}: {each['verdict']}.{stale}{note}"
