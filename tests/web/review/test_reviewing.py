import html
import re
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest
from attrs import evolve
from playwright.sync_api import expect

from auction_terms.acceptance.running import tagged
from auction_terms.acceptance.scenarios import read_scenarios
from auction_terms.editions import EDITIONS
from auction_terms.formats.files import shipped
from auction_terms.model.result import Citation
from auction_terms.readback import read_back
from auction_terms.review.sign_off_file import read_reviews
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.review import sitting, work
from tests.review.examples import MARKUP, made_up_source, sale
from tests.review.fixtures import results, shipped_results  # noqa: F401
from tests.shared import SOURCES
from tests.texts.sample import ORCHARD
from tests.web.audit import Tree
from tests.web.waiting import ready

INITIAL = EDITIONS["initial-1.2"]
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


def form(client, at, sentence="", **fields):
    """A form as its page has it: that of one sentence, or else of the whole paragraph."""
    pattern = r'name="seal" value="([^"]+)">(?:<input[^>]*name="sentence" value="([^"]+)")?'
    seals = {key: seal for seal, key in re.findall(pattern, client.get(at).text)}
    given = {"seal": seals[sentence], "sentence": sentence, "by": "A. Reader", "verdict": "approve"}
    return given | fields


def sign(client, key, **fields):
    at = address(key.partition("/")[0])
    return client.post(at, data=form(client, at, key if "/" in key else "", **fields))


def sentence(response, number):
    found = Tree(response.text).root.find(f".//*[@id='sentence-{number}']")
    return " ".join("".join(found.itertext()).split())


def test_a_verdict_is_one_that_the_command_accepts_as_current(quick, client, cli):
    response = sign(client, "5.4", by="Zoë Ōta")
    assert "Paragraph 5.5:" in words(response) and "1 of 56 approved" in words(response)
    assert 'value="Zoë Ōta"' in client.get(address("2.1")).text
    assert cli("sign-off", "5.4", "--by", "Zoë Ōta").status == 0
    ours, commands = read_reviews(Path("sign-offs.toml"))
    assert evolve(ours, at=commands.at) == commands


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


def test_a_shared_rule_is_set_out_once_and_no_scenarios_are_counted(quick, client):
    page = client.get(address("3.3"))
    english = read_back(INITIAL.clauses["senior_contribution"], INITIAL)
    assert page.text.count(f'<p class="rule-name">{html.escape(english.name)}</p>') == 1
    assert f"{english.name} set out under 3.3/17(i)" in sentence(page, "20-i")
    assert not re.search(r"\d+ of \d+ pass", words(page))


def test_the_read_back_has_the_values_of_the_bidder_and_lot_picked(quick, client, bench):
    assert "No case is open" in words(client.get(address("3.3")))
    bench.desk.case = OpenCase("sample")
    assert "With the values" not in words(client.get(address("3.3")))
    # EUR -117.6m at 1.08, less half of a PRI of 80m.
    shown = client.get(address("3.3") + "&bidder=Dunlin&lot=Sovereigns")
    assert "On this case: -167,008,000" in sentence(shown, "22")
    assert "Dunlin on Lot Sovereigns" in sentence(shown, "19")
    assert "This applies" in sentence(shown, "17-i")
    assert "Lot Sovereigns" in sentence(client.get(address("5.4")), "1")
    assert "167,008,000" not in client.get(address("3.3") + "&bidder=Dunlin&lot=Index").text


def test_a_sentence_has_its_own_verdict_and_the_review_resumes_after_it(quick, client, folder):
    response = sign(client, "5.4/2", verdict="query", note="Why not a part sale?")
    assert response.history[0].headers["location"] == address("5.4") + "#sentence-3"
    assert "Why not a part sale?" in sentence(response, "2")
    assert "Not reviewed" in sentence(response, "1") and "Why not" not in sentence(response, "1")
    assert [each.key for each in read_reviews(folder / "sign-offs.toml")] == ["5.4/2"]
    assert "Next to review: 5.4/3" in words(client.get("/review"))
    assert "Paragraph 5.5:" in words(sign(client, "5.4/6"))


@pytest.mark.parametrize("key", ["5.4/2", ""], ids=["the sentence", "the paragraph"])
def test_a_save_from_a_stale_tab_is_refused_and_nothing_leaves_the_page(quick, client, folder, key):
    stale = form(client, address("5.4"), key, note="My long note")
    sign(client, "5.4/2", verdict="reject", note="Not in the text")
    response = client.post(address("5.4"), data=stale)
    assert response.status_code == 409 and response.text.count("My long note</textarea>") == 1
    assert "since you opened it, 5.4/2 was rejected by A. Reader" in words(response)
    assert len(read_reviews(folder / "sign-offs.toml")) == 1
    sign(client, key or "5.4")
    shown = sentence(client.get(address("5.4")), "2")
    assert "Not in the text" in shown
    assert f"This was replaced when {key or '5.4'} was approved" in shown


def test_only_a_page_that_is_up_to_date_takes_a_verdict_in_place(quick, client):
    at = address("5.4")
    first, second = (form(client, at, key) for key in ("5.4/1", "5.4/2"))
    shown = {"page_seal": form(client, at)["seal"]}
    assert client.post(at, data=first | shown).url.path == "/review/signed"
    assert client.post(at, data=second | shown).url.path == "/review/paragraph"


def test_a_verdict_on_one_sentence_does_not_stale_the_form_of_another(quick, client):
    opened = form(client, address("5.4"), "5.4/1")
    sign(client, "5.4/2")
    assert client.post(address("5.4"), data=opened).status_code == 200


def test_a_stale_sentence_shows_its_read_back_before_and_after(quick, client, folder, monkeypatch):
    monkeypatch.setattr(
        work, "read_scenarios", lambda _: tagged(read_scenarios(), [Citation("3.3")])
    )
    sign(client, "3.3")
    (folder / "d.toml").write_text(DRAFT.format("senior_threshold_pri = 0.75"))
    page = client.get(address("3.3", "d.toml"))
    before, after = sentence(page, "22").split("As it was signed")[1].split("As it is now")
    assert "0.5" in before and "0.75" not in before and "0.75" in after
    assert "As it was signed" not in sentence(page, "30")
    assert "Next to review: 3.3/22" in words(client.get(address("3.2", "d.toml")))
    assert "Next to review: 3.4/1" in words(client.get(address("3.2")))


def test_the_folders_own_features_count(quick, client, folder):
    (folder / "mine.feature").write_text(sale("5.4", allocation="61%"))
    (folder / "half.feature").write_text("Feature: begun")
    assert "A scenario fails" in words(client.get(address("5.4")))
    overview = words(client.get("/review"))
    assert "mine.feature" in overview and "half.feature : holds no scenario" in overview


def test_an_example_is_unfolded_and_leads_to_changing_its_figures(quick, client):
    shown = Tree(client.get(address("5.4")).text).root.find(".//*[@id='sentence-4']")
    example = shown.find(".//*[@class='fold example']")
    assert "open" in example.attrib and example.find(".//table") is not None
    assert "@" not in "".join(example.itertext())
    link = urlsplit(example.find(".//a").get("href"))
    asked = dict(parse_qsl(link.query))
    assert (asked["terms"], asked["back"]) == ("initial-1.2", address("5.4") + "#sentence-4")
    assert asked["id"].partition("::")[2] in words(client.get(link.geturl()))


def test_the_engine_is_a_flow_in_words_and_an_engineers_to_sign(quick, client):
    shown = words(client.get(address("engine")))
    assert shown.index("Test the bids") < shown.index("An engineer's to sign")
    assert "Test the money" not in shown
    assert "Test the money" in words(client.get(address("engine", "secondary-2019")))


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
    assert (
        shown.index("A scenario fails")
        < shown.index("Sentence by sentence")
        < shown.index("60% was 61%")
    )


def test_a_draft_is_signed_under_its_own_id(quick, client, folder, monkeypatch):
    (folder / "d.toml").write_text(DRAFT.format('minimum_bid_total_ceiling = "130%"'))
    ran = work.scenario_run("d.toml")
    monkeypatch.setattr(work, "scenario_run", lambda draft: ran)
    assert "The draft d.toml" in words(client.get("/review?terms=d.toml"))
    at = address("2.2", "d.toml")
    filled = form(client, at)
    client.post(at, data=filled)
    (review,) = read_reviews(Path("sign-offs.toml"))
    ceilings = {each.settings.get("minimum_bid_total_ceiling") for each in review.bases.values()}
    assert (review.terms, ceilings - {None}) == ("mine", {"130%"})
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


def test_in_a_browser_the_keyboard_signs_and_the_pack_is_downloaded(page, bench, folder):
    page.set_default_timeout(120_000)
    bench.desk.case = OpenCase("sample")
    page.goto("/review")
    page.get_by_role("link", name="Next to review: 1.1").wait_for()
    official = SOURCES / "initial-1.2.md"
    if official.exists():
        ready(page.get_by_label("Drop the official text")).set_input_files(official)
        page.get_by_text("is initial-1.2, word for word").wait_for()
    page.get_by_role("row").filter(has_text="5.4").get_by_role("link").click()
    page.locator(".current").wait_for()
    page.keyboard.type("jjka")  # it stops to ask for a name
    page.keyboard.type("A. Reader")
    page.keyboard.press("Enter")
    page.locator("#sentence-3.current").wait_for()
    page.keyboard.type("qjar, a quirk")
    assert page.locator("#note-3").input_value() == "jar, a quirk"
    page.keyboard.press("Control+Enter")
    page.locator("#sentence-4.current").wait_for()
    assert "jar, a quirk" in page.inner_text("#verdicts-on-3")
    page.locator("#sentence-4 [name=seal]").evaluate("(seal) => (seal.value = 'stale')")
    page.keyboard.type("rKept")
    page.keyboard.press("Control+Enter")
    expect(page.locator("#sentence-4 .problems")).to_be_in_viewport(timeout=60_000)
    assert page.locator("#note-4").input_value() == "Kept"
    page.get_by_role("link", name="All paragraphs").click()
    page.get_by_role("link", name="Auditor's pack").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download as a web page").click()
    assert "A. Reader" in Path(download.value.path()).read_text()
    given = [(it.key, it.by, it.verdict, it.note) for it in read_reviews(folder / "sign-offs.toml")]
    assert given == [
        ("5.4/2", "A. Reader", "approve", ""),
        ("5.4/3", "A. Reader", "query", "jar, a quirk"),
    ]


def test_in_a_browser_a_key_approves_over_no_note_or_objection_unseen(page, folder, monkeypatch):
    run = work.scenario_run(None, [str(shipped("features") / "common/5.4-allocation.feature")])
    monkeypatch.setattr(sitting.Visit, "run_as_job", lambda *_, **__: run)
    page.goto(address("5.4") + "#sentence-4")
    example = page.locator("#sentence-2").text_content()
    assert "Given the editions initial-1.1" in example and "Given every edition" not in example
    page.locator("#by-4").fill("A. Reader")
    page.keyboard.press("Escape")
    page.keyboard.type("rUnfinished thought")
    page.keyboard.press("Escape")
    page.keyboard.type("a")
    expect(page.locator("#note-4")).to_be_focused()
    expect(page.locator(".old-note")).to_be_in_viewport()
    page.keyboard.press("Escape")
    page.keyboard.type("r")
    page.keyboard.press("Control+Enter")
    page.locator("#sentence-5.current").wait_for()

    asked, answers = [], iter(["dismiss", "accept"])
    page.on("dialog", lambda it: (asked.append(it.message), getattr(it, next(answers))()))
    page.locator("#sign").focus()
    page.keyboard.type("a")
    assert re.search(r'5.4/4 was rejected by A. Reader .*"Unfinished thought"', asked[0])
    assert len(read_reviews(folder / "sign-offs.toml")) == 1
    with page.expect_navigation():
        page.keyboard.type("a")
    given = [(it.key, it.verdict, it.note) for it in read_reviews(folder / "sign-offs.toml")]
    assert given == [("5.4/4", "reject", "Unfinished thought"), ("5.4", "approve", "")]


def test_the_wait_for_the_first_page_says_how_many_scenarios_there_are(client):
    waiting = client.get("/review")
    job = client.bench.jobs.find(re.search(r'data-job="/jobs/(\w+)"', waiting.text)[1])
    assert "Next to review" in words(client.finished(waiting))
    assert job.progress.total == len(read_scenarios())
