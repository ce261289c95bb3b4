"""The matrix for requirements tools: needs.json for sphinx-needs, and ReqIF."""

from auction_terms.review.exports.needs import needs_json
from auction_terms.review.exports.nodes import nodes_of
from auction_terms.review.exports.reqif import reqif_xml
from auction_terms.review.matrix import Matrix

WRITERS = {"needs": needs_json, "reqif": reqif_xml}


def export(matrix: Matrix, form: str) -> str:
    """The matrix in one of the formats of `WRITERS`."""
    return WRITERS[form](nodes_of(matrix))
