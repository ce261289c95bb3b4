import pytest

from auction_terms.texts import Paragraph
from auction_terms.texts.sentences import passages


def cut(wording, number="2.4"):
    return {each.key.partition("/")[2]: each for each in passages(Paragraph(number, wording))}


@pytest.mark.parametrize(
    ("wording", "count"),
    [
        ("See paragraph 2.4. Then bid 1.5 times.", 2),
        ("Group them (e.g. Indices) in U.S. Dollars.", 1),
        ("It is a “Lot.” “Bid” means an offer.", 2),
        ("Below: “Bid” means an offer.", 2),
        ("One ends.\nAnother\nwraps.", 2),
        ("A rule. For illustrative purposes: First. Second.", 2),
    ],
)
def test_where_a_sentence_ends(wording, count):
    assert len(cut(wording)) == count


@pytest.mark.parametrize("gap", [" ", "\n"])
def test_limbs_do_not_depend_on_line_breaks(gap):
    found = cut(f"Stay out:{gap}(a) if ill; or{gap}(b) if away. Say if clause (a) or (b) applies.")
    assert list(found) == ["1", "1(a)", "1(b)", "2"]
    assert found["1(a)"].wording == "(a) if ill; or"


def test_a_limb_keeps_its_fingerprint_when_it_moves():
    old = cut("Pay: (i) first, the cat; and (ii) second, the dog.")
    new = cut("Pay: (i) first, the dog; and (ii) second, the cat.")
    assert old["1(i)"].fingerprint == new["1(ii)"].fingerprint != new["1(i)"].fingerprint
    assert old["1"].fingerprint != new["1"].fingerprint


def test_a_changed_figure_changes_the_fingerprint_and_not_the_frame():
    old, new = cut("Wait one hour.")["1"], cut("Wait 90 minutes.")["1"]
    assert (old.fingerprint == new.fingerprint, old.frame == new.frame) == (False, True)
    assert cut("Rest one hour.")["1"].frame != old.frame


def test_a_form_is_taken_whole():
    assert list(cut("Fill this in. Sign it.", "Annex A")) == ["1"]
