"""Editing, copying, adding and pinning features."""

import re

from auction_terms.acceptance.steps import GRAMMAR
from auction_terms.acceptance.vocabulary import blank_step
from auction_terms.formats.files import shipped
from auction_terms.web.workbench.desk import OpenCase
from tests.web.scenarios.reading import DRILL, words


def save(client, bench, text, version=None):
    version = bench.folder.version("drill.feature") if version is None else version
    form = {"file": "drill.feature", "text": text, "version": version}
    return client.post("/scenarios/save", data=form)


def lines_marked(response):
    return list(map(int, re.findall(r'data-line="([0-9]+)"', response.text)))


def test_every_mistake_is_at_its_line_and_the_text_is_kept(client, bench, folder):
    text = DRILL.replace("$30,000,000", "thirty").replace("Basalt is Split", "Basalt: Split")
    page = save(client, bench, text.replace("| payer ", "| payor "))
    assert lines_marked(page) == [7, 21, 24]
    assert "Did you mean 'payer'?" in words(page)
    assert "--steps" not in page.text
    assert "thirty" in (folder / "drill.feature").read_text()


def test_what_gherkin_would_drop_is_at_its_line(client, bench):
    page = save(client, bench, DRILL.replace("| $1,000,000 |", "| $1,000,000"))
    assert lines_marked(page) == [27]
    assert "No scenario can be run" in words(page)
    assert "holds no scenario" in words(save(client, bench, ""))


def test_a_change_made_meanwhile_is_not_saved_over(client, bench, folder):
    (folder / "drill.feature").write_text(DRILL)
    version = bench.folder.version("drill.feature")
    (folder / "drill.feature").write_text("# theirs\n")
    page = save(client, bench, "# mine\n", version)
    assert (page.status_code, "# mine" in page.text) == (409, True)
    assert (folder / "drill.feature").read_text() == "# theirs\n"


def test_only_a_feature_is_saved_or_added(client, folder):
    assert (
        client.post("/scenarios/save", data={"file": "case.toml", "text": "x"}).status_code == 422
    )
    files = [("files", ("a.feature", DRILL)), ("files", ("b.csv", "x"))]
    assert client.post("/scenarios/add", files=files).status_code == 422
    assert not list(folder.iterdir())
    assert "Our own checks" in words(client.post("/scenarios/add", files=files[:1]))


def test_a_shipped_feature_is_copied_and_never_over_an_earlier_copy(client, folder):
    (folder / "2.1-notice.feature").write_text("# mine\n")
    page = client.post("/scenarios/copy", data={"shipped": "common/2.1-notice.feature"})
    assert page.url.params["file"] == "2.1-notice (2).feature"
    original = shipped("features") / "common/2.1-notice.feature"
    assert (folder / "2.1-notice (2).feature").read_bytes() == original.read_bytes()
    assert (folder / "2.1-notice.feature").read_text() == "# mine\n"


def test_a_new_feature_passes_as_it_starts(client):
    assert "1 passed" in words(client.get(f"{client.post('/scenarios/new').url}&run=yes"))


def test_each_step_that_takes_a_table_comes_with_headings_that_it_knows(client, bench):
    steps = [blank_step(it.kind.title(), it.words) for it in GRAMMAR.forms if it.words[-1] == ":"]
    assert all("|" in each for each in steps)
    text = "\n".join(["Feature: F", "Scenario: S", *steps]).replace("<kind>", "new")
    page = words(save(client, bench, text))
    assert "1 failed" in page
    assert "is not a column" not in page


def test_pinning_writes_what_the_command_writes(client, bench, folder, cli):
    assert "No case is open" in words(client.get("/scenarios/pin"))
    bench.desk.case = OpenCase("sample")
    assert 'value="sample-pinned.feature"' in client.get("/scenarios/pin").text
    form = {"case": "sample", "name": "drill"}
    assert "The result is as pinned" in words(client.post("/scenarios/pin", data=form))
    assert (folder / "drill.feature").read_text() == cli("pin", "sample").out
    assert "is already in the folder" in words(client.post("/scenarios/pin", data=form))


def test_a_case_opened_in_another_tab_is_not_pinned_unseen(client, bench, folder):
    bench.desk.case = OpenCase("sample")
    page = client.post("/scenarios/pin", data={"case": "ours.xlsx", "name": "ours"})
    assert "is no longer the open one" in words(page)
    assert not list(folder.iterdir())
