"""An operator and three bidders, in Chromium, from the announcement to the notices."""

import json

from playwright.sync_api import expect

from tests.web.drill.rooms import CASE, OPERATOR, PATIENCE

WAIT = {"timeout": PATIENCE * 500}


def click(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def test_from_announcement_to_notices(rooms, tab, cli, tmp_path):
    room = rooms(CASE | {"lots": CASE["lots"][:1]})
    operator, a, b, c = (tab(room, who) for who in (OPERATOR, *"ABC"))
    expect(a.get_by_role("row", name="Not yet open")).to_contain_text("33.3334%", **WAIT)
    click(operator, "Open bidding")

    for each in (a, b, c):
        click(each, "Bid now", "link")  # it appears by itself
    a.get_by_label("Size, row 1").focus()
    for key in ["5", "Tab", *"IC", "Tab", *"3,000,000", "Enter"]:
        a.keyboard.press(key)
    expect(a.locator("#faults-1")).to_contain_text("would be void", **WAIT)
    a.get_by_label("Size, row 1").fill("40")
    a.keyboard.press("Enter")
    b.get_by_label("Cells copied from Excel").fill("Lot\tSize\tPrice\n1\t40%\t-4,000,000\n")
    click(b, "Check what is pasted")
    (tmp_path / "ours.csv").write_text("Lot,Size,Price\n1,40%,-6000000\n")
    c.get_by_label("A workbook or a CSV file").set_input_files(tmp_path / "ours.csv")
    for each, cash in ((a, "1,200,000"), (b, "1,600,000"), (c, "2,400,000")):
        expect(each.locator("main")).to_contain_text(f"ICC would pay you USD {cash}.00", **WAIT)
        click(each, "Confirm and send")
        click(each, "Back to your auction", "link")
    expect(operator.locator("main")).to_contain_text("Who has submitted: 3 of 3", **WAIT)

    room.close()
    click(operator, "See the fills", "link")
    click(operator, "Review and publish", "link")
    operator.get_by_label("cannot be undone").check()
    click(operator, "Publish the result")

    # All three trade at C's price, and C is left with the last 20%.
    for each, cash in ((a, "2,400,000.00"), (b, "2,400,000.00"), (c, "1,200,000.00")):
        click(each, "Read your notice", "link")
        expect(each.locator("article")).to_contain_text(cash, **WAIT)

    with operator.expect_download() as download:
        click(operator, "Download the case", "link")
    download.value.save_as(tmp_path / "case.toml")
    run = json.loads(cli("run", tmp_path / "case.toml", "--format", "json").out)
    # All are Senior, with equal contributions, so each bears a third of 6,000,000.
    charges = {each["payer"]: each["amount"] for each in run["charges"]}
    assert charges == dict.fromkeys("ABC", "2000000.00")
    for who in "ABC":
        charge = operator.get_by_role("row").filter(has=operator.get_by_text(who, exact=True))
        expect(charge).to_contain_text("2,000,000.00")
