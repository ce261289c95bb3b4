"""The scenarios' journey, in Chromium."""

from auction_terms.web.workbench.desk import OpenCase
from tests.web.scenarios.reading import EXAMPLES, WRONG
from tests.web.waiting import ready

SELECTED = "text => text.value.slice(text.selectionStart, text.selectionEnd)"


def test_find_run_edit_pin_and_reconcile(page, bench, folder):
    def press(name):
        page.get_by_role("button", name=name).press("Enter")

    def follow(name):
        page.get_by_role("link", name=name).first.press("Enter")

    follow("Scenarios")
    page.get_by_label("Paragraph").select_option("5.3")
    press("Find")
    press("found")
    page.get_by_text("passed, 0 failed.").wait_for()

    follow("Browse and run")
    press("Write a new feature")
    text = page.get_by_label("The feature")
    text.fill(WRONG)
    press("Save and run")
    ready(page.locator("td.wrong")).wait_for()
    assert page.locator("td.wrong b").all_inner_texts() == ["$4,000,000", "$5,000,000"]
    follow("Line 25")
    assert text.evaluate(SELECTED) == "      | (ii)  | Basalt | $4,000,000 |"
    page.keyboard.insert_text("      | (ii)  | Basalt | $5,000,000 |")
    text.press("Control+End")
    page.get_by_label("Find a step").fill("pays")
    press("Then <name> pays <value>")
    page.keyboard.insert_text("Alder")
    page.keyboard.press("End")
    for _ in "<value>":
        page.keyboard.press("Backspace")
    page.keyboard.insert_text("$6m")
    press("Save and run")
    page.get_by_text("1 scenario: 1 passed, 0 failed.").wait_for()
    assert "Then Alder pays $6m" in (folder / "our-scenarios.feature").read_text()

    bench.desk.case = OpenCase("sample")
    follow("Pin the open case")
    press("Pin it")
    press("Run this feature")
    page.get_by_text("1 scenario: 1 passed, 0 failed.").wait_for()

    follow("Reconcile a result")
    ready(page.get_by_label("Drop their result")).set_input_files(EXAMPLES / "desk-charge.csv")
    page.get_by_text("The one figure compared agrees").wait_for()
    with page.expect_download() as saved:
        follow("Download the report")
    assert "total charge is 67,877,029.15" in saved.value.path().read_text(encoding="utf-8")
