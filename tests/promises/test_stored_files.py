"""What a release wrote, or a user wrote for it, opens whole."""

import json
import tomllib
from datetime import date, time

import pytest

from auction_terms import EDITIONS, Exact, load_case, run
from auction_terms.cases.terms import find_terms
from tests.promises.releases import RELEASES, call, copy_of

pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda each: each.name)


def stored(path):
    text = path.read_text("utf-8")
    return json.loads(text) if path.suffix == ".json" else tomllib.loads(text)


def number(written):
    text = str(written)
    return Exact(text[:-1]) / 100 if text.endswith("%") else Exact(text)


def assert_holds(value, written):
    """Everything that was written is in the value, with the same meaning."""
    if isinstance(written, dict):
        for key, each in written.items():
            assert_holds(value[key] if hasattr(value, "keys") else getattr(value, key), each)
    elif isinstance(written, list):
        for pair in zip(value, written, strict=True):
            assert_holds(*pair)
    elif isinstance(value, date | time):
        assert value == type(value).fromisoformat(str(written))
    else:
        assert value == (number(written) if isinstance(value, Exact) else written)


@pytest.mark.parametrize(
    ("name", "same_as"),
    [
        ("case.toml", "case.toml"),
        ("case.json", "case.json"),
        ("case.xlsx", "case.json"),
        ("next.toml", "next.toml"),
    ],
)
def test_a_case_keeps_every_value(release, name, same_as):
    written = stored(release / same_as)
    del written["format"]
    assert_holds(load_case(release / name), written)


def test_the_starter_case_runs(release):
    result = run(load_case(release / "starter.toml"))
    assert len(result.bids) == len(stored(release / "starter.toml")["bids"])
    assert {lot.status for lot in result.lots} == {"cleared"}


@pytest.mark.parametrize("name", ["pinned.feature", "pinned-draft.feature", "steps.feature"])
def test_a_feature_file_passes(release, name):
    count = (release / name).read_text("utf-8").count("Scenario:")
    status, out, errors = call(release, f"accept {name}")
    assert status == 0, out + errors
    assert f"{count} passed, 0 failed" in out


def test_a_draft_keeps_its_parameters_readings_and_adoptions(release):
    written, draft = stored(release / "draft.toml"), find_terms(str(release / "draft.toml"))
    assert draft.title == written["name"]
    assert EDITIONS[written["amends"]] in draft.lineage
    assert_holds(draft.parameters, written["parameters"])
    assert_holds(draft.readings, written["readings"])
    if "adopt" not in written:
        return
    for name in ("discretionary_excusal", "juniorization_disapplied", "miss_forgiven"):
        assert draft.clauses[name] is EDITIONS["initial-1.2"].clauses[name]
    assert draft.clauses["quoted_price"] is EDITIONS["initial-1.0"].clauses["quoted_price"]


def test_every_review_is_listed_and_survives_a_new_one(release, tmp_path):
    """A review may have gone stale since, but then it says why."""
    folder, reviews = copy_of(release, tmp_path), stored(release / "sign-offs.toml")["review"]
    assert call(folder, "sign-off 2.1 --by Another")[0] == 0
    assert stored(folder / "sign-offs.toml")["review"][: len(reviews)] == reviews
    reviews = [review for review in reviews if review["paragraph"] != "engine"]
    numbers = " ".join(review["paragraph"] for review in reviews)
    _, out, _ = call(folder, f"trace {numbers} --terms {reviews[0]['terms']} --format json")
    places = {each["paragraph"]: each for each in json.loads(out)["clauses"] if "part" not in each}
    for review in reviews:
        place = places[review["paragraph"]]
        [listed] = [each for each in place["reviews"] if each["by"] == review["by"]]
        assert (listed["at"], listed["note"]) == (review["at"].isoformat(), review["note"])
        state = {"query": "queried", "reject": "rejected"}.get(review.get("verdict"), "reviewed")
        assert place["review"] == state or (state == "reviewed" and listed["stale"])
