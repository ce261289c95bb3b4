"""Running scenarios in this process. Nothing is written, and no pytest setting is read."""

from collections.abc import Collection, Iterable, Mapping
from functools import cached_property, lru_cache
from os import PathLike
from pathlib import Path

from attrs import fields_dict, frozen

from auction_terms.acceptance.scenarios import Scenario, is_shipped, read_scenarios
from auction_terms.acceptance.steps import GRAMMAR
from auction_terms.acceptance.trial import Choice, Trial
from auction_terms.cases.terms import find_terms
from auction_terms.editions import EDITIONS, Edition
from auction_terms.model.result import Citation
from auction_terms.model.words import terms_label


@frozen(kw_only=True)
class ScenarioResult(Scenario):
    """A scenario, and how it fared under each edition that it ran under."""

    editions: Mapping[str, Edition]  # by id
    drafts: tuple[Path, ...]  # the files that its steps name
    calls: frozenset[tuple[str, str]]  # each edition's id with a provision that was really called
    failures: Mapping[str, str]  # by edition: the checks that did not hold
    fault: str  # each mistake in how it is written, if any
    failed_step: int | None  # the index of the first step to fail

    @property
    def passed(self) -> bool:
        return not self.fault and not self.failures

    def passed_under(self, edition: str) -> bool:
        """Whether it ran under an edition, and held."""
        return edition in self.editions and edition not in self.failures and not self.fault

    @property
    def message(self) -> str:
        """Why it failed; empty if it passed."""
        return "\n".join(filter(None, [failure_text(self.failures, self.editions), self.fault]))

    def reaches(self, tag: Citation, edition: str) -> bool:
        """Whether, under an edition, it called a function cited to that paragraph or part."""
        return any(covers(tag, citation) for citation in self._reached.get(edition, ()))

    @cached_property
    def _reached(self) -> dict[str, set[Citation]]:
        cited = {terms: _citations(edition) for terms, edition in self.editions.items()}
        reached: dict[str, set[Citation]] = {terms: set() for terms in cited}
        for terms, provision in self.calls:
            reached[terms].update(cited[terms][provision])
        return reached


@lru_cache(maxsize=32)
def _citations(edition: Edition) -> dict[str, list[Citation]]:
    return {name: edition.citations(name) for name in edition.clauses}


def covers(wider: Citation, citation: Citation) -> bool:
    """Whether a citation is `wider` itself, or a part of that paragraph."""
    return wider.paragraph == citation.paragraph and wider.part in (None, citation.part)


def failure_text(failures: Mapping[str, str], editions: Mapping[str, Edition]) -> str:
    """Each failure once, under the editions that share it."""
    shared: dict[str, list[str]] = {}
    for terms, failure in failures.items():
        shared.setdefault(failure, []).append(terms_label(terms, editions[terms].reconstructed))
    return "\n".join(f"Under {', '.join(terms)}:\n{failure}" for failure, terms in shared.items())


def run_scenarios(
    paths: Iterable[str | PathLike[str]] = (),
    terms: str | Edition | None = None,
    *,
    edition: str | Edition | None = None,
    paragraphs: Collection[Citation] = (),
) -> list[ScenarioResult]:
    """Run the scenarios in some files or folders; by default, the shipped ones.

    `paragraphs` keeps those tagged with any of them. `edition` keeps those written for it, and
    runs them under it alone. `terms` stands in for whatever edition a scenario names. Unless
    `edition` says otherwise, the shipped scenarios that it takes are those written for it, or for
    the edition that it amends.
    """
    instead = find_terms(terms, "--terms") if terms else None
    only = find_terms(edition, "--edition") if edition else None
    results = []
    for scenario in read_scenarios(paths):
        if paragraphs and not any(covers(a, b) for a in paragraphs for b in scenario.tags):
            continue
        base = _enacted(instead) if instead and is_shipped(scenario.path) else None
        result = run_scenario(scenario, Choice(only or base, instead))
        if result.editions or result.fault:
            results.append(result)
    return results


def _enacted(edition: Edition) -> Edition:
    while edition.id not in EDITIONS and edition.predecessor:
        edition = edition.predecessor
    return edition


def run_scenario(scenario: Scenario, choice: Choice) -> ScenarioResult:
    """Run one scenario."""
    trial = Trial(scenario.path.parent, choice)
    failed_step = GRAMMAR.perform_all(trial, scenario.steps)
    trial.finish(f"line {scenario.line}")
    if failed_step is None and trial.faults:
        failed_step = len(scenario.steps) - 1
    return ScenarioResult(
        **{name: getattr(scenario, name) for name in fields_dict(Scenario)},
        editions=trial.editions,
        drafts=tuple(trial.drafts),
        calls=frozenset((terms, name) for terms, names in trial.calls.items() for name in names),
        failures=trial.failures,
        fault=trial.fault,
        failed_step=failed_step,
    )
