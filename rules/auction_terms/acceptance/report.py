"""The report of a run of scenarios, on our own engine or on another system."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from textwrap import indent
from typing import TYPE_CHECKING

from auction_terms.acceptance.grammar import WHERE_LISTED
from auction_terms.acceptance.notation import tag_for
from auction_terms.acceptance.running import ScenarioResult, ScenarioVerdict, covers
from auction_terms.citation import Procedure
from auction_terms.formats.phrases import counted, joined
from auction_terms.formats.report.blocks import (
    Block,
    Code,
    Detail,
    Facts,
    Heading,
    Hint,
    Note,
    Report,
    bullets,
)
from auction_terms.formats.tables import Cell, Column, Table, Toned
from auction_terms.model.names import natural
from auction_terms.model.result import Citation
from auction_terms.model.words import terms_label

if TYPE_CHECKING:  # a run on our own engine need not load it
    from auction_terms.acceptance.conformance.marking import Marking

_TITLE = "Acceptance run"
_HOW_COUNTED = (
    "A scenario counts under each paragraph that it is tagged with, "
    "and under each procedure that it ran under."
)
_UNTAGGED = "untagged"
_SET_APART = "set apart"
_OUR_COLUMNS = (ScenarioVerdict.PASSED, ScenarioVerdict.FAILED)
_THEIR_COLUMNS = (
    *_OUR_COLUMNS,
    ScenarioVerdict.UNSUPPORTED,
    ScenarioVerdict.NOT_CHECKED,
    _SET_APART,
)
_THEIR_FAILURES_IN_TEXT = 20
# For each paragraph, its scenarios, each with the column that it is counted in.
_ByParagraph = dict[str, list[tuple[ScenarioResult, str]]]


def acceptance_report(
    results: Sequence[ScenarioResult], paragraphs: Collection[Citation] = (), listed: bool = False
) -> Report:
    """A run on our own engine. `paragraphs` narrows the rows, and `listed` names each scenario."""
    failed = [each for each in results if each.failed]
    blocks: list[Block] = [
        *results_by_paragraph(results, paragraphs, listed),
        *_scenarios(ScenarioVerdict.FAILED, failed, len(failed)),
        *(Note(f"Note: {each}") for each in stray_tags(results)),
        *_scenarios(ScenarioVerdict.PASSED, [each for each in results if each.passed], 0),
    ]
    lead = ["Run on this specification's own engine.", terms_line(results), *unused_lines(results)]
    return Report("", _TITLE, blocks, lead, [tally(results)])


def marking_report(
    marking: "Marking", subject: str, paragraphs: Collection[Citation] = (), listed: bool = False
) -> Report:
    """A run on another system, which `subject` names."""
    results = marking.results
    groups: dict[str, list[ScenarioResult]] = {each: [] for each in _THEIR_COLUMNS}
    for each in results:
        groups[_column(each.verdict())].append(each)
    counts = ", ".join(f"{len(found):,} {column}" for column, found in groups.items())
    counts += _by_choice(groups[_SET_APART])
    passed, failed = groups.pop(ScenarioVerdict.PASSED), groups.pop(ScenarioVerdict.FAILED)
    blocks: list[Block] = [
        *results_by_paragraph(results, paragraphs, listed, _THEIR_COLUMNS),
        *_origins(marking),
        *_stances(marking),
        *_scenarios(
            ScenarioVerdict.FAILED, failed, len(failed) if listed else _THEIR_FAILURES_IN_TEXT
        ),
    ]
    for column, found in groups.items():
        blocks += _scenarios(column, found, len(found) if listed else 0)
    blocks += _scenarios(ScenarioVerdict.PASSED, passed, 0)
    outcome = [_scope(marking), f"{counted(len(results), 'scenario')}: {counts}."]
    if marking.not_chosen:
        outcome.append(
            f"{marking.not_chosen:,} more were not run, as no result can show all they expect."
        )
    lead = [subject, terms_line(results), *unused_lines(results)]
    return Report("", _TITLE, blocks, lead, outcome)


def results_by_paragraph(
    results: Sequence[ScenarioResult],
    paragraphs: Collection[Citation],
    listed: bool = False,
    columns: Sequence[str] = _OUR_COLUMNS,
) -> Iterator[Block]:
    """The procedures number their paragraphs differently, so each is counted by itself."""
    yield Detail(lambda: [Heading("By paragraph"), Note(_HOW_COUNTED)])
    for procedure in (*Procedure, None):
        title = f"{procedure.title()} procedure" if procedure else "Not run"
        groups = _grouped(results, procedure, paragraphs)
        if groups and listed:
            yield Heading(title, 3)
            for paragraph, scenarios in groups.items():
                yield Facts([(_shouted(column), _name(it)) for it, column in scenarios], paragraph)
        elif groups:
            yield _counts(title, groups, columns)


def _grouped(
    results: Sequence[ScenarioResult], procedure: Procedure | None, wanted: Collection[Citation]
) -> _ByParagraph:
    groups: _ByParagraph = defaultdict(list)
    for each in results:
        ran = [terms for terms, edition in each.editions.items() if edition.procedure is procedure]
        if ran or not (procedure or each.editions):
            tags = [tag for tag in each.tags if not wanted or any(covers(w, tag) for w in wanted)]
            for paragraph in {tag.paragraph for tag in tags} or [_UNTAGGED]:
                groups[paragraph].append((each, _column(each.verdict(ran))))
    return {paragraph: groups[paragraph] for paragraph in sorted(groups, key=natural)}


def _column(verdict: ScenarioVerdict) -> str:
    return _SET_APART if verdict is ScenarioVerdict.OTHER_READING else verdict


def _name(result: ScenarioResult) -> str:
    return f"{result.name}. {result.marks}" if result.marks else result.name


def _by_choice(set_apart: Sequence[ScenarioResult]) -> str:
    """How many scenarios each of our choices sets apart. One may count under several."""
    counts: Counter[str] = Counter()
    for each in set_apart:
        counts.update(sorted({it for found in each.reservations.values() for it in found.choices}))
    parts = [f"{count:,} on our choice that {choice}" for choice, count in counts.most_common()]
    return f" ({'; '.join(parts)})" if parts else ""


def _shouted(column: str) -> str:
    return column.upper() if column == ScenarioVerdict.FAILED else str(column)


def _counts(title: str, groups: _ByParagraph, columns: Sequence[str]) -> Table:
    rows: list[list[Cell]] = []
    for paragraph, scenarios in groups.items():
        counts = Counter(column for _, column in scenarios)
        rows.append([paragraph, *(counts[each] for each in columns), _paragraph_result(counts)])
    headings = ["Paragraph", *(each.capitalize() for each in columns), "Result"]
    return Table(title, [Column(each) for each in headings], rows)


def _paragraph_result(counts: Counter[str]) -> str:
    if counts[ScenarioVerdict.FAILED]:
        return Toned.of("FAILED", "bad")
    if not counts[ScenarioVerdict.PASSED]:
        return Toned.of(next(each for each in _THEIR_COLUMNS if counts[each]), "warn")
    if counts[ScenarioVerdict.PASSED] < counts.total():
        return Toned.of("incomplete", "warn")
    return "passed"


def _scenarios(column: str, results: Sequence[ScenarioResult], most: int) -> Iterator[Block]:
    """The scenarios in one column. Plain text says why `most` of them did not pass, and no more."""
    if results:
        yield Detail(lambda: [Heading(f"{column.capitalize()} ({len(results):,})")])
    for index, each in enumerate(results):
        if index < most and not each.passed:
            yield _why_not_passed(each)
        yield Detail(partial(_in_full, each, index >= most))
    if results[most:] and column == ScenarioVerdict.FAILED:
        yield Hint(f"... and {len(results) - most:,} more failed. --list or --html gives them all.")
    if any(each.fault for each in results):
        yield Hint(WHERE_LISTED)


def _in_full(result: ScenarioResult, with_cause: bool) -> Iterator[Block]:
    if with_cause and not result.passed:
        yield _why_not_passed(result)
    tags = f" [{', '.join(map(str, result.tags))}]" if result.tags else ""
    yield Code(f"# {result.file}, line {result.line}\n{result.text}", result.name + tags)
    if result.marks and result.passed:
        yield Note(result.marks)


def _why_not_passed(result: ScenarioResult) -> Code:
    heading = f"{result.verdict().upper()} {result.file}, line {result.line}: {result.name}"
    why = "\n".join(filter(None, [result.message, result.marks]))
    return Code(f"{heading}\n{indent(why, '  ')}")


def _origins(marking: "Marking") -> Iterator[Block]:
    if marking.origins:
        title = "Where the failures start: the earliest figure that is not ours"
        columns = [Column("Paragraph"), Column("Failed scenarios")]
        yield Table(title, columns, marking.origins.most_common())


def _stances(marking: "Marking") -> Iterator[Block]:
    if marking.stances:
        yield Heading("The readings that the system takes")
        yield (
            "The text leaves these questions open, so another reading is not a fault. "
            "A scenario that it answers otherwise for that reason is set apart."
        )
        yield bullets(f"{each.reading}: {each.words}" for each in marking.stances)


def _scope(marking: "Marking") -> str:
    if not marking.compared:
        return "Nothing was checked, so the run fails."
    if marking.is_strict and marking.unproven:
        strictly = (
            f"The run is strict, so it fails for {counted(len(marking.unproven), 'scenario')} "
            "unsupported or not checked."
        )
    else:
        strictly = "What is unsupported, not checked or set apart has not passed."
    return (
        f"Figures: {marking.compared:,} compared, {marking.left_out:,} left out by the system, "
        f"{marking.unsayable:,} that no result can show. {strictly}"
    )


def stray_tags(results: Sequence[ScenarioResult]) -> Iterator[str]:
    """A sentence for each tag whose rule a scenario passed without calling."""
    for each in results:
        for tag in each.tags if each.passed else ():
            if not any(each.reaches(tag, terms) for terms in each.editions):
                place = f"{each.file}, line {each.line}"
                yield f"{place}: no rule cited to {tag_for(tag)} was called."


def unused_lines(results: Sequence[ScenarioResult]) -> Iterator[str]:
    """A sentence for each file with columns of Examples that no step uses."""
    by_file: dict[str, dict[str, None]] = defaultdict(dict)
    for each in (result for result in results if result.unused_columns):
        by_file[each.file].update(dict.fromkeys(f"'{it}'" for it in each.unused_columns))
    for file, headings in by_file.items():
        yield f"Unused in the Examples of {file}, so not checked: {joined(list(headings))}."


def terms_line(results: Sequence[ScenarioResult]) -> str:
    """A sentence that names the editions that were run."""
    editions = {terms: edition for each in results for terms, edition in each.editions.items()}
    labels = [terms_label(terms, editions[terms].reconstructed) for terms in sorted(editions)]
    return f"Terms: {', '.join(labels) or 'none'}."


def tally(results: Sequence[ScenarioResult]) -> str:
    """A sentence that says how many scenarios passed and failed."""
    failed = sum(each.failed for each in results)
    passed = len(results) - failed
    return f"{counted(len(results), 'scenario')}: {passed:,} passed, {failed:,} failed."
