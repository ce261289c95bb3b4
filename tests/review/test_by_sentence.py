import json

import pytest
from attrs import evolve

from auction_terms.editions import EDITIONS
from auction_terms.editions.catalogue import Treatment
from auction_terms.editions.sentences import sentences
from auction_terms.model.exact import Exact
from auction_terms.review import basis, gate, matrix
from auction_terms.review.gate import FaultKind
from tests.review.examples import made_up_source
from tests.shared import SOURCES, needs_shared

OFFICIAL = SOURCES / "initial-1.2.md"
LATEST = EDITIONS["initial-1.2"]


def changed(monkeypatch, module, key, **change):
    def catalogued(edition):
        return [evolve(s, **change) if s.key == key else s for s in sentences(edition)]

    monkeypatch.setattr(module, "sentences", catalogued)


def gaps(results, where, **given):
    faults = gate.faults(matrix.build_matrix([LATEST], results, **given))
    return {each.gap for each in faults if where in str(each)}


def test_a_computed_sentence_needs_a_function_and_a_function_a_sentence(results, monkeypatch):
    [notice] = [each for each in sentences(LATEST) if "auction_notice" in each.provisions]
    assert gaps(results, " 2.1") == set()
    changed(monkeypatch, matrix, notice.key, kind=Treatment.COMPUTED, provisions=())
    assert gaps(results, notice.label) == {FaultKind.NO_FUNCTION}
    assert gaps(results, "enough_notice") == {FaultKind.NO_SENTENCE}


def test_the_paragraphs_other_scenarios_do_not_prove_a_sentence(results):
    call = (LATEST.id, "sovereign_excusal")
    results = [evolve(each, calls=each.calls - {call}) for each in results]
    assert gaps(results, "2.4, sentence") == {FaultKind.NO_SCENARIO}
    assert gaps(results, "2.4:") == set()


def test_a_parameter_must_be_the_figure_in_its_sentence(results, monkeypatch):
    check, wrong = (
        matrix.check_figures,
        LATEST.amended(id="draft", parameters={"notice_hours": Exact(2)}),
    )
    monkeypatch.setattr(matrix, "check_figures", lambda *_: check(wrong))
    assert gaps(results, "notice_hours") == {FaultKind.FIGURE}


def test_a_changed_summary_undoes_a_review(cli, results, monkeypatch):
    cli("sign-off", "2.6", "--by", "first")
    changed(monkeypatch, basis, "2.6/1", summary="Something else.")
    assert "Our summary or classing of 2.6/1 has changed" in cli("trace", "2.6").out


def test_json_lists_the_held_texts_and_marks_what_is_inherited(cli, results):
    def listed(*more):
        rows = json.loads(cli("trace", "2.4", "--format", "json", *more).out)["sentences"]
        assert all(r["functions"] and r["scenarios"] for r in rows if r["kind"] == "computed")
        return {(r["terms"], r.get("inherited_from")) for r in rows}

    assert listed() == {(e.id, None) for e in EDITIONS.values() if not e.reconstructed}
    assert listed("--terms", "initial-1.1") == {("initial-1.1", "initial-1.2")}


@needs_shared
def test_a_sentence_that_the_catalogue_lacks_fails(cli, results, tmp_path):
    text = OFFICIAL.read_text("utf-8")
    opening = next(line for line in text.splitlines() if line.lstrip("- ").startswith("2.1"))
    (tmp_path / "mine.md").write_text(text.replace(opening, f"{opening} Owls may bid."), "utf-8")
    outcome = cli("trace", "--source", "mine.md", "--find", "owls MAY", "--check")
    assert outcome.status == 1
    assert "  > Owls may bid." in outcome.out.partition("not in the catalogue\n")[2]


def test_a_lacking_sentence_fails_in_a_made_up_text_too(results):
    source = made_up_source(" ".join(f"Owl number {n} may bid." for n in range(40)))
    assert FaultKind.UNCATALOGUED in gaps(results, "mine.md", sources=[source])


@needs_shared
def test_find_keeps_only_the_sentences_with_the_words(cli, results):
    def found(words):
        asked = ("--source", str(OFFICIAL), "--find", words, "--format", "json")
        return json.loads(cli("trace", *asked).out)["sentences"]

    rows = found("SOVEREIGN")
    assert "2.4" in {row["paragraph"] for row in rows}
    assert all("sovereign" in row["wording"].lower() for row in rows)
    assert found("owls may bid") == []


@pytest.mark.parametrize("words", ["sovereign", ""])
def test_find_needs_a_document(cli, words):
    assert "needs --source" in cli("trace", "--find", words).err
