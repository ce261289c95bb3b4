"""`auction-terms sign-off`: record verdicts, given as arguments or in a workbook."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path

from auction_terms.cases import values
from auction_terms.cli import common, loading, tracing
from auction_terms.editions import Edition
from auction_terms.editions.sentences import sentences as sentences_of
from auction_terms.formats.files import refuse_unwritable
from auction_terms.formats.phrases import counted
from auction_terms.formats.text import page, wrap
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import Citation
from auction_terms.review import engine, filled_sheet, gate, sign_off_file, signing
from auction_terms.review.matrix import Matrix, observe
from auction_terms.review.matrix_tables import label
from auction_terms.review.reviews import Review, ReviewRecord, Verdict
from auction_terms.review.rows import ParagraphRow, SentenceRow, Signable
from auction_terms.review.selection import select_with_sentences
from auction_terms.review.subject import LATEST


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paragraphs",
        metavar="PARAGRAPH",
        nargs="*",
        help='such as 5.4, "Annex A", 7 for a whole section, 5.4/2 for a sentence; or engine',
    )
    parser.add_argument(
        "--all",
        action="store_true",
        help="every paragraph and the engine, in every edition unless one is named",
    )
    parser.add_argument(
        "--from",
        dest="workbook",
        metavar="WORKBOOK",
        type=Path,
        help="the verdicts filled in on the Sign-off sheet of a workbook that trace wrote",
    )
    parser.add_argument(
        "--by", metavar="NAME", help="who reviewed it; with --from, for rows that name nobody"
    )
    parser.add_argument(
        "--verdict",
        choices=[each.value for each in Verdict],
        help="by default approve; a query or a rejection is open until its author approves",
    )
    parser.add_argument("--note", metavar="TEXT", default="", help="a remark to keep with it")
    parser.add_argument("--terms", help=f"{loading.TERMS_HELP}; by default {LATEST.id}")
    parser.add_argument("--source", metavar="DOCUMENT", type=Path, help=tracing.SOURCE_HELP)
    tracing.add_sign_offs_argument(parser)


def execute(arguments: Namespace) -> int:
    _check_choice(arguments)
    try:
        by = None if arguments.by is None else values.name(arguments.by)
    except values.BadValue as bad:
        raise InputError(Problem("--by", bad.cause, bad.suggestion)) from None
    terms, sources = tracing.subject(arguments).read()
    path = arguments.sign_offs or sign_off_file.DEFAULT
    if not path.exists():  # a file that already holds reviews may keep any name
        common.format_of(path, ["toml"])
    refuse_unwritable(path)
    earlier = sign_off_file.read_reviews(path) if path.exists() else []
    now = signing.now()
    if arguments.workbook:
        rows = filled_sheet.filled_rows(arguments.workbook)
        matrix = observe(terms, sources=sources, reviews=earlier)
        reviews, repeated = filled_sheet.reviews_from(rows, matrix, by, now)
        said = _loaded(reviews, repeated)
    else:
        edition = terms if arguments.all else terms or LATEST
        places, sentences = _named(arguments.paragraphs, edition or LATEST)
        matrix = observe(
            edition, places=places, lone_sentences=sentences, sources=sources, reviews=earlier
        )
        verdict, note = Verdict(arguments.verdict or Verdict.APPROVE), arguments.note
        reviews = [signing.review_of(item, str(by), now, verdict, note) for item in matrix.signable]
        said = _signed(matrix, reviews[0], arguments.all)
    signing.record(path, reviews, sources, earlier)
    recorded = f"Recorded in {path}: " + "\n".join(said)
    common.emit(page([recorded, *_objections(matrix, reviews)]), None)
    for fault in gate.faults(matrix):
        common.tell(f"Signed despite a fault. {fault}")
    return 0


def _check_choice(arguments: Namespace) -> None:
    if arguments.workbook:
        others = {
            "PARAGRAPH": "paragraphs",
            "--all": "all",
            "--verdict": "verdict",
            "--note": "note",
        }
        cause, advice = "cannot be given with --from", "The workbook's rows say that."
        if given := [shown for shown, name in others.items() if getattr(arguments, name)]:
            raise InputError(*(Problem(each, cause, advice) for each in given))
    elif arguments.by is None:
        raise InputError(Problem("--by", "is required", "Say who reviewed it."))
    elif arguments.all == bool(arguments.paragraphs):
        cause = "cannot be given with --all" if arguments.all else "is missing"
        raise InputError(Problem("PARAGRAPH", cause, "Name what you reviewed, or give --all."))


def _signed(matrix: Matrix, review: Review, everything: bool) -> list[str]:
    did = f"{review.by} {review.verdict.past if review.objects else 'reviewed'}"
    if everything:
        return [f"{did} all of these editions.", *(_all_of(e, matrix) for e in matrix.editions)]
    what = "parts" if matrix.engines or matrix.in_part else "paragraphs"
    return [f"{did} these {what} of {label(matrix.editions[0])}.", *map(_covered, matrix.signable)]


def _loaded(reviews: Sequence[Review], repeated: int) -> list[str]:
    again = f"Left out, as recorded before: {repeated}. To give one again, change its note."
    lines = (wrap(f"{each.terms} {each.key}: {each}", "  ", "    ") for each in reviews)
    return [f"{counted(len(reviews), 'verdict')}.", *lines, *([again] if repeated else [])]


def _objections(matrix: Matrix, reviews: Sequence[Review]) -> Iterator[str]:
    """What became of each query and rejection that was open on what has just been signed."""
    for item in matrix.signable:
        was_open = [each.review for each in item.objections]
        place = (item.edition.id, item.place.paragraph)
        signed = [each for each in reviews if (each.terms, each.paragraph) == place]
        after = ReviewRecord(item.record.bases, [*(it.review for it in item.history), *signed])
        for each in after.standings(item.covers) if was_open and signed else ():
            if each.review in was_open:
                later = each.replaced_by
                now = "Still open" if not later else "Replaced" if later.objects else "Now closed"
                yield wrap(f"{now}: {item.edition.id} {each.review.key} was {each.review}.")


def _named(words: Sequence[str], edition: Edition) -> tuple[set[Citation], set[str]]:
    """The paragraphs and the sentences to sign."""
    places, sentences = select_with_sentences(words, [edition], engine.ENGINE)
    if parts := sorted(at for at in places if Citation(at.paragraph) not in places):
        cause = "is neither a whole paragraph nor a sentence"
        raise InputError(*(Problem(str(at), cause, _instead_of(at, edition)) for at in parts))
    return places, sentences


def _instead_of(part: Citation, edition: Edition) -> str:
    keys = " ".join(f"'{each.key}'" for each in sentences_of(edition) if each.falls_under(part))
    return f"Sign {part.paragraph}." + (f" Or sign this part alone, as {keys}." if keys else "")


def _all_of(edition: Edition, matrix: Matrix) -> str:
    count = sum(row.place.part is None for row in matrix.rows_of(edition))
    return f"  {label(edition)}: {count} paragraphs and the engine"


def _covered(row: Signable) -> str:
    if isinstance(row, SentenceRow):
        return wrap(f"{row.key}: {row.sentence.summary}", "  ", "    ")
    if not isinstance(row, ParagraphRow):
        return f"  {row.place}: {engine.TITLE}"
    counts = [("function", len(row.rules)), ("scenario", len(row.scenarios))]
    covered = [counted(count, noun) for noun, count in counts if count]
    return f"  {row.place} {row.entry.title}: {', '.join(covered) or row.entry.kind}"
