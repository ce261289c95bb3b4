import hashlib
import json
import re

import pytest

from auction_terms.model.problems import InputError
from auction_terms.texts import compare, fingerprints, identify, shipped_fingerprints
from auction_terms.texts.regenerate import regenerate
from tests.texts.edits import single_edits
from tests.texts.sample import ORCHARD, edited, read


def test_a_fingerprint_is_the_hash_of_the_words_and_marks(tmp_path):
    expected = hashlib.sha256(b"( iii ) third , from the tin . ").hexdigest()
    assert read(tmp_path).fingerprints()["3.3", "(iii)"] == expected


@pytest.mark.parametrize(
    "same",
    [
        ("steward’s", "steward's"),
        ("steward’s", "steward&rsquo;s"),
        ("“**Bold Grower**”", '<b>"Bold Grower"</b>'),
        ("certificate is final", "certiﬁcate\xa0is ﬁnal"),
        ("certificate", "cer\xadtifi\u200bcate"),
        ("certificate", "_certificate_"),
        ("certificate", "[certificate](https://example.org/c)"),
        ("certificate", "<del>letter</del> ~~note~~ certificate"),
        ("certificate", "certi-\n\nPage 2 of 9\n\n## SECONDARY AUCTION PROCEDURES\n\nficate"),
        ("by-law 20-14", "by\u2011law 20-\n14"),
        (r"$\frac{1}{2}$", "½"),
        (r"$\frac{1}{2}$", "1/2"),
        (r"$[(Offer - \text{Floor}) / \text{Margin}]$", "[(Offer – Floor)/Margin]"),
        (r"$[(Offer - \text{Floor}) / \text{Margin}]$", "[(Offer\n- Floor) / Margin]"),
        (r"to - \$4,000/100%", "to −$4,000/100%"),
        (r"to - \$4,000/100%", "to\n- $4,000/100%"),
        (r"to - \$4,000/100%", r"to $-\$4,000/100\%$"),
        ("1\t20%\t\\$1,000", "|:--|--:|---|\n| 1 | 20% | $1,000 |"),
        ("1\t20%\t\\$1,000", "1\n20%\n$1,000"),
        ("- 3.2 ", "**3.2**\n\n"),
        ("### 2. THE SALE", "2 The Sale"),
    ],
)
def test_layout_and_typography_change_nothing(tmp_path, same):
    assert read(tmp_path, edited(ORCHARD, same)).fingerprints() == read(tmp_path).fingerprints()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings_and_line_endings_change_nothing(tmp_path, encoding):
    saved = ORCHARD.replace("\n", "\r\n").encode(encoding)
    assert read(tmp_path, saved).paragraphs == read(tmp_path).paragraphs


@pytest.mark.parametrize(
    ("old", "new", "provision"),
    [
        ("12.5%", "125%", ("2.1", None)),
        ("150%", "150", ("2.1", None)),
        (r"(\$2,500)", r"\$2,500", ("2.3", None)),
        (r"to - \$4,000", "to\n\\$4,000", ("2.3", None)),
        ("1\t20%", "- 1\t20%", ("2.3", None)),
        ("1\t20%", "12\t0%", ("2.3", None)),
        ("nobody", "no body", ("2.1", None)),
        ("each Timid Grower", "each timid Grower", ("3.3", "(ii)")),
        (r"$\frac{1}{2}$", "¼", ("3.3", "Bold Grower")),
        ("Offer - ", "Offer + ", ("3.3", "Middle Share")),
        ("Offer - ", "Offer ", ("3.3", "Middle Share")),
        ("1.5 times", "1,5 times", ("3.3", "Timid Grower")),
    ],
)
def test_a_change_shows_in_its_paragraph_and_part_alone(tmp_path, old, new, provision):
    before = read(tmp_path).fingerprints()
    after = read(tmp_path, edited(ORCHARD, (old, new))).fingerprints()
    assert {key for key in before if before[key] != after[key]} == {provision, (provision[0], None)}


def test_every_seeded_single_edit_shows(tmp_path):
    before = read(tmp_path).fingerprints()
    for edit, text in single_edits(ORCHARD, 300):
        assert read(tmp_path, text).fingerprints() != before, edit


@pytest.mark.parametrize(
    ("edition_id", "numbered", "annexes", "last_step"),
    [
        ("initial-1.2", 55, [], "(vii)"),
        ("secondary-pre-2019", 56, ["Annex A", "Annex B"], "(viii)"),
    ],
)
def test_the_held_editions_have_every_paragraph(edition_id, numbered, annexes, last_step):
    provisions = list(fingerprints(edition_id))
    assert [number for number, part in provisions if part is None][numbered - 1 :] == [
        "7.8",
        *annexes,
    ]
    assert [part for _, part in provisions if part and part[0] == "("][-1] == last_step
    assert ("3.3", "Split Bidder") in provisions


def test_the_shipped_file_holds_labels_and_hashes_only():
    for edition in json.loads(shipped_fingerprints.FILE.read_text())["editions"].values():
        for label, value in edition.items():
            assert re.fullmatch(r"\d\.\d+|Annex [AB]|3\.3/(\([ivx]+\)|([A-Z]\w+ ?){1,5})", label)
            assert re.fullmatch("[0-9a-f]{64}", value)


@pytest.mark.parametrize("edition_id", ["initial-1.0", "initial-1.1", "secondary-2019"])
def test_a_reconstructed_edition_has_nothing_to_compare_with(tmp_path, edition_id):
    assert not fingerprints(edition_id)
    with pytest.raises(InputError, match="is reconstructed"):
        compare(read(tmp_path), edition_id)


def test_an_unknown_edition_gets_a_suggestion():
    with pytest.raises(InputError, match=r"Did you mean 'initial-1\.2'"):
        fingerprints("inital-1.2")


def test_another_auction_has_nothing_in_common_with_a_held_text(tmp_path):
    comparison = identify(read(tmp_path))
    assert (comparison.exact, comparison.same) == (False, ())
    assert {"3.3 Bold Grower: extra", "3.3 AP: missing", "7.8: missing"} <= set(
        map(str, comparison.differences)
    )


def test_regenerating_adds_an_edition_and_keeps_the_others(tmp_path):
    document = read(tmp_path)
    regenerate("orchard", tmp_path / "terms.md", tmp_path / "out.json")
    editions = json.loads((tmp_path / "out.json").read_text())["editions"]
    assert editions.pop("orchard")["3.3/(i)"] == document.fingerprints()["3.3", "(i)"]
    assert editions == json.loads(shipped_fingerprints.FILE.read_text())["editions"]


def test_regenerating_refuses_a_text_with_lost_numbers(tmp_path):
    read(tmp_path, edited(ORCHARD, ("- 2.2 ", "- ")))
    with pytest.raises(InputError, match="has lost paragraph numbers"):
        regenerate("orchard", tmp_path / "terms.md", tmp_path / "out.json")
