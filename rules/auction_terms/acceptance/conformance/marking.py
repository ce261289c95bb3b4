"""Mark another system's answers, scenario by scenario."""

import json
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from attrs import Factory, define, evolve

from auction_terms.acceptance.checks import FailedCheck
from auction_terms.acceptance.conformance.answers import Answers, LeftOut, shown
from auction_terms.acceptance.conformance.case_set import CaseSet, ScenarioAuction, ScenarioAuctions
from auction_terms.acceptance.conformance.questions import questions
from auction_terms.acceptance.conformance.readings import (
    ReadingEvidence,
    ReadingTaken,
    evidence,
    mixed_causes,
    our_choices,
    stances,
    unswitchable_causes,
)
from auction_terms.acceptance.figures import Expectation
from auction_terms.acceptance.mismatches import listed
from auction_terms.acceptance.reconciliation.differences import differences
from auction_terms.acceptance.reconciliation.explanations import slips_explaining
from auction_terms.acceptance.reconciliation.from_json import read_data
from auction_terms.acceptance.reconciliation.theirs import Theirs
from auction_terms.acceptance.running import Reservation, ScenarioResult, ScenarioVerdict
from auction_terms.acceptance.step import line_at
from auction_terms.acceptance.system import OUTPUT, Reply, one_line
from auction_terms.acceptance.trial import Trial
from auction_terms.model.problems import InputError
from auction_terms.model.readings import CHOICES
from auction_terms.results.figures.lookup import Key
from auction_terms.results.result_json import result_data

_NAMED = 3
_NO_ANSWER = Reservation(ScenarioVerdict.NOT_CHECKED, "No answer came back.")


class Marking(NamedTuple):
    """How a system fared."""

    results: list[ScenarioResult]
    stances: list[ReadingTaken]
    origins: Counter[str]  # for each paragraph, the failed scenarios that first differ there
    compared: int  # figures
    left_out: int
    unsayable: int  # checks of things that no result holds
    is_strict: bool = False
    not_chosen: int = 0  # scenarios left out, since no result could pass them

    @property
    def unproven(self) -> list[ScenarioResult]:
        """The scenarios that did not fail, but are unsupported or not checked."""
        return [each for each in self.results if not each.failed and _unproven(each)]

    @property
    def accepted(self) -> bool:
        return bool(self.compared) and not any(each.failed for each in self.for_build_server)

    @property
    def for_build_server(self) -> list[ScenarioResult]:
        """The results, in which whatever makes the run fail is a failure."""
        if self.compared and not self.is_strict:
            return self.results
        return [
            evolve(each, failures=_unproven(each), failed_step=len(each.steps) - 1)
            if _unproven(each) and not each.failed
            else each
            for each in self.results
        ]


def _unproven(result: ScenarioResult) -> dict[str, str]:
    """By edition, why a scenario is unsupported or not checked."""
    return {
        terms: f"{each.verdict.capitalize()}. {each.why}"
        for terms, each in result.reservations.items()
        if each.verdict is not ScenarioVerdict.OTHER_READING
    }


@define
class _Mark:
    """How one auction fared."""

    terms: str
    fault: str = ""
    reservation: Reservation | None = None
    wrong: list[FailedCheck] = Factory(list)
    origin: tuple[str, str] | None = None  # the earliest difference from our result: where, what
    slips: list[str] = Factory(list)  # known ones that give their figures
    evidence: list[ReadingEvidence] = Factory(list)
    choices: dict[str, str] = Factory(dict)  # ours, by reading, that could explain what is wrong
    compared: int = 0
    unanswered: list[Expectation] = Factory(list)

    def is_excused(self, inconsistent: Collection[str]) -> bool:
        """Whether another reading accounts for what is wrong."""
        departures = {each.reading for each in self.evidence if each.departs}
        return bool(self.choices) and departures.isdisjoint(inconsistent)


def mark(
    case_set: CaseSet,
    replies: Mapping[str, Reply | Theirs],
    progress: Callable[[Sequence[ScenarioAuctions]], Iterable[ScenarioAuctions]] = iter,
) -> Marking:
    """Mark every scenario. `replies` are by case name, and a missing one is not checked."""
    marks = [
        [_marked(each, replies.get(each.name)) for each in entry.auctions]
        for entry in progress(case_set.entries)
    ]
    every = [each for own in marks for each in own]
    taken = list(stances([found for each in every for found in each.evidence]))
    inconsistent = {each.reading for each in taken if not each.consistent}
    results, origins = [], Counter[str]()
    for entry, own in zip(case_set.entries, marks, strict=True):
        results.append(result := _result(entry, own, inconsistent))
        origins.update({it.origin[0] for it in own if it.origin and it.terms in result.failures})
    unanswered = Counter(bool(question.keys) for each in every for question in each.unanswered)
    compared = sum(each.compared for each in every)
    return Marking(results, taken, origins, compared, unanswered[True], unanswered[False])


def is_checkable(scenario: ScenarioResult, trial: Trial) -> bool:
    """Whether a whole JSON result shows all that the scenario expects."""
    case_set = CaseSet([(scenario, trial)])
    replies = {
        each.name: Reply(json.loads(json.dumps(result_data(each.outcome.result))))
        for each in case_set.entries[0].auctions
    }
    return not mark(case_set, replies).unproven


def _marked(auction: ScenarioAuction, reply: Reply | Theirs | None) -> _Mark:
    terms, result = auction.edition.id, auction.outcome.result
    if not auction.keys:
        return _Mark(terms, unanswered=questions(auction.outcome))
    if reply is None:
        return _Mark(terms, reservation=_NO_ANSWER)
    try:
        if isinstance(reply, Theirs):
            answers = Answers(reply, result)
        elif reply.data is not None:
            answers = Answers(read_data(reply.data, OUTPUT), result, reply.data)
        elif reply.unsupported:
            return _Mark(
                terms, reservation=Reservation(ScenarioVerdict.UNSUPPORTED, reply.unsupported)
            )
        else:
            return _Mark(terms, fault=reply.fault)
    except InputError as error:
        return _Mark(terms, fault=unreadable(error))
    return _compared(auction, answers)


def unreadable(error: InputError) -> str:
    """Why an answer is malformed, in a few safe lines."""
    return "\n".join(one_line(str(each)) for each in error.problems[:_NAMED])


def _compared(auction: ScenarioAuction, answers: Answers) -> _Mark:
    found = _Mark(auction.edition.id)
    asked = questions(auction.outcome, answers.theirs.figures)
    wrong: list[Key] = []
    for question in asked:
        try:
            answer = answers.to(question)
        except LeftOut:
            sayable = answers.could_answer(question)
            found.unanswered.append(question if sayable else question._replace(keys=()))
            continue
        found.compared += 1
        if not answers.agree(question, question.expected, answer):
            both = shown(question, question.expected), shown(question, answer)
            found.wrong.append(FailedCheck(question.place, question.what, *both))
            wrong += question.keys
    if found.compared:
        found.evidence = evidence(auction, asked, answers)
    if found.wrong and (earliest := differences(auction.outcome.result, answers.theirs)):
        paragraph = f"{auction.edition.procedure.title()} {earliest[0].paragraph}"
        found.origin = paragraph, one_line(str(earliest[0]))
        slips = slips_explaining(auction.outcome.result, auction.edition, answers.theirs)
        found.slips = [f"{each.name} ({each.paragraph}): {each.words}" for each in slips]
    if found.wrong:
        _find_choices(found, auction, answers.theirs, wrong)
    return found


def _find_choices(
    found: _Mark, auction: ScenarioAuction, theirs: Theirs, wrong: Collection[Key]
) -> None:
    """Note the choices of ours that could explain the wrong answers."""
    result, edition = auction.outcome.result, auction.edition
    names = [each.reading for each in found.evidence if each.departs]
    # A slip that gives every figure is likelier than a choice that only might.
    if not found.slips:
        if causes := unswitchable_causes(result, edition, theirs, wrong):
            names += causes
            found.evidence = []  # its answers no longer show which way it sets a switch
        elif not names:
            mixed = mixed_causes(result, edition, theirs)
            names = mixed if set(mixed).difference(CHOICES) else []  # switches alone did not fit
    found.choices = our_choices(names, result)


def _result(
    entry: ScenarioAuctions, marks: Sequence[_Mark], inconsistent: Collection[str]
) -> ScenarioResult:
    scenario = entry.scenario
    failing = [it for it in marks if it.fault or (it.wrong and not it.is_excused(inconsistent))]
    failures: dict[str, str] = {}
    for each in failing:
        failures[each.terms] = f"{failures.get(each.terms, '')}\n{_failure(each)}".strip()
    found = [(each.terms, reserved) for each in marks if (reserved := _reservation(each))]
    for terms, place in entry.refusals.items():
        why = f"No result can show: {place}: that the facts are refused."
        found.append((terms, Reservation(ScenarioVerdict.NOT_CHECKED, why)))
    found.sort(
        key=lambda each: -list(ScenarioVerdict).index(each[1].verdict)
    )  # so the worst is kept
    step = _step_of(scenario, failing[0]) if failing else None
    return evolve(
        scenario,
        failures=failures,
        reservations={terms: each for terms, each in found if terms not in failures},
        failed_step=scenario.failed_step if scenario.fault else step,
    )


def _failure(mark: _Mark) -> str:
    lines = [mark.fault, *listed(mark.wrong)]
    if mark.origin:
        lines.append("It first differs from our result under {}: {}.".format(*mark.origin))
    lines += [f"A known slip gives its figures: {each}" for each in mark.slips]
    if departures := _departures(mark):
        lines.append(f"That fits {departures}, but its answers elsewhere do not.")
    return "\n".join(filter(None, lines))


def _departures(mark: _Mark) -> str:
    departing = (each for each in mark.evidence if each.departs)
    return " and ".join(f"{it.reading}={' or '.join(sorted(it.fitting))}" for it in departing)


def _reservation(mark: _Mark) -> Reservation | None:
    if mark.wrong:
        choices = tuple(mark.choices.values())
        lines = [f"It may not share our choice that {'; or that '.join(choices)}."]
        if departures := _departures(mark):
            lines.append(f"Its answers fit {departures}.")
        why = "\n".join([*lines, *listed(mark.wrong)])
        return Reservation(ScenarioVerdict.OTHER_READING, why, choices)
    if not mark.unanswered and (mark.compared or mark.reservation):
        return mark.reservation
    lines = [f"{mark.compared:,} of {mark.compared + len(mark.unanswered):,} checks made and held."]
    for opening, sayable in (("Left out", True), ("No result can show", False)):
        names = [f"{it.place}: {it.what}" for it in mark.unanswered if bool(it.keys) is sayable]
        more = f"; and {len(names) - _NAMED:,} more" if names[_NAMED:] else ""
        if names:
            lines.append(f"{opening}: {'; '.join(names[:_NAMED])}{more}.")
    return Reservation(ScenarioVerdict.NOT_CHECKED, "\n".join(lines))


def _step_of(scenario: ScenarioResult, mark: _Mark) -> int:
    """The step with the first wrong figure or, if there was no answer, the one that ran it."""
    for index, step in enumerate(scenario.steps):
        lines = (step.line, *step.row_lines)
        if line_at(mark.wrong[0].place) in lines if mark.wrong else step.kind == "when":
            return index
    return len(scenario.steps) - 1
