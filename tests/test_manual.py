"""Runs every command and every Python example in the README and the manual.

A page's `console` and `python` blocks run in order, in a copy of docs/examples. Each line shown
after a command must appear in its output, spacing aside. Our own commands run in this process,
which saves importing everything again for each; any other line goes to bash.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from auction_terms.acceptance.running import run_scenarios
from auction_terms.formats.shell import command_line
from auction_terms.review import matrix
from tests.shared import SHARED, SOURCES

ROOT = Path(__file__).parents[1]
BLOCK = re.compile(r"^```(console|python)\n(.*?)^```", re.DOTALL | re.MULTILINE)
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
    if BLOCK.search(page.read_text("utf-8"))
]
OURS = re.compile(r"auction-terms [^|<>;&$*`]*")
each_page = pytest.mark.parametrize(
    "page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix()
)


def squeezed(text):
    return " ".join(text.split())


def commands(block):
    for entry in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
        command, *shown = entry.splitlines()
        status = re.search(r"# exits (\d+)$", command)
        command = re.sub(r"\s+# .*", "", command)
        yield command, int(status[1]) if status else 0, [line for line in shown if line != "..."]


def in_bash(command):
    if sys.platform == "win32":
        pytest.skip(f"needs a POSIX shell: {command}")
    environment = {k: v for k, v in os.environ.items() if not k.startswith("PYTEST_")}
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        env=environment,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    return done.returncode, done.stdout, done.stderr


@pytest.fixture(scope="module", autouse=True)
def shipped_scenarios_run_once():
    """Every trace, pack, sign-off and site would run the same scenarios again."""
    runs = {}

    def remembering(**options):
        if options.get("terms"):
            return run_scenarios(**options)
        if (key := repr(options)) not in runs:
            runs[key] = run_scenarios(**options)
        return list(runs[key])

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(matrix, "run_scenarios", remembering)
        yield


@pytest.fixture(autouse=True)
def site_is_not_rendered(monkeypatch):
    """`site` still makes every page's text. Turning that into HTML is slow: tests/site does it."""

    def stop(app):
        app.emit("build-finished", InterruptedError())

    monkeypatch.setattr("sphinx.application.Sphinx.build", stop)


@each_page
def test_page(page, cli, capsys, tmp_path, monkeypatch):
    if '"node ' in page.read_text("utf-8") and not shutil.which("node"):
        pytest.skip("the example system needs Node.js")
    shutil.copytree(ROOT / "docs" / "examples", tmp_path, dirs_exist_ok=True)
    if SOURCES.is_dir():
        shutil.copytree(SOURCES, tmp_path / "official")
        shutil.copytree(SHARED / "redlines", tmp_path / "redlines")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    skipped = 0
    for language, block in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            exec(compile(block, page.name, "exec"), {"__name__": "__main__"})
            capsys.readouterr()
            continue
        for command, expected, shown in commands(block):
            if re.search(r"official[/-]|redlines/", command) and not SOURCES.is_dir():
                skipped += 1
                continue
            ours = OURS.fullmatch(command)
            status, out, err = cli(*shlex.split(command)[1:]) if ours else in_bash(command)
            assert status == expected, f"{command}\n{out}{err}"
            output = squeezed(out + err)
            for line in shown:
                assert squeezed(line) in output, f"{command}\n{line}\n{out}{err}"
    if skipped:
        pytest.skip(f"{skipped} commands need the official texts; the others passed")


@each_page
def test_our_commands_are_quoted_for_powershell_too(page):
    for language, block in BLOCK.findall(page.read_text("utf-8")):
        assert language == "python" or "\\\n" not in block, "PowerShell does not join these lines"
        for command, _, _ in commands(block):
            if OURS.fullmatch(command):
                for bare in re.sub(r"\"[^\"]*\"|'[^']*'", "", command).split():
                    assert command_line([bare]) == bare, command


def test_ci_calls_the_readmes_test_command():
    readme = (ROOT / "README.md").read_text("utf-8")
    (command,) = (line for line in readme.splitlines() if line.endswith("bin/pytest -n auto"))
    assert command in (ROOT / ".ci" / "run").read_text("utf-8")
