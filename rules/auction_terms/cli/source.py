"""`auction-terms source`: compare a copy of the text, and show its sentences beside the code."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.cases.terms import files_of_terms, find_terms
from auction_terms.cli import common, tracing
from auction_terms.formats.json_text import to_json
from auction_terms.formats.report.as_text import blocks_text
from auction_terms.review.excerpts import excerpt, excerpt_blocks, excerpt_data
from auction_terms.review.matrix_json import wording_data
from auction_terms.review.matrix_report import source_block
from auction_terms.review.selection import PARAGRAPH_HELP
from auction_terms.review.sources import read_source


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("source", metavar="DOCUMENT", type=Path, help=tracing.SOURCE_HELP)
    parser.add_argument(
        "paragraphs",
        metavar="PARAGRAPH",
        nargs="*",
        help=f"show its sentences beside the code: {PARAGRAPH_HELP}; 2.6/4 is one sentence",
    )
    parser.add_argument("--terms", help="take it as this edition's text; by default the nearest")
    common.add_output_arguments(parser, ["text", "json"])


def execute(arguments: Namespace) -> int:
    terms = find_terms(arguments.terms, "--terms") if arguments.terms else None
    source = read_source(arguments.source, terms)
    chosen = excerpt(source, arguments.paragraphs)
    if common.chosen_format(arguments) == "json":
        data = wording_data(source, chosen.places)
        content = to_json({**data, "sentences": excerpt_data(chosen)})
    else:
        blocks = list(excerpt_blocks(chosen))
        hint = "Name a paragraph after the document to see its wording beside the code."
        content = blocks_text([source_block(source), *(blocks or [hint])])
    common.emit(content, arguments.output, [arguments.source, *files_of_terms(arguments.terms)])
    return 0
