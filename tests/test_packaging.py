"""The wheel holds all that the commands need away from the checkout, and declares its imports."""

import ast
import os
import re
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path
from zipfile import ZipFile

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
OPEN_THE_WORKBENCH = """
import os, pathlib
from starlette.testclient import TestClient
from auction_terms.web.workbench.app import application
from auction_terms.web.workbench.folder import Folder
from auction_terms.web.workbench.visit import Workbench

bench = Workbench(Folder.made(pathlib.Path("empty")), "http://127.0.0.1:8000")
os.chdir("empty")
print(ascii(TestClient(application(bench), bench.address).get(bench.entrance).text))
"""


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
    assert "Nothing here yet" in python("-c", OPEN_THE_WORKBENCH)
    web = ROOT / "rules" / "auction_terms" / "web"
    for template in web.rglob("templates/*"):
        assert (tmp_path / "installed" / template.relative_to(ROOT / "rules")).is_file()


def requirements(*extras):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    optional = [line for extra in extras for line in project["optional-dependencies"][extra]]
    return [Requirement(line) for line in [*project["dependencies"], *optional]]


def imported_packages(folder):
    for file in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from (each.name.partition(".")[0] for each in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield node.module.partition(".")[0]


@pytest.mark.parametrize(
    ("folder", "extras"), [("rules", ["proof", "site"]), ("tests", ["proof", "site", "test"])]
)
def test_every_library_that_is_imported_is_declared(folder, extras):
    declared = {canonicalize_name(each.name) for each in requirements(*extras)}
    provided = {
        package
        for package, distributions in packages_distributions().items()
        if declared & set(map(canonicalize_name, distributions))
    }
    imported = set(imported_packages(ROOT / folder))
    assert "attrs" in imported
    assert not imported - provided - sys.stdlib_module_names - {"auction_terms", "tests"}


def test_every_library_that_a_user_installs_has_a_lower_bound():
    for each in requirements("proof", "site"):
        assert each.marker or ">=" in {bound.operator for bound in each.specifier}, each


def test_the_tests_named_for_the_lowest_versions_exist():
    named = re.findall(r"(tests/[\w/.]+)(?:::(\w+))?", (ROOT / ".ci/lowest").read_text("utf-8"))
    assert named
    for path, test in named:
        assert (ROOT / path).exists()
        assert not test or f"def {test}(" in (ROOT / path).read_text("utf-8")
