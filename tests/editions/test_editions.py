import ast
import inspect
from pathlib import Path

import pytest

import auction_terms
from auction_terms import EDITIONS, Exact, InputError, clause, run
from auction_terms.cases.terms import find_terms
from auction_terms.citation import REGISTRY
from auction_terms.editions.uses import parameters_of, readings_in
from tests.procedure.cases import bid, case

LATEST = EDITIONS["initial-1.2"]
PACKAGE = Path(auction_terms.__file__).parent
SHIPPED = {rule for rule in REGISTRY if rule.__module__.startswith("auction_terms.clauses")}


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ("initial@2017-01-06", "initial-1.0"),
        ("initial@2019-12-26", "initial-1.0"),
        ("initial@2019-12-27", "initial-1.1"),
        ("initial@2023-08-23", "initial-1.1"),
        ("initial@2023-08-24", "initial-1.2"),
        ("secondary@2019-12-18", "secondary-pre-2019"),
        ("secondary@2019-12-19", "secondary-2019"),
    ],
)
def test_a_date_picks_the_edition_in_force(terms, expected):
    assert find_terms(terms).id == expected


def test_a_case_picks_by_its_date_or_else_by_its_opening():
    opening = {"opens_at": "2020-03-02T10:00:00"}
    assert case(terms="initial", auction=opening).terms == "initial-1.1"
    assert case(terms="initial", auction=opening, date="2018-01-01").terms == "initial-1.0"


@pytest.mark.parametrize("procedure", ["initial", "secondary"])
def test_a_date_with_no_edition_is_refused(procedure):
    with pytest.raises(InputError, match="in force on 2017-01-05"):
        case(terms=procedure, date="2017-01-05")


def test_every_clause_is_in_some_edition():
    assert {rule for each in EDITIONS.values() for rule in each.clauses.values()} == SHIPPED


@pytest.mark.parametrize("edition", EDITIONS.values(), ids=EDITIONS)
def test_an_edition_uses_only_clauses_cited_to_its_own_procedure(edition):
    for rule in edition.clauses.values():
        assert edition.procedure in {procedure for procedure, _ in REGISTRY[rule]}, rule


def test_no_clause_calls_another():
    for rule in SHIPPED:
        calls = [n for n in ast.walk(ast.parse(inspect.getsource(rule))) if isinstance(n, ast.Call)]
        called = [rule.__globals__.get(getattr(each.func, "id", None)) for each in calls]
        assert not SHIPPED.intersection(called), rule


def test_the_arithmetic_has_no_float():
    for folder in ("model", "clauses", "editions", "procedure"):
        for path in (PACKAGE / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                assert getattr(node, "id", None) != "float", path
                assert not isinstance(getattr(node, "value", None), float), path


def test_uses_are_found_from_the_code():
    assert parameters_of(LATEST.clauses["senior_threshold"]) == ["senior_threshold_pri"]
    assert readings_in(EDITIONS["initial-1.0"]) - readings_in(LATEST) == {
        "affiliate-tier",
        "exact-minimum-size",
        "fill-percentage",
    }


def test_a_bad_amendment_lists_every_fault():
    with pytest.raises(InputError) as error:
        LATEST.amended(
            id="draft",
            senior_biddr=None,
            clearing_price=None,
            split_bidder=lambda bp, thresholds: True,
            parameters={"senior_threshold_pri": 0.25, "ceiling": Exact(2)},
            readings={"over-bid": "ignore"},
        )
    assert [problem.cause for problem in error.value.problems] == [
        "is not a provision",
        "is needed by every auction",
        "cites no paragraph",
        "is not an exact number",
        "is not a parameter",
        "'ignore' is not a choice for over-bid",
    ]


def test_overlapping_tiers_are_an_error_and_not_a_silent_choice():
    @clause(initial="3.3", part="Senior Bidder")
    def inclusive(bp, thresholds):
        return bp >= thresholds.senior

    on_the_line = case(bids=[bid("A", "100%", 0), bid("B", "50%", -5)])
    with pytest.raises(InputError, match="2 of the price tiers"):
        run(on_the_line, terms=LATEST.amended(id="draft", senior_bidder=inclusive))


def test_a_total_is_checked_against_the_edition_that_runs():
    tighter = LATEST.amended(id="draft", parameters={"minimum_bid_total_ceiling": Exact("1.2")})
    with pytest.raises(InputError, match=r"130% is outside .* from 100% to 120%"):
        run(case(auction={"minimum_bid_total": "130%"}), terms=tighter)
