"""No edit vanishes or is made up, and no figure is priced out of its sense, in any format."""

import random
import re
from fractions import Fraction

import pytest

from auction_terms.amendments.pricing.numbers import numbers_of
from auction_terms.amendments.pricing.written_draft import written_draft
from auction_terms.amendments.sides import find_sides
from tests.amendments import made_up_redlines as made_up
from tests.amendments.made_up_redlines import TEXT, accepted, word
from tests.amendments.support import draft
from tests.texts.sample import edited

# For each way to give a redline: its writer, its suffix, and whether OLD is a document too.
ROUTES = {
    "tracked": (word, "docx", False),
    "two Word files": (lambda text, path: word(accepted(text), path), "docx", True),
    "Word and fingerprints": (lambda text, path: word(accepted(text), path), "docx", False),
    "HTML": (made_up.web_page, "html", True),
    "Markdown and fingerprints": (made_up.markdown, "md", False),
    "PDF": (made_up.pdf, "pdf", True),
}
EVERY_ROUTE = pytest.mark.parametrize("route", ROUTES)
WITH_OLD_WORDS = pytest.mark.parametrize("route", [r for r in ROUTES if "fingerprints" not in r])

# Each figure, what may replace it, the value of that, and other words of its sentence.
FIGURES = {
    "notice_hours": ("one hour", " of warning", "two hours", 2, ["Growers get", "the crier"]),
    "direct_customer_deposit": (
        *("US$10 million", " with", "US$25 million", 25_000_000),
        ["A visitor may", "they lodge", "their boots"],
    ),
    "direct_customer_minimum_bid": ("1%", " of the crate", "2%", Fraction(1, 50), ["Each visitor"]),
    "senior_threshold_pri": ("½", " of", "¼", Fraction(1, 4), ["upper mark", "of the margin"]),
    "subordinate_threshold_pri": ("1.5", " times", "1.25", Fraction(5, 4), ["margin below"]),
}
ELSEWHERE = ["windfall", "Nobody", "gate clerk keeps ledger bx", "steward counts", "next market"]
NEW_LINES = {
    "ORCHARD RULES\n": "NO CHARGE FOR {}",
    "2.5 Crates are weighed at dawn.\n": "The {} is exempt.",
    "First Issue\n": "Cap {} 5",
}
ENDINGS = [
    "{{+Annex A+}}\n{{+The {} pays last.+}}\n",
    "{{+Schedule 1+}}\n{{+{}+}}\n",
    "{{+3.5 The {} pays last.+}}\n",
]


@pytest.fixture(scope="module", autouse=True)
def _held(tmp_path_factory):
    with made_up.as_the_held_text(tmp_path_factory.mktemp("held")):
        yield


@pytest.fixture
def side(tmp_path):
    def read(redline, route="tracked", rules=None):
        write, suffix, has_old = ROUTES[route]
        old = write(TEXT, tmp_path / f"old.{suffix}") if has_old else "initial-1.2"
        rules = rules and draft(tmp_path, rules)
        return find_sides(old, write(redline, tmp_path / f"new.{suffix}"), rules)[1]

    return read


def generated(seed):
    """A redline, the words that it inserts, and the figures that it changes with nothing else."""
    chance, names = random.Random(seed), (f"zq{letter}" for letter in made_up.LETTERS)
    text, inserted, safe = TEXT, [], {}

    def name():
        inserted.append(next(names))
        return inserted[-1]

    for parameter, (old, after, new, value, others) in FIGURES.items():
        if is_reworded := chance.random() < 0.4:
            words = chance.choice(others)
            text = edited(text, (words, f"{words}{{+ {name()}+}}"))
        if chance.random() < 0.6:
            text = edited(text, (old + after, f"[-{old}-]{{+{new}+}}{after}"))
            inserted.append(new)
            safe |= {} if is_reworded else {parameter: value}
    for words in chance.sample(ELSEWHERE, 2):
        text = edited(text, (words, f"{words}{{+ {name()}+}}"))
    for line in chance.sample(list(NEW_LINES), chance.randrange(3)):
        text = edited(text, (line, f"{line}{{+{NEW_LINES[line].format(name())}+}}\n"))
    for ending in chance.sample(ENDINGS, chance.randrange(2)):
        text += ending.format(name())
    return text, inserted, safe


@EVERY_ROUTE
@pytest.mark.parametrize("seed", range(8))
def test_generated_redlines(side, route, seed):
    text, inserted, safe = generated(f"{route} {seed}")
    pricing = side(text, route).pricing
    assert numbers_of(pricing.edits) == safe
    assert pricing.extent != "complete"
    shown = [[words for words in inserted if words in each.after] for each in pricing.edits]
    assert all(shown), "an edit that nobody made"
    assert sorted(words for each in shown for words in each) == sorted(inserted)


@EVERY_ROUTE
def test_the_text_itself_has_no_edit(side, route):
    pricing = side(TEXT, route).pricing
    assert (pricing.edits, pricing.flags) == ([], [])


@EVERY_ROUTE
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("US$10 m", "US$10<sup>1</sup> m"),
        ("US$10 m", "US$10<sub>2</sub> m"),
        ("US$10 m", "US$<sup>1</sup>10 m"),
        ("US$10 m", "US$<red>10</red><blue>25</blue> m"),
        ("US$10 m", "US$1<red>0</red><blue>5</blue> m"),
        ("1.5 t", "1.<red>5</red><blue>25</blue> t"),
        ("1.5 t", "1.5<sup>2</sup> t"),
        ("1.5 t", "<red>1</red><blue>½</blue> t"),
        ("1.5 t", "<red>1</red> <blue>3/4</blue> t"),
        ("US$10 million", "US$[10] [25] million"),
        ("US$10 million", "twenty million dollars (US$25,000,000)"),
        ("US$10 million", "US$25 million (EUR 25,000,000)"),
        ("US$10 million", "US$[20/25] million"),
        ("1% of", "2% (3% for pears) of"),
    ],
)
def test_a_figure_that_is_not_plain_is_not_priced(side, route, old, new):
    pricing = side(edited(TEXT, (old, new)), route).pricing
    assert (pricing.extent, numbers_of(pricing.edits)) == ("none", {})


def test_bold_digits_in_markdown_do_not_join_a_figure(side):
    redline = edited(TEXT, ("US$10", "US$10**25**"))
    assert side(redline, "Markdown and fingerprints").pricing.extent == "none"


@EVERY_ROUTE
@pytest.mark.parametrize(
    ("old", "new", "value"),
    [
        ("1.5 t", "1<sup>3</sup>/<sub>4</sub> t", Fraction(7, 4)),
        ("1.5 t", "1.[-5-]{+25+} t", Fraction(5, 4)),
        ("US$10 m", "US$<blue>25</blue> m", 25_000_000),
        ("US$10 m", "US$[25] m", 25_000_000),
        ("US$10 million", "[US$25 million]", 25_000_000),
        ("US$10 million", "twenty million U.S. dollars (US$20,000,000)", 20_000_000),
        ("1% of", "[2]% of", Fraction(1, 50)),
        ("1% of", "two (2) percent of", Fraction(1, 50)),
        ("½", "one-quarter (1/4)", Fraction(1, 4)),
    ],
)
def test_a_plain_figure_is_priced(side, route, old, new, value):
    [edit] = side(edited(TEXT, (old, new)), route).pricing.edits
    assert list(edit.parameters.values()) == [value]


TIN = "(iv) fourth, whatever is in the tin;"
RELABELLED = [
    ("(v) fifth", "(iv) fourth"),
    ("(vi) sixth", "(v) fifth"),
    ("(vii) seventh", "(vi) sixth"),
]
SWAPPED = [
    ("Timid Pot, split by the Timid", "Bold Pot, split by the Bold"),
    ("Bold Pot, in proportion to the Bold", "Timid Pot, in proportion to the Timid"),
]


@WITH_OLD_WORDS
@pytest.mark.parametrize(
    ("changes", "order"),
    [
        ([(TIN, ""), *RELABELLED], (1, 2, 3, 5, 6, 7)),
        ([(TIN, "(iv) [Reserved];")], (1, 2, 3, 5, 6, 7)),
        ([(TIN, ""), ("a levy on absent friends", "[intentionally omitted]")], (1, 2, 3, 6, 7)),
        (SWAPPED, (1, 3, 2, 4, 5, 6, 7)),
        ([*SWAPPED, (TIN, "")], (1, 3, 2, 5, 6, 7)),
        (SWAPPED[:1], None),
        ([*SWAPPED, ("the ladder.", "the ladder; provided that (ii) is only for pears.")], None),
        ([*SWAPPED, ("A shortfall is", "A shortfall of pears is")], None),
        ([(TIN, ""), ("absent friends", "absent friends and the tin")], None),
        ([(TIN, "(iv) fourth, a gift by the mayor;")], None),
    ],
)
def test_steps(side, route, changes, order):
    tracked = [(old, f"[-{old}-]{{+{new}+}}") for old, new in changes]
    pricing = side(edited(TEXT, *tracked), route).pricing
    assert numbers_of(pricing.edits).get("priority_order") == order
    assert pricing.extent == ("complete" if order else "none")


def test_a_repeated_label_shows_only_the_labels(side):
    redline = edited(TEXT, (TIN, ""), RELABELLED[0], ("(vi) sixth", "(iv) fourth"))
    assert [(e.kind, e.after) for e in side(redline, "HTML").pricing.edits] == [
        ("deleted", ""),
        ("renumbered", "(iv) fourth … (iv) fourth"),
    ]


@WITH_OLD_WORDS
@pytest.mark.parametrize(
    ("old", "new", "shown"),
    [
        ("sale. Growers", "sale[-. Growers-]{+, and growers+}", (". Growers", ", and growers")),
        ("warning from", "warning{+. It comes+} from", ("", ". It comes")),
    ],
)
def test_sentences_that_are_joined_or_divided_show_only_that(side, route, old, new, shown):
    [edit] = side(edited(TEXT, (old, new)), route).pricing.edits
    assert (edit.before, edit.after) == shown


@EVERY_ROUTE
def test_words_under_the_first_heading_are_an_edit(side, route):
    redline = edited(TEXT, ("1. OPENING\n", "1. OPENING\n{+Pears are exempt.+}\n"))
    [edit] = side(redline, route).pricing.edits
    assert (edit.of, edit.after) == ("front", "Pears are exempt.")


def test_a_paragraph_may_follow_an_annex(side):
    edits = side(TEXT + "{+Annex A+}\n{+A form.+}\n{+3.13 Pears pay.+}").pricing.edits
    assert [(e.paragraph, e.after) for e in edits] == [
        ("3.13", "Pears pay."),
        ("Annex A", "A form."),
    ]


def test_a_new_number_after_an_arrow(side):
    [edit] = side(edited(TEXT, ("3.4 A", "(3.4→3.5) A"))).pricing.edits
    assert (edit.kind, edit.before, edit.after) == ("renumbered", "3.4", "3.5")


def edits_in(path):
    return [(e.of, e.before, e.after) for e in find_sides("initial-1.2", path)[1].pricing.edits]


def test_a_hyphen_in_a_field_code_is_no_edit(tmp_path):
    field = '<w:fldChar w:fldCharType="begin"/><w:noBreakHyphen/><w:fldChar w:fldCharType="end"/>'
    assert edits_in(word(TEXT, tmp_path / "a.docx", xml=("<w:t>3.2", f"{field}<w:t>3.2"))) == []


def test_a_tracked_page_header(tmp_path):
    path = word(TEXT, tmp_path / "a.docx", header="For [-all-]{+pear+} sales")
    assert edits_in(path) == [("margin", "all", "pear")]


def test_what_no_other_edit_holds_is_an_edit(tmp_path):
    filing = word(
        f"We file these [-rules-]{{+hints+}} on Form 19b-4.\nExhibit 5\n{TEXT}", tmp_path / "a.docx"
    )
    assert edits_in(filing) == [("other", "rules", "hints")]
    picture = ("</w:ins>", "<w:r><w:blip/></w:r></w:ins>")
    assert edits_in(word(TEXT + "{+ +}", tmp_path / "b.docx", xml=picture)) == [
        ("other", "", "picture")
    ]


@pytest.mark.parametrize("text", [TEXT, edited(TEXT, ("1% of", "[-1-]{+2+}% of"))])
def test_a_page_header_that_cannot_be_compared_is_quoted(tmp_path, text):
    path = word(text, tmp_path / "a.docx", header="Pear Lots")
    [flag] = find_sides("initial-1.2", path)[1].pricing.flags
    assert '"Pear Lots"' in flag.title


BARE = TEXT[TEXT.index("1. OPENING") : TEXT.index("Revision History")]


@pytest.mark.parametrize("row", ["All Growers\t5", "All Growers\n5", "First Issue", "1.0"])
def test_a_row_after_the_history_is_an_edit_whole(tmp_path, row):
    new = word(TEXT + row, tmp_path / "new.docx")
    for old in ("initial-1.2", word(BARE, tmp_path / "bare.docx"), word(TEXT, tmp_path / "a.docx")):
        [edit] = find_sides(old, new)[1].pricing.edits
        assert edit.after.endswith(" ".join(row.split()))


def test_the_held_title_and_history_may_be_left_out_or_wrapped(tmp_path):
    bare = word(BARE, tmp_path / "bare.docx", header="")
    full = word(edited(TEXT, ("\t1.0\tFirst Issue", " 1.0 First\nIssue")), tmp_path / "full.docx")
    for sides in [(bare, full), (full, bare), ("initial-1.2", bare), ("initial-1.2", full)]:
        assert find_sides(*sides)[1].pricing.edits == []


def test_a_schedule_is_no_part_of_the_last_paragraph(side):
    [edit] = side(BARE + "{+Schedule 1+}\n{+All\t5+}").pricing.edits
    assert (edit.paragraph, edit.after) == ("Schedule 1", "All 5")


@EVERY_ROUTE
@pytest.mark.parametrize("mark", ["*", "**", "†"])
def test_a_figure_with_the_mark_of_a_note_is_not_priced(side, route, mark):
    redline = edited(TEXT, ("US$10 million", f"US$[-10-]{{+15+}} million{{+{mark}+}}"))
    pricing = side(redline, route).pricing
    assert pricing.extent == "none"
    assert any(mark in each.after for each in pricing.edits)


@pytest.mark.parametrize("mark", "*_-`|#\\☐’")
@pytest.mark.parametrize("place", ["Nobody{} shouts", "No{}body shouts", "{}Nobody shouts"])
def test_every_tracked_mark_is_in_an_edit(side, mark, place):
    redline = edited(TEXT, ("Nobody shouts", place.format(f"{{+{mark}+}}")))
    assert any(mark in each.after for each in side(redline).pricing.edits)


def test_a_tracked_blank_and_a_deleted_hyphen(side):
    [blank] = side(edited(TEXT, ("1% of", "[-1-]{+__+}% of"))).pricing.edits
    assert (blank.before, blank.after) == ("1%", "__%")
    [hyphen] = side(edited(TEXT, ("Nobody", "No[---]body"))).pricing.edits
    assert hyphen.before == "No-body"


def test_a_figure_in_a_sentence_that_was_reworded_untracked(side):
    redline = edited(TEXT, ("US$10", "US$[-10-]{+15+}"), ("their boots", "their red boots"))
    [figure] = [each for each in side(redline).pricing.edits if each.before]
    assert (figure.status, figure.parameters) == ("unpriced", {})
    assert "its other words already differ" in figure.reason


@WITH_OLD_WORDS
@pytest.mark.parametrize(
    ("step", "sentence", "extent"),
    [
        ("the Timid Pot, split by the Timid Stakes", "Timid Pot money goes before all.", "none"),
        ("whatever is in the tin", "Use whatever is in the tin before all.", "none"),
        ("whatever is in the tin", "Pears are weighed twice.", "partial"),
    ],
)
def test_a_deleted_step_whose_words_reappear_is_withheld(side, route, step, sentence, extent):
    changes = (step, f"[-{step}-]{{+[Reserved]+}}"), ("at dawn.", f"at dawn.{{+ {sentence}+}}")
    assert side(edited(TEXT, *changes), route).pricing.extent == extent


@pytest.mark.parametrize(
    ("after", "sentence", "named"),
    [
        ("of the crate.", "Pears are weighed twice.", "new sentence in 2.6"),
        ("at dawn.", "Paragraph 2.6 is for pears.", "new sentence in 2.5"),
        ("at dawn.", "A Gate Bond is for pears.", "new sentence in 2.5"),
        ("at dawn.", "Paragraph 2.4 is for pears.", ""),
    ],
)
def test_a_priced_edit_names_the_edits_that_may_qualify_it(side, after, sentence, named):
    changes = ("US$10", "US$[-10-]{+15+}"), (after, f"{after}{{+ {sentence}+}}")
    [edit] = [each for each in side(edited(TEXT, *changes)).pricing.edits if each.parameters]
    assert edit.reason.partition("may qualify it: ")[2].rstrip(".") == named


@pytest.mark.parametrize("sentence", ["That is for pears.", "The foregoing is for pears."])
def test_a_new_sentence_that_refers_back_withholds_a_figure(side, sentence):
    changes = ("US$10", "US$[-10-]{+15+}"), ("their boots.", f"their boots.{{+ {sentence}+}}")
    assert side(edited(TEXT, *changes)).pricing.extent == "none"


QUALIFIED = edited(TEXT, ("½ of the margin", "[-½-]{+¼+} of the margin{+ for pears+}"))
QUARTER = '[parameters]\nsenior_threshold_pri = "0.25"\n'
RULE = '[[rules]]\nparagraph = "3.3"\nsays = "Pears."\nsets = "senior_threshold"\nformula = "ap"\n'


@pytest.mark.parametrize(
    ("rules", "statuses", "pri", "flags"),
    [
        ("", "unpriced unpriced", "1/2", 0),
        ('[[edits]]\nid = "WORDS"\nno_effect = "All are pears."', "priced no-effect", "1/4", 0),
        (RULE + 'edit = "WORDS"', "unpriced priced", "1/2", 0),
        (RULE.replace('"ap"', '"ap-0.25*pri"') + 'edit = "WORDS"', "priced priced", "1/2", 0),
        (RULE.replace('"ap"', '"ap-0.3*pri"') + 'edit = "WORDS"', "unpriced priced", "1/2", 0),
        (RULE + 'edit = ["FIGURE", "WORDS"]', "priced priced", "1/2", 0),
        (QUARTER + RULE + 'edit = "WORDS"', "unpriced priced", "1/2", 1),
        (
            QUARTER + '[[edits]]\nid = "FIGURE"\nparameters = ["senior_threshold_pri"]',
            *("priced unpriced", "1/4", 0),
        ),
        (
            '[[edits]]\nid = "WORDS"\nno_effect = "No."\n'
            '[[edits]]\nid = "FIGURE"\nno_effect = "No."',
            *("priced no-effect", "1/4", 1),
        ),
    ],
)
def test_a_draft_settles_a_figure_whose_sentence_changes(side, rules, statuses, pri, flags):
    figure, words = side(QUALIFIED).pricing.edits
    new = side(QUALIFIED, rules=rules.replace("FIGURE", figure.id).replace("WORDS", words.id))
    assert [each.status for each in new.pricing.edits] == statuses.split()
    assert new.edition.parameters.senior_threshold_pri == Fraction(pri)
    assert len(new.pricing.flags) == flags


def test_the_written_draft_offers_the_figure_only_as_a_comment(side):
    lines = re.findall(".*senior_threshold_pri.*", written_draft(side(QUALIFIED)))
    assert 'senior_threshold_pri = "0.25"' in lines[0]
    assert all(line.startswith("#") for line in lines)


def test_a_cover_note_above_an_exhibits_label_is_an_edit(side):
    [edit] = side(
        "Pears pay double.\nExhibit 5\n" + TEXT, "Markdown and fingerprints"
    ).pricing.edits
    assert edit.after == "Pears pay double."


def test_a_new_footnote_withholds_its_paragraphs_figure(side):
    redline = edited(TEXT, ("1% of the crate.", "2% of the crate.[^a]")) + "[^a]: Pears only.\n"
    pricing = side(redline, "Markdown and fingerprints").pricing
    assert (len(pricing.edits), pricing.extent) == (2, "none")


@pytest.mark.parametrize("ending", ["{+Annex A+}\n{+Pears pay.+}", "{+Pears pay.+}"])
def test_a_rule_prices_an_edit_after_the_history(side, ending):
    [edit] = side(TEXT + ending).pricing.edits
    assert "# [[rules]]" in written_draft(side(TEXT + ending))
    rule = RULE + f'edit = "{edit.id}"'
    assert side(TEXT + ending, rules=rule).pricing.extent == "complete"
