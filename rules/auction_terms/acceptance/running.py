"""Run scenarios in this process. Nothing is written, and no pytest setting is read."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from enum import StrEnum
from functools import cached_property, lru_cache, partial
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from attrs import field, fields_dict, frozen

from auction_terms.acceptance.facts import BuiltCases
from auction_terms.acceptance.scenarios import Scenario, is_shipped, read_scenarios
from auction_terms.acceptance.step import at_line
from auction_terms.acceptance.steps import GRAMMAR
from auction_terms.acceptance.trial import EditionChoice, Trial
from auction_terms.cases.terms import find_terms
from auction_terms.editions import EDITIONS, Edition
from auction_terms.formats.workers import in_batches, share_out
from auction_terms.model.problems import Place
from auction_terms.model.result import Citation
from auction_terms.model.words import terms_label


class ScenarioVerdict(StrEnum):
    """How a scenario fared, the worst first. Only another system earns the middle three."""

    FAILED = "failed"
    UNSUPPORTED = "unsupported"
    OTHER_READING = "another reading"
    NOT_CHECKED = "not checked"
    PASSED = "passed"


class Reservation(NamedTuple):
    """Why a scenario did not pass, though it did not fail."""

    verdict: ScenarioVerdict
    why: str
    choices: tuple[str, ...] = ()  # ours, in words, that the system may have made otherwise


@frozen(kw_only=True)
class ScenarioResult(Scenario):
    """A scenario, and how it fared under each edition that it ran under."""

    editions: Mapping[str, Edition]  # by id
    drafts: tuple[Path, ...]  # the files that its steps name
    calls: frozenset[tuple[str, str]]  # each edition's id with a provision that was really called
    failures: Mapping[str, str]  # by edition: the checks that did not hold
    fault: str  # each mistake in how it is written, if any
    failed_step: int | None  # the index of the first step to fail
    reservations: Mapping[str, Reservation] = field(factory=dict)  # by edition
    # Our choices, in words, by reading. They cost reruns, so only `with_marks` fills them in.
    rests_on: Mapping[str, str] = field(factory=dict)

    @property
    def marks(self) -> str:
        """A sentence that names the choices of ours that it rests on; empty if there are none."""
        choices = "; and that ".join(self.rests_on.values())
        return f"Rests on our choice that {choices}." if choices else ""

    @property
    def passed(self) -> bool:
        return not self.failed and not self.reservations

    @property
    def failed(self) -> bool:
        return bool(self.fault or self.failures)

    def verdict(self, editions: Collection[str] = ()) -> ScenarioVerdict:
        """The worst verdict under some of its editions; by default, under all."""
        editions = editions or self.editions
        if self.fault or not self.failures.keys().isdisjoint(editions):
            return ScenarioVerdict.FAILED
        found = (each.verdict for terms, each in self.reservations.items() if terms in editions)
        return min(found, key=list(ScenarioVerdict).index, default=ScenarioVerdict.PASSED)

    def passed_under(self, edition: str) -> bool:
        """Whether it ran under an edition, and held."""
        doubted = self.fault or edition in self.failures or edition in self.reservations
        return edition in self.editions and not doubted

    @property
    def message(self) -> str:
        """Why it did not pass; empty if it did."""
        causes = self.failures or {terms: each.why for terms, each in self.reservations.items()}
        return "\n".join(filter(None, [failure_text(causes, self.editions), self.fault]))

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
    with_examples: bool = False,
    cores: int = 1,
) -> list[ScenarioResult]:
    """Run the scenarios in some files or folders; by default, the shipped ones.

    `paragraphs` keeps those tagged with any of them, and `with_examples` adds the examples of
    their sentences. `edition` keeps those written for it, and runs them under it alone. `terms`
    stands in for whatever edition a scenario names. Unless `edition` says otherwise, the shipped
    scenarios that it takes are those written for it, or for the edition that it amends.

    The shipped scenarios, run as they are written, are shared among the `cores`.
    """
    if paths or terms or edition:
        return [result for result, _ in trials(paths, terms, edition, paragraphs, with_examples)]
    batches = in_batches(tagged(read_scenarios(), paragraphs, with_examples))
    answers = share_out((partial(_results, batch) for batch in batches), cores)
    return [result for batch in answers for result in batch]


def _results(scenarios: Iterable[Scenario]) -> list[ScenarioResult]:
    return [result for result, _ in trials_of(scenarios, None)]


def trials(
    paths: Iterable[str | PathLike[str]],
    terms: str | Edition | None,
    edition: str | Edition | None,
    paragraphs: Collection[Citation],
    with_examples: bool = False,
) -> Iterator[tuple[ScenarioResult, Trial]]:
    """As `run_scenarios`, each with the trial that holds its auctions."""
    instead = find_terms(terms, Place.of_option("terms")) if terms else None
    only = find_terms(edition, Place.of_option("edition")) if edition else None
    yield from trials_of(tagged(read_scenarios(paths), paragraphs, with_examples), instead, only)


def tagged(
    scenarios: Iterable[Scenario], paragraphs: Collection[Citation], with_examples: bool = False
) -> list[Scenario]:
    """The scenarios that are tagged with any of the paragraphs; with none given, all."""
    return [
        each
        for each in scenarios
        if not paragraphs
        or any(covers(a, b) for a in paragraphs for b in each.tags)
        or (with_examples and any(tag.paragraph in paragraphs for tag in each.example_of))
    ]


def trials_of(
    scenarios: Iterable[Scenario], instead: Edition | None, only: Edition | None = None
) -> Iterator[tuple[ScenarioResult, Trial]]:
    """Run scenarios that have been read, and give each result with its trial."""
    for scenario in scenarios:
        base = _enacted(instead) if instead and is_shipped(scenario.path) else None
        trial = Trial(scenario.path.parent, EditionChoice(only or base, instead))
        result = _performed(scenario, trial)
        if result.editions or result.fault:
            yield result, trial


def _enacted(edition: Edition) -> Edition:
    while edition.id not in EDITIONS and edition.predecessor:
        edition = edition.predecessor
    return edition


def run_scenario(
    scenario: Scenario,
    choice: EditionChoice,
    built: BuiltCases | None = None,
    *,
    explaining: bool = True,
    noting: bool = True,
) -> ScenarioResult:
    """Run one scenario. `built` keeps its cases from one run to the next.

    It is quicker without `explaining` a failure, and without `noting` which provisions it calls.
    """
    trial = Trial(scenario.path.parent, choice, built, explaining=explaining, noting=noting)
    return _performed(scenario, trial)


def _performed(scenario: Scenario, trial: Trial) -> ScenarioResult:
    failed_step = GRAMMAR.perform_all(trial, scenario.steps)
    trial.finish(at_line(scenario.line))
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
