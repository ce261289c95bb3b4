import re
import shutil
from html import unescape
from pathlib import Path

import pytest

from auction_terms import load_case, run
from auction_terms.web.workbench.desk import OpenCase
from tests.results.three_members import BIDS, CASE

ODD_BIDS = "Bidder,Lot,Size,Px\nA,1,50%,-100\nB,1,50%,-120\nC,1,50%,-400\n"
COLUMN = {"case": "case.toml", "file": "bids.csv", "sheet": "", "subject": "Px"}


def drop(client, address="/auction/open", data=None, **files):
    sent = [("files", (name.replace("_", "."), content)) for name, content in files.items()]
    return client.post(address, files=sent, data=data)


def words(response):
    return " ".join(unescape(re.sub("<[^>]+>", " ", response.text)).split())


@pytest.fixture
def opened(client):
    return drop(client, case_toml=CASE + BIDS)


@pytest.fixture
def mapped(client):
    drop(client, bids_csv=ODD_BIDS, case_toml=CASE)
    return client.post("/auction/settle", data=COLUMN | {"keyword": "columns", "key": "price"})


@pytest.mark.parametrize("address", ["", "/what-if", "/curve", "/figure", "/download"])
def test_with_no_case_each_page_offers_to_open_one(client, address):
    assert "Open the sample" in client.get(f"/auction{address}").text


def test_the_starter_workbook_gives_a_report(client):
    assert "Waterfall" in drop(client, case_xlsx=client.get("/auction/starter").content).text


def test_bids_alone_are_not_taken_for_a_case(client, bench):
    response = drop(client, bids_csv=ODD_BIDS)
    assert response.status_code == 422 and "no Participants or Lots" in response.text
    assert bench.desk.case is None


def test_a_problem_is_marked_at_its_cell_and_speaks_of_no_command(client):
    page = drop(client, case_toml=CASE, bids_csv=ODD_BIDS.replace("Px", "Prise")).text
    assert re.search(r'<td class="wrong">Prise\s*<a class="pin"', page)
    assert "--column" not in page


def test_a_second_file_of_one_name_is_pointed_out(client, mapped):
    response = drop(client, "/auction/bids", {"case": "case.toml"}, bids_csv=ODD_BIDS + "\n")
    assert "now has both the old and the new" in response.text


def test_a_corrected_file_of_bids_replaces_the_faulty_one_and_keeps_its_choices(client, bench):
    drop(client, case_toml=CASE, bids_csv=ODD_BIDS.replace("-120", "cheap"))
    page = client.post("/auction/settle", data=COLUMN | {"keyword": "columns", "key": "price"})
    assert "A corrected copy of bids.csv" in page.text
    assert "A corrected copy of case.toml" not in page.text
    box = {"case": "case.toml", "file": "bids.csv"}
    assert "C (USD 100.00)" in drop(client, "/auction/corrected", box, bids_csv=ODD_BIDS).text
    assert bench.desk.case.bids == ("bids (2).csv",)


def test_a_corrected_case_keeps_its_files_of_bids(client, bench, folder, mapped):
    (folder / "case.toml").write_text(f"{CASE}\n[")
    assert "A corrected copy of case.toml" in client.get("/auction").text
    box = {"case": "case.toml", "file": "case.toml"}
    assert "C (USD 100.00)" in drop(client, "/auction/corrected", box, case_toml=CASE).text
    assert (bench.desk.case.name, bench.desk.case.bids) == ("case (2).toml", ("bids.csv",))


def test_a_mapping_is_remembered_and_can_be_taken_back(client, bench, folder, mapped):
    assert "C (USD 100.00)" in mapped.text
    bench.desk.case = None
    assert "C (USD 100.00)" in client.post("/open/case", data={"file": "case.toml"}).text
    undo = {"case": "case.toml", "keyword": "bids", "entry": "bids.csv"}
    client.post("/auction/forget", data=undo)
    assert (folder / "case.toml.options.toml").read_text() == "format = 1\n"


def test_options_in_the_first_format_open(client, bench, folder):
    (folder / "c.toml").write_text(CASE)
    (folder / "c.toml.options.toml").write_text(
        'format = 1\nbids = ["b.csv"]\nignore_columns = ["x"]\nignore_sheets = ["y"]\n'
        'accept_remarks = ["z"]\ncolumns = { Px = "price" }\n'
    )
    client.post("/open/case", data={"file": "c.toml"})
    expected = OpenCase("c.toml", ("b.csv",), {"Px": "price"}, ("x",), ("y",), ("z",))
    assert bench.desk.case == expected


@pytest.mark.parametrize("text", ["format = 2", "format = 1\nbids = 3", "format = 1\nx = []", "["])
def test_damaged_options_are_refused_by_name(client, folder, text):
    (folder / "case.toml.options.toml").write_text(text)
    response = drop(client, case_toml=CASE + BIDS)
    assert response.status_code == 422 and "case.toml.options.toml" in response.text


def test_a_form_for_another_case_changes_nothing(client, bench, opened):
    client.post("/open/sample")
    response = client.post("/auction/settle", data=COLUMN | {"keyword": "ignore_columns"})
    assert response.status_code == 422 and bench.desk.case == OpenCase("sample")


@pytest.mark.parametrize("form", ["html", "xlsx", "json", "text"])
def test_downloads_are_the_files_that_run_writes(client, cli, folder, mapped, form):
    options = ["--bids", "bids.csv", "--column", "bids.csv!Px=price"]
    cli("run", "case.toml", *options, "--format", form, "-o", "written")
    assert client.get(f"/auction/download?form={form}").content == (folder / "written").read_bytes()


def test_a_charge_opens_into_its_reasons_and_paragraph(client, opened):
    link = re.search(r'href="([^"]+Who\+pays[^"]+row=0&amp;column=Total)"', opened.text)[1]
    page = words(client.get(unescape(link)))
    assert "Total: 100.00" in page and "below the lower threshold of -270.00" in page
    assert "¶ 3.3(ii) ·" in page


def test_wording_that_is_not_the_editions_is_not_shown(client, bench, folder, opened):
    (folder / "other.md").write_text("5.2 Lots are blue.\n\n5.3 The price is drawn from a hat.\n")
    bench.desk.text = "other.md"
    page = client.get("/auction/paragraph?number=5.3").text
    assert "The wording is not shown" in page and "from a hat" not in page


def test_a_what_if_shows_who_moves_and_saves_as_a_case(client, folder, opened):
    asked = {"case": "case.toml", "bids/b3/price": "-130", "bids/b3/size": "50%"}
    response = client.post("/auction/what-if", data=asked)
    assert "size" not in str(response.url)
    assert "C 100.00 40.00 -60.00 gains" in words(response)
    client.post("/auction/what-if/save", data=asked | {"file": "other.xlsx"})
    assert run(load_case("other.xlsx")).charges_by_payer() == {"A": 40, "B": 40, "C": 40}


def test_a_what_if_is_never_saved_over_a_file(client, folder, opened):
    asked = {"case": "case.toml", "bids/b3/price": "-130", "file": "case.toml"}
    assert "already exists" in client.post("/auction/what-if/save", data=asked).text
    assert (folder / "case.toml").read_text() == CASE + BIDS


def test_a_what_if_does_not_inherit_the_bids_of_a_deleted_case(client, folder, opened):
    (folder / "other.toml.options.toml").write_text('format = 1\nbids = ["old.csv"]\n')
    asked = {"case": "case.toml", "bids/b3/price": "-130", "file": "other.toml"}
    said = words(client.post("/auction/what-if/save", data=asked))
    assert "other.toml.options.toml : already exists" in said
    assert not (folder / "other.toml").exists()


def test_a_file_of_no_known_kind_is_refused_even_if_the_folder_has_it(client, folder):
    (folder / "case.ods").write_text("cells")
    response = drop(client, case_ods="cells")
    assert response.status_code == 422 and "is not a kind of file" in response.text


def test_a_bad_value_stays_in_its_control_with_the_cause(client, opened):
    response = client.post("/auction/what-if", data={"case": "case.toml", "bids/b1/size": "50"})
    assert response.status_code == 422
    assert re.search(r'value="50"[^>]*aria-invalid', response.text)
    assert "no percent sign" in response.text


def test_the_curve_has_a_table(client, opened):
    page = words(client.finished(client.get("/auction/curve?bidder=C&lot=1")))
    assert "-220.00 -220.00 Split 0% -120.00 64.00" in page
    text = client.finished(client.get("/auction/curve/download?form=text&bidder=C&lot=1")).text
    assert "-220.00 -220.00 Split 0% -120.00 64.00" in " ".join(text.split())


def test_names_stay_text(client):
    report = drop(client, case_toml=(CASE + BIDS).replace('"C"', '"<i>C"'))
    figure = client.get("/auction/figure?table=Who pays, USD&row=0&column=Total")
    for response in (report, figure, client.get("/auction/what-if?bidder=<i>C")):
        assert "&lt;i&gt;C" in response.text and "<i>C" not in response.text


def test_a_large_case_is_run_by_jobs_with_the_same_answers(client, opened, folder, monkeypatch):
    what_if = "/auction/what-if?bids/b3/price=-130"
    figure = unescape(re.search(r'/auction/figure[^"]+', opened.text)[0])
    small = {each: client.get(each).text for each in ("/auction", what_if, figure)}
    monkeypatch.setattr("auction_terms.web.workbench.auction.opened.MANY_BIDS", 1)
    for address, expected in small.items():
        assert "Cancel" in (waiting := client.get(address)).text
        assert client.finished(waiting).text == expected
    waiting = client.post("/scenarios/pin", data={"case": "case.toml", "name": "big"})
    assert "Cancel" in waiting.text and not (folder / "big.feature").exists()
    assert "Pinned as big.feature" in client.finished(waiting).text


@pytest.mark.parametrize("name", ["moved.toml", "inner/moved.xlsx"])
def test_a_case_saved_under_a_draft_moves_with_its_folder(client, opened, folder, name):
    (folder / "d.toml").write_text('format = 1\nname = "mine"\namends = "initial-1.2"\n')
    form = {"case": "case.toml", "case/terms": "d.toml", "file": name}
    assert "Saved as" in client.post("/auction/what-if/save", data=form).text
    moved = shutil.copytree(folder, folder.with_name("elsewhere"))
    assert Path(load_case(moved / name).terms).resolve() == moved / "d.toml"


@pytest.mark.parametrize(
    "bids", [ODD_BIDS, "Who,What\nA,1\n", "Prices in EUR\n" + ODD_BIDS.replace("Px", "Price")]
)
def test_advice_names_no_switch(client, bids):
    said = words(drop(client, bids_csv=bids, case_toml=CASE))
    assert "in the way of a report" in said and not re.search(r"--[a-z]", said)


def test_a_new_case_with_no_ending_is_a_workbook(client, bench):
    client.post("/open/sample")
    client.post("/auction/what-if/save", data={"case": "sample", "file": "round 1.5"})
    assert bench.folder.version("round 1.5.xlsx")


def test_the_ledger_points_to_files_for_a_rounds_problems(client):
    drop(client, bids_csv=ODD_BIDS, case_toml=CASE)
    page = client.finished(client.get("/auction/ledger?round=case.toml"))
    assert 'open its case under <a href="/auction/files">' in page.text
