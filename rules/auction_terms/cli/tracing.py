"""Arguments that the traceability commands share."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.cases.terms import find_terms
from auction_terms.editions import Edition
from auction_terms.review.sign_off_file import DEFAULT
from auction_terms.review.sources import Source, read_source

SOURCE_HELP = "your copy of the official text: PDF, Word, Markdown or text"


def add_sign_offs_argument(parser: ArgumentParser) -> None:
    """--sign-offs."""
    parser.add_argument(
        "--sign-offs", metavar="FILE", type=Path, help=f"the file of reviews; by default {DEFAULT}"
    )


def sign_offs(arguments: Namespace) -> Path | None:
    """The file that was named, or else the usual one if it is there."""
    return arguments.sign_offs or (DEFAULT if DEFAULT.exists() else None)


def terms_and_sources(arguments: Namespace) -> tuple[Edition | None, list[Source]]:
    """What --terms and --source name. A document picks its own edition, if none is named."""
    terms = find_terms(arguments.terms, "--terms") if arguments.terms else None
    if arguments.source is None:
        return terms, []
    source = read_source(arguments.source, terms)
    return source.edition, [source]
