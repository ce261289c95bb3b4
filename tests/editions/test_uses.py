"""A user's clause may call a shipped one, however it holds it."""

from functools import cache, partial, wraps
from types import SimpleNamespace

import pytest

from auction_terms import EDITIONS, Exact, clause, load_case, run
from auction_terms.editions.differences import differences
from auction_terms.editions.uses import parameters_of, readings_of, with_helpers
from tests.procedure.cases import bid, case

LATEST = EDITIONS["initial-1.2"]
SHIPPED = LATEST.clauses["excused_bidder"]
TABLE = LATEST.clauses
BOX = SimpleNamespace(inner=SHIPPED)


def by_global():
    return lambda *arguments: SHIPPED(*arguments)


def by_closure(inner=SHIPPED):
    return lambda *arguments: inner(*arguments)


def by_default():
    return lambda minimum, has_bid, readings, inner=SHIPPED: inner(minimum, has_bid, readings)


def by_table():
    return lambda *arguments: TABLE["excused_bidder"](*arguments)


def by_key_in_closure(key="excused_bidder"):
    return lambda *arguments: LATEST.clauses[key](*arguments)


def by_editions():
    return lambda *arguments: EDITIONS["initial-1.2"].clauses["excused_bidder"](*arguments)


def by_import():
    def wrapper(*arguments):
        from auction_terms.clauses.p3_3_tiers import is_excused_bidder

        return is_excused_bidder(*arguments)

    return wrapper


def by_attribute():
    return lambda *arguments: BOX.inner(*arguments)


def by_wraps():
    return wraps(SHIPPED)(by_closure())


def by_cache():
    return by_closure(cache(SHIPPED))


def by_partial():
    return partial(lambda inner, *arguments: inner(*arguments), SHIPPED)


def by_object():
    class Wrapper:
        def __init__(self):
            self.inner = SHIPPED

        def __call__(self, *arguments):
            return self.inner(*arguments)

    return Wrapper()


WAYS = [each for name, each in vars().items() if name.startswith("by_")]
cited = clause(initial="3.3", part="Excused Bidder")


def with_a_volunteer():
    """B is excused and bids badly, so it pays all of the loss or half, by the reading."""
    return case(
        auction={"loss": 8_000_000},
        excusals=[{"bidder": "B", "lot": "L1", "ground": "a"}],
        bids=[bid("A", "100%", 0), bid("B", "50%", -20)],
    )


@pytest.mark.parametrize("way", WAYS)
def test_a_wrapper_has_the_uses_and_the_result_of_what_it_wraps(way):
    rule = cited(way())
    assert with_helpers(rule)[0] is rule
    assert SHIPPED in with_helpers(rule)
    assert (readings_of(rule), parameters_of(rule)) == (["excused-volunteer"], [])

    result = run(with_a_volunteer(), terms=LATEST.amended(id="draft", excused_bidder=rule))
    assert result.charges_by_payer() == {"B": 8_000_000}
    doubt = next(each for each in result.findings if each.concern == "open_reading")
    assert doubt.paragraph == "3.3"
    assert "USD 4,000,000.00 moves" in doubt.message


def test_the_sample_runs_with_every_clause_wrapped():
    wrapped = {
        name: clause(initial=LATEST.citations(name)[0].paragraph)(by_closure(rule))
        for name, rule in LATEST.clauses.items()
    }
    sample = load_case("sample")
    result, usual = run(sample, terms=LATEST.amended(id="draft", **wrapped)), run(sample)
    assert (result.charges, result.findings) == (usual.charges, usual.findings)


def test_a_reading_that_the_code_hides_is_still_priced_under_its_own_paragraph():
    @clause(initial="2.4")
    def hidden(minimum, has_bid, readings):
        choice = readings.__getattr__("_".join(["excused", "volunteer"]))
        return not minimum and (not has_bid or choice == "excused")

    result = run(with_a_volunteer(), terms=LATEST.amended(id="draft", excused_bidder=hidden))
    assert [each.paragraph for each in result.findings if each.concern == "open_reading"] == ["2.4"]


def test_a_name_that_is_worked_out_counts_as_any():
    def indirect(ap, pri, parameters, side="senior"):
        return ap - getattr(parameters, f"{side}_threshold_pri") * pri

    assert "senior_threshold_pri" in parameters_of(indirect)


def test_a_number_that_only_a_wrapped_clause_reads_shows_in_a_diff():
    rule = clause(initial="3.3")(by_closure(LATEST.clauses["senior_threshold"]))
    old = LATEST.amended(id="old", senior_threshold=rule)
    new = old.amended(id="new", parameters={"senior_threshold_pri": Exact(1, 4)})
    assert [each.name for each in differences(old, new)] == ["senior_threshold_pri"]


def test_a_provision_is_not_taken_for_the_reading_of_the_same_name():
    assert readings_of(LATEST.clauses["sizes_after_over_bid"]) == []
    assert readings_of(LATEST.clauses["surviving_over_bid"]) == ["over-bid"]
