import tomllib
from importlib.resources import files

import pytest
from attrs import fields_dict

from auction_terms.clauses.provisions import DECLARED
from auction_terms.editions import EDITIONS
from auction_terms.editions.sentences import Treatment, inheritance, sentences
from auction_terms.model.exact import Exact
from auction_terms.model.keys import keys_of
from auction_terms.model.parameters import Parameters
from auction_terms.review.wording import check_figures
from auction_terms.texts.shipped_fingerprints import sentence_prints

V1_2 = EDITIONS["initial-1.2"]
each_held = pytest.mark.parametrize(
    "edition", [V1_2, EDITIONS["secondary-pre-2019"]], ids=lambda edition: edition.id
)


def by_key(edition):
    return {sentence.key: sentence for sentence in sentences(edition)}


@each_held
def test_every_sentence_of_a_held_text_is_listed_and_no_other(edition):
    listed, held = by_key(edition), sentence_prints(edition.id)
    assert list(listed) == [key for key in held if key in listed or not key.endswith(")")]
    assert not inheritance(edition)


@each_held
def test_each_sentence_has_what_its_kind_needs(edition):
    for each in sentences(edition):
        needed = {
            Treatment.COMPUTED: each.provisions,
            Treatment.DECISION: each.keys,
            Treatment.DUTY: each.duties and not (each.provisions or each.keys),
            Treatment.NO_EFFECT: each.reason and not (each.provisions or each.keys or each.duties),
        }
        assert needed[each.kind], each.key
        for table, key in (name.split(".") for name in each.keys):
            assert key in keys_of(table), each.key


@each_held
def test_every_rule_carries_out_some_sentence(edition):
    assert {name for each in sentences(edition) for name in each.provisions} == set(edition.clauses)


@pytest.mark.parametrize("edition", EDITIONS.values(), ids=EDITIONS)
def test_a_power_that_a_case_only_records_is_not_called_computed(edition):
    alteration = "5.9/1" if edition.procedure == "initial" else "5.10/1"
    listed = by_key(edition)
    assert {listed[key].kind for key in ("2.8/1", "7.5/2", alteration)} == {Treatment.DECISION}


def test_every_provision_that_a_sentence_names_exists():
    # An edition passes over those that it lacks, so a misspelt name would go unseen.
    folder = files("auction_terms.editions") / "sentence_catalogue"
    rows = [row for it in folder.iterdir() for row in tomllib.loads(it.read_text("utf-8")).values()]
    assert {name for row in rows for name in row.get("provisions", ())} == set(DECLARED)


def test_every_parameter_is_tied_to_a_figure():
    assert {check.parameter for check in check_figures(V1_2)} == set(fields_dict(Parameters))


@pytest.mark.parametrize("edition", EDITIONS.values(), ids=EDITIONS)
def test_each_parameter_agrees_with_its_figure(edition):
    assert [str(check) for check in check_figures(edition) if not check.agrees] == []


def test_a_changed_parameter_disagrees_with_its_figure_and_shows_in_the_summary():
    draft = V1_2.amended(id="draft", parameters={"postponement_hours": Exact(2)})
    assert [str(check) for check in check_figures(draft) if not check.agrees] == [
        'postponement_hours is 2 hours, but 3.7, sentence 3 says "one hour"'
    ]
    assert "up to 2 hours" in by_key(draft)["3.7/3"].summary


def test_a_reconstructed_edition_lacks_what_later_filings_added():
    older = by_key(EDITIONS["initial-1.1"])
    assert set(by_key(V1_2)) - set(older) == {"2.4/2(c)", "2.6/3"}
    assert {sentence.inherited_from for sentence in older.values()} == {"initial-1.2"}


def test_a_draft_loses_the_sentence_of_a_rule_that_it_repeals():
    draft = V1_2.amended(id="draft", discretionary_excusal=None)
    assert set(by_key(V1_2)) - set(by_key(draft)) == {"2.4/2(c)"}
