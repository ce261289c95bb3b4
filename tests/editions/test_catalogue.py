import pytest

from auction_terms.citation import clause
from auction_terms.editions import EDITIONS, register
from auction_terms.editions.catalogue import Treatment, catalogue
from auction_terms.editions.sentences import sentences
from auction_terms.model.keys import keys_of
from auction_terms.model.result import Citation
from auction_terms.texts import fingerprints

each_edition = pytest.mark.parametrize("edition", EDITIONS.values(), ids=EDITIONS)


@pytest.mark.parametrize(
    ("terms", "last_of_section_5", "annexes"),
    [
        ("initial-1.0", 10, True),
        ("initial-1.1", 10, False),
        ("initial-1.2", 10, False),
        ("secondary-pre-2019", 11, True),
        ("secondary-2019", 11, False),
    ],
)
def test_every_paragraph_is_listed_in_order(terms, last_of_section_5, annexes):
    sections = enumerate([3, 12, 12, 4, last_of_section_5, 6, 8], 1)
    numbers = [f"{section}.{n + 1}" for section, count in sections for n in range(count)]
    listed = [place.paragraph for place in catalogue(EDITIONS[terms]) if not place.part]
    assert listed == numbers + ["Annex A", "Annex B"] * annexes


@pytest.mark.parametrize("terms", ["initial-1.2", "secondary-pre-2019"])
def test_every_step_and_defined_term_of_a_held_text_is_listed(terms):
    assert set(fingerprints(terms)) <= set(catalogue(EDITIONS[terms]))


@each_edition
def test_each_entry_is_accounted_for(edition):
    for entry in catalogue(edition).values():
        assert entry.title and entry.summary.endswith(".")
        assert bool(entry.reason) == (entry.kind is Treatment.NO_EFFECT)
        assert entry.keys or entry.kind is not Treatment.DECISION
        for table, key in (each.split(".") for each in entry.keys):
            assert key in keys_of(table)


@each_edition
def test_a_paragraph_with_a_computed_sentence_is_computed(edition):
    computed = {Citation(s.paragraph) for s in sentences(edition) if s.kind is Treatment.COMPUTED}
    assert {
        str(at) for at in computed if catalogue(edition)[at].kind is not Treatment.COMPUTED
    } == set()


@each_edition
def test_the_register_cites_paragraphs_that_exist(edition):
    cited = {each.paragraph_in(edition) for each in [*register.readings(), *register.errata()]}
    assert {Citation(number) for number in cited - {None}} <= set(catalogue(edition))


def test_2023_changed_only_two_places():
    old, new = catalogue(EDITIONS["initial-1.1"]), catalogue(EDITIONS["initial-1.2"])
    changed = [str(place) for place in old | new if old.get(place) != new.get(place)]
    assert changed == ["2.4(c)", "2.6 juniorization"]


def test_a_paragraph_can_change_kind():
    kinds = [catalogue(edition)[Citation("2.10")].kind for edition in EDITIONS.values()]
    assert kinds == ["computed", "no-effect", "no-effect", "computed", "no-effect"]


@pytest.mark.parametrize("published", [False, True])
def test_a_new_edition_needs_no_entry(monkeypatch, published):
    @clause(initial="3.11")
    def never_late(received_at, close):
        return False

    new = EDITIONS["initial-1.2"].amended(id="initial-1.3", filing="A filing", late_bid=never_late)
    if published:
        monkeypatch.setitem(EDITIONS, new.id, new)
    assert catalogue(new) == catalogue(EDITIONS["initial-1.2"])


def test_a_draft_gains_the_entries_of_what_it_adopts():
    base = EDITIONS["secondary-2019"]
    draft = base.amended(
        id="draft",
        discretionary_excusal=EDITIONS["initial-1.2"].provisions["discretionary_excusal"],
        spoiled_form=EDITIONS["initial-1.0"].provisions["spoiled_form"],
    )
    old, new = catalogue(base), catalogue(draft)
    assert [str(place) for place in new if old.get(place) != new[place]] == ["2.4(c)", "2.10"]
