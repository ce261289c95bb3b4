"""Edit a copy of the package, and see which reviews go stale."""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import auction_terms
from auction_terms.formats.files import shipped

PACKAGE = Path(auction_terms.__file__).parent
ENGINE_FILES = [
    path.relative_to(PACKAGE).as_posix()
    for part in ("procedure", "model")
    for path in sorted((PACKAGE / part).rglob("*.py"))
    if re.search(r"^(def|class) ", path.read_text("utf-8"), re.MULTILINE)
]
# For each line of input, loads the package afresh and says what differs from the first time.
WATCHER = """
import importlib, json, linecache, sys
first = None
for _ in sys.stdin:
    for name in [name for name in sys.modules if name.startswith("auction_terms")]:
        del sys.modules[name]
    linecache.clearcache()
    importlib.invalidate_caches()
    from auction_terms.editions import EDITIONS
    from auction_terms.review.basis import bases, differences
    sys.modules["auction_terms.review.reasons"]._MOST_NAMED = 999
    now = bases(EDITIONS["initial-1.2"])
    first = first or now
    print(json.dumps({n: why for n in now if (why := differences(first[n], now[n]))}), flush=True)
"""


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    home = tmp_path_factory.mktemp("checkout")
    shutil.copytree(PACKAGE, home / "rules" / PACKAGE.name)
    shutil.copytree(shipped("features"), home / "features")
    return home / "rules" / PACKAGE.name


def environment(copy):
    return {**os.environ, "PYTHONPATH": str(copy.parent), "PYTHONDONTWRITEBYTECODE": "1"}


@pytest.fixture(scope="module")
def stale(copy):
    """The reasons, by paragraph, that the copy as it now is would give."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(
        [sys.executable, "-c", WATCHER], env=environment(copy), **pipes
    ) as watcher:

        def look():
            print(file=watcher.stdin, flush=True)
            return json.loads(watcher.stdout.readline())

        look()
        yield look


@pytest.fixture
def edit(copy):
    """Rewrite a file of the copy, for one test."""
    originals = {}

    def rewrite(name, change):
        path = copy / name
        before = path.read_text("utf-8")
        originals.setdefault(path, before)
        assert change(before) != before
        path.write_text(change(before), "utf-8")

    yield rewrite
    for path, text in originals.items():
        path.write_text(text, "utf-8")


def replacing(old, new):
    return lambda text: text.replace(old, new)


def with_faults(source):
    """Each function gives up on one rare input, and each class has one more member."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            given = node.args.args[0].arg if node.args.args else "None"
            node.body[:0] = ast.parse(f"if {given} is Ellipsis: return").body
        elif isinstance(node, ast.ClassDef):
            node.body += ast.parse("def planted(self): return 0").body
    return ast.unparse(tree)


@pytest.mark.parametrize("name", [*ENGINE_FILES, "editions/edition.py", "editions/__init__.py"])
def test_a_fault_in_any_part_of_the_engine(edit, stale, name):
    edit(name, with_faults)
    [reason] = stale()["engine"]
    body = ast.parse((PACKAGE / name).read_text("utf-8")).body
    planted = {each.name for each in body if isinstance(each, ast.FunctionDef | ast.ClassDef)}
    assert set(reason.removeprefix("logic: changed ").split(", ")) >= planted


@pytest.mark.parametrize(
    ("name", "old", "new", "reason"),
    [
        ("model/cents.py", "-abs(flow.error)", "abs(flow.error)", "logic: changed in_cents"),
        ("model/cents.py", "_DUST = 10**10", "_DUST = 10**59", "logic: changed _DUST"),
        ("model/case.py", '(2.6)"] = True', '(2.6)"] = False', "logic: changed Lot"),
        ("model/result.py", "WHOLE - self.filled", "self.filled", "logic: changed LotResult"),
        ("editions/initial.py", "(2023, 8, 24)", "(2023, 8, 25)", "logic: changed EDITIONS"),
    ],
)
def test_the_reason_names_what_changed(edit, stale, name, old, new, reason):
    edit(name, replacing(old, new))
    assert stale()["engine"] == [reason]


def test_a_new_module_is_found(copy, stale):
    added = copy / "procedure" / "added.py"
    added.write_text("def surcharge(amount):\n    return amount + 1\n")
    found = stale()
    added.unlink()
    assert found == {"engine": ["logic: added surcharge"]}


def test_a_change_to_a_clause_leaves_the_engine_standing(edit, stale):
    edit("clauses/p3_11_receipt.py", with_faults)
    assert list(stale()) == ["3.11"]


def test_a_change_to_exact_arithmetic_is_the_engines_alone(edit, stale):
    edit("model/fraction.py", replacing("_add(a, b, -c, d)", "_add(a, b, c, d)"))
    assert stale() == {"engine": ["logic: changed _subtract"]}


def test_renaming_moving_and_rewording_change_nothing(edit, stale):
    edit("model/exact.py", lambda text: re.sub(r"\bamounts\b", "figures", text))
    edit("model/cents.py", lambda text: re.sub(r"\b(_Flow|surplus|_move_a_cent)\b", r"\1_2", text))
    edit("procedure/outcome_findings.py", replacing("Nothing was sold, so", "With no sale,"))
    source = (PACKAGE / "model/cents.py").read_text("utf-8")
    moved = source[source.index("def _junctions") : source.index("def _move_a_cent")]
    edit("model/cents.py", replacing(moved, "from auction_terms.model.names import _junctions\n"))
    imports = "from collections import Counter\nfrom collections.abc import Sequence\nGroup = tuple"
    edit("model/names.py", lambda text: f"{text}\n{imports}\n{moved}")
    assert stale() == {}


def test_the_gate_fails_when_a_partial_fill_overrides_the_juniorization_switch(cli, copy, edit):
    assert cli("sign-off", "--all", "--terms", "initial-1.2", "--by", "first").status == 0
    fault = replacing("disapplied(lot)", "disapplied(lot) and not sale.partial")
    edit("procedure/ranking.py", fault)
    words = ["-m", "auction_terms", "trace", "--require-reviews", "--terms", "initial-1.2"]
    gate = subprocess.run(
        [sys.executable, *words], env=environment(copy), capture_output=True, text=True
    )
    assert gate.returncode == 1
    assert gate.stdout.count("was approved by") == 1
    assert "initial-1.2 engine: was approved by first" in gate.stdout
