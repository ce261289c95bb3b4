"""The matrix as a report. Its body is an overview, some paragraphs or sentences, or long tables."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from auction_terms.citation import Clause
from auction_terms.editions import Edition
from auction_terms.formats.phrases import counted
from auction_terms.formats.report.blocks import (
    Block,
    Code,
    Facts,
    Heading,
    Hint,
    Listing,
    Note,
    Report,
    bullets,
    indented,
)
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.formats.text import wrap
from auction_terms.review import engine, flow, matrix_tables
from auction_terms.review.account import (
    NOT_EVIDENCE,
    ParagraphAccount,
    RuleAccount,
    ScenarioAccount,
    SentenceAccount,
    before_and_after,
    fate,
    paragraph_account,
    sentence_account,
)
from auction_terms.review.account_blocks import rule_blocks, sentence_blocks
from auction_terms.review.gate import Fault, objections
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_tables import COUNTING, label
from auction_terms.review.rows import ParagraphRow, Signable
from auction_terms.review.rules import describe_files
from auction_terms.review.sources import Source
from auction_terms.review.verdict_sheet import verdicts_table


def matrix_report(matrix: Matrix, faults: Sequence[Fault], body: Iterable[Block]) -> Report:
    """A body from this module, then how the user's text compares, open objections and faults."""
    blocks = [*body, *map(source_block, matrix.sources)]
    if still_open := [str(each) for each in objections(matrix) if each not in faults]:
        blocks += [Heading("Open queries and rejections"), bullets(still_open)]
    listed = [f"{counted(len(faults), 'fault')}:", *(f"- {fault}" for fault in faults)]
    outcome = listed if faults else ["No faults."]
    return Report("", "Traceability matrix", blocks, outcome=outcome, wide=True)


def source_block(source: Source) -> Listing:
    """Which edition a document is, and what differs."""
    return bullets(source.remarks, source.verdict)


def coverage(matrix: Matrix) -> list[Block]:
    """The counts of paragraphs and of sentences."""
    return [matrix_tables.coverage_table(matrix), matrix_tables.sentence_coverage_table(matrix)]


def tables_to_filter(matrix: Matrix, faults: Sequence[Fault]) -> list[Block]:
    """The body of a workbook: every row of every edition, and the sheet of verdicts to fill."""
    return [
        *coverage(matrix),
        matrix_tables.paragraphs_table(matrix),
        matrix_tables.links_table(matrix),
        matrix_tables.sentences_table(matrix),
        matrix_tables.faults_table(faults),
        matrix_tables.reviews_table(matrix),
        verdicts_table(matrix),
    ]


def paragraphs_to_read(matrix: Matrix) -> Iterator[Block]:
    """A line for each function, or if some paragraphs were named, the account of each."""
    shown = _editions_shown(matrix)
    for edition in shown:
        rows, its_engine = matrix.rows_of(edition), matrix.engine_of(edition)
        if not matrix.places:
            yield _listing(edition, rows, its_engine)
            continue
        whole = {row.place.paragraph for row in rows if not row.place.part}
        for row in rows:
            if not row.place.part or row.place.paragraph not in whole:
                yield from _paragraph(row, paragraph_account(matrix, row))
        if its_engine:
            yield from _engine(its_engine)
    if others := [each.id for each in matrix.editions if each not in shown]:
        yield Note(f"Not listed: {', '.join(others)}.")
        yield Hint("To list an earlier edition, name it with --terms.")
    if not matrix.places:
        yield from coverage(matrix)


def sentences_found(matrix: Matrix, words: str) -> Iterator[Block]:
    """The account of each sentence that holds the words, and nothing else of its paragraph."""
    for row in matrix.sentences:
        account = sentence_account(matrix, row)
        yield Heading(f"{row.title}: {row.sentence.kind} [{label(row.edition)}]")
        yield quoted(account.wording or "")
        if account.match and account.match.status != "same":
            yield f"These are not the words that were modelled. {account.match}"
        yield from _sentence(account)
        yield from _code(account.rules)
        yield from _review(row)
    for _, match in matrix.uncatalogued:
        if match.passage:
            yield Heading(f"{match.passage.label}: not in the catalogue")
            yield quoted(match.passage.wording)
    if not (matrix.sentences or matrix.uncatalogued):
        yield f'No sentence that was searched holds "{words}".'


def quoted(wording: str) -> Code:
    """Official wording, marked off from ours."""
    lines = wording.replace("\t", " | ").splitlines()
    return Code("\n".join(wrap(line, "  > ", "  > ") for line in lines))


def _editions_shown(matrix: Matrix) -> list[Edition]:
    """The latest edition of each procedure, and any other that somebody has reviewed."""
    items = [*matrix.rows, *matrix.engines]
    editions = [each for each in matrix.editions if any(item.edition is each for item in items)]
    last = {edition.procedure: edition for edition in editions}
    return [
        edition
        for edition in editions
        if edition is last[edition.procedure]
        or any(item.standings for item in items if item.edition is edition)
    ]


def _own_rules(row: ParagraphRow, rows: Sequence[ParagraphRow]) -> list[Clause]:
    """A function that cites a part is listed there, and not again under the paragraph."""
    parts = [r for r in rows if r.place.part and r.place.paragraph == row.place.paragraph]
    listed = set() if row.place.part else {rule for r in parts for rule in r.rules.values()}
    return [rule for rule in row.rules.values() if rule not in listed]


def _listing(edition: Edition, rows: Sequence[ParagraphRow], its_engine: Signable | None) -> Table:
    lines: list[list[Cell]] = []
    for row in rows:
        part, title = row.place.part, row.entry.title
        name = f"  {part}" if part else f"{row.place} {title}"
        passed = f"{len(row.passing)}/{len(row.scenarios)}" if row.needs_proof else ""
        review = "" if part or not row.standings else row.review.value
        first = [name if len(name) < 40 else f"{name[:36]}...", row.entry.kind, passed, review]
        functions = [rule.__name__ for rule in _own_rules(row, rows)]
        lines += [[*(cells or [""] * 4), f] for cells, f in zip_longest([first], functions)]
    if its_engine:
        review = its_engine.review.value if its_engine.standings else ""
        lines.append([f"{engine.ENGINE} {engine.TITLE}", "", "", review, None])
    columns = [*map(Column, ["Paragraph", "Kind", "Passed", "Review", "Functions"])]
    return Table(label(edition), columns, lines, note=COUNTING).without_empty_columns()


def _paragraph(row: ParagraphRow, account: ParagraphAccount) -> Iterator[Block]:
    whole, entry = account.whole, account.whole.entry
    title = "" if entry.title == entry.citation.part else f" {entry.title}"
    yield Heading(f"{entry.citation}{title} [{label(account.edition)}]")
    is_quoted_below = any(each.wording for each in account.sentences)
    yield quoted(whole.wording) if whole.wording and not is_quoted_below else entry.summary
    for item, each in zip(row.sentences, account.sentences, strict=True):
        yield Heading(f"Sentence {each.number}: {each.sentence.kind}", 3)
        if each.wording:
            yield quoted(each.wording)
        yield from _sentence(each)
        if each.history:
            yield from _review(item)
    if account.other_rules:
        yield Heading("Rules in no sentence", 3)
        for rule in account.other_rules:
            yield from rule_blocks(rule)
    yield Heading("The whole paragraph", 3)
    yield whole.treatment
    if account.sentences and account.inheritance:
        yield Note(account.inheritance)
    yield from _code(account.rules.values())
    yield from _other_scenarios(account.other_scenarios)
    if doubts := [
        (each.name, each.question) for each in account.readings if each.confidence == "open"
    ]:
        yield Facts(doubts, "Open readings")
    yield from _review(row)


def _sentence(account: SentenceAccount) -> Iterator[Block]:
    yield f"In our words: {account.sentence.summary}"
    yield from sentence_blocks(account)
    if others := [each.run.name for each in account.examples[len(account.first_example) :]]:
        yield bullets(others, "Other examples")
    if account.remarks:
        yield bullets(account.remarks)


def _code(rules: Iterable[RuleAccount]) -> Iterator[Block]:
    if places := {f"{each.rule.name}, {each.rule.place}": each.rule.summary for each in rules}:
        yield Listing("Where the code is", list(places.items()))


def _other_scenarios(scenarios: Sequence[ScenarioAccount]) -> Iterator[Block]:
    rows = [
        ("passed" if each.passed else "FAILED", f"{each.run.name}\n{each.run.file}:{each.run.line}")
        for each in scenarios
    ]
    if rows:
        columns = [Column("Result"), Column("Scenario")]
        yield Table("Other scenarios", columns, rows, note=NOT_EVIDENCE)


def _engine(item: Signable) -> Iterator[Block]:
    yield Heading(f"{item.place}: {engine.TITLE} [{label(item.edition)}]")
    yield engine.SUMMARY
    stages = ((each, ", ".join(each.paragraphs(item.edition))) for each in flow.STAGES)
    yield Listing("", [(it.title, f"{it.words} It applies {at}.") for it, at in stages if at])
    yield Note(flow.CAVEAT)
    yield flow.FOR_AN_ENGINEER
    modules = describe_files(engine.engine_logic(item.edition).files)
    yield Listing("Where the code is", [(each.file, each.summary) for each in modules])
    yield from _review(item)


def _review(item: Signable) -> Iterator[Block]:
    yield f"Review: {item.review}"
    for each in item.history:
        said = f"{each.review.key} was {each.review}. {fate(each)}"
        yield bullets([] if each.replaced_by else each.plain_reasons, said)
        for change in item.own_changes(each):
            for lead, text in before_and_after(change).items():
                yield from (lead, indented(text))
