import pytest

from auction_terms.texts import Run, redline
from tests.texts.edits import single_edits
from tests.texts.sample import ORCHARD, edited, read


@pytest.fixture
def changes(tmp_path):
    return lambda *edits: redline(read(tmp_path), read(tmp_path, edited(ORCHARD, *edits)))


def outline(changes):
    return [(each.kind, each.old_number, each.new_number) for each in changes]


def test_typography_is_no_change(changes):
    assert changes(("steward’s certificate", "steward's certi-\nficate")) == ()


def test_a_changed_paragraph_is_marked_word_by_word(changes):
    (change,) = changes(("the barn door within 15", "the door within 20"))
    assert outline([change]) == [("changed", "2.4", "2.4")]
    assert change.runs == (
        Run("equal", "The steward pins the outcome to the "),
        Run("deleted", "barn "),
        Run("equal", "door within "),
        Run("deleted", "15 "),
        Run("inserted", "20 "),
        Run("equal", "minutes."),
    )


def test_a_figure_is_marked_whole_and_its_part_is_named(changes):
    (change,) = changes(("1.5 times", "1.75 times"))
    assert change.parts == ("Timid Grower",)
    assert [run.text for run in change.runs if run.kind != "equal"] == ["1.5 ", "1.75 "]


def test_an_insertion_renumbers_what_follows(changes):
    found = changes(
        ("- 3.4 ", "- 3.5 "),
        ("- 3.3 ", "- 3.4 "),
        ("- 3.2 ", "- 3.2 Bruised fruit is left out.\n- 3.3 "),
        ("from the tin", "from the bank"),
    )
    assert outline(found) == [
        ("added", None, "3.2"),
        ("renumbered", "3.2", "3.3"),
        ("changed", "3.3", "3.4"),
        ("renumbered", "3.4", "3.5"),
    ]
    assert found[0].runs == (Run("inserted", "Bruised fruit is left out."),)
    assert [each.parts for each in found] == [(), (), ("(iii)",), ()]


def test_a_deletion_is_shown_where_it_stood(changes):
    found = changes(("- 3.1 Growers meet any shortfall together.\n- 3.2", "- 3.1"), ("15 m", "5 m"))
    assert outline(found) == [
        ("changed", "2.4", "2.4"),
        ("deleted", "3.1", None),
        ("renumbered", "3.2", "3.1"),
    ]


def test_a_paragraph_rewritten_under_its_number_is_changed(changes):
    found = changes(("Each crate is weighed before the sale begins.", "Not used."))
    assert outline(found) == [("changed", "3.2", "3.2")]


def test_the_runs_give_back_both_wordings(tmp_path):
    old = read(tmp_path)
    for edit, text in single_edits(ORCHARD, 100, seed=1):
        new = read(tmp_path, text)
        (change,) = redline(old, new)
        was = "".join(run.text for run in change.runs if run.kind != "inserted")
        now = "".join(run.text for run in change.runs if run.kind != "deleted")
        assert "".join(was.split()) == "".join(old.wording(change.old_number).split()), edit
        assert now == new.wording(change.new_number), edit
        assert {run.kind for run in change.runs} != {"equal"}, edit


def test_a_long_repetitive_paragraph_is_marked_coarsely_instead_of_taking_minutes(tmp_path):
    old, new = (
        read(tmp_path, edited(ORCHARD, ("together", f"or {fruit} " * 1400)))
        for fruit in ("pears", "plums")
    )
    (change,) = redline(old, new)
    assert [run.kind for run in change.runs if run.kind != "equal"] == ["deleted", "inserted"]


@pytest.mark.parametrize(
    "words", ["weighed, before the sale begins.", "weighed before the sale begins at noon."]
)
def test_both_wordings_keep_their_spaces(changes, words):
    (change,) = changes(("weighed before the sale begins.", words))
    was = "".join(run.text for run in change.runs if run.kind != "inserted")
    now = "".join(run.text for run in change.runs if run.kind != "deleted")
    assert "weighed before the sale begins." in was
    assert words in now
