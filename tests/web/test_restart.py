"""What survives a restart: the open files, and unsaved typing."""

import json
from contextlib import closing, contextmanager
from threading import Event, Thread

import pytest
from playwright.sync_api import expect

from auction_terms.web.listening import Server, address_of, listen
from auction_terms.web.workbench.app import application
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.folder import Folder
from auction_terms.web.workbench.visit import Workbench
from tests.web.conftest import PATIENCE
from tests.web.waiting import ready
from tests.web.work import until

OPEN = 'format = 1\ncase = "c.toml"\ntext = "t.md"\ndraft = "d.toml"\n'
TYPING = {"text": "Why 150%?", "original": "", "title": "5.3", "page": "/review?terms=x"}
UNSAVED = json.dumps({"format": 1, "fields": {"note": TYPING}})
FEATURE = "Feature: Mine\n"


@pytest.fixture
def files(folder):
    for name in ("c.toml", "t.md", "d.toml"):
        (folder / name).write_text("# empty")


def restarted(folder):
    return Workbench(Folder(folder), "http://127.0.0.1:1")


def test_what_is_opened_is_recorded_in_the_first_format(client, folder, files):
    for what, name in [("case", "c.toml"), ("text", "t.md"), ("draft", "d.toml")]:
        client.post(f"/open/{what}", data={"file": name}, follow_redirects=False)
    assert (folder / ".workbench-open.toml").read_text() == OPEN


def test_files_in_the_first_format_are_reopened_with_the_cases_options(folder, files):
    (folder / ".workbench-open.toml").write_text(OPEN)
    (folder / ".workbench-unsaved.json").write_text(UNSAVED)
    (folder / "c.toml.options.toml").write_text('format = 1\nbids = ["b.csv"]')
    bench = restarted(folder)
    desk = bench.desk
    assert (desk.case, desk.text, desk.draft) == (OpenCase("c.toml", ("b.csv",)), "t.md", "d.toml")
    assert bench.unsaved.fields["note"]._asdict() == TYPING and not desk.warnings


def test_the_sample_is_reopened_with_the_bids_that_were_added(client, folder):
    client.post("/open/sample", follow_redirects=False)
    sent = {"files": {"files": ("b.csv", b"a,b")}, "data": {"case": "sample"}}
    client.post("/auction/bids", follow_redirects=False, **sent)
    assert restarted(folder).desk.case == OpenCase("sample", ("b.csv",))


@pytest.mark.parametrize(
    ("name", "cause"),
    [('"gone.md"', "no longer in the folder"), ('"../t.md"', "outside"), ("3", "not the name")],
)
def test_a_file_that_cannot_be_reopened_is_named_and_the_rest_open(folder, files, name, cause):
    (folder / ".workbench-open.toml").write_text(OPEN.replace('"t.md"', name))
    desk = restarted(folder).desk
    assert (desk.case, desk.text, desk.draft) == (OpenCase("c.toml"), None, "d.toml")
    [warning] = desk.warnings
    assert warning.startswith("The text was not reopened") and cause in warning


@pytest.mark.parametrize("content", ["[", "", "format = 2"])
def test_a_damaged_record_is_reported_and_loses_no_typing(folder, content):
    (folder / ".workbench-open.toml").write_text(content)
    (folder / ".workbench-unsaved.json").write_text(UNSAVED)
    bench = restarted(folder)
    assert "Nothing was reopened" in bench.desk.warnings[0] and "note" in bench.unsaved.fields


@pytest.mark.parametrize("content", [UNSAVED[:-9], '{"format": 1, "fields": {"note": 3}}'])
def test_damaged_typing_is_set_aside_whole(folder, files, content):
    (folder / ".workbench-open.toml").write_text(OPEN)
    (folder / ".workbench-unsaved.json").write_text(content)
    desk = restarted(folder).desk
    assert "Unsaved typing.txt" in desk.warnings[0] and desk.text == "t.md"
    assert (folder / "Unsaved typing.txt").read_text() == content


def test_typing_outlives_a_refusal_but_not_a_save_however_late_it_arrives(client, folder):
    form = {"file": "a.feature", "text": FEATURE, "unsaved": "20 note"}
    client.post("/unsaved", data=TYPING | {"key": "note", "time": "10"})
    assert client.post("/scenarios/save", data=form | {"version": "old"}).status_code == 409
    assert "Why 150%?" in client.get("/").text and restarted(folder).unsaved.fields
    client.post("/scenarios/save", data=form, follow_redirects=False)
    client.post("/unsaved", data=TYPING | {"key": "note", "time": "19"})
    assert not restarted(folder).unsaved.fields


def test_typing_is_found_and_discarded_from_the_home_page(client, folder):
    client.post("/unsaved", data=TYPING | {"key": "note", "time": "10"})
    found = client.get("/unsaved/page?key=note", follow_redirects=False)
    assert found.headers["location"] == TYPING["page"]
    assert "Why 150%?" not in client.post("/unsaved/discard", data={"key": "note"}).text
    assert not list(folder.iterdir())


@contextmanager
def session(browser, folder, address):
    """A new workbench on a new port, seen in a browser that remembers nothing."""
    with listen(0) as listener:
        bench, started = Workbench(Folder(folder), address_of(listener)), Event()
        server = Server(application(bench), started.set, bench.closed, log_config=None)
        thread = Thread(target=server.run, args=[[listener]])
        thread.start()
        try:
            assert started.wait(PATIENCE)
            with closing(bench.jobs), browser.new_context(base_url=bench.address) as context:
                context.set_default_timeout(PATIENCE * 1000)
                page = context.new_page()
                page.goto(bench.entrance)
                page.goto(address)
                yield page, bench.unsaved
        finally:
            bench.closed.set()
            thread.join()


def test_a_review_note_comes_back_on_its_own_paragraph_until_it_is_recorded(browser, folder):
    address = "/review/paragraph?terms=initial-1.2&paragraph="
    with session(browser, folder, address + "5.3") as (page, unsaved):
        ready(page.locator("#note-whole")).fill("Why 150%?\nAsk ICC.")
        until(lambda: unsaved.fields)
    with session(browser, folder, address + "5.2") as (page, unsaved):
        note = ready(page.locator("#note-whole"))
        page.wait_for_load_state("networkidle")
        expect(note).to_have_value("")
        page.goto(address + "5.3")
        expect(note).to_have_value("Why 150%?\nAsk ICC.")
        form = page.locator("form", has=note)
        form.get_by_label("Query").check()
        form.get_by_label("Your name").fill("Reviewer")
        form.get_by_role("button", name="Record").click()
        page.get_by_text("Paragraph 5.3 was").wait_for()
    assert "Ask ICC." in (folder / "sign-offs.toml").read_text()
    assert not restarted(folder).unsaved.fields


def test_typing_over_a_file_that_has_since_changed_says_so_and_can_be_discarded(browser, folder):
    (folder / "a.feature").write_text(FEATURE)
    with session(browser, folder, "/scenarios/edit?file=a.feature") as (page, unsaved):
        ready(page.locator("#feature-text")).fill("Feature: Typed\n")
        until(lambda: unsaved.fields)
    (folder / "a.feature").write_text("Feature: Theirs\n")
    with session(browser, folder, "/scenarios/edit?file=a.feature") as (page, unsaved):
        page.get_by_text("The saved text has changed since").wait_for()
        expect(page.locator("#feature-text")).to_have_value("Feature: Typed\n")
        page.get_by_role("button", name="Discard it").click()
        expect(page.locator("#feature-text")).to_have_value("Feature: Theirs\n")
        until(lambda: not unsaved.fields)
    assert not restarted(folder).unsaved.fields
