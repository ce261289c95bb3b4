"""Nothing that looks like a step or a cell is dropped, and one run shows every mistake."""

from pathlib import Path

import pytest

from auction_terms.acceptance.running import run_scenarios
from tests.acceptance.writing_features import AUCTION, RUN, write_feature

FAULTY = Path(__file__).with_name("faulty")
GOOD = RUN + "Then the loss is $2m\n"
OUTLINE = RUN + "Then the loss is <loss>\nExamples:\n"
DROPPED = {
    "open": (RUN + "Then the results are:\n|bidder|tier|charge\n|A|Senior|$9", "no closing bar"),
    "escaped": (RUN + "Then the results are:\n|bidder|tier|\n|A|Senior|$9\\|", "no closing bar"),
    "lower": ("and a loss of $5m\n" + GOOD, "line 4: 'and a loss of $5m' is read as a descr"),
    "all-lower": (GOOD.lower().replace("|", ""), "'then the loss is $2m' is read as"),
    "doubled": (OUTLINE + "|loss|loss|\n|$1|$2m|", "'loss' repeats an earlier column"),
    "unused": (OUTLINE + "|loss|charge|\n|$2m|$9|", "no step uses the column 'charge'"),
    "tiers": (OUTLINE + "|loss|B|\n|$2m|Senior|", "no step uses the column 'B'"),
    "sums": (OUTLINE + "|loss|B|\n|$2m|2000000|", "no step uses the column 'B'"),
    "expected": (OUTLINE + "|loss|expectedStatus|\n|$2m|failed|", "'expectedStatus', which"),
    "worst-case": (OUTLINE + "|loss|worst case|\n|$2m|$9m|", "'worst case', which"),
    "late": (OUTLINE + "And the loss is $9\n|loss|\n|$2m|", "'And the loss is $9' is read as"),
    "unfilled": (OUTLINE.replace("A ", "<who>") + "|loss|\n|$2m|", "<who> is not a column"),
    "block": (GOOD + '"""\nB pays $9\n"""', "no step takes a block of text"),
    "comment": (GOOD + "# so\u2028And B pays $9", "a line break that Gherkin does not see"),
}
MISTAKES = (
    RUN.replace("bidder", "biddr").replace("-$20m", "lots")
    + "Then the los is $2m\nAnd the charge of B is much\nAnd the charges are:\n|payor|\n|B|"
)
MISTAKES_SAID = ["'biddr'", "'lots'", "'Then the los is $2m'", "'much'", "'payor'"]


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("open-row", "line 11: the row has no closing bar"),
        ("open-bids", "line 6: the row has no closing bar"),
        ("first-step-and", "line 3: 'and a loss of $5,000,000' is read as a description"),
        ("first-step-nbsp", "line 3: 'Given"),
        ("twice-column", "line 11: 'p' repeats an earlier column"),
    ],
)
def test_a_file_that_would_pass_falsely_is_refused(cli, name, said):
    status, out, err = cli("accept", FAULTY / f"{name}.feature")
    assert (status, out) == (2, "")
    assert said in err


def test_a_lawyers_first_attempt_has_only_its_country_to_mend(tmp_path):
    path = FAULTY / "first-attempt.feature"
    first, second = run_scenarios([path])
    assert first.fault.startswith("line 8, domicile: 'Italy' is not a country code")
    assert "\n" not in first.fault
    assert second.passed
    (tmp_path / path.name).write_text(path.read_text().replace("Italy", "IT"))
    assert [each.passed for each in run_scenarios([tmp_path])] == [True, True]


@pytest.mark.parametrize(
    "column", ["id|TC-1", "Test ID|1042", "n|1", "owner|Risk", "JIRA|RISK-77", "paragraph|5.3"]
)
def test_a_column_of_labels_passes_and_is_named(cli, tmp_path, column):
    heading, cell = column.split("|")
    path = write_feature(tmp_path, OUTLINE + f"|{heading}|loss|\n|{cell}|$2m|")
    status, out, _ = cli("accept", path)
    assert status == 0
    assert f"so not checked: '{heading}'." in " ".join(out.split())


@pytest.mark.parametrize(("steps", "said"), DROPPED.values(), ids=DROPPED)
def test_what_gherkin_would_drop_is_refused(cli, tmp_path, steps, said):
    status, _, err = cli("accept", write_feature(tmp_path, steps))
    assert status == 2
    assert said in err


@pytest.mark.parametrize(
    "line",
    [
        *(
            f"{keyword}a loss of $5m"
            for keyword in ("", "GIVEN ", "Given\t", "Given: ", "Given", "Gven ", "Nad ", "Assume ")
        ),
        *(f"{lead}Given a loss of $5m" for lead in ("- ", "1. ", "• ", "\u200b", '"', "//")),
        "**Given** a loss of $5m",
        "given a loss of $5m.",
        "Two bids\nand a loss of $5m",
        "and the los is five million",
        "given that Basalt defaults",
        "Given\na loss of five",
        "bidder | size |",
        "｜A｜",
    ],
)
def test_a_step_is_known_however_its_keyword_went_wrong(cli, tmp_path, line):
    status, _, err = cli("accept", write_feature(tmp_path, f"{line}\n{GOOD}"))
    assert status == 2
    assert "would not run" in err


@pytest.mark.parametrize(
    "prose",
    [
        "The loss is $2m.",
        "Checks that B is Subordinate",
        "There are two bids\nand the loss is $2m.",
        "when the bids fall short, the Lot fails.",
        "Given's and Then's are below",
        "Two bids\nand a loss of $5m, which B bears\nin full.",
        "The loss is shared pro rata",
        "- B bids too low\n- the price is set by A",
        "Whenever a bid is late it is void",
        "Either A | B may win.",
    ],
)
@pytest.mark.parametrize("title", ["Feature: Mine\n", "Scenario: One\n"])
def test_prose_passes(tmp_path, title, prose):
    path = write_feature(tmp_path, GOOD)
    path.write_text(path.read_text().replace(title, f"{title}{prose}\n"))
    assert run_scenarios([path])[0].passed


@pytest.mark.parametrize(
    ("start", "said"),
    [
        ("Background: Given a loss of $5m\n", "is read as a title"),
        ("Given a loss of $5m\n", "is read as a description"),
        ("Background :\nGiven a loss of $5m\n", "is read as a description"),
        ("Rule: x\nBackground:\nGiven a loss of $5m\nRule: y\n", "no scenario follows"),
    ],
)
def test_steps_above_the_scenarios_are_not_lost(cli, tmp_path, start, said):
    (tmp_path / "a.feature.txt").write_text(f"Feature: x\n{start}Scenario: y\n{GOOD}")
    assert said in cli("accept", tmp_path).err


def test_labels_and_comments_may_stand_beside_rows(cli, tmp_path):
    path = write_feature(tmp_path, OUTLINE + "|loss|note|\n|$2m|B bears it| # as agreed")
    assert cli("accept", path).status == 0


def test_every_mistake_is_named_once_and_none_that_only_follows(tmp_path):
    (result,) = run_scenarios([write_feature(tmp_path, MISTAKES)])
    for line, said in zip(result.fault.splitlines(), MISTAKES_SAID, strict=True):
        assert said in line


def test_every_wrong_figure_and_name_is_reported(tmp_path):
    checks = (
        "Then the loss is $1\nAnd the results are:\n|bidder|charge|\n|Y|$0|\n|A|$3|\n|Z|$0|\n"
        "And B pays $4"
    )
    (result,) = run_scenarios([write_feature(tmp_path, RUN + checks)])
    for said in ("expected $1,", "'Y'", "expected $3,", "'Z'", "expected $4,"):
        assert said in result.message
    assert result.message.count("Explanation") == 1


def test_a_refused_file_has_its_unknown_steps_named_too(cli, tmp_path):
    err = cli("accept", write_feature(tmp_path, f"and a loss of $1\n{AUCTION}When we go")).err
    assert "would not run" in err
    assert "'When we go' is not a step" in err


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("B pays $2m", "B pays $1m"),
        ("A pays nothing", "B pays nothing"),
        ("B should be charged $2m", "A is charged $2m"),
        ("B is a Subordinate Bidder", "B is a Senior Bidder"),
        ("A is Senior on Lot 1", "A is Split on Lot 1"),
        ("C is a Non-Bidding Participant", "C is a Non-Bidding Direct Customer"),
        ("the tier of C must be Non-Bidding", "the tier of C is Excused Bidder"),
        ("the Lot clears at -$2m", "Lot 1 clears at $2m"),
        ("the results are:\n|Participant|BP|\n|A|-$2m|", "the results are:\n|Member|BP|\n|A|$0|"),
    ],
)
def test_the_terms_own_words_and_plain_forms(tmp_path, right, wrong):
    facts = AUCTION + "And the following bids:\n|Participant|size|price|\n|C|1%|-$30m|\n"
    if "C " not in right:
        facts = AUCTION
    for words, passes in ((right, True), (wrong, False)):
        path = write_feature(tmp_path, f"{facts}When we run the auction\nThen {words}")
        (result,) = run_scenarios([path])
        assert (result.passed, result.fault) == (passes, "")


def test_a_lots_figure_cannot_be_asked_of_a_bidder(tmp_path):
    path = write_feature(tmp_path, RUN + "Then the fill of B on Lot 1 is 100%")
    assert "not a figure for one bidder" in run_scenarios([path])[0].fault
