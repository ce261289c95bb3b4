"""The wheel holds all that the commands need away from the checkout."""

import os
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

ROOT = Path(__file__).parents[1]


def test_the_wheel_runs_by_itself(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")

    def python(*words):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "installed")}
        return subprocess.check_output(
            [sys.executable, *words], cwd=tmp_path, env=environment, text=True
        )

    where = python("-c", "from auction_terms.formats.files import shipped; print(shipped('docs'))")
    assert (Path(where.strip()) / "conf.py").is_file()
    assert Path(where.strip()).is_relative_to(tmp_path)
    assert "Who pays" in python("-m", "auction_terms", "run", "sample")
    assert "over-bid" in python("-m", "auction_terms", "readings")
    assert "passed" in python("-m", "auction_terms", "accept", "--paragraph", "5.3")
