import pytest

from auction_terms.acceptance.running import run_scenarios
from auction_terms.review import matrix


@pytest.fixture(scope="session")
def shipped_results():
    """Only those that pass, so that one broken scenario does not fail every test here."""
    return [each for each in run_scenarios() if each.passed]


@pytest.fixture
def results(shipped_results, monkeypatch):
    """The list that the commands take for a run of the shipped scenarios. A test may change it."""
    results = list(shipped_results)
    monkeypatch.setattr(matrix, "run_scenarios", lambda **_: results)
    return results


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def feature(tmp_path):
    """Run some Gherkin, and give its results."""

    def run(text):
        path = tmp_path / "extra.feature"
        path.write_text(text)
        return run_scenarios([path])

    return run
