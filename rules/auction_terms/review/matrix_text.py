"""The matrix in a terminal: a line for each function, or all about a few paragraphs."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from auction_terms.citation import Clause
from auction_terms.editions import Edition, register
from auction_terms.editions.catalogue import Entry
from auction_terms.editions.sentences import inheritance
from auction_terms.formats.phrases import counted
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.formats.text import page, table_text, wrap
from auction_terms.review import engine
from auction_terms.review.gate import Fault, objections
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_tables import COUNTING, account, coverage_table, label
from auction_terms.review.rows import Item, Row, SentenceRow, Traced
from auction_terms.review.rules import describe, describe_files
from auction_terms.review.sentence_tables import number, remarks, sentence_coverage_table
from auction_terms.review.sources import Source


def matrix_text(matrix: Matrix, faults: Sequence[Fault], brief: bool = False) -> str:
    """The verdict comes last, where a terminal leaves it in view. `brief` gives that alone."""
    blocks: list[str] = []
    if not brief:
        shown = _shown(matrix)
        for edition in shown:
            rows, its_engine = matrix.rows_of(edition), matrix.engine_of(edition)
            if matrix.places:
                blocks += _details(rows)
                blocks += ["\n".join(_engine_detail(its_engine))] if its_engine else []
            else:
                blocks.append(table_text(_listing(edition, rows, its_engine)))
        if others := [each.id for each in matrix.editions if each not in shown]:
            blocks.append(wrap(f"For an earlier edition, add --terms {' or '.join(others)}."))
    blocks += map(source_text, matrix.sources)
    if not matrix.places:
        blocks += map(table_text, [coverage_table(matrix), sentence_coverage_table(matrix)])
    still_open = [each for each in objections(matrix) if each not in faults]
    if still_open and (brief or not matrix.places):
        lines = (wrap(str(each), "- ") for each in still_open)
        blocks.append("\n".join(["Open queries and rejections:", *lines]))
    return page([*blocks, _faults(faults)])


def found_text(matrix: Matrix, faults: Sequence[Fault], words: str) -> str:
    """All about each sentence that holds the words, and nothing else of its paragraph."""
    blocks = ["\n".join(_sentence_detail(row)) for row in matrix.sentences]
    blocks += [
        f"== {match.passage.label}: not in the catalogue\n{_quoted(match.passage.wording)}"
        for _, match in matrix.uncatalogued
        if match.passage
    ]
    nothing = wrap(f'No sentence that was searched holds "{words}".')
    return page([*(blocks or [nothing]), *map(source_text, matrix.sources), _faults(faults)])


def _faults(faults: Sequence[Fault]) -> str:
    listed = [f"{counted(len(faults), 'fault')}:", *(wrap(str(fault), "- ") for fault in faults)]
    return "\n".join(listed) if faults else "No faults."


def source_text(source: Source) -> str:
    """Which edition a document is, and what differs."""
    return "\n".join([wrap(source.verdict), *(wrap(each, "- ") for each in source.remarks)])


def _shown(matrix: Matrix) -> list[Edition]:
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


def _own_rules(row: Row, rows: Sequence[Row]) -> list[Clause]:
    """A function that cites a part is listed there, and not again under the paragraph."""
    parts = [r for r in rows if r.place.part and r.place.paragraph == row.place.paragraph]
    listed = set() if row.place.part else {rule for r in parts for rule in r.rules.values()}
    return [rule for rule in row.rules.values() if rule not in listed]


def _listing(edition: Edition, rows: Sequence[Row], its_engine: Item | None) -> Table:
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


def _details(rows: Sequence[Row]) -> Iterator[str]:
    whole = {row.place.paragraph for row in rows if not row.place.part}
    for row in rows:
        if row.place.part and row.place.paragraph in whole:
            continue
        yield "\n".join([_heading(row.edition, row.entry), *_detail(row)])


def _detail(row: Row) -> Iterator[str]:
    yield _quoted(row.wording) if row.wording else wrap(row.entry.summary)
    yield wrap(account(row.entry))
    if row.sentences:
        yield "\nSentences"
        yield from (wrap(note, "  ") for note in [inheritance(row.edition)] if note)
    for each in row.sentences:
        yield from _sentence_line(each)
    yield from _where_and_proof(row, row.needs_proof)
    doubts = [
        each.name
        for each in register.readings()
        if each.paragraph_in(row.edition) == row.place.paragraph and each.confidence == "open"
    ]
    if doubts:
        yield "\n" + wrap(", ".join(doubts), "Open readings: ")
    yield from _reviews(row)


def _sentence_line(row: SentenceRow) -> Iterator[str]:
    yield wrap(row.sentence.summary, f"  {number(row):8}{row.sentence.kind:11}")
    names = ", ".join(rule.__name__ for rule in row.rules.values())
    proof = [f"{names}: {len(row.passing)} of {len(row.scenarios)} scenarios pass"] * bool(names)
    yield from (wrap(line, " " * 21 + "- ") for line in [*remarks(row), *proof])


def _sentence_detail(row: SentenceRow) -> Iterator[str]:
    yield f"== {row.title}: {row.sentence.kind} [{label(row.edition)}]"
    yield _quoted(row.wording or "")
    if row.match and row.match.status != "same":
        yield wrap(f"These are not the words that were modelled. {row.match}")
    yield from map(wrap, [row.sentence.summary, *remarks(row)])
    yield from _where_and_proof(row, bool(row.rules))
    yield from _reviews(row)


def _where_and_proof(row: Traced, needs_proof: bool) -> Iterator[str]:
    if row.rules:
        yield "\nWhere"
    for rule in map(describe, row.rules.values()):
        yield f"  {rule.name}  {rule.place}\n{wrap(rule.summary, ' ' * 6)}"
    if needs_proof:
        yield f"\nProof: {len(row.passing)} of {len(row.scenarios)} scenarios pass"
    file = None
    for each in row.scenarios:
        if each.file != file:
            yield f"  {(file := each.file)}"
        result = "passed" if each.passed_under(row.edition.id) else "FAILED"
        yield wrap(f"{each.name} (line {each.line})", f"    {result}  ")


def _engine_detail(item: Item) -> Iterator[str]:
    yield f"== {item.place}: {engine.TITLE} [{label(item.edition)}]"
    yield wrap(engine.SUMMARY)
    yield "\nWhere"
    for each in describe_files(engine.engine_logic(item.edition).files):
        yield f"  {each.file}\n{wrap(each.summary, ' ' * 6)}"
    yield from _reviews(item)


def _reviews(item: Item) -> Iterator[str]:
    yield f"\nReview: {item.review}"
    for review, reasons in item.standings:
        since = "Changed since:" if reasons else "Nothing has changed since."
        said = str(review)
        still = f" It is open until {review.by} approves." * review.objects
        yield wrap(f"{said[0].upper()}{said[1:]}.{still} {since}", "  ")
        yield from (wrap(reason, "  - ") for reason in reasons)


def _heading(edition: Edition, entry: Entry) -> str:
    title = "" if entry.title == entry.citation.part else f" {entry.title}"
    return f"== {entry.citation}{title} [{label(edition)}]"


def _quoted(wording: str) -> str:
    lines = wording.replace("\t", " | ").splitlines()
    return "\n".join(wrap(line, "  > ", "  > ") for line in lines)
