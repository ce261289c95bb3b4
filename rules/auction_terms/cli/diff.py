"""`auction-terms diff`."""

import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from functools import partial
from pathlib import Path

from auction_terms.acceptance.scenarios import feature_files
from auction_terms.amendments import search
from auction_terms.amendments.amendment import assess
from auction_terms.amendments.pricing.written_draft import written_draft
from auction_terms.amendments.reports.diff import diff_report
from auction_terms.amendments.reports.diff_json import diff_data
from auction_terms.amendments.reports.memo import memo_report
from auction_terms.amendments.sides import Side
from auction_terms.cases.intake import Intake
from auction_terms.cases.terms import files_of_terms
from auction_terms.cli import common
from auction_terms.cli.sheet_options import add_sheet_options, sheet_options
from auction_terms.formats.files import refuse_overwriting
from auction_terms.model.problems import InputError, Problem, Remedy
from auction_terms.review import sign_off_file

_MOST = 1_000_000


def add_sides(parser: ArgumentParser) -> None:
    """Add the arguments OLD and NEW."""
    about = "an edition's id, a draft (.toml), or the text of the Terms (PDF, Word, Markdown, text)"
    parser.add_argument("old", metavar="OLD", help=about)
    parser.add_argument("new", metavar="NEW", help="likewise")


def how_many(text: str) -> int:
    """Read a flag's count of auctions or of processes."""
    if not (text.isascii() and text.isdigit() and len(text) < 10 and 1 <= int(text) <= _MOST):
        raise ArgumentTypeError(f"give a whole number from 1 to {_MOST}")
    return int(text)


def files_of(*sides: Side) -> list[Path]:
    """The documents and drafts that were read, which no output may replace."""
    documents = [Path(side.document.name) for side in sides if side.document]
    return [*documents, *files_of_terms(*(side.reference for side in sides))]


def add_arguments(parser: ArgumentParser) -> None:
    add_sides(parser)
    parser.add_argument(
        "cases",
        metavar="CASE",
        nargs="*",
        help="a case, a folder of cases, or `sample`; with none, examples are searched for",
    )
    parser.add_argument(
        "--draft", metavar="DRAFT", type=Path, help="your rules for the edits in NEW, a document"
    )
    about = "write a new draft for NEW, with a place to fill for each edit that is not priced"
    common.add_file_argument(parser, "--write-draft", formats=["toml"], help=about)
    parser.add_argument(
        "--features",
        metavar="PATH",
        action="append",
        default=[],
        help="your own scenarios, to run beside the shipped ones; may be repeated",
    )
    parser.add_argument(
        "--sign-offs",
        metavar="FILE",
        type=Path,
        help=f"the reviews to check; by default {sign_off_file.DEFAULT}, if it is there",
    )
    parser.add_argument(
        "--tries",
        metavar="N",
        type=how_many,
        default=search.TRIES,
        help="made-up auctions to try for each changed rule (default %(default)s)",
    )
    parser.add_argument(
        "--seed", metavar="N", type=int, default=search.SEED, help="which series of them to try"
    )
    add_sheet_options(parser)
    common.add_output_arguments(parser, common.REPORT_FORMATS)


def execute(arguments: Namespace) -> int:
    draft, to_write = arguments.draft, arguments.write_draft
    usual = sign_off_file.DEFAULT
    sign_offs = arguments.sign_offs or (usual if usual.is_file() else None)
    amendment = assess(
        arguments.old,
        arguments.new,
        arguments.cases,
        draft=draft,
        features=arguments.features,
        sign_offs=sign_offs,
        seed=arguments.seed,
        tries=arguments.tries,
        intake=Intake(**sheet_options(arguments)),
        cores=os.cpu_count() or 1,
    )
    inputs = [
        *files_of(amendment.old, amendment.new),
        *amendment.given.files,
        *feature_files(arguments.features),
        *filter(None, [sign_offs, draft]),
    ]
    if to_write:
        if arguments.output:
            refuse_overwriting(arguments.output, [*inputs, to_write])
        _write_draft(written_draft(amendment.new, draft), to_write, inputs)
        inputs.append(to_write)
    report = memo_report if common.chosen_format(arguments) == "docx" else diff_report
    common.emit_report(arguments, partial(report, amendment), partial(diff_data, amendment), inputs)
    return 0


def _write_draft(text: str, path: Path, inputs: list[Path]) -> None:
    """Write a draft, but never over another, which may hold someone's formulas."""
    if path.is_file() and path.read_bytes() not in (b"", text.encode()):
        cause = "is already there, and would be lost"
        carry = Remedy("carry its rules into the new file", "draft", str(path))
        raise InputError(Problem(str(path), cause, "Give a new name.", (carry,)))
    common.emit(text, path, inputs)
