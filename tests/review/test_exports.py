import json
from datetime import UTC, datetime
from io import StringIO
from pathlib import Path

import pytest
import reqif
from attrs import evolve
from reqif.parser import ReqIFParser
from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace
from xmlschema import XMLSchema

from auction_terms.editions import EDITIONS
from auction_terms.model.result import Citation
from auction_terms.review.exports import export
from auction_terms.review.exports.nodes import nodes_of
from auction_terms.review.matrix import build_matrix
from auction_terms.review.reviews import Verdict
from auction_terms.review.selection import select
from auction_terms.review.signing import review_of

TERMS = EDITIONS["initial-1.2"]
NOTE = "Is *this `right_? <b>R&D</b> |x| [[copy('id')]] \x07\n\n.. include:: nothing.txt"


@pytest.fixture
def small(results):
    """One paragraph with parts, and one whose review has a note that looks like markup."""
    places = select(["5.4", "3.3(ii)"], [TERMS])
    row = build_matrix([TERMS], results, places=[Citation("5.4")]).rows[0]
    at = datetime(2024, 3, 4, tzinfo=UTC)
    review = evolve(review_of(row, "A. Reader", at, Verdict.APPROVE, ""), note=NOTE)
    return build_matrix([TERMS], results, places=places, reviews=[review])


def needs_of(text):
    (version,) = json.loads(text)["versions"].values()
    return version["needs"]


@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::PendingDeprecationWarning")
def test_sphinx_needs_imports_it_with_no_settings_and_no_warning(small):
    Path("matrix.json").write_text(export(small, "needs"))
    Path("conf.py").write_text("extensions = ['sphinx_needs']\nneeds_build_json = True\n")
    Path("index.rst").write_text("Matrix\n======\n\n.. needimport:: matrix.json\n")
    warnings = StringIO()
    with docutils_namespace():
        Sphinx(".", ".", "out", "trees", "html", status=None, warning=warnings).build()
    assert warnings.getvalue() == ""
    imported = needs_of(Path("out/needs.json").read_text())
    assert imported.keys() == needs_of(export(small, "needs")).keys()
    paragraph = imported["TERMS_INITIAL_1_2_PARA_5_4"]
    assert paragraph["status"] == "reviewed"
    assert paragraph["id"] in imported["TERMS_INITIAL_1_2_PARA_5_4_SENTENCE_1"]["links"]
    (row,) = (row for row in small.rows if row.place == Citation("5.4"))
    tests = [imported[each] for each in paragraph["links"] if imported[each]["type"] == "test"]
    assert sorted(each["title"] for each in tests) == sorted(each.name for each in row.scenarios)
    assert "&lt;b&gt;R&amp;D&lt;/b&gt; |x|" in Path("out/index.html").read_text("utf-8")


def test_reqif_meets_the_schema(small):

    (file,) = Path(reqif.__file__).parent.rglob("reqif.xsd")
    schema, text = XMLSchema(file, allow="local"), export(small, "reqif")
    schema.validate(text)
    assert not schema.is_valid(text.replace("PARA_5_4", "PARA_5.4(c)"))


def test_reqif_reads_back_with_its_links_and_notes(small):
    bundle = ReqIFParser.parse_from_string(export(small, "reqif"))
    content = bundle.core_content.req_if_content
    objects = {
        each.identifier: {value.definition_ref: value.value for value in each.attributes}
        for each in content.spec_objects
    }
    assert "A. Reader on 2024-03-04: approve." in objects["TERMS_INITIAL_1_2_PARA_5_4"]["Remarks"]
    assert "<b>R&D</b>" in objects["TERMS_INITIAL_1_2_PARA_5_4"]["Remarks"]
    proofs = [
        objects[each.target]["ReqIF.Name"]
        for each in content.spec_relations
        if (each.source, each.relation_type_ref) == ("TERMS_INITIAL_1_2_PARA_3_3_II", "scenarios")
    ]
    (row,) = (row for row in small.rows if row.place == Citation("3.3", "(ii)"))
    assert proofs == [each.name for each in row.scenarios] != []


def test_in_the_whole_matrix_no_two_objects_share_a_name_and_no_link_dangles(results):
    nodes = nodes_of(build_matrix(list(EDITIONS.values()), results))
    names = {node.id for node in nodes}
    assert len(names) == len(nodes)
    assert {name for node in nodes for name in [*node.functions, *node.scenarios]} <= names


def test_a_failed_scenario_and_a_reconstructed_text_are_marked(results):
    terms, places = EDITIONS["initial-1.1"], [Citation("5.4")]
    broken = build_matrix([terms], results, places=places).rows[0].scenarios[0]
    matrix = build_matrix([terms], [evolve(broken, failures={terms.id: "no"})], places=places)
    needs = needs_of(export(matrix, "needs"))
    assert [each["status"] for each in needs.values() if each["type"] == "test"] == ["failed"]
    assert "reconstructed" in needs["TERMS_INITIAL_1_1_PARA_5_4"]["content"]
