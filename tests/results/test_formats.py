"""Each report of a result holds the same figures in every format."""

import shlex
import shutil
from pathlib import Path

import pytest

from auction_terms.cases.loading import load_case
from auction_terms.cases.terms import find_terms
from auction_terms.formats.report import FORMATS, render
from auction_terms.results.what_if.curve_report import curve_report
from auction_terms.results.what_if.price_curve import price_curve
from tests.promises.content import content_of

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
# The figures are worked out in the tutorial: a price of -40m, and 11m charged to Cedar.
REPORTS = {
    "ledger tutorial.toml": "11000000",
    "fills tutorial.toml --steps 1": "-40000000",
    "check tutorial.toml --bidder Cedar": "-50000000",
    "clear table.csv --fill 90%": "-1700",
}


@pytest.fixture(autouse=True)
def examples(tmp_path, monkeypatch):
    shutil.copy(EXAMPLES / "tutorial.toml", tmp_path)
    shutil.copy(EXAMPLES / "first.toml", tmp_path)
    (tmp_path / "table.csv").write_text("Size,Price\n60%,-1100\n40%,-1700\n")
    monkeypatch.chdir(tmp_path)


def written(cli, command, ending):
    outcome = cli(*command.split(), "-o", f"out.{ending}")
    assert outcome.status == 0, outcome.err
    return content_of([Path(f"out.{ending}")])


@pytest.mark.parametrize("ending", ["txt", "html", "xlsx", "docx"])
@pytest.mark.parametrize(("command", "figure"), REPORTS.items())
def test_every_format_has_the_figure(cli, command, figure, ending):
    content = written(cli, command, ending)
    assert figure in (content.numbers if ending == "xlsx" else content.figures())


@pytest.mark.parametrize("ending", ["html", "xlsx", "docx"])
@pytest.mark.parametrize(
    "command", ["readings", "readings first.toml", "fills first.toml --steps=1"]
)
def test_a_file_names_no_flag_but_in_its_own_command(cli, command, ending):
    texts = written(cli, command, ending).texts
    assert texts and not [it for it in texts if " --" in it and "auction-terms " not in it]


@pytest.mark.parametrize("command", [*REPORTS, "readings first.toml"])
def test_the_recorded_command_makes_the_report_again(cli, command):
    assert_made_again(cli, command)


def test_a_draft_of_a_draft_is_recorded_as_one_file(cli):
    Path("a.toml").write_text('format = 1\nname = "A"\namends = "initial-1.2"\n')
    Path("b.toml").write_text('format = 1\nname = "B"\namends = "a.toml"\n')
    assert_made_again(cli, "run tutorial.toml --terms b.toml")
    assert_made_again(cli, "clear table.csv --terms b.toml")


def assert_made_again(cli, command):
    (line,) = (it for it in written(cli, command, "html").texts if it.endswith("-report.html"))
    words = shlex.split(line)[1:]
    assert cli(*words).status == 0
    assert Path(words[-1]).read_bytes() == Path("out.html").read_bytes()


def test_a_shortfall_is_a_number_in_a_workbook(cli):
    assert cli("check", "tutorial.toml", "--bidder", "Dogwood", "-o", "out.xlsx").status == 1
    assert "0.0005" in content_of([Path("out.xlsx")]).numbers  # 10% less 9.95%


def test_the_price_curve_is_a_report():
    case = load_case("tutorial.toml")
    report = curve_report(price_curve(case, find_terms(case.terms), "Cedar", "Index"))
    for form in FORMATS:
        content, file = render(report, form), Path(f"out.{form.replace('text', 'txt')}")
        file.write_bytes(content.encode() if isinstance(content, str) else content)
        assert {"-50000000", "11000000"} <= content_of([file]).figures()
    assert content_of([Path("out.html")]).charts == 2


def test_the_files_read_are_not_called_a_key_that_was_dropped(cli):
    notes = " ".join(cli("next", "first.toml").out.replace("#", "").split())
    dropped = notes.partition("Dropped, as")[2].partition("Worked out afresh")[0]
    assert dropped.count(" - ") == 3  # the fill, the Failed Lot and the bids
    assert all(each in dropped for each in ("Lot Index.", "Lot Names.", "The bids"))
