import json
import tomllib
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

import pytest
from attrs import evolve

from auction_terms.citation import clause
from auction_terms.editions import EDITIONS, catalogue
from auction_terms.formats import files
from auction_terms.model.exact import Exact
from auction_terms.review import sign_off_file
from auction_terms.review.basis import bases, differences
from auction_terms.review.reviews import stale_under
from auction_terms.review.sign_off_file import add_reviews, read_reviews
from tests.review.examples import MARKUP, made_up_source, sale, with_example

FILE = Path("sign-offs.toml")
FIRST_RELEASE = Path(__file__).with_name("first-release.toml").read_text("utf-8")
LATEST = EDITIONS["initial-1.2"]
pytestmark = pytest.mark.usefixtures("results")


@pytest.fixture
def review(cli):
    """A paragraph's review state, then each reviewer's reasons for its being stale."""

    def look(paragraph, terms="initial-1.2"):
        outcome = cli("trace", paragraph, "--terms", terms, "--format", "json")
        row = json.loads(outcome.out)["clauses"][0]
        return row["review"], *(each["stale"] for each in row["reviews"])

    return look


def replace_rule(monkeypatch, provision, rule):
    """As a later release would. An edition never changes otherwise, so its rules are cached."""
    monkeypatch.setitem(LATEST.provisions, provision, rule)
    monkeypatch.setattr(catalogue, "_rules_by_place", cache(catalogue._rules_by_place.__wrapped__))


def test_nothing_ships_signed(cli):
    rows = json.loads(cli("trace", "--format", "json").out)["clauses"]
    assert {row["review"] for row in rows} == {"unreviewed"}
    assert not list(Path(files.__file__).parents[1].rglob(FILE.name))


def test_a_review_holds_for_its_own_paragraph_and_edition(cli, review):
    assert cli("sign-off", "5.4", "--by", "first").status == 0
    assert review("5.4") == ("reviewed", [])
    assert review("5.3") == review("5.4", "initial-1.1") == ("unreviewed",)
    assert "Nothing has changed since." in cli("trace", "5.4").out


def test_a_change_of_logic(cli, review, monkeypatch):
    @clause(initial="3.11")
    def is_late(received_at, close):
        return received_at >= close

    cli("sign-off", "3.10", "3.11", "--by", "first")
    replace_rule(monkeypatch, "late_bid", is_late)
    assert review("3.11") == ("stale", ["logic: changed is_late"])
    assert review("3.10") == ("reviewed", [])


@pytest.mark.parametrize(
    ("change", "paragraph", "reason"),
    [
        ({"parameters": {"notice_hours": Exact(2)}}, "2.1", "notice_hours was 1 and is now 2"),
        ({"readings": {"bid-at-close": "valid"}}, "2.8", "bid-at-close was void and is now valid"),
    ],
)
def test_a_change_of_setting(cli, change, paragraph, reason):
    cli("sign-off", "2", "--by", "first")
    [stale] = stale_under(read_reviews(FILE), LATEST, LATEST.amended(id="draft", **change))
    assert (stale.review.paragraph, stale.reasons) == (paragraph, [f"setting: {reason}"])


def test_the_reviews_that_an_amendment_undoes(cli):
    cli("sign-off", *"1234567", "--terms", "initial-1.1", "--by", "first")
    stale = stale_under(read_reviews(FILE), EDITIONS["initial-1.1"], LATEST)
    assert [each.review.paragraph for each in stale] == ["2.4", "2.6"]


def test_a_change_of_text():
    then, now = (
        bases(LATEST, made_up_source(wording).document)
        for wording in ("A fee of 1%.", "A fee of 2%.")
    )
    rewrapped = bases(LATEST, made_up_source("A fee\nof  1%.").document)
    assert differences(then["5.4"], now["5.4"]) == ["text: the wording of 5.4 changed"]
    assert differences(then["5.4"], rewrapped["5.4"]) == []
    assert differences(bases(LATEST)["5.3"], now["5.3"]) == ["text: the document lacks 5.3"]


@pytest.mark.parametrize(
    ("old", "new", "verbs"),
    [
        ("-$2m", "-$3m", ["changed"]),
        ("Two bids", "A pair", ["removed"]),
        ("@clause:5.4", "@clause:5.3", ["removed"]),
        ("| 40%  | $0    |", "|40%|$0|", []),
        ("    And the bids", "\n# A remark.\nGiven the bids", []),
        ("Feature: A sale", "\n\nFeature: Another title\nSome prose.", []),
    ],
)
def test_a_change_of_example(cli, review, results, feature, old, new, verbs):
    results += with_example(feature(sale()))
    cli("sign-off", "5.4", "--by", "first")
    results[-1:] = with_example(feature(sale().replace(old, new)))
    state, reasons = review("5.4")
    assert state == ("stale" if verbs else "reviewed")
    assert [each.split()[:2] for each in reasons] == [["scenarios:", verb] for verb in verbs]


def test_a_new_example_undoes_nothing(cli, review, results, feature):
    cli("sign-off", "5.4", "--by", "first")
    results += with_example(feature(sale()))
    assert review("5.4") == ("reviewed", [])


def test_each_reviewer_sees_what_changed_since_they_looked(cli, review, results, feature):
    results += with_example(feature(sale()))
    cli("sign-off", "5.4", "--by", "first")
    results.pop()
    cli("sign-off", "5.4", "--by", "second")
    state, first, second = review("5.4")
    assert (state, len(first), second) == ("reviewed", 1, [])
    cli("sign-off", "5.4", "--by", "First")
    assert review("5.4") == ("reviewed", [], [])
    assert len(read_reviews(FILE)) == 3


def test_the_gate_can_require_reviews(cli, results, feature):
    gate = ("trace", "--require-reviews", "--terms", "initial-1.2")
    results += with_example(feature(sale()))
    cli("sign-off", *"123456", "--by", "first")
    outcome = cli(*gate)
    assert outcome.status == 1
    assert "9 faults:\n- initial-1.2 7.1: has not been reviewed" in outcome.out
    cli("sign-off", "7", "--by", "first")
    assert "1 fault:\n- initial-1.2 engine: has not been reviewed" in cli(*gate).out
    cli("sign-off", "engine", "--by", "first")
    assert cli(*gate).status == 0
    results.pop()
    outcome = cli(*gate)
    assert outcome.status == 1
    assert "1 fault:\n- initial-1.2 5.4: was approved by first" in outcome.out
    assert cli("trace", "--check").status == 0


@pytest.mark.parametrize("terms", [[], ["--terms", "secondary-2019"]])
def test_all_signs_what_the_gate_asks_for(cli, terms):
    assert cli("sign-off", "--all", "--by", "first", *terms).status == 0
    assert cli("trace", "--require-reviews", *terms).status == 0
    data = json.loads(cli("trace", "--format", "json").out)
    signed = [each["terms"] for each in data["engine"] if each["review"] == "reviewed"]
    assert signed == (terms[1:] or list(EDITIONS))
    assert "engine" not in {each["paragraph"] for each in data["clauses"]}


def test_the_engine_answers_for_which_provisions_are_filled(cli):
    cli("sign-off", "engine", "--by", "first")
    out = cli("trace", "engine").out
    assert "auction_terms/model/cents.py" in out and "Nothing has changed since." in out
    [stale] = stale_under(read_reviews(FILE), LATEST, LATEST.amended(id="d", miss_forgiven=None))
    assert stale.reasons == ["provisions: removed miss_forgiven"]


def test_moving_the_features_changes_nothing(cli, review, results):
    cli("sign-off", "5.4", "--by", "first")
    results[:] = [evolve(each, file=f"elsewhere/{n}.feature") for n, each in enumerate(results)]
    assert review("5.4") == ("reviewed", [])


def test_reviews_from_the_first_release(cli, review, monkeypatch):
    """Cut from a file that it wrote. This also fails if the way of fingerprinting changes."""
    FILE.write_text(FIRST_RELEASE)
    unseen = "sentences: it was signed before the paragraph's sentences were catalogued"
    assert review("7.1") == ("stale", [unseen])
    assert not [reason for reason in review("2.1")[1] if reason.startswith("logic")]
    cli("sign-off", "engine", "2.1", "--by", "second")
    assert FILE.read_text().startswith(FIRST_RELEASE.replace("format = 1", "format = 2"))
    assert review("2.1")[2] == []

    @clause(initial="2.1")
    def enough_notice(announced_at, opens_at, parameters):
        return True

    replace_rule(monkeypatch, "auction_notice", enough_notice)
    _, old, new = review("2.1")
    assert "logic: changed enough_notice" in set(old) & set(new)


def test_an_old_review_of_unknown_code_is_not_taken_on_trust(review):
    FILE.write_text(FIRST_RELEASE.replace("enough_notice =", "some_other_rule ="))
    state, reasons = review("2.1")
    assert state == "stale" and "cannot be compared" in " ".join(reasons)


def test_signing_over_a_fault_warns(cli, results):
    results.clear()
    outcome = cli("sign-off", "5.2", "--by", "first")
    assert outcome.status == 0 and "5.2: has no passing scenario" in outcome.err


@pytest.mark.parametrize("newline", [b"\n", b"\r\n"])
def test_the_file_is_only_added_to(cli, newline):
    cli("sign-off", "5.4", "--by", "first")
    before = (FILE.read_bytes() + b"# A remark by hand.\n").replace(b"\n", newline)
    FILE.write_bytes(before)
    note = 'Two\nlines, "quoted", café\n[[review]]'
    cli("sign-off", "7.1", "--by", MARKUP, "--note", note)
    assert FILE.read_bytes().startswith(before)
    data = tomllib.loads(FILE.read_text("utf-8"))
    assert data["format"] == 2
    assert [(r["by"], r.get("note")) for r in data["review"]] == [("first", None), (MARKUP, note)]
    assert list(Path().iterdir()) == [FILE]


def test_an_empty_file_is_a_new_one(cli, review):
    FILE.touch()
    assert review("7.1") == ("unreviewed",)
    cli("sign-off", "7.1", "--by", "first")
    assert review("7.1") == ("reviewed", [])


def test_a_file_in_another_encoding_is_not_rewritten_on_a_guess(cli):
    cli("sign-off", "7.1", "--by", "café")
    FILE.write_bytes(damaged := FILE.read_text("utf-8").encode("cp1252"))
    assert "is not in UTF-8" in cli("sign-off", "7.2", "--by", "first").err
    assert FILE.read_bytes() == damaged


def test_signing_at_once_loses_nothing(cli):
    cli("sign-off", "7.1", "--by", "first")
    [first] = read_reviews(FILE)
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda n: add_reviews(FILE, [evolve(first, by=f"r{n}")]), range(8)))
    assert len({each.by for each in read_reviews(FILE)}) == 9


def test_a_lock_that_was_left_behind_is_named(cli, monkeypatch):
    monkeypatch.setattr(sign_off_file, "_LOCK_WAITS", 1)
    Path("sign-offs.toml.lock").touch()
    outcome = cli("sign-off", "7.1", "--by", "first")
    assert outcome.status == 2 and "delete sign-offs.toml.lock" in outcome.err


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("format = 3", "newer than this release"),
        ('format = 1\nterms = "initial-1.2"', "terms: is not a key of a sign-off file"),
        ("format = 1\n<<<<<<< HEAD", "is not valid TOML"),
        ("format = 1\nreview = 3", "review: is not a list"),
        ("format = 1\nreview = []", "cannot be added to"),
        ("format = 1\n[[review]]\nparagraph = 2.10", "review 1, paragraph: '2.10' is not text"),
        ("format = 1\n[[review]]\nat = 2025-01-01T09:00:00", "review 1, at: has no time zone"),
        ("format = 1\n[[review]]\nlogik = 1", "Did you mean 'logic'?"),
        ("format = 2\n[[review]]\nbases = 1", "bases: is not a table of fingerprints"),
        ('format = 2\n[[review]]\nparagraph = "5.3"\nsentence = "5.4/2"', "is not in the review's"),
        ("format = 1\n[[review]]\nlogic = 1", "review 1, by: is missing"),
    ],
)
def test_a_bad_file_is_refused_and_left_alone(cli, content, message):
    FILE.write_text(content)
    outcome = cli("sign-off", "7.1", "--by", "first")
    assert outcome.status == 2 and message in outcome.err
    assert FILE.read_text() == content


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["5.4", "5.11", "--by", "first"], "That section runs from 5.1 to 5.10."),
        (["--by", "first"], "or give --all"),
        (["5.4", "--all", "--by", "first"], "cannot be given with --all"),
        (["Split Bidder", "--by", "first"], "Sign 3.3."),
        (["5.4/9", "--by", "first"], "That paragraph has 5.4/1, 5.4/2,"),
        (["5.4", "--by", " "], "--by"),
        (["5.4", "--by", "first", "--sign-offs", "absent/file.toml"], "cannot be written"),
    ],
)
def test_a_bad_call_writes_nothing(cli, words, message):
    outcome = cli("sign-off", *words)
    assert outcome.status == 2 and message in outcome.err
    assert not list(Path().iterdir())
