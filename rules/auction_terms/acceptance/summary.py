"""A run of scenarios as text: the failures, then the results by paragraph."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from textwrap import indent

from auction_terms.acceptance.notation import tag_for
from auction_terms.acceptance.running import ScenarioResult, covers
from auction_terms.citation import Procedure
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.formats.text import page, table_text, wrap
from auction_terms.model.names import natural
from auction_terms.model.result import Citation
from auction_terms.model.words import terms_label

_UNTAGGED = "untagged"
_Groups = dict[str, dict[str, tuple[ScenarioResult, bool]]]  # by paragraph, then scenario


def summary(
    results: Sequence[ScenarioResult], paragraphs: Collection[Citation] = (), listed: bool = False
) -> str:
    """The report. `paragraphs` narrows its rows; `listed` names each scenario."""
    failures = [
        f"FAILED {each.file}, line {each.line}: {each.name}\n{indent(each.message, '  ')}"
        for each in results
        if not each.passed
    ]
    render = _listing if listed else _counts
    sections = [
        render(f"{procedure.title()} procedure" if procedure else "Not run", groups)
        for procedure in (*Procedure, None)
        if (groups := _by_paragraph(results, procedure, paragraphs))
    ]
    return page([*sections, *failures, "\n".join(_stray_tags(results)), _verdict(results)])


def _by_paragraph(
    results: Sequence[ScenarioResult], procedure: Procedure | None, wanted: Collection[Citation]
) -> _Groups:
    """The procedures number their paragraphs differently, so each is counted by itself."""
    groups: _Groups = defaultdict(dict)
    for each in results:
        ran = [terms for terms, edition in each.editions.items() if edition.procedure is procedure]
        if ran or not (procedure or each.editions):
            tags = [tag for tag in each.tags if not wanted or any(covers(w, tag) for w in wanted)]
            for paragraph in [tag.paragraph for tag in tags] or [_UNTAGGED]:
                groups[paragraph][each.id] = each, bool(ran) and all(map(each.passed_under, ran))
    return {paragraph: groups[paragraph] for paragraph in sorted(groups, key=natural)}


def _counts(title: str, groups: _Groups) -> str:
    rows: list[list[Cell]] = []
    for paragraph, scenarios in groups.items():
        failed = sum(not passed for _, passed in scenarios.values())
        rows.append([paragraph, len(scenarios) - failed, failed, "FAILED" if failed else "passed"])
    columns = [Column(heading) for heading in ("Paragraph", "Passed", "Failed", "Result")]
    return table_text(Table(title, columns, rows))


def _listing(title: str, groups: _Groups) -> str:
    lines = [title]
    for paragraph, scenarios in groups.items():
        lines.append(paragraph)
        lines += [
            wrap(each.name, "  passed  " if passed else "  FAILED  ")
            for each, passed in scenarios.values()
        ]
    return "\n".join(lines)


def _stray_tags(results: Sequence[ScenarioResult]) -> Iterator[str]:
    for each in results:
        for tag in each.tags if each.passed else ():
            if not any(each.reaches(tag, terms) for terms in each.editions):
                place = f"{each.file}, line {each.line}"
                yield wrap(f"{place}: no rule cited to {tag_for(tag)} was called.", "Note: ")


def _verdict(results: Sequence[ScenarioResult]) -> str:
    editions = {terms: edition for each in results for terms, edition in each.editions.items()}
    labels = [terms_label(terms, editions[terms].reconstructed) for terms in sorted(editions)]
    failed = sum(not each.passed for each in results)
    noun = "scenario" if len(results) == 1 else "scenarios"
    counts = f"{len(results):,} {noun}: {len(results) - failed:,} passed, {failed:,} failed."
    return "\n".join([wrap(f"Terms: {', '.join(labels) or 'none'}."), counts])
