"""Several rulings on one bid, in each form that a case is read or written in."""

import json

import pytest
from jsonschema import Draft202012Validator

from auction_terms import load_case, run
from auction_terms.cases.schema import case_schema
from auction_terms.cases.writing import case_data
from auction_terms.editions import EDITIONS
from auction_terms.results.what_if.rerun import altered, edits_in
from auction_terms.results.what_if.settings import settings
from tests.cases.support import at, bid, case, refusal, with_text, write_json

BOTH = ["corrected", "excluded"]
NOON, ONE = "2024-03-04T12:00:00-05:00", "2024-03-04T13:00:00-05:00"
HEADINGS = "bidder,lot,size,price,ruling,ruled_at"


def ruled(folder, ruling, ruled_at=None, **changes):
    return write_json(folder, case(bids=[bid(ruling=ruling, ruled_at=ruled_at)], **changes))


@pytest.mark.parametrize("times", [[NOON, ONE], ["", ONE], [NOON, None], None])
def test_every_writer_keeps_each_ruling_with_its_time(cli, tmp_path, times):
    path = ruled(tmp_path, BOTH, times)
    loaded = load_case(path)
    expected = [at(each) if each else None for each in times or ["", ""]]
    assert list(loaded.bids[0].rulings.items()) == list(zip(BOTH, expected, strict=True))
    for data in (json.loads(path.read_text("utf-8")), case_data(loaded)):
        Draft202012Validator(case_schema()).validate(data)
    for name in ("new.toml", "new.json", "new.xlsx"):
        assert cli("init", tmp_path / name, "--from", path).status == 0
        assert load_case(tmp_path / name) == loaded


def test_a_pinned_late_correction_that_is_excluded_runs_as_pinned(cli, tmp_path):
    late = bid(size="100%", received_at=NOON, ruling=BOTH, ruled_at=["", ONE])
    data = case(auction={"closes_at": "2024-03-04T11:00:00-05:00"}, bids=[late])
    path, feature = write_json(tmp_path, data), tmp_path / "pin.feature"
    assert [(it.valid, it.allocated) for it in run(load_case(path)).bids] == [(True, 0)]
    cli("pin", path, "-o", feature)
    assert f"| corrected, excluded | ; {ONE} |" in feature.read_text("utf-8")
    assert cli("accept", feature).status == 0


@pytest.mark.parametrize(
    ("heading", "zone"), [("", {"time_zone": "America/New_York"}), (" (ET)", {})]
)
def test_a_cell_lists_them_and_the_zone_and_order_apply_to_each(tmp_path, heading, zone):
    row = 'Alder,L1,20%,-5,"Corrected; Excluded","04/03/2024 12:00; 13/03/2024 13:00"'
    (read,) = with_text(tmp_path, f"{HEADINGS}{heading}\n{row}\n", **zone)
    assert read.rulings == {"corrected": at(NOON), "excluded": at("2024-03-13T13:00-04:00")}


@pytest.mark.parametrize(
    ("ruling", "times", "cause"),
    [
        (BOTH, NOON, "ruled_at: gives 1 time for 2 rulings"),
        ("excluded", [NOON, ONE], "gives 2 times for 1 ruling"),
        (None, [NOON, ONE], "gives 2 times for 0 rulings"),
        (BOTH, [NOON, "2024-03-04T13:00:00"], "has no time zone"),
        (BOTH, [NOON, "later"], "'later' is not a date"),
        ("excluded, Excluded", None, "gives the ruling excluded twice"),
        (["established", "not established"], None, "both established and not-established"),
        (["corrected", "ignored"], None, "'ignored' is not a choice"),
        ([], None, "is not a choice"),
    ],
)
def test_rulings_that_are_unclear_are_refused(tmp_path, ruling, times, cause):
    assert cause in refusal(load_case, ruled(tmp_path, ruling, times))


@pytest.mark.parametrize(
    ("chosen", "expected"),
    [
        ("corrected, excluded", {"corrected": at(NOON), "excluded": at(ONE)}),
        ("excluded", {"excluded": at(ONE)}),
        (
            "corrected, excluded, admitted",
            {"corrected": at(NOON), "excluded": at(ONE), "admitted": None},
        ),
        ("", {}),
    ],
)
def test_a_what_if_keeps_the_time_of_each_ruling_that_stays(tmp_path, chosen, expected):
    loaded = load_case(ruled(tmp_path, BOTH, [NOON, ONE]))
    edits = edits_in({"bids/b1/ruling": chosen}, settings(loaded, EDITIONS[loaded.terms]))
    assert altered(loaded, edits).bids[0].rulings == expected


@pytest.mark.parametrize(
    ("ground", "size", "cause"), [("a", "5%", "ground (a)"), ("c", "101%", "the whole Lot")]
)
def test_only_ground_c_lowers_a_minimum(tmp_path, ground, size, cause):
    excusal = {"bidder": "Alder", "lot": "L1", "ground": ground, "lowered_to": size}
    assert cause in refusal(load_case, write_json(tmp_path, case(excusals=[excusal])))


def test_a_lots_time_of_pricing_takes_the_cases_zone(tmp_path):
    lots = [{"id": "L1", "pri": 1000, "price_determined_at": "2024-03-04T12:00:00"}]
    path = write_json(tmp_path, case(lots=lots, auction={"closes_at": NOON}))
    assert "price_determined_at: '2024-03-04 12:00:00' has no time zone" in refusal(load_case, path)
    path = write_json(tmp_path, case(lots=lots, time_zone="America/New_York"))
    assert load_case(path).lots[0].price_determined_at == at(NOON)
