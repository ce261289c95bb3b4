"""What a committee reads first has none of a programmer's names in it."""

import ast
import re
import sys
from pathlib import Path

import pytest
from openpyxl import load_workbook

import auction_terms
from auction_terms import load_case, run
from auction_terms.editions import register
from auction_terms.model.reading_words import STATEMENTS
from auction_terms.model.readings import CHOICES
from tests.results.cases import BIDS, M, Page, bid, write_case

SOURCE = Path(auction_terms.__file__).parent
# A key or function, a switch, a command, a setting, or a key in brackets after its meaning.
JARGON = re.compile(
    r"\w_\w|(?<!\w)--\w|`|auction-terms|\w ?= ?\w|\w\(\)|\((fill|rescue|failed)\)|"
    + "|".join(name for name in CHOICES if "-" in name)  # the others are ordinary words
)
# Clears at -12m. C is a whisker short of its third, so its 10m goes first, and A and B share 2m.
NARROW = [*BIDS[:2], bid("C", "33.33%", -30 * M)]


def words(text):
    return " ".join(text.split())


def literals(node):
    """Each string under a node, but for docstrings and errors, which must name the key to mend."""
    called = isinstance(node, ast.Call) and getattr(node.func, "id", "")
    if called in ("Problem", "InputError"):
        return
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.JoinedStr):
        yield "".join(it.value if isinstance(it, ast.Constant) else "X" for it in node.values)
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    for child in ast.iter_child_nodes(node):
        yield from literals(child)


def test_no_module_that_words_a_finding_or_summary_has_jargon():
    sources = {path: path.read_text("utf-8") for path in SOURCE.rglob("*.py")}
    made = re.compile(r"\(\s*Concern\.\w+, (?!Concern)")
    finding = [path for path, text in sources.items() if made.search(text)]
    assert len(finding) > 8
    more = ["results/outcome.py", "model/words.py", "cases/drafts/consistency.py"]
    found = [
        (path.name, text)
        for path in [*finding, *(SOURCE / each for each in more)]
        for text in literals(ast.parse(sources[path]))
        if " " in text and JARGON.search(text)
    ]
    assert found == []


def test_every_choice_and_question_can_be_put_in_words():
    assert {name: tuple(each) for name, each in STATEMENTS.items()} == CHOICES
    questions = [each.question for each in register.readings() if each.switchable]
    statements = [text for each in STATEMENTS.values() for text in each.values()]
    assert not list(filter(JARGON.search, questions + statements))


def test_readings_that_are_chosen_or_idle_are_named_in_words(cli, tmp_path):
    asked = {name: choices[-1] for name, choices in CHOICES.items()}
    text = cli("run", write_case(tmp_path, readings=asked)).out.partition("Clearing prices")[0]
    assert "has no effect" in words(text) and not JARGON.search(text)


def test_the_caveat_gives_the_question_the_sum_and_who_bears_it(tmp_path):
    # C's bids are void, so it pays 10m of the 12m. Cut back, they make all three Senior: 4m each.
    bids = [bid("A", "50%", -4 * M), bid("B", "60%", -12 * M)]
    bids += [bid("C", "70%", -12 * M), bid("C", "70%", -12 * M)]
    result = run(load_case(write_case(tmp_path, bids)))
    (caveat,) = [each.message for each in result.findings if each.concern == "open_reading"]
    assert "What happens when one bidder's Standard Bids on a Lot total more than 100%?" in caveat
    assert caveat.endswith(
        "USD 6,000,000.00 moves. More would be paid by A (USD 3,000,000.00) "
        "and B (USD 3,000,000.00). Less would be paid by C (USD 6,000,000.00)."
    )


def test_a_narrow_miss_that_costs_the_contribution_is_a_breach_but_in_json(cli, tmp_path):
    case = write_case(tmp_path, NARROW)
    cli("run", case, "-o", tmp_path / "out.xlsx")
    sheet = load_workbook(tmp_path / "out.xlsx")["Findings"]
    assert (sheet["A5"].value, sheet["D5"].value) == ("Breach", "C")
    for text in (cli("run", case).out, Page(cli("run", case, "--format", "html").out).text):
        assert "Breach" in text and "Near miss" not in text
    assert '"concern": "near_miss"' in cli("run", case, "--format", "json").out


def test_the_workbook_opens_on_a_summary_under_the_warning(cli, tmp_path):
    cli("run", write_case(tmp_path, NARROW), "-o", tmp_path / "out.xlsx")
    sheet = load_workbook(tmp_path / "out.xlsx").active
    assert sheet.title == "Summary" and "discloses sealed bids" in sheet["A2"].value
    rows = {item: rest for item, *rest in sheet.iter_rows(min_row=5, values_only=True)}
    assert rows["Loss"] == ["USD, after prior resources", 12 * M]
    outcome = [text for item, text, _ in sheet.iter_rows(values_only=True) if item == "Outcome"]
    assert "how an open question in the Terms is read" in outcome[-1]
    assert outcome[-2] == (
        "The charges fall on C (USD 10,000,000.00), A (USD 1,000,000.00) "
        "and B (USD 1,000,000.00). Among them, as a non-bidder: C (USD 10,000,000.00)."
    )


@pytest.mark.parametrize(
    ("terminal", "flags", "long"), [(True, [], False), (True, ["--full"], True), (False, [], True)]
)
def test_the_text_ends_on_the_outcome(cli, tmp_path, monkeypatch, terminal, flags, long):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
    text = cli("run", write_case(tmp_path, NARROW), *flags).out
    assert ("Lot 1: bids" in text) == long == ("--full" not in text)
    assert text.split("\n\n")[-1].startswith("Outcome\n1 Lot sold in full. ICC pays USD 12,000,000")
