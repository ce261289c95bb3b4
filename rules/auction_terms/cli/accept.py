"""`auction-terms accept`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import combinations
from pathlib import Path

from auction_terms.acceptance.build_servers import cucumber_json, junit_xml, strict_junit_xml
from auction_terms.acceptance.notation import read_citation
from auction_terms.acceptance.report import acceptance_report, marking_report
from auction_terms.acceptance.running import ScenarioResult, trials
from auction_terms.acceptance.scenarios import feature_files
from auction_terms.acceptance.trial import Trial
from auction_terms.acceptance.vocabulary import steps_page
from auction_terms.cases.terms import files_of_terms
from auction_terms.cli import common, loading, other_system
from auction_terms.formats.files import refuse_overwriting
from auction_terms.formats.report import render
from auction_terms.formats.report.blocks import Report
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import Citation


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paths",
        metavar="FEATURE_OR_FOLDER",
        nargs="*",
        type=Path,
        help="your own .feature files; by default the shipped ones",
    )
    parser.add_argument(
        "--paragraph",
        action="append",
        default=[],
        help="only scenarios tagged with it: 5.3, 2.4(a) or '3.3 Split Bidder'; may be repeated",
    )
    parser.add_argument("--edition", help="only scenarios written for it, and only under it")
    parser.add_argument(
        "--terms", help=f"run under this in place of the edition named: {loading.TERMS_HELP}"
    )
    parser.add_argument("--list", action="store_true", help="name each scenario and its result")
    parser.add_argument("--steps", action="store_true", help="print the vocabulary, and stop")
    common.add_file_argument(parser, "--junit-xml", formats=["xml"], help="also write JUnit XML")
    common.add_file_argument(
        parser,
        "--strict-junit-xml",
        formats=["xml"],
        help="also write JUnit XML that passes junit-10.xsd, as Jenkins xUnit requires",
    )
    common.add_file_argument(
        parser, "--cucumber-json", formats=["json"], help="also write Cucumber JSON"
    )
    common.add_file_argument(parser, "--html", formats=["html"], help="also write an HTML report")
    other_system.add_arguments(parser)


def execute(arguments: Namespace) -> int:
    if arguments.steps:
        common.emit(steps_page(), None)
        return 0
    paragraphs = [_paragraph(each) for each in arguments.paragraph]
    system = other_system.chosen_system(arguments)
    reports = _report_files(arguments)
    found = trials(arguments.paths, arguments.terms, arguments.edition, paragraphs)
    is_theirs = system or arguments.export or arguments.answers
    found = _with_marks(found, all_shown=bool(is_theirs or reports or arguments.list))
    if not is_theirs:
        return _on_our_engine([result for result, _ in found], paragraphs, arguments)

    from auction_terms.acceptance.conformance.case_set import CaseSet
    from auction_terms.acceptance.conformance.marking import is_checkable

    every = list(common.progress(found, unit="scenarios"))
    chosen = [each for each in every if not arguments.checkable or is_checkable(*each)]
    case_set = CaseSet(chosen, files_of_terms(arguments.terms)[-1:])
    _check_selection([entry.scenario for entry in case_set.entries], arguments)
    if arguments.export:
        if reports:
            advice = "Ask for it when you mark the answers."
            raise InputError(Problem(str(reports[0]), "--export writes no report", advice))
        other_system.export(case_set, arguments)
        return 0
    marking = other_system.marked(case_set, system, arguments)
    marking = marking._replace(is_strict=arguments.strict, not_chosen=len(every) - len(chosen))
    subject = f"System: {arguments.system}" if system else f"Answers in {arguments.answers}"
    _write_reports(
        marking.for_build_server, partial(marking_report, marking, subject, paragraphs), arguments
    )
    return 0 if marking.accepted else 1


def _with_marks(
    found: Iterable[tuple[ScenarioResult, Trial]], all_shown: bool
) -> Iterator[tuple[ScenarioResult, Trial]]:
    """Mark only the scenarios that will be named, since marks cost reruns."""
    for result, trial in found:
        if all_shown or result.failed:
            from auction_terms.acceptance.conformance.readings import with_marks

            yield with_marks(result, trial), trial
        else:
            yield result, trial


def _on_our_engine(
    results: list[ScenarioResult], paragraphs: list[Citation], arguments: Namespace
) -> int:
    _check_selection(results, arguments)
    _write_reports(results, partial(acceptance_report, results, paragraphs), arguments)
    return 0 if all(each.passed for each in results) else 1


def _report_files(arguments: Namespace) -> list[Path]:
    paths: list[Path] = [path for name in arguments.outputs if (path := getattr(arguments, name))]
    for one, other in combinations(paths, 2):
        if one.resolve() == other.resolve():
            raise InputError(Problem(str(other), "is named for two reports", "Name another file."))
    return paths


def _check_selection(results: list[ScenarioResult], arguments: Namespace) -> None:
    """Refuse to run nothing, or to write a report over a file that was read."""
    if not results:
        advice = "Check --paragraph and --edition against the scenarios' tags and steps."
        raise InputError(Problem("accept", "no scenario is selected, so nothing ran", advice))
    inputs = [*feature_files(arguments.paths), *files_of_terms(arguments.terms, arguments.edition)]
    inputs += [draft for each in results for draft in each.drafts]
    for path in _report_files(arguments):
        refuse_overwriting(path, inputs)


def _write_reports(
    results: list[ScenarioResult], report: Callable[[bool], Report], arguments: Namespace
) -> None:
    """Write each file that is asked for, and print the text. `report` takes --list."""
    exports = {
        junit_xml: arguments.junit_xml,
        strict_junit_xml: arguments.strict_junit_xml,
        cucumber_json: arguments.cucumber_json,
    }
    for export, path in exports.items():
        if path:
            common.emit(export(results), path)
    if arguments.html:
        common.emit(render(report(False), "html"), arguments.html)
    common.emit(render(report(arguments.list), "text"), None)


def _paragraph(text: str) -> Citation:
    if citation := read_citation(text):
        return citation
    advice = "Write it like 5.3, 2.4(a) or '3.3 Split Bidder'."
    raise InputError(Problem("--paragraph", f"'{text}' is not a paragraph", advice))
