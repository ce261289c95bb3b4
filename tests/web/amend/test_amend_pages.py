"""From an edition or a redline to a draft, its money and its memo."""

import html
import re
import shutil
import tomllib

import pytest

from auction_terms.cases.drafts.formulas import KEYS
from auction_terms.web.workbench.amend.forms import FIGURES
from auction_terms.web.workbench.desk import OpenCase
from tests.amendments.support import CASE, EXAMPLES, draft
from tests.shared import SHARED, needs_shared

SEVERAL = SHARED / "redlines" / "several.docx"
RULE = {"rule": "rules", "paragraph": "2.4", "says": "Mine.", "sets": "excused", "formula": "TRUE"}
RULE["effect"] = "replace"
REDLINE = {"redline": "several.docx", "draft": "several draft.toml"}
SENIOR = "3.3/19 #1bbef007"


def words(response):
    return " ".join(html.unescape(re.sub("<[^>]*>", "", response.text)).split())


def take_up(client, **sent):
    return client.finished(client.post("/amend/open", **sent))


@pytest.fixture
def file(folder):
    return draft(folder, "# Mine.\n")


@pytest.fixture
def send(client, bench):
    def post(page, draft="draft.toml", **fields):
        fields = {"draft": draft, "version": bench.folder.version(draft), **fields}
        return client.post(f"/amend/{page}", data=fields)

    return post


@pytest.fixture
def several(client, folder):
    take_up(client, files={"files": (SEVERAL.name, SEVERAL.read_bytes())})
    return folder / REDLINE["draft"]


def test_from_an_edition_to_the_files_that_the_command_writes(client, send, bench, folder, cli):
    shutil.copy(CASE, folder)
    bench.desk.case = OpenCase(CASE.name)
    client.post("/amend/new", data={"name": "Tighter bands", "amends": "initial-1.2"})
    name = "Tighter bands.toml"
    send("numbers", name, senior_threshold_pri="0.25", subordinate_threshold_pri="1.25")
    assert "senior threshold0.50.25" in words(client.get("/amend"))
    client.finished(client.get("/amend/money", params={"draft": name}))
    report, memo = (client.get(f"/amend/{it}", params={"draft": name}) for it in ("report", "memo"))
    assert "USD 2,500,000.00 moves" in words(report)
    for got, output in ((report, "impact.html"), (memo, "memo.docx")):
        assert cli("diff", "initial-1.2", name, CASE.name, "-o", output)[0] == 0
        assert got.content == (folder / output).read_bytes()


def test_a_name_that_could_pass_for_an_edition_makes_no_file(client, folder):
    answer = client.post("/amend/new", data={"name": "initial-1.2", "amends": "initial-1.2"})
    assert "could be taken for an edition" in words(answer)
    assert not list(folder.iterdir())


@pytest.mark.parametrize(
    ("page", "typed", "said"),
    [
        ("numbers", {"direct_customer_minimum_bid": "2"}, "has no percent sign"),
        ("numbers", {"senior_threshold_pri": "2"}, "senior threshold” (2) is above “PRIs"),
        ("numbers", {"priority_order": "1, 2, 3, 4, 5, 6, 6"}, "repeats step 6"),
        ("rule", RULE | {"formula": "OR(curent, TRUE)"}, "OR(▸curent, TRUE)"),
        ("rule", RULE | {"says": " "}, "Fill this in."),
        ("rule", RULE | {"fact": "pri"}, "is a name that formulas already have"),
        ("rule", RULE | {"rule": "rules 2"}, "is not in the draft"),
        ("text", {"text": "format = 1\nname = \n"}, "Go to line 2"),
    ],
)
def test_a_fault_is_shown_and_nothing_is_saved(send, file, page, typed, said):
    before, answer = file.read_text(), send(page, **typed)
    assert (answer.status_code, file.read_text()) == (422, before)
    assert said in words(answer)


@pytest.mark.parametrize("sets", FIGURES)
def test_each_example_can_be_read_and_checking_saves_nothing(send, file, sets):
    example = FIGURES[sets][1]
    step = {"rule": "steps", "after": "2", "payer": "ICC", "amount": example}
    typed = RULE | (step if sets == "step" else {"sets": sets, "formula": example})
    assert "The formula can be read" in words(send("rule", check="yes", **typed))
    assert tomllib.loads(file.read_text()).keys().isdisjoint(KEYS)


def test_a_rule_and_its_fact_are_added_changed_and_removed(client, send, file):
    send("rule", **RULE | {"formula": "is_small", "fact": "is_small", "default": "false"})
    form = client.get("/amend/rule", params={"draft": file.name, "rule": "rules 1"})
    assert "is_small A fact (TRUE or FALSE)" in words(form)
    assert 'data-insert="allocated"' not in form.text
    assert "A formula still reads" in words(send("remove", fact="is_small"))
    send("rule", **RULE | {"rule": "rules 1"})
    assert [each["formula"] for each in tomllib.loads(file.read_text())["rules"]] == ["TRUE"]
    send("remove", fact="is_small")
    assert "None is added yet" in words(send("remove", rule="rules 1"))
    assert "# Mine." in file.read_text()


def test_a_change_made_meanwhile_is_not_overwritten(send, file, bench):
    seen = bench.folder.version(file.name)
    file.write_text(theirs := file.read_text() + "# Theirs.\n")
    assert send("rule", version=seen, **RULE).status_code == 409
    assert seen in send("rule", version=seen, **RULE | {"formula": "("}).text
    assert file.read_text() == theirs


def test_a_draft_that_does_not_load_opens_as_text(client, folder):
    draft(folder, "[parameters]\nnotice_hour = 1\n")
    assert "Go to line 5" in words(client.get("/amend/draft?draft=draft.toml"))


def test_a_draft_without_its_redline_says_so(client, folder):
    shutil.copy(EXAMPLES / "several.toml", folder)
    assert "which is not open" in words(take_up(client, data={"draft": "several.toml"}))


def test_a_file_that_is_not_the_terms_gets_no_draft(client, folder):
    answer = take_up(client, files={"files": ("note.txt", b"Lunch at one.")})
    assert answer.status_code == 422
    assert not list(folder.glob("*.toml"))


@needs_shared
def test_an_edit_is_explained_or_priced_by_a_number_and_back(client, send, several):
    start = tomllib.loads(several.read_text())
    on_edit = REDLINE | {"edit": SENIOR}
    assert "Give a reason." in words(send("explain", reason=" ", **on_edit))
    assert "1 without effect, 5 not" in words(send("explain", reason="None.", **on_edit))
    assert "4 of 10 edits priced, 6 not" in words(send("explain", withdraw="yes", **on_edit))
    assert "5 of 10 edits priced" in words(send("numbers", notice_hours="3", **on_edit))
    assert "4 of 10 edits priced" in words(send("numbers", **on_edit))
    assert tomllib.loads(several.read_text()) == start


@needs_shared
def test_the_same_redline_again_finds_its_draft(client, send, several):
    send("explain", reason="None.", edit=SENIOR, **REDLINE)
    again = take_up(client, files={"files": (SEVERAL.name, SEVERAL.read_bytes())})
    assert "1 without effect" in words(again)
    assert "1 without effect" in words(client.get("/amend"))


@needs_shared
def test_an_earlier_draft_is_carried_to_a_new_redline_and_nothing_is_lost(client, send, several):
    shutil.copy(EXAMPLES / "several.toml", earlier := several.with_name("old.toml"))
    send("explain", reason="None.", edit=SENIOR, **REDLINE)
    before = several.read_text(), earlier.read_text()
    take_up(client, data={"redline": SEVERAL.name, "draft": earlier.name})
    assert "7 of 10 edits priced, 3 without effect." in words(client.get("/amend"))
    assert (several.read_text(), earlier.read_text()) == before


def test_of_two_redlines_neither_is_picked(client):
    both = [("files", (name, b"Words.")) for name in ("old.txt", "new.txt")]
    assert "is one of several" in words(take_up(client, files=both))


def test_a_case_that_cannot_be_read_gives_no_figure(client, file, bench):
    bench.desk.case = OpenCase("gone.toml")
    answer = client.finished(client.get("/amend/money", params={"draft": file.name}))
    assert "No figure could be worked out" in words(answer)
    assert "Download the memo" not in words(answer)


@needs_shared
def test_an_edit_is_shown_as_a_redline(client, several):
    assert "<del>US$10 million</del><ins>US$25 million</ins>" in client.get("/amend").text


def test_the_report_is_shown_and_offered_in_each_format(client, file):
    names = {"draft": file.name}
    assert "Money moved, USD" in words(client.finished(client.get("/amend/money", params=names)))
    for form, start in {"text": b"Amendment impact", "xlsx": b"PK", "json": b"{"}.items():
        assert client.get("/amend/report", params=names | {"form": form}).content.startswith(start)
    assert client.get("/amend/report", params=names | {"form": "pdf"}).status_code == 404


AFFILIATE = RULE | {"formula": "affiliate", "fact": "affiliate", "default": "FALSE"}


def test_a_rule_that_ignores_current_is_saved_only_once_its_effect_is_chosen(send, file):
    asked = send("rule", **AFFILIATE | {"effect": ""})
    assert asked.status_code == 422
    assert "replaces every ground of excusal in 2.4" in words(asked)
    assert "takes away the excusal of Cobalt on Lot Corporates, Garnet on Lot Sovereigns" in words(
        asked
    )
    assert "✓" not in words(asked)
    assert "rules" not in tomllib.loads(file.read_text())
    send("rule", **AFFILIATE | {"effect": "add"})
    assert tomllib.loads(file.read_text())["rules"][0]["formula"] == "OR(current, affiliate)"


def test_a_price_cannot_be_added_to_and_a_further_cap_is_the_lesser(send, file):
    adding = AFFILIATE | {"effect": "add"}
    refused = send("rule", **adding | {"sets": "price_paid", "formula": "price"})
    assert "the price paid is one figure" in words(refused)
    send("rule", **adding | {"sets": "cap", "formula": "45%"})
    assert tomllib.loads(file.read_text())["rules"][0]["formula"] == "MIN(current, 45%)"


def test_facts_are_set_in_the_browser_and_saved_as_a_new_case(client, send, file, bench, folder):
    shutil.copy(CASE, folder)
    bench.desk.case = OpenCase(CASE.name)
    send("rule", **AFFILIATE | {"effect": "add"})
    assert "participants/Birch/affiliate" in client.get("/amend/facts?draft=draft.toml").text
    form = {"case": CASE.name, "file": "new.toml"}
    refused = send("facts", **form, **{"participants/Birch/affiliate": "perhaps"})
    assert "Participant Birch, affiliate" in words(refused)
    assert not (folder / "new.toml").exists()
    client.finished(send("facts", **form, **{"participants/Birch/affiliate": "TRUE"}))
    stated = {each.id: each.facts for each in bench.desk.case.load().participants if each.facts}
    assert (bench.desk.case.name, stated) == ("new.toml", {"Birch": {"affiliate": True}})
