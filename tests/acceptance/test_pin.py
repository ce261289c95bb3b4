"""`auction-terms pin` writes a feature that states the same case, and passes."""

import json

import pytest
from attrs import evolve

from auction_terms import load_case, run
from auction_terms.acceptance import trial, writing
from auction_terms.acceptance.running import run_scenarios
from auction_terms.model.result import Citation
from tests.acceptance.writing_features import write_draft
from tests.shared import CONFORMANCE, needs_shared

NAMES = [
    "a|b",
    'say "when"',
    "<lot>",
    "back\\n\\",
    "none",
    "# x",
    "@y",
    "Lot 1",
    "1",
    "株式会社",
    "$5",
]


@pytest.fixture
def round_trip(cli, tmp_path, monkeypatch):
    def pin(case):
        stated = []

        def run_auction(case, edition, real=trial.run_auction):
            stated.append(case)
            return real(case, edition)

        monkeypatch.setattr(trial, "run_auction", run_auction)
        path = tmp_path / "pinned.feature"
        assert cli("pin", case, "-o", path).status == 0
        (result,) = run_scenarios([path])
        assert result.passed, result.message
        assert stated == [evolve(load_case(case), name="")]
        return path

    return pin


def test_the_sample_is_pinned_to_the_cent(cli, round_trip):
    path = round_trip("sample")
    text = path.read_text("utf-8")
    path.write_text(text.replace("the uncovered loss is $0\n", "the uncovered loss is $0.01\n"))
    assert cli("accept", path).status == 1


@needs_shared
@pytest.mark.parametrize(
    "case", sorted(CONFORMANCE.glob("*.case.json")) or [None], ids=lambda path: path and path.name
)
def test_conformance_cases(round_trip, case):
    round_trip(case)


def test_awkward_names_and_numbers(round_trip, tmp_path):
    case = {
        "format": 1,
        "terms": "initial-1.2",
        "name": "Scenario: | <x>",
        "readings": {"over-bid": "trim"},
        "auction": {"closes_at": "2024-03-04T12:00:00.5-05:00", "holidays": ["2024-03-01"] * 2},
        "participants": [{"id": name, "required_contribution": "1000.01"} for name in NAMES],
        "lots": [
            {"id": name, "pri": "1.234", "currency": "EUR", "fx_rate": "1.085"}
            | {"sovereigns": ["IT", "NO"]}
            for name in NAMES
        ],
        "bids": [
            {"id": f"{lot} {name}", "bidder": name, "customer": name, "lot": lot}
            | {"size": "1/7", "cash": f"-{n}000.001"}
            for lot in NAMES
            for n, name in enumerate(NAMES)
        ],
    }
    (tmp_path / "case.json").write_text(json.dumps(case))
    round_trip(tmp_path / "case.json")


def test_a_draft_is_found_from_the_features_own_folder(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_draft(tmp_path, "bands, and more.toml")
    (tmp_path / "features").mkdir()
    cli("pin", "sample", "--terms", "bands, and more.toml", "-o", "features/drill.feature")
    monkeypatch.chdir(tmp_path / "features")
    assert cli("accept", ".").status == 0
    assert cli("accept", ".", "--terms", "initial-1.2").status == 1


def test_a_case_is_never_written_over(cli, tmp_path):
    draft = write_draft(tmp_path)
    assert cli("pin", "sample", "--terms", draft, "-o", draft).status == 2


def test_one_scenario_can_hold_the_results_under_two_editions(tmp_path):
    case = load_case("sample")
    runs = {terms: run(case, terms=terms) for terms in ("initial-1.0", "initial-1.2")}
    tag = Citation("3.3", "Non-Bidding Participant")
    text = writing.feature("Two", writing.scenario("Before and after", runs, [tag]))
    (tmp_path / "two.feature").write_text(text, "utf-8")
    (result,) = run_scenarios([tmp_path])
    assert (result.passed, list(result.editions), result.tags) == (True, list(runs), (tag,))
    assert "initial-1.0 rests on a reconstructed text" in text


def test_a_draft_on_another_drive_is_named_in_full(cli, tmp_path, monkeypatch):
    def across_drives(*_):
        raise ValueError("path is on mount 'D:', start on mount 'C:'")

    draft, pinned = write_draft(tmp_path), tmp_path / "pinned.feature"
    with monkeypatch.context() as patch:
        patch.setattr("os.path.relpath", across_drives)
        assert cli("pin", "sample", "--terms", draft, "-o", pinned).status == 0
    assert f'the draft "{draft.resolve().as_posix()}"' in pinned.read_text()
    assert cli("accept", pinned).status == 0
