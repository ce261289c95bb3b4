import json
import subprocess
import sys
from io import BytesIO, TextIOWrapper

import pytest

from auction_terms.cli import COMMANDS
from auction_terms.cli.common import emit, progress
from tests.procedure.cases import bid, lot, member, write


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(cli, command):
    status, out, _ = cli(command, "--help")
    assert status == 0
    assert f"auction-terms {command}" in out


def test_findings_stand_above_the_tables(cli, tmp_path):
    path = write(
        tmp_path,
        auction={"loss": 31_000_000},
        participants=[member(name) for name in "ABC"],
        lots=[lot(), lot("L2")],
        bids=[bid("A", "33.33%", 0), bid("B", "100%", 0)],
    )
    top = " ".join(cli("run", path).out.partition("Clearing prices")[0].split())
    assert "Uncovered 3.4 USD 1,000,000.00 of the loss" in top
    assert "Assumed 5.5 Bids that can win Lot L2 reach 0%" in top
    assert "Breach 3.1 A bid 33.33% on Lot L1, against a minimum of 33.3333333333%" in top


@pytest.mark.parametrize("command", [["run"], ["explain", "--bidder", "A"], ["readings"], ["next"]])
@pytest.mark.parametrize(("terms", "marked"), [("initial-1.1", True), ("initial-1.2", False)])
def test_output_says_when_the_edition_is_reconstructed(cli, tmp_path, command, terms, marked):
    assert ("reconstructed" in cli(*command, write(tmp_path, terms=terms)).out) is marked


def test_the_ending_of_the_output_file_picks_the_format(cli, tmp_path):
    assert cli("run", write(tmp_path), "-o", tmp_path / "out.json").out == ""
    assert json.loads((tmp_path / "out.json").read_text())["terms"] == "initial-1.2"


def test_an_input_is_never_overwritten_under_any_name(cli, tmp_path):
    path = write(tmp_path)
    before = path.read_bytes()
    (tmp_path / "alias.json").hardlink_to(path)
    status, _, err = cli("run", path, "-o", tmp_path / "alias.json")
    assert (status, path.read_bytes()) == (2, before)
    assert "is an input" in err


def test_progress_is_shown_in_a_terminal_only(capsys, monkeypatch):
    assert progress(unit="runs").disable
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with progress(unit="runs") as bar:
        assert not bar.disable


def test_a_redirected_stream_is_utf8_whatever_the_code_page(monkeypatch):
    monkeypatch.setattr(sys, "stdout", TextIOWrapper(BytesIO(), "cp1252", newline="\r\n"))
    emit("Łódź\n", None)
    assert sys.stdout.buffer.getvalue() == "Łódź\n".encode()


def test_an_error_shows_a_control_character_and_does_not_send_it(cli, tmp_path):
    status, _, err = cli("run", write(tmp_path, participants=[member("A\x1b[2J")]))
    assert status == 2
    assert "\x1b" not in err
    assert r"A\x1b[2J" in err


def test_a_json_run_loads_no_heavy_library():
    script = (
        "import sys; from auction_terms.cli import main;"
        "main(['run', 'sample', '--format', 'json']); print(*sys.modules, file=sys.stderr)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    heavy = {"jinja2", "openpyxl", "xlsxwriter", "pytest", "sphinx", "pdfminer", "docx", "tqdm"}
    assert "fractions" in done.stderr.split()
    assert not heavy.intersection(done.stderr.split())
