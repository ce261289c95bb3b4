import html
import re
from pathlib import Path

import pytest
from attrs import evolve

from auction_terms.review.sign_off_file import read_reviews
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.review import sitting, work
from tests.review.examples import MARKUP, made_up_source
from tests.review.fixtures import results, shipped_results  # noqa: F401
from tests.shared import SOURCES
from tests.texts.sample import ORCHARD
from tests.web.waiting import ready

DRAFT = 'format = 1\nname = "mine"\namends = "initial-1.2"\n[parameters]\n{}\n'


@pytest.fixture(scope="session")
def run():
    return work.scenario_run(None)


@pytest.fixture
def quick(run, monkeypatch):
    """Jobs are done in this process, and the published editions' run only once."""

    def awaited(visit, title, job, *arguments, key=None):
        return run if (job, arguments) == (work.scenario_run, (None,)) else job(*arguments)

    monkeypatch.setattr(sitting.Visit, "run_as_job", awaited)


@pytest.fixture
def text(bench, folder, monkeypatch):
    """A made-up text with only 5.4, whose wording is whatever mine.md holds."""

    def read(path):
        return made_up_source(path.read_text())

    monkeypatch.setattr(work, "read_source", read)
    (folder / "mine.md").write_text("The steward shares out the crate.")
    bench.desk.text = "mine.md"


def address(paragraph, terms="initial-1.2"):
    return f"/review/paragraph?terms={terms}&paragraph={paragraph}"


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def form(client, at, **fields):
    seal = re.search(r'name="seal" value="([^"]+)"', client.get(at).text)[1]
    return {"seal": seal, "by": "A. Reader", "verdict": "approve", **fields}


def sign(client, paragraph, **fields):
    return client.post(address(paragraph), data=form(client, address(paragraph), **fields))


def test_a_verdict_is_one_that_the_command_accepts_as_current(quick, client, cli):
    response = sign(client, "5.4", by="Zoë Ōta")
    assert "Paragraph 5.5:" in words(response) and "1 of 56 approved" in words(response)
    assert 'value="Zoë Ōta"' in client.get(address("2.1")).text
    assert cli("sign-off", "5.4", "--by", "Zoë Ōta").status == 0
    ours, commands = read_reviews(Path("sign-offs.toml"))
    assert ours.repeats(commands)


def test_a_sentence_shows_where_a_drill_acts_it_out(quick, client):
    assert "TimingDesk.postpone" in words(client.get(address("3.7")))


def test_next_skips_what_has_a_verdict_and_goes_round_from_the_engine(quick, client):
    sign(client, "1.1", verdict="query", note=MARKUP)
    sign(client, "1.2", verdict="reject")
    assert "Paragraph 1.3:" in words(sign(client, "engine"))
    overview = client.get("/review")
    assert "Queried 1" in words(overview) and "Rejected 1" in words(overview)
    assert MARKUP in words(overview) and "<img" not in overview.text


def test_what_changed_after_it_was_shown_is_not_signed(quick, text, client, folder):
    filled = form(client, address("5.4"), note="My long note")
    (folder / "mine.md").write_text("The steward keeps the crate.")
    response = client.post(address("5.4"), data=filled)
    assert response.status_code == 409
    assert "has changed since you opened it, in its text" in words(response)
    assert "My long note" in response.text and "keeps the crate" in response.text
    assert not (folder / "sign-offs.toml").exists()


def test_one_paragraphs_seal_does_not_sign_another(quick, client, folder):
    assert client.post(address("5.5"), data=form(client, address("5.4"))).status_code == 409
    assert not (folder / "sign-offs.toml").exists()


def test_an_approval_goes_stale_and_is_due_again(quick, text, client, folder):
    sign(client, "5.4")
    assert "Next to review: 5.5" in words(client.get(address("5.3")))
    (folder / "mine.md").write_text("The steward keeps the crate.")
    assert "Next to review: 5.4" in words(client.get(address("5.3")))
    assert "the wording of 5.4 changed" in words(client.get(address("5.4")))


def test_a_paragraph_that_the_text_lacks_cannot_be_signed(quick, text, client, folder):
    response = sign(client, "5.5")
    assert response.status_code == 422 and "lacks 5.5" in words(response)
    assert not (folder / "sign-offs.toml").exists()


def test_a_text_of_the_other_procedure_is_set_aside(quick, text, client):
    assert "not the text of this edition" in words(client.get("/review?terms=secondary-2019"))


@pytest.mark.parametrize(("field", "said"), [("by", "Your name"), ("verdict", "is missing")])
def test_a_missing_field_keeps_the_note(quick, client, folder, field, said):
    response = sign(client, "5.4", note="My long note", **{field: " "})
    assert response.status_code == 422
    assert said in words(response) and "My long note" in response.text
    assert not (folder / "sign-offs.toml").exists()


def test_a_sentence_stands_beside_its_code_scenarios_and_value(quick, client, bench):
    assert "No case is open" in words(client.get(address("3.3")))
    bench.desk.case = OpenCase("sample")
    shown = words(client.get(address("3.3")))
    assert "def senior_threshold_price" in shown and "Scenarios in full" in shown
    # EUR -117.6m at 1.08, less half of a PRI of 80m.
    assert "Lot Sovereigns -167,008,000.00 from AP -127,008,000.00; PRI 80,000,000.00" in shown


def test_a_case_that_cannot_be_run_does_not_stop_the_review(quick, client, bench, folder):
    (folder / "case.toml").write_text("lots = 3")
    bench.desk.case = OpenCase("case.toml")
    assert "No values are shown" in words(client.get(address("5.4")))


def test_a_failing_scenario_is_said_first(quick, run, client):
    at, (names, passed) = next(
        (n, each)
        for n, each in enumerate(run)
        if "initial-1.2" in each[0] and "5.4" in map(str, each[1].tags)
    )
    run[at] = names, evolve(passed, failures={"initial-1.2": "60% was 61%"})
    try:
        shown = words(client.get(address("5.4")))
    finally:
        run[at] = names, passed
    assert shown.index("Only ") < shown.index("Sentence by sentence") < shown.index("60% was 61%")


def test_a_draft_is_signed_under_its_own_id(quick, client, folder, monkeypatch):
    (folder / "d.toml").write_text(DRAFT.format('minimum_bid_total_ceiling = "130%"'))
    ran = work.scenario_run("d.toml")
    monkeypatch.setattr(work, "scenario_run", lambda draft: ran)
    assert "Draft: d.toml" in words(client.get("/review?terms=d.toml"))
    at = address("2.2", "d.toml")
    filled = form(client, at)
    client.post(at, data=filled)
    (review,) = read_reviews(Path("sign-offs.toml"))
    assert (review.terms, review.basis.settings["minimum_bid_total_ceiling"]) == ("mine", "130%")
    (folder / "d.toml").write_text(DRAFT.format('minimum_bid_total_ceiling = "140%"'))
    assert "in its settings" in words(client.post(at, data=filled))


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("orchard.md", ORCHARD, "has no paragraph in common with any edition"),
        ("terms.pdf", "%PDF-1.7", "damaged"),
    ],
    ids=["another text", "a PDF"],
)
def test_a_text_that_cannot_be_used_can_be_put_away(quick, client, name, content, said):
    response = client.post("/review/text", files={"files": (name, content.encode())})
    assert response.status_code == 422 and said in words(response)
    assert "0 of 56 approved" in words(client.post("/review/close-text"))


def test_the_chosen_edition_is_still_there_after_another_page(quick, client):
    client.get("/review?terms=secondary-2019")
    assert "terms=secondary-2019&amp;paragraph=" in client.get("/review").text


def test_the_pack_is_the_commands(quick, client, cli, folder, results):  # noqa: F811
    sign(client, "5.4", verdict="query", note="Why?")
    for kind in ("html", "xlsx"):
        assert cli("pack", "--terms", "initial-1.2", "-o", f"pack.{kind}").status == 0
        ours = client.get(f"/review/pack/file?format={kind}").content
        assert ours == (folder / f"pack.{kind}").read_bytes()


def test_in_a_browser_a_paragraph_is_signed_and_the_pack_downloaded(page, bench, folder):
    page.set_default_timeout(120_000)
    bench.desk.case = OpenCase("sample")
    page.goto("/review")
    page.get_by_role("link", name="Next to review: 1.1").wait_for()
    official = SOURCES / "initial-1.2.md"
    if official.exists():
        ready(page.get_by_label("Drop the official text")).set_input_files(official)
        page.get_by_text("is initial-1.2, word for word").wait_for()
    page.get_by_role("row").filter(has_text="5.4").get_by_role("link").click()
    page.locator(".proof a").first.click()
    page.locator(".steps:target").wait_for()
    page.get_by_label("Approve", exact=True).check()
    page.get_by_label("Your name").fill("A. Reader")
    page.keyboard.press("Enter")
    page.get_by_role("heading", name="Paragraph 5.5").wait_for()
    assert page.get_by_label("Your name").input_value() == "A. Reader"
    page.get_by_role("link", name="All paragraphs").click()
    page.get_by_role("link", name="Auditor's pack").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download as a web page").click()
    assert "A. Reader" in Path(download.value.path()).read_text()
    assert [each.paragraph for each in read_reviews(folder / "sign-offs.toml")] == ["5.4"]
