"""Runs every command and every Python example in the README and the manual.

A page's `console` and `python` blocks run in order, in a copy of docs/examples. Each line shown
after a command must appear in its output, spacing aside.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.shared import SOURCES

ROOT = Path(__file__).parents[1]
BLOCK = re.compile(r"^```(console|python)\n(.*?)^```", re.DOTALL | re.MULTILINE)
PAGES = [
    page
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
    if BLOCK.search(page.read_text("utf-8"))
]


def squeezed(text):
    return " ".join(text.split())


def commands(block):
    for entry in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
        command, *shown = entry.splitlines()
        status = re.search(r"# exits (\d)$", command)
        yield command, int(status[1]) if status else 0, [line for line in shown if line != "..."]


def execute(words, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {k: v for k, v in os.environ.items() if not k.startswith("PYTEST_")}
    return subprocess.run(
        words,
        cwd=folder,
        env=environment | {"PATH": path},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        check=False,
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_page(page, tmp_path):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path, dirs_exist_ok=True)
    if SOURCES.is_dir():
        (tmp_path / "official").symlink_to(SOURCES)
    skipped = 0
    for language, block in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            done = execute([sys.executable, "-c", block], tmp_path)
            assert done.returncode == 0, done.stdout
            continue
        for command, status, shown in commands(block):
            if "official/" in command and not SOURCES.is_dir():
                skipped += 1
                continue
            done = execute(["bash", "-o", "pipefail", "-c", command], tmp_path)
            assert done.returncode == status, f"{command}\n{done.stdout}"
            for line in shown:
                assert squeezed(line) in squeezed(done.stdout), f"{command}\n{line}\n{done.stdout}"
    if skipped:
        pytest.skip(f"{skipped} commands need the official texts; the others passed")


def test_ci_calls_the_readmes_test_command():
    readme = (ROOT / "README.md").read_text("utf-8")
    (command,) = (line for line in readme.splitlines() if line.endswith("pytest -n auto"))
    assert command in (ROOT / ".ci" / "run").read_text()
