"""A script written for a release still runs: its commands, flags, steps and JSON keys."""

import subprocess
import sys

import pytest

from tests.promises.releases import (
    RELEASES,
    call,
    copy_of,
    flags_of,
    json_of,
    keys_in,
    recorded,
    written_by,
)

COMMANDS = recorded("commands.jsonl")


@pytest.mark.parametrize(("release", "row"), COMMANDS, ids=[row["command"] for _, row in COMMANDS])
def test_a_command_ends_as_it_did_and_keeps_its_json_keys(release, row, tmp_path):
    folder, command = copy_of(release, tmp_path), row["command"]
    status, out, errors = call(folder, command)
    assert status == row["status"], out + errors
    assert all((folder / name).stat().st_size for name in written_by(command))
    assert set(row["keys"]) - keys_in(json_of(folder, command, out)) == set()


def test_every_flag_and_choice_is_still_offered():
    for _, (command, flags) in recorded("flags.jsonl"):
        assert set(flags) - flags_of(command) == set(), command


@pytest.mark.parametrize("release", RELEASES, ids=lambda each: each.name)
def test_the_steps_still_load_as_a_pytest_plugin(release, tmp_path):
    folder = copy_of(release, tmp_path)
    (folder / "conftest.py").write_text('pytest_plugins = ["auction_terms.acceptance.plugin"]')
    (folder / "test_ours.py").write_text(
        'from pytest_bdd import scenarios; scenarios("steps.feature")'
    )
    words = ["-q", "-m", 'clause(paragraph="5.3")', "--auction-terms=initial-1.1"]
    done = subprocess.run(
        [sys.executable, "-m", "pytest", *words], cwd=folder, capture_output=True, text=True
    )
    assert "1 passed" in done.stdout, done.stdout + done.stderr
    assert done.returncode == 0
