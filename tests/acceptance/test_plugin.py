"""The steps as a pytest plugin, in somebody else's project."""

import os
import subprocess
import sys

from tests.acceptance.test_omissions import DROPPED, MISTAKES, MISTAKES_SAID
from tests.acceptance.writing_features import AUCTION, RUN, write_draft, write_feature

OPT_IN = 'pytest_plugins = ["auction_terms.acceptance.plugin"]\n'
BIND = 'from pytest_bdd import scenarios, given, then\nscenarios(".")\n'
THEIR_STEPS = """
@given("the kettle is on")
@then("the result is 5")
def _(): pass
"""


def run_pytest(folder, *words):
    environment = {k: v for k, v in os.environ.items() if not k.startswith("PYTEST_")}
    command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider", "-rA", *words]
    done = subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, check=False
    )
    return done.stdout + done.stderr


def test_it_is_not_loaded_unless_asked_for(tmp_path):
    (tmp_path / "test_theirs.py").write_text(
        "import sys\ndef test_untouched():\n    assert 'auction_terms' not in sys.modules\n"
    )
    assert "1 passed" in run_pytest(tmp_path)


def test_our_scenarios_and_theirs_side_by_side(tmp_path):
    (tmp_path / "conftest.py").write_text(OPT_IN)
    (tmp_path / "test_all.py").write_text(BIND + THEIR_STEPS)
    for name, steps in {
        "good": RUN + "Then the charge of B is $2m",
        "theirs": "Given the kettle is on\nThen the result is 5",
        "mixed": "Given the kettle is on\n" + RUN + "Then the loss is $2m\nAnd the result is 5",
        "wrong": RUN + "Then the charge of B is $2,000,000.01",
        "no-then": RUN,
        "unknown": AUCTION + "When the auction runs",
        "their-unknown": "Given the kettle is off",
    }.items():
        write_feature(tmp_path, steps, name=f"{name}.feature")
    out = run_pytest(tmp_path)
    assert "4 failed, 3 passed" in out
    assert "expected $2,000,000.01, actual $2,000,000\nExplanation for B:" in out
    assert "the scenario ends with no Then" in out
    assert "Did you mean 'When the auction is run'?" in out
    assert 'Step definition is not found: Given "the kettle is off"' in out


def test_nothing_is_dropped_and_every_mistake_is_named(tmp_path):
    (tmp_path / "conftest.py").write_text(OPT_IN)
    (tmp_path / "test_all.py").write_text(BIND + THEIR_STEPS)
    for name, (steps, _) in DROPPED.items():
        write_feature(tmp_path, steps, name=f"{name}.feature")
    write_feature(tmp_path, MISTAKES + "\nAnd the result is 5", name="mistakes.feature")
    out = run_pytest(tmp_path)
    assert f" {len(DROPPED) + 1} failed" in out
    assert " passed" not in out
    for said in [*(said for _, said in DROPPED.values()), *MISTAKES_SAID]:
        assert said in out
    assert "'Then the result is 5' is not a step" not in out


def test_a_file_whose_only_scenario_is_misspelt_stops_the_run(tmp_path):
    (tmp_path / "conftest.py").write_text(OPT_IN)
    (tmp_path / "test_all.py").write_text(BIND)
    write_feature(tmp_path, RUN + "Then the loss is $2m")
    (tmp_path / "lost.feature").write_text(f"Feature: x\nScenerio: y\n{RUN}Then B pays $9\n")
    out = run_pytest(tmp_path)
    assert "'Then B pays $9' is read as a description" in out
    assert "passed" not in out


def test_tags_select_and_a_draft_stands_in(tmp_path):
    (tmp_path / "test_all.py").write_text(BIND)
    steps = RUN + "Then the Senior Threshold Price is -$4.5m"
    write_feature(tmp_path, steps, "@clause:3.3:Senior_Threshold_Price", "a.feature")
    write_feature(tmp_path, RUN, "@clause:2.4(a)", "b.feature")
    out = run_pytest(
        tmp_path,
        *("-p", "auction_terms.acceptance.plugin", "--strict-markers"),
        *("-m", "clause(paragraph='3.3')", f"--auction-terms={write_draft(tmp_path)}"),
    )
    assert "1 passed, 1 deselected" in out
