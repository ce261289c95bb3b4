import hashlib
import shlex

import pytest

from tests.results.cases import AWKWARD, BIDS, M, Page, awkward_case, bid, write_case


@pytest.fixture
def page(cli, tmp_path):
    def make(*arguments, **keywords):
        outcome = cli("run", write_case(tmp_path, *arguments, **keywords), "--format", "html")
        assert outcome.status == 0, outcome.err
        return Page(outcome.out)

    return make


def height(mark):
    return float(mark["points"].split()[0].split(",")[1])


def test_the_outcome_comes_first_and_each_charge_has_its_reasons(page):
    made = page()
    assert (
        "1 Lot sold in full. ICC pays USD 12,000,000.00 net. The loss, USD 12,000,000.00, falls on "
        "3 payers and goes as far as step 3.3(iii)"
    ) in made.text
    assert ["C", "10,000,000.00", "", "10,000,000.00"] in made.rows
    assert ["A", "", "1,000,000.00", "1,000,000.00"] in made.rows
    assert len(made.marks("group")) == 3
    assert "C 10,000,000.00 Lot 1 Minimum" in made.text


def test_the_page_needs_nothing_from_outside(cli):
    html = cli("run", "sample", "--format", "html").out
    made = Page(html)
    assert not made.tags & {"script", "link", "img", "iframe"}
    assert "url(" not in html and "@import" not in html
    targets = {f"#{found['id']}" for _, found in made.elements if "id" in found}
    assert {found["href"] for _, found in made.elements if "href" in found} <= targets


def test_users_text_stays_text(cli, tmp_path):
    for command in ("run", "fills"):
        made = Page(cli(command, awkward_case(tmp_path), "--format", "html").out)
        assert not made.tags & {"script", "img", "b", "r"}
        assert "</title><b>Drill & co" in made.text and "Lot </svg><img src=x>" in made.text
    made = Page(cli("run", awkward_case(tmp_path), "--format", "html").out)
    assert all(name in made.text for name in AWKWARD)


@pytest.mark.parametrize("command", ["run", "fills"])
@pytest.mark.parametrize("form", ["html", "xlsx"])
def test_the_same_input_gives_the_same_bytes_in_any_folder(cli, tmp_path, command, form):
    for folder in ("here", "there"):
        cli(command, write_case(tmp_path / folder), "-o", tmp_path / f"{folder}.{form}")
    assert (tmp_path / f"here.{form}").read_bytes() == (tmp_path / f"there.{form}").read_bytes()


def test_the_stated_command_makes_the_page_again(cli, tmp_path, monkeypatch):
    case, bids = write_case(tmp_path / "a case", BIDS[:2]), tmp_path / "-bids.csv"
    bids.write_text("bidder,lot,size,price\nC,1,40%,-30000000\n")
    options = ["--bids", bids, "--terms", "initial-1.1", "--reading", "over-bid=trim"]
    html = cli("run", case, *options, "--format", "html").out
    text = Page(html).text
    assert f"SHA-256 of a case/case.json {hashlib.sha256(case.read_bytes()).hexdigest()}" in text
    assert hashlib.sha256(bids.read_bytes()).hexdigest() in text
    assert "initial-1.1 (reconstructed)" in text and "over-bid=trim" in text
    assert str(tmp_path) not in html
    monkeypatch.chdir(tmp_path)
    command = text.split("Command auction-terms ")[1].split(" Run in the folder")[0]
    assert cli(*shlex.split(command)).status == 0
    assert (tmp_path / "run-report.html").read_text(encoding="utf-8") == html


@pytest.mark.parametrize("command", ["run", "fills"])
@pytest.mark.parametrize("form", ["html", "xlsx"])
def test_a_report_never_replaces_its_input(cli, tmp_path, command, form):
    case = write_case(tmp_path)
    before = case.read_bytes()
    (alias := tmp_path / f"alias.{form}").hardlink_to(case)
    outcome = cli(command, case, "-o", alias)
    assert outcome.status == 2 and "is an input" in outcome.err
    assert case.read_bytes() == before


def test_usd_thresholds_are_drawn_in_the_lots_currency(page):
    # At 2 USD, AP is -24m and the thresholds are -29m and -39m: EUR -14.5m and -19.5m.
    made = page(lot={"currency": "EUR", "fx_rate": "2"})
    assert "Senior threshold EUR -14.5m USD -29m" in made.text
    assert "Subordinate threshold EUR -19.5m USD -39m" in made.text
    price = height(made.marks("rule ink dashed")[1])
    senior, subordinate = (height(made.marks(f"rule {each}")[-1]) for each in ("good", "bad"))
    assert subordinate - senior == pytest.approx(2 * (senior - price), abs=0.3)
    assert senior > price


def test_a_far_outlier_is_named_and_does_not_flatten_the_curve(page):
    prices = [0, 0, -10, -12, -13, -15, -15, -16, -16, -215]
    bids = [bid(who, "25%", each * M) for who, each in zip("ABCDEFGHIJ", prices, strict=True)]
    made = page(bids, "ABCDEFGHIJ")
    assert "Off the scale, and ringed at its edge: USD -215,000,000.00." in made.text
    assert height(made.marks("rule bad")[-1]) - height(made.marks("rule good")[-1]) > 50


def test_a_winning_all_or_nothing_bid_leaves_no_standard_winner(page):
    made = page([*BIDS, bid("C", "100%", -5 * M, all_or_nothing=True)])
    assert "Winning All or Nothing Bid" in made.text
    assert not made.marks("line accent heavy")


def test_juniorization_off_has_no_bands(page):
    made = page(lot={"juniorization": False})
    assert "there are no bands" in made.text and not made.marks("band good")


def test_failed_and_withdrawn_lots(page):
    lots = [{"id": "1", "pri": M, "failed": True}, {"id": "2", "pri": M, "withdrawn": True}]
    made = page(lots=[*lots, {"id": "3", "pri": M}])
    assert "2 Lots failed, 1 Lot withdrawn. Nothing was sold" in made.text
    assert "ICC declared this a Failed Lot" in made.text
    assert "ICC withdrew this Lot" in made.text and "This Lot is assumed to fail" in made.text
    assert len(made.marks("chart")) == 1 and "Clearing price USD" not in made.text


def test_an_uncovered_loss_is_on_top_and_in_the_waterfall(page):
    made = page(auction={"loss": 45 * M})
    assert "USD 15,000,000.00 is uncovered" in made.text
    (uncovered,) = made.marks("box bad")
    used = sum(float(each.get("width", 0)) for each in made.marks("box accent"))
    assert used == pytest.approx(2 * float(uncovered["width"]), abs=0.5)


def test_a_draft_is_called_one_and_its_file_is_hashed(page, tmp_path):
    draft = 'format = 1\nname = "Mine"\namends = "initial-1.2"\n[parameters]\nnotice_hours = "2"\n'
    (tmp_path / "mine.toml").write_bytes(draft.encode())
    text = page(terms="mine.toml").text
    assert "a draft, and are not in force" in text
    assert f"SHA-256 of mine.toml {hashlib.sha256(draft.encode()).hexdigest()}" in text
