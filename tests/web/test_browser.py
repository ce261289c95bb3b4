"""The core in Chromium."""

from playwright.sync_api import expect

from auction_terms.formats import limits
from tests.web import work
from tests.web.waiting import ready

DROP = """zone => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["a,b"], "<b onclick=x>dropped.csv"));
    zone.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
}"""


def test_the_token_is_not_left_in_the_address_bar(page, bench):
    assert page.url == f"{bench.address}/"
    assert page.evaluate("document.cookie") == ""


def test_a_link_from_another_site_lets_in_only_with_the_token(page, bench):
    page.context.clear_cookies()
    elsewhere = bench.address.replace("127.0.0.1", "localhost") + "/elsewhere"
    links = f"""<a href="{bench.entrance}">Enter</a>
        <form method="post" action="{bench.address}/open/sample"><button>Forge</button></form>"""
    page.route(elsewhere, lambda route: route.fulfill(body=links, content_type="text/html"))
    page.goto(elsewhere)
    page.get_by_text("Enter").click()
    page.get_by_role("heading", name="Your files").wait_for()
    assert bench.token not in page.url
    page.goto(elsewhere)
    page.get_by_text("Forge").click()
    page.get_by_text("This came from another site").wait_for()
    assert bench.desk.case is None


def test_a_file_is_dropped_or_chosen_and_its_name_stays_text(page, monkeypatch):
    page.locator(".drop").evaluate(DROP)
    page.get_by_role("rowheader", name="<b onclick=x>dropped.csv").wait_for()
    monkeypatch.setattr(limits, "FILE_BYTES", 2**20)
    large = {"name": "large.csv", "mimeType": "text/csv", "buffer": b"x" * 2**22}
    ready(page.get_by_label("Add files")).set_input_files(large)
    page.get_by_text("over the limit of 1 MB").wait_for()


def test_a_job_is_watched_and_cancelled_from_the_keyboard(page, bench):
    job = bench.jobs.shared("new", "Counting", work.endless)
    page.goto(f"/jobs/{job.id}")
    page.get_by_text("of 1,000,000 steps").wait_for()
    page.get_by_role("link", name="Skip").press("Enter")
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Cancel")).to_be_focused()
    page.keyboard.press("Enter")
    page.get_by_text("Cancelled.").wait_for()
    assert job.state == "cancelled"
