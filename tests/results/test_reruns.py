"""The quick way to a fill's outcome gives what a whole run gives."""

from itertools import islice
from unittest.mock import patch

import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st

from auction_terms import EDITIONS, InputError, clause, load_case
from auction_terms.cases.made_up.series import made_up
from auction_terms.model.readings import CHOICES
from auction_terms.results.fills import study
from tests.properties.generator import cases
from tests.results.cases import write_case


def fills(case, edition):
    try:
        made = study.FillStudy(case, edition, lambda: None)
    except InputError:
        return None
    return [made.fills(lot, 3) for lot in made.result.lots if not lot.lot.withdrawn]


def by_whole_runs(case, edition):
    with patch.object(study, "can_rerun", lambda edition: False):
        return fills(case, edition)


@settings(max_examples=60, deadline=None)
@given(cases(), st.sampled_from(list(EDITIONS.values())))
def test_any_case(case, edition):
    assert fills(case, edition) == by_whole_runs(case, edition)


@pytest.mark.parametrize("terms", ["initial-1.2", "secondary-2019"])
def test_under_every_other_reading(terms):
    edition = EDITIONS[terms]
    others = [{name: choice} for name, choices in CHOICES.items() for choice in choices[1:]]
    series = made_up(edition, edition, seed=1)
    for readings in others:
        for case in islice(series, 2):
            case = evolve(case, readings=readings)
            assert fills(case, edition) == by_whole_runs(case, edition), readings


def test_the_sample_with_its_all_or_nothing_bid_ignored_on_a_partial_fill():
    case, edition = load_case("sample"), EDITIONS["initial-1.2"]
    edition = edition.amended(id="draft", readings={"partial-fill-aon": "all-purposes"})
    assert fills(case, edition) == by_whole_runs(case, edition)


def test_a_draft_whose_ranking_turns_on_the_fill(tmp_path):
    @clause(initial="2.6")
    def off_on_a_partial_fill(lot):
        """Juniorization is off wherever ICC names a fill."""
        return lot.fill is not None

    edition = EDITIONS["initial-1.2"].amended(
        id="draft", juniorization_disapplied=off_on_a_partial_fill
    )
    case = load_case(write_case(tmp_path))
    assert fills(case, edition) == by_whole_runs(case, edition)
    assert fills(case, edition) != fills(case, EDITIONS["initial-1.2"])
