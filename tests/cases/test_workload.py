"""Figures that are each short, but vast when added exactly."""

import pytest

from auction_terms import load_case
from tests.cases.support import bid, case, refusal, with_text, write_json

LONG = [10**48 + each for each in range(1, 2401)]
LIMIT = "common denominator past the limit of 1,000 digits"


def lots(**ratios):
    return [
        {"id": f"L{index}", "pri": 1, "currency": "EUR", "fx_rate": 1}
        | {key: ratio.format(each) for key, ratio in ratios.items()}
        for index, each in enumerate(LONG[:50])
    ]


@pytest.mark.parametrize(
    "changes",
    [
        {"bids": [bid(size=f"{each // 50}/{each}") for each in LONG]},
        {"bids": [bid(price=f"-1/{each}") for each in LONG[:50]]},
        {"bids": [bid(price=None, cash=f"-1/{each}") for each in LONG[:50]]},
        {"lots": lots(pri="1/{}")},
        {"lots": lots(fx_rate="1/{}")},
    ],
    ids=["size", "price", "cash", "pri", "fx_rate"],
)
def test_unlike_long_denominators_are_refused(tmp_path, changes):
    assert LIMIT in refusal(load_case, write_json(tmp_path, case(**changes)))


@pytest.mark.parametrize(
    "changes",
    [
        {"bids": [bid(size=f"{each}/{10**50}", price=None, cash=-5) for each in LONG]},
        {"bids": [bid(size=f"{each}/{10**50}", price=f"-{10**50}/{each}") for each in LONG]},
        {"lots": [{"id": str(each), "pri": f"{each}/{10**40}"} for each in LONG]},
    ],
    ids=["cash", "price", "pri"],
)
def test_too_many_long_divisors_are_refused(tmp_path, changes):
    path = write_json(tmp_path, case(**changes))
    assert "limit of 100,000 digits to divide by" in refusal(load_case, path)


def test_in_a_table_of_bids(tmp_path, cli):
    text = "bidder,lot,size,price\n" + "".join(f"Alder,L1,1/{each},-5\n" for each in LONG[:50])
    assert LIMIT in refusal(with_text, tmp_path, text)
    outcome = cli("clear", tmp_path / "bids.csv")
    assert outcome.status == 2
    assert LIMIT in outcome.err


@pytest.mark.parametrize(
    "bids",
    [
        [bid(size=f"1/{each}") for each in range(2, 2001)],
        [bid(size=f"{each}/{LONG[0]}") for each in range(1, 200)],
        [bid(size=f"{each}/{10**50}", price=f"-{10**50}/{each}") for each in LONG[:200]],
    ],
    ids=["small ratios", "one denominator", "prices worked from cash"],
)
def test_what_adds_up_simply_is_read(tmp_path, bids):
    assert len(load_case(write_json(tmp_path, case(bids=bids))).bids) == len(bids)
