"""`auction-terms sign-off`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from auction_terms.cases import values
from auction_terms.citation import Procedure
from auction_terms.cli import common, tracing
from auction_terms.editions import EDITIONS, Edition
from auction_terms.formats.phrases import counted
from auction_terms.formats.text import page, printable
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import Citation
from auction_terms.review import engine, gate, sign_off_file
from auction_terms.review.matrix import Item, Matrix, Row, observe
from auction_terms.review.matrix_tables import label
from auction_terms.review.reviews import Review
from auction_terms.review.selection import select

_LATEST = [each for each in EDITIONS.values() if each.procedure is Procedure.INITIAL][-1]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paragraphs",
        metavar="PARAGRAPH",
        nargs="*",
        help='such as 5.4, "Annex A", or 7 for a whole section; or engine',
    )
    parser.add_argument(
        "--all",
        action="store_true",
        help="every paragraph and the engine, in every edition unless one is named",
    )
    parser.add_argument("--by", metavar="NAME", required=True, help="who reviewed it")
    parser.add_argument("--note", metavar="TEXT", default="", help="a remark to keep with it")
    parser.add_argument("--terms", help=f"{common.TERMS_HELP}; by default {_LATEST.id}")
    parser.add_argument("--source", metavar="DOCUMENT", type=Path, help=tracing.SOURCE_HELP)
    tracing.add_sign_offs_argument(parser)


def execute(arguments: Namespace) -> int:
    try:
        by = values.name(arguments.by)
    except values.BadValue as bad:
        raise InputError(Problem("--by", bad.cause, bad.suggestion)) from None
    if arguments.all == bool(arguments.paragraphs):
        cause = "cannot be given with --all" if arguments.all else "is missing"
        raise InputError(Problem("PARAGRAPH", cause, "Name what you reviewed, or give --all."))
    terms, sources = tracing.terms_and_sources(arguments)
    if arguments.all:
        matrix = observe(terms, sources=sources)
    else:
        edition = terms or _LATEST
        matrix = observe(edition, places=_whole(arguments.paragraphs, edition), sources=sources)
    rows = [row for row in matrix.rows if row.place.part is None]
    if lacking := [row.place.paragraph for row in rows if sources and row.wording is None]:
        cause = f"lacks {', '.join(lacking)}"
        raise InputError(Problem(str(arguments.source), cause, "Give a complete text."))

    now = datetime.now().astimezone().replace(microsecond=0)
    note = printable(arguments.note).strip()
    path = arguments.sign_offs or sign_off_file.DEFAULT
    sign_off_file.add_reviews(
        path,
        [
            Review(
                terms=r.edition.id, paragraph=str(r.place), by=by, at=now, note=note, basis=r.basis
            )
            for r in [*rows, *matrix.engines]
        ],
    )
    if arguments.all:
        what, lines = "all of these editions", [_all_of(each, matrix) for each in matrix.editions]
    else:
        what = f"these {'parts' if matrix.engines else 'paragraphs'} of {label(edition)}"
        lines = [*map(_covered, [*rows, *matrix.engines])]
    common.emit(page(["\n".join([f"Recorded in {path}: {by} reviewed {what}.", *lines])]), None)
    for fault in gate.faults(matrix):
        common.tell(f"Signed despite a fault. {fault}")
    return 0


def _whole(words: Sequence[str], edition: Edition) -> set[Citation]:
    places = select(words, [edition], engine.ENGINE)
    if parts := sorted(at for at in places if Citation(at.paragraph) not in places):
        cause = "is part of a paragraph, and a review covers a whole one"
        raise InputError(*(Problem(str(at), cause, f"Sign {at.paragraph}.") for at in parts))
    return places


def _all_of(edition: Edition, matrix: Matrix) -> str:
    count = sum(row.place.part is None for row in matrix.rows_of(edition))
    return f"  {label(edition)}: {count} paragraphs and the engine"


def _covered(row: Item) -> str:
    if not isinstance(row, Row):
        return f"  {row.place}: {engine.TITLE}"
    counts = [("function", len(row.rules)), ("scenario", len(row.scenarios))]
    covered = [counted(count, noun) for noun, count in counts if count]
    return f"  {row.place} {row.entry.title}: {', '.join(covered) or row.entry.kind}"
