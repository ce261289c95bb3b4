import json

import pytest

from auction_terms import load_case, run
from auction_terms.acceptance.reconciliation.differences import differences
from auction_terms.acceptance.reconciliation.from_json import read_json
from auction_terms.model.exact import Exact
from auction_terms.model.problems import InputError
from auction_terms.results.figures.lookup import Key
from auction_terms.results.result_json import result_data


@pytest.fixture(scope="module")
def result():
    return run(load_case("sample"))


def found(result, data, **options):
    return differences(result, read_json(json.dumps(data), "theirs"), **options)


@pytest.mark.parametrize("terms", ["initial-1.0", "initial-1.2", "secondary-2019"])
def test_our_own_result_is_read_whole_and_agrees_exactly(terms):
    result = run(load_case("sample"), terms=terms)
    theirs = read_json(json.dumps(result_data(result)), "theirs")
    assert theirs.unread == []
    assert differences(result, theirs, Exact(0)) == []


def test_differences_come_in_the_order_an_auction_runs(result):
    data = {
        "charges": [{"payer": "wren", "step": 1, "amount": 1}],
        "loss": "0",
        "bids": [{"id": "b129", "valid": True}],
        "lots": [{"id": "Index", "clearing_price": None, "weighting": "49%"}],
    }
    assert [(it.key.figure, it.paragraph, it.lot, it.bidder) for it in found(result, data)] == [
        ("weighting", "3.2", "Index", ""),
        ("valid", "3.11", "Sovereigns", "Zircon"),
        ("clearing_price", "5.3", "Index", ""),
        ("loss", "3.4", "", ""),
        ("charge", "3.3(i)", "", "Wren"),
    ]


@pytest.mark.parametrize(("amount", "count"), [("20000000.01", 0), ("20000000.02", 1)])
def test_the_tolerance_is_a_cent(result, amount, count):
    assert len(found(result, {"charges": [{"payer": "Wren", "amount": amount}]})) == count


def test_a_number_does_not_pass_through_float():
    theirs = read_json('{"loss": 90071992547409.93}', "theirs")
    assert theirs.figures == {Key("loss"): Exact("90071992547409.93")}


def test_a_charge_missing_from_a_whole_result_is_zero(result):
    data = result_data(result)
    data["charges"] = [each for each in data["charges"] if each["payer"] != "Wren"]
    assert [(it.bidder, it.theirs) for it in found(result, data)] == [("Wren", 0)]
    assert found(result, {"charges": data["charges"]}) == []
    assert found(result, {"charges": []})


def test_a_payers_charges_in_one_step_are_added(result):
    parts = [{"payer": "Wren", "step": 1, "amount": each} for each in (5_000_000, 15_000_000)]
    assert found(result, {"charges": parts}) == []


def test_a_key_that_is_not_known_is_listed():
    theirs = read_json('{"lots": [{"id": "A", "margin": "5"}], "fee": 1}', "theirs")
    assert sorted(theirs.unread) == ["fee", "lots[0].margin"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"lots": [{"id": "Index", "clearingPrice": "1"}]}, "Did you mean 'clearing_price'"),
        ({"lots": [{"id": "Index", "filled": 1}]}, r"lots\[0\].filled: '1' has no percent sign"),
        ({"lots": [{"status": "cleared"}]}, "has no id"),
        ({"lots": [{"id": "Index", "status": "done"}]}, "is not a status"),
        ({"lots": {"Index": {}}}, "is not a list"),
        ({"loss": float("nan")}, "is not a number"),
        ({"charges": [{"payer": "Wern", "amount": 1}]}, "Did you mean 'Wren'"),
        ({"charges": [{"payer": "Wren", "amount": 1}] * 2}, "a second time"),
        ({"charges": [{"payer": "Wren", "step": 12, "amount": 1}]}, "not in the priority"),
        ({"charges": [{"payer": "Wren"}]}, "has no amount"),
        ("text", "is not a JSON object"),
    ],
)
def test_what_is_unclear_is_refused(result, data, message):
    with pytest.raises(InputError, match=message):
        found(result, data)
