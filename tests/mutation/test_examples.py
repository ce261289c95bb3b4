"""Each sentence's examples depend on it, and the check can tell when they do not."""

import signal

import pytest
from attrs import evolve

from auction_terms import EDITIONS
from auction_terms.acceptance.notation import read_example_tag
from auction_terms.acceptance.scenarios import read_scenarios
from auction_terms.editions.sentences import sentences
from auction_terms.formats.files import shipped
from auction_terms.review.examples import examples_of
from tests.mutation.examples import HELD, Suite

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a CPU timer")
EDITION = EDITIONS["initial-1.2"]


@pytest.mark.parametrize("edition", HELD, ids=lambda each: each.id)
def test_the_shipped_examples_depend_on_their_sentences(edition):
    scores = Suite(edition, read_scenarios()).scores()
    assert [fault for each in scores for fault in each.faults(edition)] == []


def suite(feature, tags):
    """One common feature, in which only the scenarios whose names start so are examples."""
    scenarios = []
    for each in read_scenarios([shipped("features") / "common" / f"{feature}.feature"]):
        own = [f"@example:{tag}" for start, tag in tags.items() if each.name.startswith(start)]
        scenarios.append(evolve(each, example_of=tuple(map(read_example_tag, own))))
    return Suite(EDITION, scenarios)


def sentence(key):
    return next(each for each in sentences(EDITION) if each.key == key)


def faults(feature, name, key):
    return list(suite(feature, {name: key}).score(sentence(key)).faults(EDITION))


def test_a_scenario_that_only_runs_the_function_is_no_example():
    idle, _ = faults("2.1-notice", "The Specifications may be sent", "2.1/2")
    assert idle.endswith("does not depend on it")


def test_an_example_that_keeps_away_from_the_boundary_catches_too_little():
    (fault,) = faults("2.1-notice", "A day's notice", "2.1/2")
    assert "its examples catch" in fault


def test_a_decision_must_change_the_outcome():
    # The minimum is met whether or not one of the bids is for a Customer.
    (fault,) = faults("3.1-compliance", "Several bids", "2.3/1")
    assert fault.endswith("does not depend on it")


def test_the_example_tagged_first_leads_and_an_outline_is_listed_once():
    tags = {"A longer": "3.7/3", "The close may": "3.7/3", "A bid counts": "3.7/3:first"}
    found = examples_of(sentence("3.7/3"), EDITION, suite("3.7-window", tags).results)
    assert [each.name[:8] for each in found] == ["A bid co", "A longer", "The clos"]


def test_the_rows_of_an_outline_that_are_tagged_first_lead_it():
    prices = Suite(EDITION, read_scenarios([shipped("features") / "common/3.3-prices.feature"]))
    first = examples_of(sentence("3.3/9"), EDITION, prices.results)[0]
    assert first.name.startswith("Standard Bids short of the minimum")
