"""The state of a running scenario: its facts, the auctions run on them, and its failures."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import NamedTuple

from auction_terms.acceptance.checks import FailedCheck, unreadable
from auction_terms.acceptance.facts import BuiltCases, GivenFacts
from auction_terms.acceptance.figures import ScenarioRun
from auction_terms.acceptance.mismatches import Derivation, explained, listed
from auction_terms.acceptance.step import LinePlace
from auction_terms.acceptance.tables import StepRow
from auction_terms.cases.terms import find_terms, is_draft
from auction_terms.editions import EDITIONS, Edition
from auction_terms.model.problems import InputError, Problem
from auction_terms.procedure import run_auction
from auction_terms.procedure.observation import noting_calls


class EditionChoice(NamedTuple):
    """Which of the editions that a scenario names are run, and what stands in for them."""

    only: Edition | None = None
    instead: Edition | None = None

    def among(self, named: Sequence[Edition]) -> list[Edition]:
        """The editions to run."""
        kept = [each for each in named if self.only is None or each.id == self.only.id]
        return [self.instead] if self.instead and (kept or not named) else kept


class Trial:
    """What the steps of one scenario work on.

    A check that does not hold is kept in `failures`, and a step that is wrongly written in
    `faults`. The scenario goes on after either, so that one run shows all that is wrong with it.
    """

    def __init__(
        self,
        folder: Path,
        choice: EditionChoice,
        built: BuiltCases | None = None,
        *,
        explaining: bool = True,
        noting: bool = True,
    ) -> None:
        self.facts = GivenFacts(built)
        self.named: Sequence[Edition] = ()
        self.editions: dict[str, Edition] = {}  # those that it ran under
        self.calls: dict[str, set[str]] = {}  # the provisions called under each
        self.faults: list[Problem] = []
        self.unchecked_example = ""  # where a table shows results that no step has checked yet
        self.drafts: list[Path] = []
        self.auctions: list[ScenarioRun] = []  # each that a When step ran
        self.refusals: dict[str, str] = {}  # by edition: where one is expected
        self.differences: dict[str, list[FailedCheck]] = {}  # by edition
        self.explanations: dict[str, Derivation] = {}  # of the first under each
        self._folder = folder  # where a draft that it names is looked for
        self._choice = choice
        self._explaining = explaining
        self._noting = noting  # whether to fill in `calls`
        self._outcomes: dict[str, ScenarioRun] | None = None
        self._last = ""
        self._listed: dict[str, list[str]] = {}  # by edition: the first few of each step
        self._in_doubt = False  # a fact was lost, so any result would mislead

    @property
    def failures(self) -> dict[str, str]:
        """By edition: each check that did not hold, and the explanation of the first."""
        return {
            terms: "\n".join(filter(None, [*lines, str(self.explanations.get(terms, ""))]))
            for terms, lines in self._listed.items()
        }

    @property
    def fault(self) -> str:
        """Each mistake in how the scenario is written, once."""
        return "\n".join(dict.fromkeys(map(str, self.faults)))

    def begin(self, kind: str, place: str) -> None:
        """Note that a step is starting, and any order that would check nothing."""
        if self._last == "when" and kind != "then" and not self._in_doubt:
            advice = "Put a Then step after each When."
            self.faults.append(Problem(place, "nothing has checked the last auction", advice))
        if kind != "then":
            self._outcomes = None
        self._last = kind

    def give_up_step(self, problems: Iterable[Problem]) -> None:
        """Note why the step in hand could not be carried out in full."""
        self.faults += problems
        self._in_doubt = self._in_doubt or self._last != "then"

    def finish(self, place: str) -> None:
        """Note anything that the scenario leaves unchecked."""
        if self._last != "then":
            advice = "End it with a Then step that says what should happen."
            self.faults.append(Problem(place, "the scenario ends with no Then", advice))
        if self.unchecked_example:
            cause = "the table shows results that no step checks"
            advice = "Add: Then every row holds as printed."
            self.faults.append(Problem(self.unchecked_example, cause, advice))

    def find(self, place: str, terms: str) -> Edition:
        """The edition or the draft that a step names."""
        if is_draft(terms):
            self.drafts.append(self._folder / terms)
            terms = str(self.drafts[-1])
        numbered = [each for each in EDITIONS if each.partition("-")[2] == terms.removeprefix("v")]
        return find_terms(numbered[0] if len(numbered) == 1 else terms, place)

    def run(self, place: LinePlace, named: Sequence[Edition]) -> None:
        """Run the auction under each edition."""
        self._outcomes = {each.id: self._run(place, each) for each in self._chosen(place, named)}
        self.auctions += self._outcomes.values()

    def expect_refusal(self, place: LinePlace, words: str) -> None:
        """Check that each edition refuses the facts, and says why in these words."""
        for edition in self._chosen(place, self.named):
            self.refusals[edition.id] = place
            try:
                self._run(place, edition)
                actual = "no refusal"
            except InputError as error:
                actual = str(error)
                if words.casefold() in actual.casefold():
                    continue
            self._note(edition.id, [FailedCheck(place, "the refusal", f'"{words}"', actual)])

    def check(
        self,
        place: str,
        compare: Callable[[ScenarioRun], Iterable[FailedCheck]],
        rows: Iterable[StepRow] = (),
    ) -> None:
        """Apply a check under each edition. With no result, only read the figures in `rows`."""
        if self._outcomes is None:
            self.faults += unreadable(rows)
            if not self._in_doubt:
                advice = "Put 'When the auction is run' before it, after the last Given."
                self.faults.append(Problem(place, "no auction has been run on these facts", advice))
        for terms, outcome in (self._outcomes or {}).items():
            outcome.checks.append(compare)
            differences = []
            try:
                with self._noting_calls(terms):  # a check of the next auction calls some
                    for each in compare(outcome):
                        differences.append(each)
            except InputError as error:
                self.faults += error.problems
            if differences:
                self._note(terms, differences)
                if self._explaining and terms not in self.explanations:
                    self.explanations[terms] = explained(outcome.result, differences[0])

    def _note(self, terms: str, differences: Sequence[FailedCheck]) -> None:
        self.differences.setdefault(terms, []).extend(differences)
        self._listed.setdefault(terms, []).extend(listed(differences))

    def _chosen(self, place: str, named: Sequence[Edition]) -> list[Edition]:
        if self._in_doubt:
            raise InputError(*self.facts.unreadable())
        if not named and not self._choice.instead:
            advice = "Start it with a step such as: Given the edition initial-1.2."
            problem = Problem(place, "the scenario names no edition", advice)
            raise InputError(problem, *self.facts.unreadable())
        return self._choice.among(named)

    def _noting_calls(self, terms: str) -> AbstractContextManager[None]:
        called = self.calls.setdefault(terms, set())
        return noting_calls(called if self._noting else None)

    def _run(self, place: LinePlace, edition: Edition) -> ScenarioRun:
        self.editions[edition.id] = edition
        with self._noting_calls(edition.id):
            return ScenarioRun(run_auction(self.facts.case(edition, place), edition))
