"""The report in a real browser, with scripts off."""

import shutil
from io import BytesIO

import pytest
from pdfminer.high_level import extract_text
from playwright.sync_api import sync_playwright

from tests.results.cases import write_case

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
def test_a_charge_opens_on_screen_and_is_printed_open(cli, tmp_path):
    report = tmp_path / "report.html"
    cli("run", write_case(tmp_path), "-o", report)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page, requests = browser.new_page(java_script_enabled=False), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(report.as_uri())
        printed = " ".join(extract_text(BytesIO(page.pdf())).split())
        reason = page.get_by_text("Subordinate: BP is below")
        assert not reason.is_visible()
        page.locator(".group summary").first.click()
        assert reason.is_visible()
    assert requests == [report.as_uri()]
    assert "Subordinate: BP is below" in printed and "Page 1 of" in printed
