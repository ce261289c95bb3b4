"""Run code on the other supported Pythons that pyenv has installed."""

import os
import subprocess
import sys
from pathlib import Path

import pytest


def _others():
    found = Path.home().glob(".pyenv/versions/3.*/bin/python")
    minors = {int(path.parts[-3].split(".")[1]): path for path in found}
    return [path for minor, path in sorted(minors.items()) if 11 <= minor != sys.version_info.minor]


on_other_pythons = pytest.mark.parametrize("python", _others(), ids=lambda path: path.parts[-3])


def run_python(python, *words, cwd=None):
    """What it prints. It borrows our packages, so it can import only those in pure Python."""
    packages = [each for each in sys.path if not Path(each).is_relative_to(sys.base_prefix)]
    packages += [each for each in sys.path if each.endswith("-packages")]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(packages)}
    done = subprocess.run(
        [python, "-B", *words], cwd=cwd, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
