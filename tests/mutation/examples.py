"""Check that each sentence's examples depend on it. Run as `python -m tests.mutation.examples`."""

import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing, suppress
from enum import Enum, auto
from functools import cache
from types import CodeType, FunctionType
from typing import NamedTuple

from attrs import evolve

from auction_terms import EDITIONS, clauses
from auction_terms.acceptance.facts import headings_of
from auction_terms.acceptance.running import run_scenario
from auction_terms.acceptance.scenarios import read_scenarios
from auction_terms.acceptance.steps import TABLE_STEPS
from auction_terms.acceptance.trial import EditionChoice
from auction_terms.editions.sentences import Sentence, Treatment, sentences
from auction_terms.model.keys import keys_of
from auction_terms.review.examples import example_rows, needs_example
from tests.mutation.mutants import all_mutants
from tests.mutation.probes import Timeout, time_limit

TARGET_PERCENT = 90
HELD = [each for each in EDITIONS.values() if not each.reconstructed]


class Reaction(Enum):
    """What a scenario does with a mutant in place."""

    PASSES = auto()
    STOPS = auto()  # an error, a refusal or an endless loop
    SEES_WRONG_VALUE = auto()


class Score(NamedTuple):
    """How one sentence's examples fared on the mutants of its functions."""

    sentence: Sentence
    examples: list  # each is a list of rows
    caught: list  # the mutants that an example catches
    missed: list  # those that only another scenario catches
    idle: list  # the examples that do not depend on the sentence

    def faults(self, edition):
        where = f"{edition.id} {self.sentence.key}"
        for rows in self.idle:
            yield f"{where}: {rows[0].id} does not depend on it"
        total = len(self.caught) + len(self.missed)
        if self.sentence.provisions and not total:
            yield f"{where}: no scenario catches any fault in its functions"
        elif len(self.caught) * 100 < TARGET_PERCENT * total:
            missed = "".join(f"\n    {each.name}" for each in self.missed)
            yield f"{where}: its examples catch {len(self.caught)} of {total}, and miss{missed}"


class Suite:
    """The scenarios of one edition, each run once on sound code with its clause calls kept."""

    def __init__(self, edition, scenarios):
        self.edition, self._choice = edition, EditionChoice(only=edition)
        self._built, self._reactions, self._mutants = defaultdict(dict), {}, _mutants_by_name()
        self._calls = defaultdict(lambda: defaultdict(list))  # by clause, then by scenario
        self._rules = {id(rule.__code__): rule for rule in edition.clauses.values()}
        self.results = [each for each in map(self._recorded, scenarios) if each.editions]
        if failing := [each.id for each in self.results if not each.passed]:
            raise SystemExit(f"These fail with no mutant applied: {', '.join(failing)}")
        self._callers = defaultdict(list)  # the clauses that use each definition
        for rule in self._rules.values():
            for name in _names_used(rule):
                self._callers[name].append(rule)

    def _run(self, scenario):
        return run_scenario(scenario, self._choice, self._built[scenario.id], explaining=False)

    def _recorded(self, scenario):
        """Run a scenario under a tracer, as an observer would miss calls made while reading it."""

        def on_call(frame, *_):
            code = frame.f_code
            if not (rule := self._rules.get(id(code))):
                return None
            arguments = [frame.f_locals[name] for name in code.co_varnames[: code.co_argcount]]

            def on_return(_, event, answer):
                if event == "return":
                    self._calls[rule][scenario.id].append((rule, arguments, answer))
                return on_return

            frame.f_trace_lines = False
            return on_return

        previous = sys.gettrace()
        sys.settrace(on_call)
        try:
            return self._run(scenario)
        finally:
            sys.settrace(previous)

    def mutants_of(self, sentence):
        """Those of its functions, and of the helpers and constants that they use."""
        rules = [self.edition.clauses[name] for name in sentence.provisions]
        others = set(self.edition.clauses.values())
        names = dict.fromkeys(name for rule in rules for name in _names_used(rule, others))
        return [each for name in names for each in self._mutants[name]]

    def reactions(self, mutant, scenarios):
        """Each scenario's reaction in turn. The mutant stays applied until this is closed."""
        known = self._reactions.setdefault(mutant.name, {})
        with mutant.applied():
            for each in scenarios:
                if each.id not in known:
                    known[each.id] = self._reaction(mutant, each)
                yield known[each.id]

    def catches(self, mutant, scenarios, wanted=(Reaction.STOPS, Reaction.SEES_WRONG_VALUE)):
        """Whether any of the scenarios fails on a mutant."""
        with closing(self.reactions(mutant, scenarios)) as reactions:
            return any(each in wanted for each in reactions)

    def _reaction(self, mutant, scenario):
        callers = self._callers[mutant.module.__name__, mutant.path[0]]
        calls = [call for rule in callers for call in self._calls[rule].get(scenario.id, ())]
        if calls:
            with suppress(Timeout), time_limit():
                if all(map(_answers_as_before, calls)) or (result := self._run(scenario)).passed:
                    return Reaction.PASSES
                return Reaction.SEES_WRONG_VALUE if result.failures else Reaction.STOPS
            return Reaction.STOPS
        return Reaction.PASSES

    def needs_decision(self, sentence, rows):
        """Whether an example fails when what the sentence records is taken out of its facts."""
        edited = (without(sentence.keys, each) for each in rows)
        return any(not run_scenario(each, self._choice, explaining=False).passed for each in edited)

    def score(self, sentence):
        examples, mutants = (
            example_rows(sentence, self.edition, self.results),
            self.mutants_of(sentence),
        )
        rows = [row for each in examples for row in each]
        caught = [each for each in mutants if self.catches(each, rows)]
        missed = [
            each for each in mutants if each not in caught and self.catches(each, self.results)
        ]
        idle = [
            each
            for each in (examples if sentence.provisions else [])
            if not any(self.catches(it, each, [Reaction.SEES_WRONG_VALUE]) for it in caught)
        ]
        if sentence.kind is Treatment.DECISION and sentence.keys:
            # Where it has functions, the later examples may be there for their boundaries.
            deciding = examples[:1] if sentence.provisions else examples
            idle += [each for each in deciding if not self.needs_decision(sentence, each)]
        return Score(sentence, examples, caught, missed, idle)

    def scores(self):
        return [self.score(each) for each in sentences(self.edition) if needs_example(each)]


def _answers_as_before(call):
    """Whether a clause still gives its answer. If all do, the scenario need not be run again."""
    rule, arguments, answer = call
    if any(isinstance(each, Iterator) for each in arguments):
        return False  # the first call used it up
    try:
        return rule(*arguments) == answer
    except Exception:
        return False


@cache
def _mutants_by_name():
    found = defaultdict(list)
    for each in all_mutants(["clauses"]):
        found[each.module.__name__, each.path[0]].append(each)
    return found


def _names_used(function, stop_at=()):
    """The module and name of a function, and of each definition in `clauses/` that it reaches."""
    found, functions = {}, [function]
    for each in functions:
        found[each.__module__, each.__name__] = None
        for name in _global_names(each.__code__):
            value = each.__globals__.get(name)
            if name.isupper():
                found[each.__module__, name] = None
            elif (
                isinstance(value, FunctionType)
                and value.__module__.startswith(clauses.__name__)
                and value not in [*functions, *stop_at]
            ):
                functions.append(value)
    return list(found)


def _global_names(code):
    nested = (each for each in code.co_consts if isinstance(each, CodeType))
    return [*code.co_names, *(name for each in nested for name in _global_names(each))]


def without(keys, scenario):
    """The scenario with the facts under these keys taken out, and any table that this empties."""
    steps = scenario.steps
    for name, key in (each.split(".") for each in keys):
        steps = [
            _without_key(each, name, key) if each.text == TABLE_STEPS[name] else each
            for each in steps
        ]
    return evolve(scenario, steps=tuple(each for each in steps if len(each.table) != 1))


def _without_key(step, name, key):
    """A table with one column left blank. If no row can do without it, the last row goes."""
    headings = {words.casefold(): each for words, each in headings_of(name).items()}
    top, *rows = step.table
    kept = [headings.get(each.casefold().replace("_", " ")) != key for each in top]
    blanked = [[it if keep else "" for it, keep in zip(row, kept, strict=True)] for row in rows]
    left = [top, *filter(any, rows[:-1] if keys_of(name)[key].required else blanked)]
    return step._replace(table=left, row_lines=step.row_lines[: len(left)])


def table(scores):
    """The counts for each edition, as Markdown."""
    rows = [
        [
            "Edition",
            "Sentences",
            "Examples",
            "Scenarios used",
            "Faults",
            "Caught",
            "Share",
            "Lowest share",
        ]
    ]
    rows.append(["---"] * len(rows[0]))
    for edition, own in scores.items():
        examples = [each[0].id for score in own for each in score.examples]
        counts = [(len(each.caught), len(each.caught) + len(each.missed)) for each in own]
        caught, faults = map(sum, zip(*counts, strict=True))
        shares = [caught / faults, min(part / whole for part, whole in counts if whole)]
        figures = [len(own), len(examples), len(set(examples)), faults, caught]
        rows.append([edition.id, *figures, *(f"{each:.1%}" for each in shares)])
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in rows)


if __name__ == "__main__":
    shipped = read_scenarios()
    scores = {edition: Suite(edition, shipped).scores() for edition in HELD}
    found = [
        fault for edition, own in scores.items() for each in own for fault in each.faults(edition)
    ]
    print(*found, table(scores), sep="\n")
    sys.exit(1 if found else 0)
