"""A command does not load what it has no use for. Nothing here is timed."""

import subprocess
import sys

import auction_terms
from tests.benchmarks.speed import write_drill


def loaded_by(program):
    script = f"import sys\n{program}\nprint(*sys.modules, file=sys.stderr)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    return set(done.stderr.decode().split())


def test_the_entry_point_loads_no_rules_before_it_has_tuned_the_collector():
    assert not {"attrs", "auction_terms.cli"} & loaded_by("import auction_terms.__main__")


def test_a_run_that_writes_json_loads_no_report(tmp_path):
    write_drill(path := tmp_path / "drill.json", 30, 4, 5)
    words = ["run", str(path), "--format", "json"]
    loaded = loaded_by(f"from auction_terms import cli\ncli.main({words!r})")
    assert "auction_terms.results.result_json" in loaded
    assert not {"auction_terms.formats.report", "gherkin", "openpyxl", "jinja2"} & loaded
    assert "auction_terms.formats.tables" not in loaded


def test_a_run_that_writes_text_loads_no_hashing_or_templates():
    loaded = loaded_by("from auction_terms import cli\ncli.main(['run', 'sample'])")
    assert "auction_terms.formats.report.as_text" in loaded
    assert not {"hashlib", "jinja2", "markupsafe"} & loaded


def test_each_public_name_is_listed_and_loads():
    for name in auction_terms.__all__:
        assert name in dir(auction_terms)
        assert getattr(auction_terms, name)
