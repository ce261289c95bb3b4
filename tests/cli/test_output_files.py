import json
import sys
from pathlib import Path

import pytest

from auction_terms.cli import COMMANDS
from auction_terms.cli.site import command_parsers
from auction_terms.formats.files import write_atomically
from auction_terms.formats.labels import windows_reserves
from auction_terms.model.problems import InputError
from tests.procedure.cases import write

# No input exists, so any other complaint would show that work had begun.
CALLS = {
    "explain": ["absent.toml", "--bidder", "A"],
    "diff": ["absent.toml", "absent.toml"],
    "sweep": ["absent.toml", "absent.toml", "absent.toml"],
    "reconcile": ["absent.toml", "absent.json"],
    "disagree": ["--system", "absent"],
    "schema": ["case"],
    "duties": ["--terms", "absent.toml"],
}
WRITERS = [name for name, parser in command_parsers().items() if "--output" in parser.format_help()]


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("command", WRITERS)
@pytest.mark.parametrize("name", ["r.pdf", "R.PPTX", "r.xls", "r.json.gz", "r.pdf."])
def test_every_command_refuses_an_ending_that_it_cannot_honour(cli, command, name):
    status, _, err = cli(command, *CALLS.get(command, ["absent.toml"]), "-o", name)
    assert status == 2 and "this command does not write" in err
    assert not list(Path().iterdir())


@pytest.mark.parametrize("name", ["r.md", "r.dat", "r.log", "r.stdout"])
def test_an_ending_that_claims_no_format_is_taken_as_released(cli, name):
    assert cli("readings", "-o", name).status == 0
    assert "over-bid" in Path(name).read_text("utf-8")


def test_most_commands_are_among_them():
    assert len(WRITERS) > len(COMMANDS) / 2


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        (["run", "absent.toml", "--format", "json", "-o", "r.html"], "with .json."),
        (["run", "absent.toml", "--format", "text", "-o", "r.xlsx"], "with .txt."),
        (["run", "absent.toml", "--format", "xlsx", "-o", "r.txt"], "with .xlsx."),
        (["trace", "absent", "--format", "needs", "-o", "r.reqif"], "with .json."),
        (
            ["explain", "absent.toml", "--bidder", "A", "-o", "r.csv"],
            "with .txt or .json or .html or .xlsx or .docx.",
        ),
        (["accept", "absent.feature", "--junit-xml", "r.json"], "with .xml."),
        (["accept", "absent.feature", "--cucumber-json", "r.html"], "with .json."),
        (["sign-off", "5.4", "--by", "A", "--sign-offs", "r.xlsx"], "with .toml."),
        (["run", "absent.toml", "-o", "absent/r.txt"], "Check that the folder exists"),
    ],
)
def test_a_refusal_comes_first_and_says_what_would_do(cli, words, advice):
    status, _, err = cli(*words)
    assert status == 2 and advice in err


@pytest.mark.parametrize("name", ["r.JSON", "r", "r.txt", "under-initial-1.2", "r.json.tmp"])
def test_a_name_that_claims_no_other_format_is_written(cli, tmp_path, name):
    assert cli("run", write(tmp_path), "--format", "json", "-o", name).status == 0
    assert json.loads(Path(name).read_bytes())["terms"] == "initial-1.2"


def test_htm_is_a_page(cli, tmp_path):
    cli("run", write(tmp_path), "-o", "r.htm")
    assert Path("r.htm").read_bytes().lower().startswith(b"<!doctype html")


def test_a_read_only_file_is_kept(cli):
    signed = Path("signed.txt")
    signed.write_bytes(b"final")
    signed.chmod(0o444)
    status, _, err = cli("run", "absent.toml", "-o", signed)
    assert status == 2 and "signed.txt: is read-only" in err
    with pytest.raises(InputError, match="is read-only"):
        write_atomically(signed, "new")
    assert signed.read_bytes() == b"final"


@pytest.mark.parametrize("name", ["con.html", "NUL", "lpt1 .txt", "10:30.html", "why?.txt", "a."])
def test_names_that_windows_reserves(name, monkeypatch):
    assert windows_reserves(name) and not windows_reserves(f"_{name[:2]}.txt")
    monkeypatch.setattr(sys, "platform", "win32")
    with pytest.raises(InputError, match="is not a name that Windows allows"):
        write_atomically(Path(name), "new")
