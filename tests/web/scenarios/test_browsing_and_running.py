"""Finding scenarios, running them, and seeing what failed."""

import re
import shutil

import pytest

from tests.web.scenarios.reading import DRILL, EXAMPLES, WRONG, words, wrong_cells

EXCUSAL = "Since 2023, ICC may excuse a bidder"


def run(client, **query):
    return client.finished(client.get("/scenarios/run", params=query))


def test_a_paragraph_and_a_search_narrow_both_lists(client, folder):
    (folder / "drill.feature").write_text(DRILL)
    assert "In your folder (1)" in words(client.get("/scenarios"))
    by_limb = words(client.get("/scenarios", params={"paragraph": "2.4(c)"}))
    assert EXCUSAL in by_limb
    assert "In your folder (0)" in by_limb
    by_words = words(client.get("/scenarios", params={"search": "BASALT first in line"}))
    assert "A bid one PRI below the price" in by_words
    assert EXCUSAL not in by_words
    assert "No shipped scenario matches" in words(client.get("/scenarios?search=xylophone"))


def test_a_file_that_cannot_be_read_is_named_and_stops_a_run_of_the_folder(client, folder):
    (folder / "drill.feature").write_text(DRILL)
    (folder / "broken.feature.txt").write_text("Not Gherkin\n")
    assert "broken.feature.txt: 1 mistake" in words(client.get("/scenarios"))
    refused = run(client, among="folder")
    assert refused.status_code == 422
    assert "broken.feature.txt, line 1" in words(refused)
    assert client.get("/scenarios?file=broken.feature.txt").url.path == "/scenarios/edit"


def test_a_mismatch_is_in_its_cell_with_the_explanation(client, folder):
    (folder / "drill.feature").write_text(WRONG)
    page = run(client, file="drill.feature")
    cell = "✕ Expected $4,000,000 Actual $5,000,000"
    assert wrong_cells(page) == [["25", "(ii)", "Basalt", cell]]
    assert "1 scenario: 0 passed, 1 failed." in words(page)
    assert "Explanation for Basalt" in words(page)


def test_a_missing_row_and_a_single_figure_are_shown_at_their_steps(client, folder):
    text = re.sub(r".*\(iii\) \| Alder.*\n", "", DRILL).replace("is Split", "is Senior")
    (folder / "drill.feature").write_text(text)
    said = words(run(client, file="drill.feature"))
    assert (
        "is Senior ✕ Differs: the tier of Basalt on Lot Index. Expected Senior, actual Split"
        in said
    )
    assert "Alder, step (iii). Expected no such row, actual $6,000,000" in said


def test_a_mismatch_under_one_of_two_editions_names_it(client, folder):
    shutil.copy(EXAMPLES / "tighter-bands.toml", folder)
    both = DRILL.replace("edition initial-1.2", "editions initial-1.2 and tighter-bands.toml")
    (folder / "drill.feature").write_text(both)
    [first, *_] = wrong_cells(run(client, file="drill.feature"))
    assert first[-1] == "✕ Expected $5,000,000 Actual $7,500,000 under Tighter bands"


def test_every_mismatch_of_a_long_table_is_marked(client, folder):
    rows = "".join(f"      | Alder | ${number} |\n" for number in range(12))
    table = f"    And the results are:\n      | bidder | charge |\n{rows}"
    (folder / "drill.feature").write_text(DRILL + table)
    assert len(wrong_cells(run(client, file="drill.feature"))) == 12


def test_scenarios_that_other_terms_leave_out_are_counted(client):
    assert "Not run, being written for other Terms" in words(
        run(client, paragraph="2.4(c)", terms="initial-1.1")
    )
    nothing = run(client, search="xylophone")
    assert nothing.status_code == 422
    assert "No scenario was run" in words(nothing)


@pytest.mark.parametrize(
    ("switch", "name"),
    [
        ("--html", "acceptance.html"),
        ("--junit-xml", "junit.xml"),
        ("--cucumber-json", "cucumber.json"),
    ],
)
def test_a_download_is_the_file_that_the_command_writes(client, folder, cli, switch, name):
    (folder / "drill.feature").write_text(WRONG)
    got = client.get("/scenarios/run/download", params={"file": "drill.feature", "report": name})
    cli("accept", "drill.feature", switch, name)
    assert got.content == (folder / name).read_bytes()


def test_a_long_run_is_a_job_and_is_done_again_after_an_edit(client, folder):
    rows = "".join(f"      | {number} |\n" for number in range(30))
    outline = (
        DRILL.replace("Scenario:", "Scenario Outline:") + f"    Examples:\n      | case |\n{rows}"
    )
    (folder / "many.feature").write_text(outline)
    waiting = client.get("/scenarios/run?among=folder")
    assert "data-job=" in waiting.text
    assert "30 scenarios: 30 passed, 0 failed." in words(client.finished(waiting))
    (folder / "many.feature").write_text(outline.replace("is Split", "is Senior"))
    assert "30 scenarios: 0 passed, 30 failed." in words(run(client, among="folder"))


@pytest.mark.parametrize("way", ["relative", "absolute", "link"])
def test_a_feature_cannot_read_a_draft_outside_the_folder(client, folder, way):
    outside = shutil.copy(EXAMPLES / "tighter-bands.toml", folder.parent)
    (folder / "link.toml").symlink_to(outside)
    name = {"relative": "../tighter-bands.toml", "absolute": outside, "link": "link.toml"}[way]
    (folder / "drill.feature").write_text(DRILL.replace("edition initial-1.2", f'draft "{name}"'))
    said = words(run(client, file="drill.feature"))
    assert "outside" in said
    assert "Tighter bands" not in said
    assert "0 passed, 1 failed" in said


@pytest.mark.parametrize("field", ["file", "shipped", "terms"])
def test_an_address_cannot_name_a_file_outside_the_folder(client, folder, field):
    (folder / "drill.feature").write_text(DRILL)
    (folder.parent / "other.feature").write_text(DRILL)
    shutil.copy(EXAMPLES / "tighter-bands.toml", folder.parent)
    query = {field: str(folder.parent / "other.feature")}
    if field == "terms":
        query = {"file": "drill.feature", "terms": "../tighter-bands.toml"}
    assert run(client, **query).status_code == 422


def test_a_system_is_never_started(client, folder):
    (folder / "drill.feature").write_text(DRILL)
    assert "1 passed" in words(run(client, file="drill.feature", system="touch started"))
    assert [each.name for each in folder.iterdir()] == ["drill.feature"]


def test_a_features_words_stay_text(client, folder):
    (folder / "drill.feature").write_text(WRONG.replace("Basalt", "<i>B").replace("Our own", "<i>"))
    for path in ("", "/feature", "/run", "/edit"):
        query = {"file": "drill.feature", "run": "yes"} if path else {"search": "<i>"}
        page = client.get(f"/scenarios{path}", params=query)
        assert "<i>" not in page.text
        assert "&lt;i&gt;" in page.text


def test_a_scenario_that_rests_on_our_choice_says_so(client):
    mark = "Rests on our choice that tied bids in an over-bid are cut back by size"
    assert mark in words(run(client, search="where two are at one price"))
    shown = client.get("/scenarios/feature", params={"shipped": "readings/validity.feature"})
    assert mark in words(shown)
