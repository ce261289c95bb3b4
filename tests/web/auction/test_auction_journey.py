from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.results.three_members import BIDS, CASE
from tests.web.waiting import ready


def test_a_workbook_becomes_a_report_and_then_a_what_if(page, cli, folder, tmp_path):
    (tmp_path / "three.toml").write_text(CASE + BIDS)
    cli("init", tmp_path / "drill.xlsx", "--from", tmp_path / "three.toml")
    book = load_workbook(tmp_path / "drill.xlsx")
    sheet = next(each for each in book if each.title.lower() == "bids")
    next(cell for row in sheet for cell in row if str(cell.value).lower() == "price").value = "Px"
    book.save(tmp_path / "drill.xlsx")

    page.get_by_role("link", name="Auction", exact=True).first.click()
    ready(page.get_by_label("A workbook of the auction")).set_input_files(tmp_path / "drill.xlsx")
    page.get_by_label("The unknown column").select_option("Px")
    page.get_by_label("Holds").select_option("price")
    page.get_by_role("button", name="Read it so").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Excel").click()
    assert download.value.suggested_filename == "run-report.xlsx"

    page.get_by_role("link", name="-120.00").first.press("Enter")
    page.get_by_text("50% goes to 1 bid at that price: b2 of B.").wait_for()

    page.get_by_role("link", name="What if", exact=True).click()
    page.get_by_label("Bidder", exact=True).select_option("C")
    page.get_by_role("button", name="Show its bids").click()
    page.get_by_role("group", name="Bid b3 of C").get_by_label("Price").fill("-130")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("Less would be paid by C (USD 60.00)")
    page.get_by_role("button", name="Save as a case").click()
    page.get_by_role("heading", name="What if: Three members").wait_for()
    assert (folder / "drill what if.xlsx").is_file()

    page.get_by_role("link", name="A bidder's price").click()
    page.get_by_role("button", name="Draw the chart").click()
    page.get_by_role("img", name="Charge on A as its price moves").wait_for()
