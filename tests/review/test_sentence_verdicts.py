import json
from datetime import UTC, datetime
from pathlib import Path

import pytest
from attrs import evolve

from auction_terms.acceptance.running import run_scenarios
from auction_terms.citation import clause
from auction_terms.editions import EDITIONS
from auction_terms.model.exact import Exact
from auction_terms.model.result import Citation
from auction_terms.review import matrix as matrix_module
from auction_terms.review.basis import Bases, bases
from auction_terms.review.matrix import build_matrix
from auction_terms.review.reviews import Review, ReviewRecord, Verdict, stale_under
from auction_terms.review.sign_off_file import add_reviews, read_reviews
from auction_terms.review.signing import changed_since, review_of, seal
from tests.review.examples import made_up_source, sale

FILE = Path("sign-offs.toml")
LATEST = EDITIONS["initial-1.2"]
TERMS = ("--terms", LATEST.id)
THEN = datetime(2024, 3, 4, tzinfo=UTC)
LONGER_NOTICE = LATEST.amended(id="draft", parameters={"notice_hours": Exact(2)})


@clause(initial="5.4")
def nothing_allocated(bids, sale):
    return {}


NO_ALLOCATION = LATEST.amended(id="draft", standard_allocation=nothing_allocated)


def items(paragraph, edition=LATEST, reviews=(), sources=()):
    """A paragraph and its sentences, by key."""
    places = [Citation(paragraph)]
    matrix = build_matrix([edition], [], places=places, reviews=reviews, sources=sources)
    return {each.key: each for each in [*matrix.signable, *matrix.sentences]}


def signed(key, verdict=Verdict.APPROVE, note="", **more):
    return review_of(items(key.partition("/")[0], **more)[key], "first", THEN, verdict, note)


def of_format_1(paragraph, document=None):
    basis = bases(LATEST, document)[paragraph]
    return Review(terms=LATEST.id, paragraph=paragraph, by="first", at=THEN, basis=basis)


def in_state(found, state):
    return [key for key, each in found.items() if each.review == state]


def test_a_sentence_and_a_limb_are_signed_and_traced_alone(cli, results):
    assert cli("sign-off", "5.4/2", "3.3/1(ii)", "--by", "first").status == 0
    data = json.loads(cli("trace", "5.4/2", "5.4/3", *TERMS, "--format", "json").out)
    assert [(each["sentence"], each["review"]) for each in data["sentences"]] == [
        (2, "reviewed"),
        (3, "unreviewed"),
    ]
    assert data["clauses"][0]["review"] == "unreviewed"
    assert cli("trace", "5.4/2", "3.3/1(ii)", *TERMS, "--require-reviews").status == 0
    outcome = cli("trace", "5.4", *TERMS, "--require-reviews")
    assert outcome.status == 1 and "has not been reviewed in 5.4/1, 5.4/3," in outcome.out


def test_a_paragraph_is_reviewed_when_each_sentence_is():
    reviews = [signed("2.1/1"), signed("2.1/2")]
    assert items("2.1", reviews=reviews[:1])["2.1"].review == "unreviewed"
    assert items("2.1", reviews=reviews)["2.1"].review == "reviewed"


def test_a_rule_in_no_sentence_needs_a_verdict_on_the_paragraph():
    old = EDITIONS["initial-1.0"]  # its 5.5 has a rule that the held text dropped
    found = items("5.5", old)
    reviews = [review_of(each, "first", THEN, Verdict.APPROVE, "") for each in found.values()]
    assert in_state(items("5.5", old, reviews[1:]), "unreviewed") == ["5.5"]
    assert in_state(items("5.5", old, reviews[:1]), "unreviewed") == []


@pytest.mark.parametrize("review", [signed, of_format_1])
def test_only_the_sentences_that_a_change_touches_go_stale(review):
    assert in_state(items("2.1", reviews=[review("2.1")]), "reviewed") == ["2.1", "2.1/1", "2.1/2"]
    assert in_state(items("2.1", LONGER_NOTICE, [review("2.1")]), "stale") == ["2.1", "2.1/2"]
    found = items("5.4", NO_ALLOCATION, [review("5.4")])
    touched = [key for key, each in found.items() if "standard_allocation" in each.rules]
    assert set(in_state(found, "stale")) - {"5.4/6"} == set(touched) >= {"5.4", "5.4/4"}
    assert found["5.4/3"].review == "reviewed"


def test_signing_the_stale_sentence_again_restores_its_paragraph():
    reviews = [signed("2.1"), signed("2.1/2", edition=LONGER_NOTICE)]
    assert items("2.1", LONGER_NOTICE, reviews)["2.1"].review == "reviewed"


def test_an_old_review_says_what_it_cannot_tell():
    [foreign] = items("5.4", reviews=[of_format_1("5.4")])["5.4/6"].standings
    assert "did not record" in foreign.reasons[0]
    review = of_format_1("5.4", made_up_source("A fee of 1%.").document)
    [reworded] = items("5.4", reviews=[review])["5.4/3"].standings
    assert "did not record which sentence" in reworded.reasons[0]


def test_an_old_review_of_the_held_text_knows_each_sentences_wording():
    found = items("5.4", reviews=[of_format_1("5.4")], sources=[made_up_source("A fee.")])
    assert found["5.4/3"].standings[0].reasons == ["text: the document lacks 5.4/3"]


def test_an_old_review_sees_a_rule_that_a_draft_repeals():
    draft = LATEST.amended(id="draft", miss_forgiven=None)
    sentences = Bases(LATEST).sentences.values()
    sentence = next(each for each in sentences if "miss_forgiven" in each.provisions)
    found = items(sentence.paragraph, draft, [of_format_1(sentence.paragraph)])
    assert "provisions: removed miss_forgiven" in found[sentence.key].standings[0].reasons


def test_a_change_of_wording_touches_only_its_sentence():
    """These words are our own, and are paired with the six sentences by their places."""
    words = "One is so. Two is so. Three is so. Four is so. Five is so. Six is so."
    review = signed("5.4", sources=[made_up_source(words)])

    def stale(wording):
        return in_state(items("5.4", reviews=[review], sources=[made_up_source(wording)]), "stale")

    assert stale(words.replace(" Two", "\nTwo")) == []
    assert stale(words.replace("Three is so", "Three is not")) == ["5.4", "5.4/3"]
    assert "5.4" in stale(f"{words} Seven is new.")


def test_a_paragraph_can_be_signed_against_a_text_that_drops_a_sentence():
    sources = [made_up_source("A fee.")]
    found = items("5.4", reviews=[signed("5.4", sources=sources)], sources=sources)
    assert in_state(found, "reviewed") == list(found)


def test_a_repealed_sentence_leaves_its_paragraph_stale_and_its_objection_open():
    draft = LATEST.amended(id="draft", deposit_returned=None)
    [gone] = Bases(LATEST).sentences.keys() - Bases(draft).sentences.keys()
    paragraph = gone.partition("/")[0]
    assert items(paragraph, draft, [signed(paragraph)])[paragraph].review == "stale"
    assert items(paragraph, draft, [signed(gone, Verdict.REJECT)])[paragraph].review == "rejected"


def test_the_read_back_that_was_signed_is_kept():
    add_reviews(FILE, [signed("2.1")])
    reviews = read_reviews(FILE)
    [in_trace] = items("2.1", LONGER_NOTICE, reviews)["2.1/2"].standings
    [in_diff] = stale_under(reviews, LATEST, LONGER_NOTICE)
    [change] = in_trace.read_backs
    assert "1 hour" in change.before and "2 hours" in change.after
    assert (in_diff.read_backs, in_diff.changed) == ([change], ["2.1/2"])


def test_other_words_for_the_same_code_make_nothing_stale():
    review = signed("2.1")
    review = evolve(review, read_backs=dict.fromkeys(review.read_backs, "In other words."))
    [standing] = items("2.1", reviews=[review])["2.1"].standings
    assert (standing.state, standing.read_backs) == ("reviewed", [])


def test_every_verdict_is_kept_with_what_replaced_it():
    rejection, approval = signed("2.1", Verdict.REJECT, "too short"), signed("2.1/2")
    found = items("2.1", reviews=[rejection, approval])
    assert in_state(found, "rejected") == ["2.1", "2.1/1"]
    assert [each.replaced_by for each in found["2.1/2"].history] == [approval, None]
    assert found["2.1"].history[0].replaced == ["2.1/2"]


def test_a_verdict_on_the_base_does_not_close_an_objection_to_a_draft():
    reviews = [signed("2.1", Verdict.REJECT, edition=LONGER_NOTICE), signed("2.1", Verdict.QUERY)]
    record = ReviewRecord(Bases(LONGER_NOTICE), [*reviews, signed("2.1")])
    assert record.state(["2.1/1"]) == "rejected"


def test_the_pack_shows_a_rejection_that_was_replaced(cli, results):
    cli("sign-off", "5.4/2", "--by", "first", "--verdict", "reject", "--note", "overcharges")
    cli("sign-off", "5.4", "--by", "first")
    assert "overcharges" in cli("pack", "5.4", *TERMS, "--format", "html").out


def test_a_seal_covers_the_verdicts_so_far():
    before, after = items("2.1"), items("2.1", reviews=[signed("2.1/2", Verdict.REJECT)])
    changed = {key: changed_since(seal(each), after[key]) for key, each in before.items()}
    assert changed == {"2.1": ["verdicts"], "2.1/1": [], "2.1/2": ["verdicts"]}
    assert changed_since(seal(before["2.1/1"]), after["2.1/2"]) is None


@pytest.mark.parametrize("terms", [LATEST.id, "secondary-2019"])
def test_a_scenario_of_ones_own_that_fails_is_a_fault(cli, results, monkeypatch, terms):
    def run(paths=(), **options):
        return run_scenarios(paths, **options) if paths else results

    monkeypatch.setattr(matrix_module, "run_scenarios", run)
    Path("mine.feature").write_text(sale())
    asked = ("5.4", "--terms", terms, "--scenarios", ".")
    assert cli("trace", *asked, "--check").status == 0
    Path("mine.feature").write_text(sale(allocation="61%"))
    outcome = cli("trace", *asked, "--check")
    assert outcome.status == 1 and 'mine.feature:3: "Two bids" fails' in outcome.out
    assert "mine.feature:3" in cli("pack", *asked, "--format", "text").out
    assert cli("trace", *asked, "-o", "mine.feature", "--format", "text").status == 2
