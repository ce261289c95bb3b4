import json

from openpyxl import load_workbook

from auction_terms import EDITIONS, load_case, run
from auction_terms.editions import register
from auction_terms.editions.uses import readings_in
from auction_terms.model.readings import CHOICES
from tests.procedure.cases import bid, case, write

# Void, A is a non-bidder and pays all of 5m. Trimmed, the Lot clears at -1m and both are Senior.
# With only the worse bid struck out, it clears at -5m and both are Senior.
OVER_BID = [bid("A", "60%", 0), bid("A", "60%", -1), bid("B", "100%", -5)]


def test_the_register_and_the_switches_agree():
    listed = {each.name: tuple(each.choices) for each in register.readings() if each.switchable}
    assert listed == CHOICES


def test_a_switch_is_registered_for_just_the_editions_that_consult_it():
    for edition in EDITIONS.values():
        listed = {r.name for r in register.readings() if r.switchable and r.paragraph_in(edition)}
        assert listed == readings_in(edition), edition.id


def test_the_register_says_once_that_it_is_not_advice(cli):
    assert cli("readings").out.count("not legal advice") == 1


def test_the_register_can_be_narrowed_to_an_edition(cli):
    data = json.loads(cli("readings", "--terms", "secondary-2019", "--format", "json").out)
    names = {each["name"] for each in data["readings"]}
    assert "failed-lot-resources" in names
    assert not names & {"unsold-deposit", "affiliate-tier"}


def test_alternatives_are_ranked_by_money_moved(cli, tmp_path):
    data = json.loads(cli("readings", write(tmp_path, bids=OVER_BID), "--format", "json").out)

    ranked = [(each["name"], each["choice"], each["money_moved"]) for each in data["readings"]]
    assert ranked == [("over-bid", "trim", "4500000.00"), ("over-bid", "void-worst", "2500000.00")]
    assert data["readings"][1]["payers"] == [
        {"payer": "A", "old": "5000000.00", "new": "2500000.00"},
        {"payer": "B", "old": "0.00", "new": "2500000.00"},
    ]


def test_the_text_names_who_gains_and_loses(cli, tmp_path):
    text = " ".join(cli("readings", write(tmp_path, bids=OVER_BID)).out.split())
    assert "B 0.00 2,500,000.00 2,500,000.00 loses" in text
    assert "A 5,000,000.00 2,500,000.00 -2,500,000.00 gains" in text


def doubts(result):
    return [each.message for each in result.findings if each.concern == "open_reading"]


def test_run_mentions_a_reading_only_when_it_matters():
    (line,) = doubts(run(case(bids=OVER_BID)))
    assert "USD 4,500,000.00 moves" in line
    assert line.endswith("The loss itself would be USD 4,000,000.00 less.")
    assert not doubts(run(case(bids=[bid("A", "50%", 0), bid("B", "50%", -5)])))


def test_the_flag_overrides_the_case(cli, tmp_path):
    path = write(tmp_path, bids=OVER_BID, readings={"over-bid": "trim"})
    assert json.loads(cli("run", path, "--format", "json").out)["loss"] == "1000000.00"
    flagged = cli("run", path, "--format", "json", "--reading", "over-bid=void-all")
    assert json.loads(flagged.out)["loss"] == "5000000.00"


def test_a_reading_that_an_edition_fixes_is_no_longer_open():
    fixed = EDITIONS["initial-1.2"].amended(id="draft", readings={"over-bid": "trim"})
    result = run(case(bids=OVER_BID), terms=fixed, readings={"over-bid": "void-all"})
    assert result.loss == 1_000_000
    assert not doubts(result)
    assert any("draft settles that bids that total" in each.message for each in result.findings)


def test_an_unknown_reading_is_refused_with_a_suggestion(cli):
    status, _, err = cli("run", "sample", "--reading", "overbid=trim", "--reading", "over-bid=cut")
    assert status == 2
    assert "Did you mean 'over-bid'?" in err
    assert "void-all, trim, void-worst" in err


def test_the_sample_has_what_a_drill_should():
    result = run(load_case("sample"))
    assert len(result.case.participants) == 30
    assert result.deposits_returned
    assert {lot.status for lot in result.lots} == {"cleared", "partial"}
    tiers = {bidder.tier for lot in result.lots for bidder in lot.bidders}
    assert tiers == {"senior", "split", "subordinate", "excused", "non_bidding"}
    assert doubts(result)


def test_a_workbook_has_no_sum_of_money_as_text(cli, tmp_path):
    cli("readings", "sample", "-o", tmp_path / "costs.xlsx")
    rows = load_workbook(tmp_path / "costs.xlsx")["Summary"].values
    moved = [row[2] for row in rows if "Money moved" in str(row[0])]
    assert moved and all(isinstance(each, int | float) for each in moved)
