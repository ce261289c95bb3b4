"""One scenario under way: the facts so far, the auctions run on them, and what did not hold."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from auction_terms.acceptance.checks import Difference
from auction_terms.acceptance.facts import Facts
from auction_terms.acceptance.figures import Outcome
from auction_terms.acceptance.mismatches import mismatch
from auction_terms.cases.terms import find_terms, is_draft
from auction_terms.editions import Edition
from auction_terms.model.problems import InputError, Problem
from auction_terms.procedure import run_auction
from auction_terms.procedure.observation import noting_calls


class Choice(NamedTuple):
    """Which of the editions that a scenario names are run, and what stands in for them."""

    only: Edition | None = None
    instead: Edition | None = None

    def among(self, named: Sequence[Edition]) -> list[Edition]:
        """The editions to run."""
        kept = [each for each in named if self.only is None or each.id == self.only.id]
        return [self.instead] if self.instead and (kept or not named) else kept


class Trial:
    """What the steps of one scenario work on.

    A step that is wrongly written raises `InputError`. A check that does not hold is kept in
    `failures`, so that the scenario can go on under its other editions.
    """

    def __init__(self, folder: Path, choice: Choice) -> None:
        self.facts = Facts()
        self.named: Sequence[Edition] = ()
        self.editions: dict[str, Edition] = {}  # those that it ran under
        self.calls: dict[str, set[str]] = {}  # the provisions called under each
        self.failures: dict[str, str] = {}
        self.unchecked_example = ""  # where a table shows results that no step has checked yet
        self.drafts: list[Path] = []
        self._folder = folder  # where a draft that it names is looked for
        self._choice = choice
        self._outcomes: dict[str, Outcome] | None = None
        self._last = ""

    def begin(self, kind: str, place: str) -> None:
        """Note that a step is starting, and refuse an order that would check nothing."""
        if self._last == "when" and kind != "then":
            advice = "Put a Then step after each When."
            raise InputError(Problem(place, "nothing has checked the last auction", advice))
        if kind == "given":
            self._outcomes = None
        self._last = kind

    def finish(self, place: str) -> None:
        """Refuse a scenario that ends with something unchecked."""
        if self._last != "then":
            advice = "End it with a Then step that says what should happen."
            raise InputError(Problem(place, "the scenario ends with no Then", advice))
        if self.unchecked_example:
            cause = "the table shows results that no step checks"
            advice = "Add: Then every row holds as printed."
            raise InputError(Problem(self.unchecked_example, cause, advice))

    def find(self, place: str, terms: str) -> Edition:
        """The edition or the draft that a step names."""
        if is_draft(terms):
            self.drafts.append(self._folder / terms)
            terms = str(self.drafts[-1])
        return find_terms(terms, place)

    def run(self, place: str, named: Sequence[Edition]) -> None:
        """Run the auction under each edition."""
        self._outcomes = {each.id: self._run(place, each) for each in self._chosen(place, named)}

    def expect_refusal(self, place: str, words: str) -> None:
        """Check that each edition refuses the facts, and says why in these words."""
        for edition in self._chosen(place, self.named):
            try:
                self._run(place, edition)
                actual = "no refusal"
            except InputError as error:
                actual = str(error)
                if words.casefold() in actual.casefold():
                    continue
            difference = Difference(place, "the refusal", f'"{words}"', actual)
            self.failures.setdefault(edition.id, str(difference))

    def check(self, place: str, compare: Callable[[Outcome], Iterable[Difference]]) -> None:
        """Apply a check under each edition that has not failed one yet."""
        if self._outcomes is None:
            advice = "Put 'When the auction is run' before it, after the last Given."
            raise InputError(Problem(place, "no auction has been run on these facts", advice))
        for terms, outcome in self._outcomes.items():
            if terms not in self.failures and (differences := list(compare(outcome))):
                self.failures[terms] = mismatch(outcome.result, differences)

    def _chosen(self, place: str, named: Sequence[Edition]) -> list[Edition]:
        if not named and not self._choice.instead:
            advice = "Start it with a step such as: Given the edition initial-1.2."
            raise InputError(Problem(place, "the scenario names no edition", advice))
        return self._choice.among(named)

    def _run(self, place: str, edition: Edition) -> Outcome:
        self.editions[edition.id] = edition
        with noting_calls(self.calls.setdefault(edition.id, set())):
            return Outcome(run_auction(self.facts.case(edition, place), edition))
