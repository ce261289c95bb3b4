import pytest

from auction_terms import InputError, load_case
from auction_terms.editions import EDITIONS
from auction_terms.results.figures.lookup import Key
from auction_terms.results.what_if.price_curve import price_curve
from auction_terms.results.what_if.rerun import Edit, altered, edits_in, what_if
from auction_terms.results.what_if.settings import settings
from tests.results.three_members import BIDS, CASE

EDITION = EDITIONS["initial-1.2"]


@pytest.fixture
def case(tmp_path):
    (tmp_path / "case.toml").write_text(CASE + BIDS)
    return load_case(tmp_path / "case.toml")


def edits(case, given):
    return edits_in(given, settings(case, EDITION))


@pytest.mark.parametrize(
    ("given", "charges"),
    [
        ({"bids/b3/price": "-130"}, {"A": 40, "B": 40, "C": 40}),
        ({"lots/1/juniorization": "no"}, {"A": 40, "B": 40, "C": 40}),
        ({"auction/prior_resources": "30"}, {"C": 90}),
        ({"lots/1/failed": "yes"}, {}),
        ({"lots/1/withdrawn": "yes"}, {}),
        ({"bids/b3/ruling": "withdrawn", "excusals/C/1/ground": "c"}, {"A": 40, "B": 40, "C": 40}),
    ],
)
def test_a_change_gives_the_charges_worked_on_paper(case, given, charges):
    answer = what_if(case, EDITION, edits(case, given))
    assert answer.result.charges_by_payer() == charges
    assert answer.changes.payers["C"] == (100, charges.get("C", 0))


def test_a_withdrawn_lot_can_be_put_back(case):
    without = altered(case, edits(case, {"lots/1/withdrawn": "yes"}))
    answer = what_if(without, EDITION, edits(without, {"lots/1/withdrawn": "no"}))
    assert answer.changes.of("tier")[Key("tier", "1", "C")] == (None, "subordinate")


def test_the_edition_and_a_reading_are_those_asked_for(case):
    given = {"case/terms": "secondary-2019", "readings/over-bid": "trim"}
    result = what_if(case, EDITION, edits(case, given)).result
    assert (result.terms, result.readings["over-bid"]) == ("secondary-2019", "trim")


def test_every_setting_reads_back_as_the_case_has_it():
    sample = load_case("sample")
    every = [Edit(each, each.original) for each in settings(sample, EDITION).values()]
    again = altered(sample, [each for each in every if each.setting.table != "readings"])
    assert again == sample


@pytest.mark.parametrize(
    "given",
    [{"bids/b3/size": "50"}, {"bids/b3/price": ""}, {"bids/b9/price": "1"}, {"case/terms": "x"}],
)
def test_a_bad_change_is_refused(case, given):
    with pytest.raises(InputError):
        altered(case, edits(case, given))


def test_the_curve_passes_through_every_tier(case):
    curve = price_curve(case, EDITION, "C", "1")
    at = {point.price: (point.tier, point.charge) for point in curve.points}
    assert at[curve.actual] == at[-400] == ("subordinate", 100)
    assert at[-220] == ("split", 64)  # 50, and a fifth of the other 70
    assert at[-140] == ("senior", 40)


def test_there_is_no_curve_without_a_bid(case):
    with pytest.raises(InputError, match="has no bid on Lot 2"):
        price_curve(case, EDITION, "C", "2")
