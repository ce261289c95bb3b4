import json
from fractions import Fraction

import pytest

from auction_terms.cases.loading import load_case
from auction_terms.dms.drill.errors import Refused, WrongTime
from auction_terms.dms.drill.views import Phase
from auction_terms.results.result_json import result_data
from tests.dms.drill.staging import CASE, bid, minute, on_both


def test_each_step_waits_for_its_time(staged):
    stage = staged()

    def not_now(*calls):
        for call in calls:
            with pytest.raises(WrongTime):
                stage.do(*call)

    submit, postpone = ("A", "submit", []), (None, "postpone", minute(200))
    sealed = [(None, it) for it in ("review", "fills", "publish", "export")]
    unpublished = [("A", "result"), (None, "report"), (None, "start_next", "second")]
    not_now(submit, postpone, *sealed, *unpublished)
    stage.opened().bid_all()
    not_now((None, "open", minute(200)), *sealed, *unpublished)
    stage.closed()
    not_now(submit, postpone, (None, "withdraw", "1"), *unpublished)
    stage.do(None, "publish")
    not_now(submit, (None, "decide", "1", {}), (None, "rule", "A-1-1", "excluded"))


@pytest.mark.parametrize("close", ["soon", "2024-03-04T12:00:00", "2024-03-04T07:00:00Z", None])
def test_a_close_must_be_a_time_to_come_with_a_zone(staged, close):
    with pytest.raises(Refused):
        staged().do(None, "open", close)


def test_postponements_add_up_to_an_hour_at_most(stage):
    stage.do(None, "postpone", minute(210))
    for close in (minute(241), minute(200)):
        with pytest.raises(Refused) as refusal:
            stage.do(None, "postpone", close)
        assert refusal.value.findings[0].paragraph == "3.7"
    stage.do(None, "postpone", minute(240), "2")
    assert [each.closes_at for each in stage.do("A", "status").lots] == [minute(210), minute(240)]


def test_a_postponement_cannot_reopen_bids_that_were_unsealed(stage):
    stage.closed().do(None, "review")
    with pytest.raises(WrongTime):
        stage.do(None, "postpone", minute(200), at=minute(179))


def test_a_withdrawn_lot_takes_no_bids_and_has_no_minimum(stage):
    stage.do(None, "withdraw", "2")
    assert stage.do("A", "preview", on_both(50, -40)).refusals[0].paragraph == "5.2"
    assert stage.do("A", "submit", [bid(50, -40)]).warnings == []
    stage.do(None, "withdraw", "1")
    stage.do(None, "publish")
    assert [lot.status for lot in stage.do(None, "report").lots] == ["withdrawn"] * 2


def test_the_operator_sees_who_has_bid_but_not_what(stage):
    stage.do("B", "submit", [bid(37, -7777)])
    attendance, timeline = stage.do(None, "attendance"), stage.do(None, "timeline")
    assert [each.submissions for each in attendance] == [0, 1, 0]
    assert [each.who for each in timeline] == ["Operator", "Operator", "B"]
    assert "7777" not in f"{attendance}{timeline}"


def test_rulings_and_decisions_reach_the_result_and_can_be_taken_back(stage):
    def prices():
        return [lot.clearing_price for lot in stage.do(None, "review").lots]

    stage.bid_all().closed()
    assert [each.share * 100 for each in stage.do(None, "fills")[1][0].fills] == [0, 50, 80, 100]
    stage.do(None, "decide", "1", {"fill": "80%"})
    stage.do(None, "rule", "C-1-2", "invalidated")
    stage.restart()
    assert prices() == [-50, None]
    stage.do(None, "decide", "1", {})
    stage.do(None, "rule", "C-1-2", None)
    assert prices() == [-60, -60]
    for call in (("decide", "1", {"fill": "most"}), ("decide", "1", {"pri": 1})):
        with pytest.raises(Refused):
            stage.do(None, *call)


def test_the_export_reproduces_the_result_with_every_submission(stage, cli):
    stage.do("A", "submit", on_both(100, 5))
    stage.bid_all().closed().do(None, "publish")
    target = stage.folder / "out.toml"
    assert cli("drill", "export", stage.path, "-o", target).status == 0
    result = json.loads(cli("run", target, "--format", "json").out)
    assert result["loss"] == "120.00"
    assert result["charges"] == result_data(stage.do(None, "report"))["charges"]
    void = {each["id"]: each["void_under"] for each in result["bids"] if not each["valid"]}
    assert void == {"A-1-1": "3.10", "A-1-2": "3.10"}
    assert [each.awards[0].cash for each in stage.do("B", "result").lots] == [-18, -18]


def test_sealed_bids_are_not_exported(staged, cli):
    stage = staged()
    outcome = cli("drill", "export", stage.path, "-o", stage.folder / "out.toml")
    assert (outcome.status, "sealed" in outcome.err) == (2, True)


def test_the_next_auctions_keep_the_secrets_and_the_earlier_results(stage, cli):
    stage.bid_all().closed().do(None, "decide", "1", {"fill": "80%"})
    stage.do(None, "publish")
    stage.do(None, "start_next", "second")
    stage.restart()
    status = stage.do("C", "status")
    assert (status.round, status.phase, len(status.lots)) == (2, Phase.ANNOUNCED, 1)
    assert stage.do("A", "result", 1).lots[0].clearing_price == -50
    stage.do(None, "open", minute(200))
    assert stage.do("C", "submit", [bid(10, -20)]).number == 1
    stage.time = minute(201)
    stage.do(None, "publish")
    stage.do(None, "start_next", "secondary", {"1": "25"})
    status = stage.do("C", "status")
    assert (status.terms, status.lots[0].lot.pri) == ("secondary-2019", 25)
    cli("drill", "export", stage.path, "-o", stage.folder / "out.json")
    assert [each.id for each in load_case(stage.folder / "out.json").bids] == ["C-1-1"]


@pytest.mark.parametrize("ending", ["toml", "xlsx"])
def test_a_draft_is_kept_inside_the_database(staged, tmp_path, cli, ending):
    drafts = {
        "base": 'amends = "initial-1.2"\nparameters = { postponement_hours = 2 }',
        "top": 'amends = "base.toml"\n[[rules]]\nparagraph = "3.9"\nsays = "No dear bid."\n'
        'sets = "void"\nformula = "OR(current, price < -99)"',
    }
    for name, text in drafts.items():
        (tmp_path / f"{name}.toml").write_text(f'format = 1\nname = "{name}"\n{text}')
    stage = staged(CASE.replace("initial-1.2", "../top.toml")).opened()
    for name in drafts:
        (tmp_path / f"{name}.toml").unlink()
    stage.restart()
    assert not stage.do("A", "preview", [bid(50, -100)]).acceptable
    stage.bid_all().do(None, "postpone", minute(300))
    stage.time = minute(301)
    stage.do(None, "publish")
    assert cli("drill", "export", stage.path, "-o", tmp_path / f"out.{ending}").status == 0
    result = json.loads(cli("run", tmp_path / f"out.{ending}", "--format", "json").out)
    assert (result["terms"], result["loss"]) == ("top", "120.00")


def test_the_others_send_their_valid_bids_from_the_case(staged):
    bids = """bids = [
      { bidder = "A", lot = "1", size = "50%", price = -1 },
      { bidder = "B", lot = "1", size = "30%", price = -2 },
      { bidder = "B", lot = "1", size = "1%", price = -3 },
    ]"""
    stage = staged(CASE + bids, others_bid_for="A").opened()
    assert [stage.prices(who) for who in "ABC"] == [[], [("1", -2)], []]


def test_without_bids_in_the_case_the_others_bid_twice_their_minimums(staged):
    stage = staged(others_bid_for="A").opened()
    assert [each.size for each in stage.do("B", "submission").bids] == [Fraction(3, 5)] * 2
    assert [lot.status for lot in stage.closed().do(None, "review").lots] == ["cleared"] * 2


def test_new_prints_the_secrets_and_replaces_no_file(tmp_path, cli):
    path = tmp_path / "drill.db"
    made = cli("drill", "new", "sample", path, "--practise", "--format", "json")
    secrets = json.loads(made.out)
    assert len({secrets["operator"], *secrets["bidders"].values()}) == 32
    assert "You bid as Alder" in " ".join(made.err.split())
    before = path.read_bytes()
    again = cli("drill", "new", "sample", path)
    assert (again.status, again.out, path.read_bytes()) == (2, "", before)
