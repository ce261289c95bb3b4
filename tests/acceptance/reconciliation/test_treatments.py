"""Their system treats Zircon otherwise than the Terms do, and every member shares the effect."""

import json
from copy import deepcopy

import pytest

BIDS = [("A", "100%", -30), ("B", "100%", -20), ("Zircon", "60%", -45), ("Zircon", "10%", -5)]
CASE = {
    "format": 1,
    "auction": {"loss": 90, "closes_at": "2024-03-04T11:00:00Z"},
    "participants": [{"id": it, "required_contribution": 100} for it in ("A", "B", "Zircon")],
    "lots": [{"id": "X", "pri": 20}],
    "bids": [
        {"lot": "X", **dict(zip(("bidder", "size", "price"), bid, strict=True))} for bid in BIDS
    ],
}
SIZED = {"lots": {"minimum_bid_size": "20%"}}
LATE = {"bids": {"received_at": "2024-03-04T12:00:00Z"}}
ADD_ON = {"participants": {"wwr_contribution": 50}}
TERMS = pytest.mark.parametrize("terms", ["initial-1.2", "secondary-2019"])


@pytest.fixture
def reconciled(cli, tmp_path, terms):
    """Each side's case has more keys in the last row of some tables. `keep` cuts their result."""

    def written(name, changes):
        case = deepcopy(CASE) | {"terms": terms}
        for table, keys in changes.items():
            (case[table] if table == "auction" else case[table][-1]).update(keys)
        (tmp_path / name).write_text(json.dumps(case))
        return tmp_path / name

    def call(ours, theirs, keep=None):
        result = json.loads(cli("run", written("other.json", theirs), "--format", "json").out)
        path = tmp_path / "theirs.json"
        path.write_text(json.dumps({it: result[it] for it in keep or result}))
        data = json.loads(
            cli("reconcile", written("case.json", ours), path, "--format", "json").out
        )
        lead = data["differences"][data["lead"]]
        return lead["paragraph"], lead["bidder"], lead["figure"]

    return call


@TERMS
@pytest.mark.parametrize(
    ("ours", "theirs", "paragraph"),
    [
        (SIZED, {}, "2.9"),
        ({}, SIZED, "2.9"),
        (SIZED | {"bids": {"ruling": "admitted"}}, SIZED, "2.9"),
        (LATE, {}, "3.11"),
        ({}, LATE, "3.11"),
        ({"bids": LATE["bids"] | {"ruling": "corrected"}}, LATE, "3.10"),
        ({"bids": LATE["bids"] | {"ruling": "established"}}, LATE, "6.6"),
        ({}, {"bids": {"conditional": True}}, "3.9"),
        ({}, {"bids": {"ruling": "invalidated"}}, "4.4"),
    ],
)
def test_a_bids_validity_cites_its_ground(reconciled, ours, theirs, paragraph):
    assert reconciled(ours, theirs) == (paragraph, "Zircon", "valid")


@TERMS
@pytest.mark.parametrize(
    ("ours", "theirs"), [(ADD_ON, {}), (ADD_ON | {"auction": {"defaulter_wwr": True}}, ADD_ON)]
)
def test_an_add_on_cites_3_4_and_leads_with_its_member(reconciled, ours, theirs):
    assert reconciled(ours, theirs) == ("3.4", "Zircon", "minimum_bid")
    assert reconciled(ours, theirs, ["charges"]) == ("3.4", "Zircon", "charge")


@TERMS
def test_charges_alone_are_traced_to_the_bid_or_the_amount_available(reconciled):
    assert reconciled(SIZED, {}, ["charges"])[:2] == ("2.9", "Zircon")
    short = {"participants": {"available_contribution": 10}}
    assert reconciled(short, {}, ["charges"])[:2] == ("3.4", "Zircon")


@TERMS
def test_with_no_explanation_the_member_that_moves_most_leads(reconciled):
    theirs = {"participants": {"required_contribution": 130}}
    assert reconciled({}, theirs) == ("2.2", "Zircon", "minimum_bid")
