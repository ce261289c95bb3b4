"""Arguments that the traceability commands share."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.cli import loading
from auction_terms.editions import EDITIONS
from auction_terms.review.engine import ENGINE
from auction_terms.review.matrix import Matrix, observe
from auction_terms.review.selection import PARAGRAPH_HELP, select
from auction_terms.review.sign_off_file import DEFAULT
from auction_terms.review.subject import Subject
from auction_terms.review.word_search import paragraphs_holding

SOURCE_HELP = "your copy of the official text: PDF, Word, Markdown or text"


def add_scope_arguments(parser: ArgumentParser) -> None:
    """PARAGRAPH, with --terms, --source and --sign-offs."""
    parser.add_argument(
        "paragraphs",
        metavar="PARAGRAPH",
        nargs="*",
        help=f"only these, in full: {PARAGRAPH_HELP}; or engine",
    )
    parser.add_argument("--terms", help=f"only this: {loading.TERMS_HELP}")
    parser.add_argument("--source", metavar="DOCUMENT", type=Path, help=SOURCE_HELP)
    add_sign_offs_argument(parser)


def observed(arguments: Namespace, words: str | None = None) -> tuple[Matrix, list[Path]]:
    """The matrix that the arguments of `add_scope_arguments` ask for, and the files read.

    If no paragraph is named, `words` narrow it to those of the document that hold them.
    """
    named = subject(arguments)
    terms, sources = named.read()
    places = select(arguments.paragraphs, [terms] if terms else EDITIONS.values(), ENGINE)
    if words is not None:
        found = paragraphs_holding(sources[0], words)
        places = places or found
    return observe(terms, places=places, sources=sources, reviews=named.reviews()), named.files


def add_sign_offs_argument(parser: ArgumentParser) -> None:
    """--sign-offs."""
    parser.add_argument(
        "--sign-offs", metavar="FILE", type=Path, help=f"the file of reviews; by default {DEFAULT}"
    )


def sign_offs(arguments: Namespace) -> Path | None:
    """The file that was named, or else the usual one if it is there."""
    return Subject(sign_offs=arguments.sign_offs).signed


def subject(arguments: Namespace) -> Subject:
    """What --terms, --source and --sign-offs name."""
    return Subject(arguments.terms, arguments.source, arguments.sign_offs)
