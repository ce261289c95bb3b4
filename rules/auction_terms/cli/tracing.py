"""Arguments that the traceability commands share."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from attrs import evolve

from auction_terms.cli import loading
from auction_terms.editions import EDITIONS
from auction_terms.review.engine import ENGINE
from auction_terms.review.matrix import Matrix, observe
from auction_terms.review.selection import PARAGRAPH_HELP, select_with_sentences
from auction_terms.review.sign_off_file import DEFAULT
from auction_terms.review.subject import Subject
from auction_terms.review.word_search import paragraphs_holding

SOURCE_HELP = "your copy of the official text: PDF, Word, Markdown or text"


def add_scope_arguments(parser: ArgumentParser) -> None:
    """PARAGRAPH, with --terms, --source, --sign-offs and --scenarios."""
    parser.add_argument(
        "paragraphs",
        metavar="PARAGRAPH",
        nargs="*",
        help=f"only these, in full: {PARAGRAPH_HELP}; a sentence, such as 5.4/2; or engine",
    )
    parser.add_argument("--terms", help=f"only this: {loading.TERMS_HELP}")
    parser.add_argument("--source", metavar="DOCUMENT", type=Path, help=SOURCE_HELP)
    add_sign_offs_argument(parser)
    add_scenarios_argument(parser)


def observed(arguments: Namespace, words: str | None = None) -> tuple[Matrix, list[Path]]:
    """The matrix that the arguments of `add_scope_arguments` ask for, and the files read.

    If no paragraph is named, `words` narrow it to those of the document that hold them.
    """
    named = evolve(subject(arguments), features=tuple(arguments.scenarios))
    terms, sources = named.read()
    editions = [terms] if terms else EDITIONS.values()
    places, sentences = select_with_sentences(arguments.paragraphs, editions, ENGINE)
    if words is not None:
        found = paragraphs_holding(sources[0], words)
        places = places if arguments.paragraphs else found
    matrix = observe(
        terms,
        places=places,
        lone_sentences=sentences,
        sources=sources,
        reviews=named.reviews(),
        features=named.features,
        cores=os.cpu_count() or 1,
    )
    return matrix, named.files


def add_scenarios_argument(parser: ArgumentParser) -> None:
    """--scenarios."""
    parser.add_argument(
        "--scenarios",
        metavar="FEATURE_OR_FOLDER",
        type=Path,
        action="append",
        default=[],
        help="your own scenarios, to count beside the shipped ones; may be repeated",
    )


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
