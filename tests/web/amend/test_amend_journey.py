"""In a browser, a redline becomes a memo with every edit priced or explained."""

import zipfile

from playwright.sync_api import expect

from tests.shared import SHARED, needs_shared
from tests.web.waiting import ready


@needs_shared
def test_a_redline_becomes_a_memo(page):
    def edit(number):
        return page.get_by_role("region", name=f"Edit {number}:")

    def add_rule(number, says, decides, formula):
        edit(number).get_by_role("link", name="Add a rule").click()
        page.get_by_label("What it says").fill(says)
        page.get_by_label("What it decides").select_option(label=decides)
        page.get_by_label("Formula, as in Excel").fill(formula)

    page.get_by_role("link", name="Amend").first.click()
    ready(page.get_by_label("The redline")).set_input_files(SHARED / "redlines" / "several.docx")
    page.get_by_text("4 of 10 edits priced, 6 not priced.").wait_for()
    for number in (1, 4, 10):
        edit(number).get_by_label("why it moves no money").fill(f"Reason number {number}.")
        page.keyboard.press("Enter")
        edit(number).get_by_role("button", name="Withdraw the reason").wait_for()

    excusal = "Whether a bidder is excused from a Lot"
    add_rule(2, "The defaulter's Affiliate need not bid.", excusal, "OR(current, affiliated)")
    page.get_by_text("▸affiliated").wait_for()
    page.get_by_text("The formula needs a new fact").click()
    page.get_by_label("Name of the fact").fill("affiliated")
    page.get_by_text("The formula can be read").wait_for()
    page.get_by_role("button", name="Save the rule").click()
    edit(3).get_by_label("covers it already").select_option(index=1)
    edit(3).get_by_role("button", name="Use it").click()

    add_rule(8, "A winner is Senior.", "A bidder's tier on a Lot", "IF(")
    page.get_by_role("button", name="allocated", exact=True).press("Enter")
    page.keyboard.type(' > 0, "senior", current)')
    expect(page.get_by_label("Formula, as")).to_have_value('IF(allocated > 0, "senior", current)')
    page.get_by_role("button", name="Save the rule").click()
    page.get_by_text("Every edit is priced or explained.").wait_for()

    page.get_by_role("link", name="See the money and the memo").click()
    page.get_by_text("7 of 10 edits priced, 3 without effect.").wait_for()
    with page.expect_download() as memo:
        page.get_by_role("link", name="Download the memo").click()
    assert memo.value.suggested_filename == "several memo.docx"
    with zipfile.ZipFile(memo.value.path()) as word:
        text = word.read("word/document.xml").decode()
    assert all(each in text for each in ("Reason number 10.", "A winner is Senior."))
