"""Expected figures are worked on paper from this case.

Minimums: A 1/3, B 2/3. Lot X clears at -20, and Lot Y at -10. Each weighs 50%, with a PRI of 20.
On X, A's BP is -10 and B's is -20: both Senior. On Y, A's is -10 (Senior) and B's is -30 (Split,
half senior). The loss is 30. B has 30 subordinate, which covers it.
"""

import json

import pytest

from auction_terms import load_case, run
from auction_terms.acceptance.reconciliation.explanations import slips_explaining
from auction_terms.acceptance.reconciliation.from_json import read_data
from auction_terms.editions import EDITIONS
from auction_terms.results.result_json import result_data

BIDS = [
    ("A", "X", "50%", -10),
    ("A", "X", "50%", -90),
    ("B", "X", "100%", -20),
    ("A", "Y", "100%", -10),
    ("B", "Y", "100%", -30),
]
CASE = {
    "format": 1,
    "terms": "initial-1.2",
    "participants": [
        {"id": "A", "required_contribution": 60},
        {"id": "B", "required_contribution": 120},
    ],
    "lots": [{"id": "X", "pri": 20}, {"id": "Y", "pri": 20}],
    "bids": [dict(zip(("bidder", "lot", "size", "price"), bid, strict=True)) for bid in BIDS],
}


@pytest.fixture
def case(tmp_path):
    path = tmp_path / "case.json"
    path.write_text(json.dumps(CASE))
    return path


@pytest.fixture
def reconciled(cli, case, tmp_path):
    def call(theirs, *options, case=case):
        path = tmp_path / "theirs.json"
        path.write_text(json.dumps(theirs))
        status, out, err = cli("reconcile", case, path, "--format", "json", *options)
        data = json.loads(out or pytest.fail(err))
        assert status == (0 if data["agrees"] else 1)
        return data

    return call


def pays(payer, amount, step=None):
    return {"payer": payer, "amount": str(amount), "step": step}


def on_lot(lot, bidder, **figures):
    return {"lots": [{"id": lot, "bidders": [{"id": bidder, **figures}]}]}


def test_one_charge_agrees_and_the_rest_is_said_not_to_be_compared(reconciled):
    data = reconciled({"charges": [pays("B", 30)]})
    assert data["agrees"]
    assert data["compared"] == {"total_charge": 1}
    assert data["not_compared"]["clearing_price"] == 2


@pytest.mark.parametrize(
    ("theirs", "slip", "paragraph"),
    [
        ({"loss": "25"}, "pay-as-bid", "5.4"),  # 5 + 10 + 10
        (on_lot("X", "A", bp="-50"), "bp-over-all-bids", "3.3"),
        (on_lot("X", "A", minimum_bid="33%"), "rounded-shares", "2.2"),
        # X's 20 falls 1:2 on its senior slices, and Y's 10 on B's subordinate one.
        (
            {"charges": [pays("B", 10, 2), pays("A", "6.67", 3), pays("B", "13.33", 3)]},
            "tranches-not-pooled",
            "3.3",
        ),
        ({"lots": [{"id": "X", "senior_threshold": "-10"}]}, "threshold-wrong-side", "3.3"),
    ],
)
def test_a_known_slip_is_named(case, reconciled, theirs, slip, paragraph):
    data = reconciled(theirs)
    assert (data["slips"], data["explained_by"]) == ([slip], [])
    found = slips_explaining(run(load_case(case)), EDITIONS["initial-1.2"], read_data(theirs, ""))
    assert [(each.name, each.paragraph) for each in found] == [(slip, paragraph)]


@pytest.mark.parametrize(("price", "tier"), [(-20, "senior"), (-40, "subordinate")])
def test_a_bp_on_a_threshold_put_in_the_wrong_tier(case, reconciled, price, tier):
    case.write_text(case.read_text().replace("-30", str(price)))
    assert reconciled(on_lot("Y", "B", tier=tier))["slips"] == ["threshold-wrong-side"]


def test_rounded_allocations_that_no_longer_add_up(case, reconciled):
    bids = [{"bidder": who, "lot": "X", "size": "50%", "price": -100} for who in "AAB"]
    case.write_text(json.dumps(CASE | {"lots": CASE["lots"][:1], "bids": bids}))
    theirs = {"lots": [{"id": "X", "filled": "99%"}], "loss": "99"}  # three times 33%
    assert reconciled(theirs)["slips"] == ["rounded-shares"]


def test_only_what_their_earlier_figure_gives_is_said_to_follow(reconciled):
    lot = {"id": "X", "clearing_price": "-24", "senior_threshold": "-34"}
    data = reconciled({"lots": [{**lot, "subordinate_threshold": "-77"}], "loss": "34"})
    assert [(it["figure"], it["follows_from"]) for it in data["differences"]] == [
        ("clearing_price", None),
        ("senior_threshold", "clearing_price"),
        ("subordinate_threshold", None),
        ("loss", "clearing_price"),
    ]


def test_a_total_follows_from_its_step(reconciled):
    data = reconciled({"charges": [pays("B", 29, 2), pays("B", 29)], "uncovered": "1"})
    assert [it["follows_from"] for it in data["differences"]] == [None, "charge", "charge"]


def test_a_bid_held_void_carries_through_to_the_price(reconciled):
    void = {"id": "b4", "valid": False, "void_under": "3.9"}
    data = reconciled({"bids": [void], "lots": [{"id": "Y", "clearing_price": "-30"}]})
    assert [it["follows_from"] for it in data["differences"]] == [None, "valid", "valid"]


def sample(**options):
    return result_data(run(load_case("sample"), **options))


def test_another_reading_a_pair_and_another_edition(reconciled):
    one = {"partial-fill-aon": "all-purposes"}
    data = reconciled(sample(readings=one), case="sample")
    assert data["explained_by"] == ["partial-fill-aon=all-purposes"]
    data = reconciled(sample(readings=one | {"excused-share": "redistributed"}), case="sample")
    assert data["explained_by"] == ["excused-share=redistributed", "partial-fill-aon=all-purposes"]
    assert [each["names"] for each in data["explanations"]] == [data["explained_by"]]
    assert "initial-1.0" in reconciled(sample(terms="initial-1.0"), case="sample")["explained_by"]


def test_it_says_when_nothing_explains_and_what_comes_nearest(cli, case, tmp_path):
    path = tmp_path / "theirs.json"
    path.write_text(json.dumps({"loss": "25", "uncovered": "7"}))
    status, out, _ = cli("reconcile", case, path)
    assert status == 1
    assert "Paragraph 3.4, the loss: ours is 30.00, theirs is 25.00." in out
    assert "None was found" in out
    assert "All but 1 difference would go" in out


def test_two_cents_are_not_put_down_to_a_slip(reconciled):
    theirs = {"charges": [pays("B", "30.02")]}
    assert reconciled(theirs)["explanations"] == []
    assert reconciled(theirs, "--tolerance", "0.02")["agrees"]


@pytest.mark.parametrize("text", ["{}", '{"terms": "initial-1.2", "lots": [{"id": "X"}]}'])
def test_nothing_to_compare_never_agrees(cli, case, tmp_path, text):
    (tmp_path / "theirs.json").write_text(text)
    status, out, err = cli("reconcile", case, tmp_path / "theirs.json")
    assert (status, out) == (2, "")
    assert "has no figure to compare" in err


def test_their_text_stays_text_on_the_page(cli, case, tmp_path):
    (tmp_path / "theirs.json").write_text('{"loss": 31, "<script>": 1}')
    out = cli("reconcile", case, tmp_path / "theirs.json", "--format", "html").out
    assert "&lt;script&gt;" in out
    assert "<script>" not in out
