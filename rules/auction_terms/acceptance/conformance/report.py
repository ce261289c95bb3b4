"""How another system fared, as text, and any run of scenarios as a page."""

from collections import Counter
from collections.abc import Collection, Sequence
from functools import partial

from auction_terms.acceptance import summary
from auction_terms.acceptance.conformance.marking import Marking
from auction_terms.acceptance.running import ScenarioResult, Verdict
from auction_terms.formats.html import render
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.formats.text import page, table_text, wrap
from auction_terms.model.result import Citation

_APART = "set apart"
_COLUMNS = (Verdict.PASSED, Verdict.FAILED, Verdict.UNSUPPORTED, Verdict.NOT_CHECKED, _APART)
_FAILURES_SHOWN = 20
_READINGS = "Open readings: another reading is not a fault, so these scenarios are set apart"


def marking_text(marking: Marking, paragraphs: Collection[Citation], listed: bool) -> str:
    """The report. `listed` names each scenario, and says why any did not pass."""
    results = marking.results
    sections = summary.sections(results, paragraphs).items()
    failed = [each for each in results if each.failed]
    if listed:
        blocks = [summary.listing(*each, partial(_column, marking)) for each in sections]
        blocks += [summary.account(each) for each in results if not each.passed]
    else:
        blocks = [table_text(_counts(marking, *each)) for each in sections]
        blocks += map(summary.account, failed[:_FAILURES_SHOWN])
        if more := len(failed[_FAILURES_SHOWN:]):
            blocks.append(f"... and {more:,} more failed. --list or --html gives them all.")
    if marking.origins:
        blocks.append(table_text(_origins(marking)))
    if marking.stances:
        lines = [wrap(each.words, f"  {each.reading}: ", "    ") for each in marking.stances]
        blocks.append("\n".join([_READINGS, *lines]))
    closing = [summary.terms_line(results), *_scope(marking), _tally(marking)]
    return page([*blocks, "\n".join(map(wrap, closing))])


def results_page(results: Sequence[ScenarioResult], paragraphs: Collection[Citation]) -> str:
    """A run on our own engine."""
    tables = [summary.counts(*each) for each in summary.sections(results, paragraphs).items()]
    return _page(results, "This specification's own engine", [summary.tally(results)], tables, None)


def marking_page(marking: Marking, paragraphs: Collection[Citation], subject: str) -> str:
    """A run on another system, which `subject` names."""
    sections = summary.sections(marking.results, paragraphs).items()
    tables = [_origins(marking)] * bool(marking.origins)
    tables += [_counts(marking, *each) for each in sections]
    return _page(marking.results, subject, [_tally(marking), *_scope(marking)], tables, marking)


def _page(
    results: Sequence[ScenarioResult],
    subject: str,
    lead: Sequence[str],
    tables: Sequence[Table],
    marking: Marking | None,
) -> str:
    groups: dict[str, list[ScenarioResult]] = {each: [] for each in (*_COLUMNS[1:], Verdict.PASSED)}
    for each in results:
        groups[_column(marking, each, each.verdict()) if marking else each.verdict()].append(each)
    return render(
        __package__,
        "acceptance.html",
        subject=subject,
        lead=lead,
        terms=summary.terms_line(results),
        tables=tables,
        stances=marking.stances if marking else [],
        groups={title: found for title, found in groups.items() if found},
    )


def _column(marking: Marking, result: ScenarioResult, verdict: Verdict) -> str:
    held = verdict is Verdict.PASSED and result.id in marking.set_apart
    return _APART if held or verdict is Verdict.OTHER_READING else verdict


def _counts(marking: Marking, title: str, groups: summary.Groups) -> Table:
    rows: list[list[Cell]] = []
    for paragraph, scenarios in groups.items():
        counts = Counter(_column(marking, *each) for each in scenarios)
        rows.append([paragraph, *(counts[each] for each in _COLUMNS), _outcome(counts)])
    headings = ["Paragraph", *(each.capitalize() for each in _COLUMNS), "Result"]
    return Table(title, [Column(each) for each in headings], rows)


def _outcome(counts: Counter[str]) -> str:
    if counts[Verdict.FAILED]:
        return "FAILED"
    if not counts[Verdict.PASSED]:
        return next(each for each in _COLUMNS if counts[each])
    return "incomplete" if counts[Verdict.UNSUPPORTED] or counts[Verdict.NOT_CHECKED] else "passed"


def _origins(marking: Marking) -> Table:
    columns = [Column("Paragraph"), Column("Failed scenarios")]
    title = "Where the failures start: the earliest figure that is not ours"
    return Table(title, columns, marking.origins.most_common())


def _scope(marking: Marking) -> list[str]:
    if not marking.compared:
        return ["Nothing was checked, so the run fails."]
    line = f"Figures: {marking.compared:,} compared, {marking.left_out:,} left out by the system"
    return [f"{line}, {marking.unsayable:,} that no result can show."]


def _tally(marking: Marking) -> str:
    results = marking.results
    counts = Counter(_column(marking, each, each.verdict()) for each in results)
    parts = ", ".join(f"{counts[each]:,} {each}" for each in _COLUMNS)
    return f"{len(results):,} scenario{'s' * (len(results) != 1)}: {parts}."
