"""The invariants hold of generated cases, and those cases reach every rule."""

from itertools import chain

import pytest
from hypothesis import event, given
from hypothesis.errors import NoSuchExample

from auction_terms import EDITIONS
from auction_terms.procedure import run_auction
from tests.properties import reach
from tests.properties.combinations import Maker
from tests.properties.effort import first, tried
from tests.properties.generator import cases
from tests.properties.invariants import INVARIANTS
from tests.properties.runs import under_every_reading


@tried(150)
@given(cases())
def test_the_invariants_hold_under_every_edition_and_reading(case):
    for edition in EDITIONS.values():
        for result in under_every_reading(case, edition):
            for check in INVARIANTS:
                check(result)
            for thing in reach.shown(result):
                event(thing)


def test_the_generators_set_every_key_and_reach_every_outcome():
    keys = set(reach.ALL_KEYS)
    missing = {edition: reach.wanted(edition) for edition in EDITIONS.values()}

    def nothing_is_missing(case):
        keys.difference_update(reach.keys_used(case))
        for edition, things in missing.items():
            if things:
                things.difference_update(reach.shown(run_auction(case, edition)))
        return not any(chain(keys, missing.values()))

    for seed in range(400):  # the second generator reaches what needs several provisions at once
        nothing_is_missing(Maker(seed).first_round())
    try:
        first(cases(), nothing_is_missing)
    except NoSuchExample:
        pytest.fail(f"Never reached: {keys}, { ({e.id: things for e, things in missing.items()}) }")
