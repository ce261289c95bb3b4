"""The part of `auction-terms accept` that is about someone else's system."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from auction_terms.acceptance.system import SECONDS, System, find_system
from auction_terms.cli import common
from auction_terms.formats.atomic_folder import write_folder
from auction_terms.formats.phrases import counted
from auction_terms.formats.workers import map_in_subprocesses
from auction_terms.model.problems import InputError, Problem

if TYPE_CHECKING:
    from auction_terms.acceptance.conformance.case_set import CaseSet
    from auction_terms.acceptance.conformance.marking import Marking

_LONGEST = 86_400  # seconds


def add_arguments(parser: ArgumentParser) -> None:
    """--system with its limits, --export and --answers."""
    group = parser.add_argument_group("another system")
    way = group.add_mutually_exclusive_group()
    way.add_argument(
        "--system",
        metavar="COMMAND",
        help="test this program, which reads a JSON case and prints a JSON result",
    )
    way.add_argument(
        "--export",
        metavar="DIR",
        type=Path,
        help="write each case as JSON, and as a workbook with blank answer cells",
    )
    way.add_argument("--answers", metavar="DIR", type=Path, help="mark the answers to an --export")
    group.add_argument(
        "--strict", action="store_true", help="fail if any scenario is unsupported or not checked"
    )
    group.add_argument(
        "--checkable",
        action="store_true",
        help="only scenarios that a JSON result can show in full",
    )
    group.add_argument(
        "--timeout",
        metavar="SECONDS",
        type=float,
        help=f"how long the system may take over one case; by default {SECONDS}",
    )
    group.add_argument(
        "--jobs", metavar="N", type=int, help="how many to start at once; by default one for a core"
    )


def chosen_system(arguments: Namespace) -> System | None:
    """The program to test, if there is one. A mistake is refused before any scenario is run."""
    if arguments.jobs is not None and arguments.jobs < 1:
        raise InputError(Problem("--jobs", "is less than 1", "Give 1 or more."))
    if arguments.system is None:
        if arguments.strict and not arguments.answers:
            advice = "For JUnit XML that Jenkins xUnit reads, use --strict-junit-xml."
            raise InputError(Problem("--strict", "needs --system or --answers", advice))
        if arguments.checkable and not (arguments.answers or arguments.export):
            advice = "Our own engine checks every scenario in full."
            raise InputError(
                Problem("--checkable", "needs --system, --export or --answers", advice)
            )
        if arguments.timeout is not None:
            raise InputError(Problem("--timeout", "needs --system", "Name the program to test."))
        return None
    seconds = SECONDS if arguments.timeout is None else arguments.timeout
    if not 0 < seconds <= _LONGEST:
        advice = f"Give more than 0 seconds, and at most {_LONGEST:,}."
        raise InputError(Problem("--timeout", "is out of range", advice))
    return find_system(arguments.system, seconds)


def marked(case_set: "CaseSet", system: System | None, arguments: Namespace) -> "Marking":
    """The marks for what the system replies, or else for the folder of answers."""
    from auction_terms.acceptance.conformance.marking import mark

    cases = partial(common.progress, unit="cases", total=len(case_set.cases))
    scenarios = partial(common.progress, unit="scenarios")
    if system:
        texts = [each.json for each in case_set.cases.values()]
        replies = map_in_subprocesses(system.ask_json, texts, arguments.jobs, cases)
        return mark(case_set, dict(zip(case_set.cases, replies, strict=True)), scenarios)
    from auction_terms.acceptance.conformance.answer_files import read_answers

    answers, strays = read_answers(arguments.answers, case_set, cases)
    if strays:
        names = ", ".join(each.name for each in strays[:3]) + (", ..." if strays[3:] else "")
        common.tell(f"Not read, as named for no case that is selected ({len(strays):,}): {names}")
    return mark(case_set, answers, scenarios)


def export(case_set: "CaseSet", arguments: Namespace) -> None:
    """Fill the folder that --export names."""
    from auction_terms.acceptance.conformance import answer_files

    if faults := [entry.scenario for entry in case_set.entries if entry.scenario.fault]:
        raise InputError(*(Problem(each.file, each.fault) for each in faults))
    if not case_set.cases:
        cause = "no selected scenario checks a figure that a result holds"
        raise InputError(Problem("--export", cause, "Select others."))

    def workbooks() -> Iterator[bytes]:  # not made until the folder is known to be free
        progress = partial(common.progress, unit="cases", total=len(case_set.cases))
        blanks = [answer_files.form_of(each) for each in case_set.cases.values()]
        yield from map_in_subprocesses(
            answer_files.answer_workbook, blanks, arguments.jobs, progress
        )

    write_folder(arguments.export, answer_files.exported(case_set, workbooks()))
    count = counted(len(case_set.cases), "case")
    common.emit(f"Wrote {count} to {arguments.export}. {answer_files.INDEX} lists them.\n", None)
