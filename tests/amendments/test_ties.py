"""A draft's ties to the edits of a made-up text, and the draft that is written for them."""

import pytest

from auction_terms.amendments.pricing.written_draft import written_draft
from auction_terms.amendments.sides import find_sides
from auction_terms.model.problems import InputError
from tests.amendments.support import CASE, as_json, draft, squeezed

pytestmark = pytest.mark.usefixtures("quick")
OLD = """\
1. OPENING

1.1 An auction has a seller. It also has a date.

1.2 Each buyer names a price.

1.3 The worst price pays first.
"""
NEW = OLD.replace("pays first.", "pays first. The house pays one million before anyone.")
STEP = '[[steps]]\nparagraph = "3.3"\nsays = "ICC pays."\npayer = "ICC"\namount = "1000000"\n'


@pytest.fixture
def texts(tmp_path):
    def write(new=NEW):
        for name, text in (("old.md", OLD), ("new.md", new)):
            (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / "old.md", tmp_path / "new.md"

    return write


def ids(sides):
    return [each.id for each in find_sides(*sides)[1].pricing.edits]


def test_what_is_not_priced_shows_no_zero(cli, texts):
    text = squeezed(cli("diff", *texts(), CASE).out)
    assert "Not priced: 1 edit." in text
    page = cli("diff", *texts(), CASE, "--format", "html").out
    for claim in (" 0.00", ">0.00", "No charge changes", "No result changes", "No change."):
        assert claim not in text + page


def test_the_written_draft_loads_as_it_is_and_is_never_replaced(cli, texts, tmp_path):
    path = tmp_path / "written.toml"
    assert cli("diff", *texts(), CASE, "--write-draft", path).status == 0
    assert as_json(cli, "diff", *texts(), CASE, "--draft", path)["pricing"] == "none"
    filled = path.read_text("utf-8").replace('no_effect = ""', 'no_effect = "It never bites."')
    path.write_text(filled, "utf-8")
    data = as_json(cli, "diff", *texts(), CASE, "--draft", path)
    [edit] = data["edits"]
    assert (edit["status"], edit["reason"]) == ("no-effect", "It never bites.")
    assert data["pricing"] == "complete"
    assert cli("diff", *texts(), CASE, "--write-draft", path).status == 2
    assert path.read_text("utf-8") == filled


def test_a_rule_prices_its_edit_until_the_words_change_again(cli, texts, tmp_path):
    [tie] = ids(texts())
    path = draft(tmp_path, f'{STEP}after = 0\nedit = "{tie}"')
    elsewhere = NEW.replace("1.2 Each", "1.2 Be kind.\n\n1.3 Each").replace("1.3 The", "1.4 The")
    data = as_json(cli, "diff", *texts(elsewhere), CASE, "--draft", path)
    assert [(each["status"], each["money_moved"]) for each in data["edits"]] == [
        ("unpriced", None),
        ("priced", "1000000.00"),
    ]
    again = texts(NEW.replace("one million", "two million"))
    data = as_json(cli, "diff", *again, CASE, "--draft", path)
    assert (data["pricing"], data["cases"][0]["money_moved"]) == ("none", "0.00")
    assert "lost its tie" in data["flags"][0]["title"]
    carried = written_draft(find_sides(*again, path)[1], path)
    assert carried.startswith(path.read_text("utf-8"))
    assert ids(again)[0] in carried


def test_a_step_keeps_its_place_when_the_one_before_it_loses_its_tie(texts, tmp_path):
    [tie] = ids(texts())
    steps = f'{STEP}after = 2\nedit = "9.9 #00000000"\n{STEP}after = 9\nedit = "{tie}"'
    [step] = find_sides(*texts(), draft(tmp_path, steps))[1].edition.drafted
    assert (step.number, step.after) == (9, 2)


def test_a_rule_with_no_tie_prices_no_edit(texts, tmp_path):
    pricing = find_sides(*texts(), draft(tmp_path, f"{STEP}after = 0"))[1].pricing
    assert pricing.extent == "none"
    assert "tied to no edit" in pricing.flags[0].title


def test_a_number_counts_only_if_it_is_tied(texts, tmp_path):
    number = "[parameters]\ndirect_customer_deposit = 1_000_000\n"
    side = find_sides(*texts(), draft(tmp_path, number))[1]
    assert side.edition.parameters.direct_customer_deposit == 10_000_000
    assert [each.kind for each in side.pricing.flags] == ["number"]
    tie = f'[[edits]]\nid = "{ids(texts())[0]}"\nparameters = ["direct_customer_deposit"]'
    side = find_sides(*texts(), draft(tmp_path, number + tie))[1]
    assert side.edition.parameters.direct_customer_deposit == 1_000_000
    assert (side.pricing.extent, side.pricing.flags) == ("complete", [])


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (STEP + 'after = 0\nedit = "1.3"', "is not an edit's id"),
        ('[[edits]]\nid = "TIE"\nformula = "1"', "is not a key of an edit"),
        ('[[edits]]\nid = "TIE"\nno_effect = true', "is not a reason"),
        ('[[edits]]\nid = "TIE"\nparameters = ["notice_hours"]', "is not set by this draft"),
        (STEP + 'after = 0\nedit = "TIE"\n[[edits]]\nid = "TIE"\nno_effect = "No."', "yet a rule"),
    ],
)
def test_a_bad_tie_is_refused(texts, tmp_path, body, cause):
    with pytest.raises(InputError, match=cause):
        find_sides(*texts(), draft(tmp_path, body.replace("TIE", ids(texts())[0])))


def test_a_draft_must_be_for_a_document_and_its_edition(texts, tmp_path):
    with pytest.raises(InputError, match="is not a document"):
        find_sides("initial-1.1", "initial-1.2", draft(tmp_path))
    with pytest.raises(InputError, match="the text that the document amends"):
        find_sides(*texts(), draft(tmp_path, amends="secondary-2019"))


def test_a_power_that_the_case_does_not_use_has_an_example(cli):
    data = as_json(cli, "diff", "initial-1.1", "initial-1.2", CASE)
    assert [each["paragraph"] for each in data["unused_powers"]] == ["2.4", "2.6"]
    shown = {name for each in data["power_examples"]["examples"] for name in each["shows"]}
    assert shown >= {"discretionary_excusal", "juniorization_disapplied"}


def test_a_fact_that_the_case_does_not_state_is_named(cli, texts, tmp_path):
    rule = 'paragraph = "2.4"\nsays = "Kin need not bid."\nsets = "excused"\nformula = "kin"'
    path = draft(tmp_path, f'[facts]\nkin = false\n[[rules]]\n{rule}\nedit = "{ids(texts())[0]}"')
    data = as_json(cli, "diff", *texts(), CASE, "--draft", path)
    assert "does not state the fact kin" in data["edits"][0]["reason"]
    assert "does not state the fact kin" in squeezed(cli("diff", "initial-1.2", path, CASE).out)
