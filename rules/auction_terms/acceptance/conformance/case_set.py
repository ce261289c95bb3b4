"""Collect the distinct cases that some scenarios run, to put to another system."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from attrs import evolve

from auction_terms.acceptance.conformance.questions import questions
from auction_terms.acceptance.figures import ScenarioRun
from auction_terms.acceptance.running import ScenarioResult
from auction_terms.acceptance.trial import Trial
from auction_terms.cases.terms import find_terms
from auction_terms.cases.writing import case_json
from auction_terms.editions import EDITIONS, Edition
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError
from auction_terms.results.figures.lookup import Key


class ScenarioAuction:
    """One auction of one scenario, under one edition."""

    def __init__(self, outcome: ScenarioRun, edition: Edition, terms: str) -> None:
        self.outcome, self.edition = outcome, edition
        self.case: Case = evolve(outcome.result.case, terms=terms)
        self.json = case_json(self.case)
        self.keys = [key for each in questions(outcome) for key in each.keys]

    @cached_property
    def name(self) -> str:
        """The case's name, which is the same in any run, so that an answer can be matched."""
        terms = self.edition.id if self.edition.id in EDITIONS else "draft"
        return f"{terms}-{sha256(self.json.encode()).hexdigest()[:10]}"


class ScenarioAuctions(NamedTuple):
    """A scenario as it fared on our own engine, with its auctions."""

    scenario: ScenarioResult
    auctions: list[ScenarioAuction]
    refusals: dict[str, str]  # by edition: where it expects the facts to be refused


class AskedCase(NamedTuple):
    """A case, with every figure that any scenario asks of it."""

    case: Case
    json: str
    keys: dict[Key, None]
    scenarios: dict[str, ScenarioResult]  # by id


class CaseSet:
    """Scenarios, and the distinct cases in them that a result could answer."""

    def __init__(
        self, trials: Iterable[tuple[ScenarioResult, Trial]], drafts: Iterable[Path] = ()
    ) -> None:
        self.entries: list[ScenarioAuctions] = []
        self.cases: dict[str, AskedCase] = {}  # by name
        given = _draft_files(drafts)
        for scenario, trial in trials:
            files = _draft_files(scenario.drafts) | given
            auctions = [
                ScenarioAuction(each, trial.editions[terms], files.get(terms, terms))
                for each in (() if scenario.fault else trial.auctions)
                for terms in [each.result.terms]
            ]
            self.entries.append(ScenarioAuctions(scenario, auctions, trial.refusals))
            for auction in (each for each in auctions if each.keys):
                found = self.cases.setdefault(
                    auction.name, AskedCase(auction.case, auction.json, {}, {})
                )
                found.keys.update(dict.fromkeys(auction.keys))
                found.scenarios[scenario.id] = scenario


def _draft_files(paths: Iterable[Path]) -> dict[str, str]:
    """A case names a draft by its file."""
    files: dict[str, str] = {}
    for path in paths:
        with suppress(InputError):  # the scenario's own fault says so
            files.setdefault(find_terms(str(path)).id, path.as_posix())
    return files
