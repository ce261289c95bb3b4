"""needs.json, in the types and fields that sphinx-needs has without any setting."""

import json
import re
from collections.abc import Sequence
from typing import Any

from auction_terms.formats.text import printable
from auction_terms.review.exports.nodes import ExportNode, NodeKind
from auction_terms.version import __version__

_TYPES = {
    NodeKind.PARAGRAPH: "req",
    NodeKind.SENTENCE: "spec",
    NodeKind.ENGINE: "spec",
    NodeKind.FUNCTION: "impl",
    NodeKind.SCENARIO: "test",
}
_MARKUP = re.compile(r"[\\`*_|\[\]<>:]")


def needs_json(nodes: Sequence[ExportNode]) -> str:
    """The file that `needimport` reads."""
    needs = {node.id: _need(node) for node in nodes}
    content = {
        "project": "auction-terms",
        "current_version": __version__,
        "versions": {__version__: {"needs": needs, "needs_amount": len(needs)}},
    }
    return json.dumps(content, indent=2) + "\n"


def _need(node: ExportNode) -> dict[str, Any]:
    return {
        "id": node.id,
        "type": _TYPES[node.sort],
        "title": printable(node.title),
        "content": "\n\n".join(map(_plain, [node.text, *node.remarks])),
        "doctype": ".rst",
        "status": node.status or None,
        "tags": [*filter(None, [node.sort, node.terms, node.kind])],
        "links": [*filter(None, [node.parent]), *node.functions, *node.scenarios],
    }


def _plain(text: str) -> str:
    """Escape text for reStructuredText, so that a reviewer's note cannot act as markup."""
    line = _MARKUP.sub(r"\\\g<0>", " ".join(printable(text).split()))
    starts_as_prose = re.match(r"\w+[ ,]|\w{3}|\\", line)  # else it may start a list
    return line if starts_as_prose else f"\\ {line}"
