"""A diff and a memo show each changed rule as a redline of its read-backs."""

from io import BytesIO

import docx
import pytest

from auction_terms.amendments.amendment import assess
from auction_terms.amendments.reports.diff import diff_report
from auction_terms.amendments.reports.memo import memo_report
from auction_terms.formats.report import render
from auction_terms.formats.report.blocks import Heading, Redline
from auction_terms.formats.report.redlining import text_redline

DRAFT = """format = 1
name = "narrow"
amends = "initial-1.2"
[parameters]
senior_threshold_pri = "0.25"
[[steps]]
paragraph = "3.3"
says = "ICC pays a further sum."
after = 2
payer = "ICC"
amount = "=7000000"
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("drafts")
    (folder / "narrow.toml").write_text(DRAFT)
    return folder


@pytest.fixture(scope="module")
def amendment(folder):
    return assess("initial-1.2", str(folder / "narrow.toml"), ["sample"])


def redline_under(report, words):
    at = next(
        at for at, it in enumerate(report.blocks) if isinstance(it, Heading) and words in it.text
    )
    return next(each for each in report.blocks[at:] if isinstance(each, Redline)).marked


@pytest.mark.parametrize("report", [diff_report, memo_report])
def test_a_parameter_and_a_formula_are_read_back(amendment, report):
    made = report(amendment)
    assert "[-0.5-]{+0.25+}" in redline_under(made, "Changed: The Senior Threshold Price")
    added = redline_under(made, "Added: ")
    assert added.startswith("{+")
    assert "7000000" in added.replace(",", "")
    assert "after step 2, and is paid by ICC" in added
    assert made.warning.startswith("Confidential")


def test_word_strikes_the_old_figure_out_without_tracking_it(amendment):
    memo = docx.Document(BytesIO(render(memo_report(amendment), "docx")))
    runs = [run for paragraph in memo.paragraphs for run in paragraph.runs]
    assert "0.5" in [run.text for run in runs if run.font.strike]
    assert "0.25" in [run.text for run in runs if run.font.underline]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a × b is the sum", "a ÷ b is the sum"),
        ("if:\n  - it is late\n  - it is void", "if:\n  - it is late\n      - it is void"),
        ("one two three four", "zero one five three four six"),
        ("", "all new"),
        ("all gone", ""),
    ],
)
def test_a_redline_gives_back_both_texts(before, after):
    [(runs, _)] = text_redline(before, after).passages
    assert "".join(text for kind, text in runs if kind != "inserted") == before
    assert "".join(text for kind, text in runs if kind != "deleted") == after


def test_a_long_read_back_is_not_abridged():
    words = " ".join(map(str, range(100)))
    assert text_redline(f"{words} old", f"{words} new").marked == f"{words} [-old-]{{+new+}}"
