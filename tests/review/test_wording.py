import json

import pytest

from auction_terms.editions import EDITIONS
from auction_terms.review.sources import read_source
from auction_terms.review.wording import check_figures, match_sentences
from tests.shared import SOURCES, needs_shared
from tests.texts.sample import edited

pytestmark = needs_shared
V1_2 = SOURCES / "initial-1.2.md"


@pytest.fixture
def amended(tmp_path):
    def amend(*edits):
        path = tmp_path / "terms.md"
        path.write_text(edited(V1_2.read_text(encoding="utf-8"), *edits), encoding="utf-8")
        return read_source(path)

    return amend


def differing(source):
    return [(m.either.key, m.status) for m in match_sentences(source) if m.status != "same"]


def disagreeing(source):
    checks = check_figures(source.edition, source)
    return [(each.parameter, each.written) for each in checks if not each.agrees]


@pytest.mark.parametrize("terms", ["initial-1.2", "secondary-pre-2019"])
def test_a_held_text_matches_sentence_by_sentence_and_figure_by_figure(terms):
    source = read_source(SOURCES / f"{terms}.md")
    assert differing(source) == disagreeing(source) == []
    assert len(check_figures(EDITIONS[terms], source)) == len(check_figures(EDITIONS[terms]))


def test_a_new_sentence_is_extra_and_its_neighbours_still_match(amended):
    source = amended(
        ("Payment obligations resulting", "Bids are final. Payment obligations resulting")
    )
    assert differing(source) == [("2.5/5", "extra")]


def test_a_deleted_sentence_is_missing(amended):
    source = amended((" Any such bid will be treated as invalid and void.", ""))
    assert differing(source) == [("3.9/2", "missing")]


def test_a_paragraph_that_is_renumbered_and_changed_is_known_by_its_sentences(amended):
    source = amended(("- 7.8 It is", "- 7.8 A new rule.\n- 7.9 Note this. It is"))
    assert differing(source) == [("7.9/1", "extra"), ("7.8/1", "extra")]


def test_a_changed_figure_leads_to_its_parameter(amended):
    source = amended(
        ("15 hours'", "twenty hours'"), ("(B) 1.5", "(B) 1½"), ("10 million", "25 million")
    )
    assert {status for _, status in differing(source)} == {"figure"}
    assert disagreeing(source) == [
        ("short_notice_hours", "twenty hours"),
        ("direct_customer_deposit", "US$25 million"),
    ]


@pytest.mark.parametrize(("written", "agrees"), [("60 minutes", True), ("one day", False)])
def test_a_figure_is_compared_in_the_unit_of_its_parameter(amended, written, agrees):
    assert (disagreeing(amended(("up to one hour", f"up to {written}"))) == []) is agrees


def test_a_figure_is_not_guessed_once_its_sentence_gains_another(amended):
    source = amended(("up to one hour", "one hour or up to two hours"))
    assert disagreeing(source) == [("postponement_hours", None)]


def test_steps_that_swap_disagree_with_the_order(amended):
    fourth = "any Additional ICC Collateral Deposit"
    second = V1_2.read_text(encoding="utf-8").partition("(ii) second, ")[2].partition(";")[0]
    source = amended(
        (f"second, {second}", f"second, {fourth}"), (f"fourth, {fourth}", f"fourth, {second}")
    )
    assert disagreeing(source) == [("priority_order", "fourth"), ("priority_order", "second")]


@pytest.mark.parametrize(
    ("asked", "expected"),
    [
        ("2.4(b)", [(2, "(b)")]),
        ("2.7(iv)", [(2, "(iv)")]),
        ("2.6/3", [(3, "juniorization")]),
        ("5.5(i)", [(1, "(i)"), (2, "(i)")]),
        ("3.9", [(1, None), (2, None)]),
    ],
)
def test_source_gives_just_the_sentences_asked_for(cli, asked, expected):
    found = json.loads(cli("source", V1_2, asked, "--format", "json").out)["sentences"]
    assert [(each["sentence"], each.get("part")) for each in found] == expected


def test_source_shows_a_limb_beside_its_code_and_nothing_else(cli):
    out = cli("source", V1_2, "2.4(b)").out
    assert "Bloomberg Industry" in " ".join(out.replace(">", "").split())
    assert "def excused_by_domicile" in out
    assert "self-referencing" not in out and "def excused_by_law" not in out
    assert "That paragraph has 3.9/1, 3.9/2." in cli("source", V1_2, "3.9/3").err
