"""A run of scenarios as text: the failures, then the results by paragraph."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from textwrap import indent

from auction_terms.acceptance.notation import tag_for
from auction_terms.acceptance.running import ScenarioResult, Verdict, covers
from auction_terms.citation import Procedure
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.formats.text import page, table_text, wrap
from auction_terms.model.names import natural
from auction_terms.model.result import Citation
from auction_terms.model.words import terms_label

_UNTAGGED = "untagged"
Groups = dict[str, list[tuple[ScenarioResult, Verdict]]]  # by paragraph


def summary(
    results: Sequence[ScenarioResult], paragraphs: Collection[Citation] = (), listed: bool = False
) -> str:
    """The report. `paragraphs` narrows its rows; `listed` names each scenario."""
    failures = [account(each) for each in results if each.failed]
    parts = [
        listing(*each) if listed else table_text(counts(*each))
        for each in sections(results, paragraphs).items()
    ]
    closing = f"{wrap(terms_line(results))}\n{tally(results)}"
    notes = "\n".join(wrap(each, "Note: ") for each in stray_tags(results))
    return page([*parts, *failures, notes, closing])


def account(result: ScenarioResult) -> str:
    """A scenario that did not pass, and why."""
    heading = f"{result.verdict().upper()} {result.file}, line {result.line}: {result.name}"
    return f"{heading}\n{indent(result.message, '  ')}"


def sections(results: Sequence[ScenarioResult], wanted: Collection[Citation]) -> dict[str, Groups]:
    """The results by procedure, under its title, and then by paragraph."""
    return {
        f"{procedure.title()} procedure" if procedure else "Not run": groups
        for procedure in (*Procedure, None)
        if (groups := _by_paragraph(results, procedure, wanted))
    }


def _by_paragraph(
    results: Sequence[ScenarioResult], procedure: Procedure | None, wanted: Collection[Citation]
) -> Groups:
    """The procedures number their paragraphs differently, so each is counted by itself."""
    groups: Groups = defaultdict(list)
    for each in results:
        ran = [terms for terms, edition in each.editions.items() if edition.procedure is procedure]
        if ran or not (procedure or each.editions):
            tags = [tag for tag in each.tags if not wanted or any(covers(w, tag) for w in wanted)]
            for paragraph in {tag.paragraph for tag in tags} or [_UNTAGGED]:
                groups[paragraph].append((each, each.verdict(ran)))
    return {paragraph: groups[paragraph] for paragraph in sorted(groups, key=natural)}


def counts(title: str, groups: Groups) -> Table:
    """How many scenarios of each paragraph passed and failed."""
    rows: list[list[Cell]] = []
    for paragraph, scenarios in groups.items():
        failed = sum(verdict is Verdict.FAILED for _, verdict in scenarios)
        rows.append([paragraph, len(scenarios) - failed, failed, "FAILED" if failed else "passed"])
    columns = [Column(heading) for heading in ("Paragraph", "Passed", "Failed", "Result")]
    return Table(title, columns, rows)


def listing(
    title: str, groups: Groups, label: Callable[[ScenarioResult, Verdict], str] = lambda _, it: it
) -> str:
    """Each scenario of each paragraph, with its verdict or whatever `label` calls that."""
    lines = [title]
    for paragraph, scenarios in groups.items():
        lines.append(paragraph)
        lines += [
            wrap(
                each.name, f"  {'FAILED' if verdict is Verdict.FAILED else label(each, verdict)}  "
            )
            for each, verdict in scenarios
        ]
    return "\n".join(lines)


def stray_tags(results: Sequence[ScenarioResult]) -> Iterator[str]:
    """Each tag whose rule a scenario passed without calling."""
    for each in results:
        for tag in each.tags if each.passed else ():
            if not any(each.reaches(tag, terms) for terms in each.editions):
                place = f"{each.file}, line {each.line}"
                yield f"{place}: no rule cited to {tag_for(tag)} was called."


def terms_line(results: Sequence[ScenarioResult]) -> str:
    """The editions that were run."""
    editions = {terms: edition for each in results for terms, edition in each.editions.items()}
    labels = [terms_label(terms, editions[terms].reconstructed) for terms in sorted(editions)]
    return f"Terms: {', '.join(labels) or 'none'}."


def tally(results: Sequence[ScenarioResult]) -> str:
    """How many passed and failed."""
    failed = sum(each.failed for each in results)
    noun = "scenario" if len(results) == 1 else "scenarios"
    return f"{len(results):,} {noun}: {len(results) - failed:,} passed, {failed:,} failed."
