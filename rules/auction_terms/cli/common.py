"""Arguments and output that the commands share."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Sequence
from io import TextIOWrapper
from pathlib import Path
from typing import NamedTuple, TextIO

from attrs import evolve

from auction_terms.cases.loading import case_path, load_case
from auction_terms.cases.terms import find_terms, is_draft
from auction_terms.editions import Edition
from auction_terms.formats.files import write_atomically
from auction_terms.formats.text import printable
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.readings import reading_problems

TERMS_HELP = "an edition's id, a procedure and date (initial@2020-03-02), or a draft's file"


class Loaded(NamedTuple):
    """A case with the command's overrides applied, and the files that it came from."""

    case: Case
    edition: Edition
    inputs: list[Path]


def add_case_arguments(parser: ArgumentParser, optional: bool = False) -> None:
    """CASE, with --bids, --terms and --reading."""
    parser.add_argument(
        "case",
        metavar="CASE",
        nargs="?" if optional else None,
        help="a .toml, .json or .xlsx case, or `sample` for the shipped drill",
    )
    parser.add_argument(
        "--bids", metavar="FILE", action="append", default=[], help="more bids; may be repeated"
    )
    parser.add_argument("--terms", help=TERMS_HELP)
    parser.add_argument(
        "--reading",
        metavar="NAME=CHOICE",
        action="append",
        default=[],
        help="take an open reading another way; may be repeated",
    )


def load(arguments: Namespace) -> Loaded:
    """What the arguments of `add_case_arguments` name."""
    readings = {}
    for each in arguments.reading:
        name, _, choice = each.partition("=")
        readings[name.strip()] = choice.strip()
    problems = reading_problems("--reading", readings)
    try:
        case = load_case(arguments.case, bids=arguments.bids, terms=arguments.terms)
    except InputError as error:
        raise InputError(*problems, *error.problems) from None
    if problems:
        raise InputError(*problems)
    inputs = [case_path(arguments.case), *map(Path, arguments.bids), *drafts(case.terms)]
    case = evolve(case, readings={**case.readings, **readings})
    return Loaded(case, find_terms(case.terms), inputs)


def drafts(*terms: str | None) -> list[Path]:
    """The files among some values of TERMS, which no output may replace."""
    paths = [Path(each) for each in terms if each and is_draft(each)]
    if not paths:
        return []
    from auction_terms.cases.drafts.reading import draft_files

    return [file for path in paths for file in draft_files(path)]


def add_output_arguments(parser: ArgumentParser, formats: Sequence[str]) -> None:
    """--format and -o. The first format is the default."""
    parser.add_argument(
        "--format", choices=formats, help=f"by default the ending of FILE, or else {formats[0]}"
    )
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, help="write to this file")
    parser.set_defaults(formats=formats)


def chosen_format(arguments: Namespace) -> str:
    """The format that the arguments of `add_output_arguments` ask for."""
    ending = arguments.output.suffix.lower()[1:] if arguments.output else ""
    return str(
        arguments.format or (ending if ending in arguments.formats else arguments.formats[0])
    )


def emit(content: str | bytes, output: Path | None, inputs: Iterable[Path] = ()) -> None:
    """Send a result to its file, or to standard output."""
    if output is not None:
        write_atomically(
            output, printable(content) if isinstance(content, str) else content, inputs
        )
    elif isinstance(content, str):
        _write(sys.stdout, content)
    elif sys.stdout.isatty():
        raise InputError(Problem("-o", "is needed for a workbook", "Name a file to write."))
    else:
        sys.stdout.buffer.write(content)


def tell(message: str) -> None:
    """A line of progress or complaint, on standard error."""
    _write(sys.stderr, message + "\n")


def _write(stream: TextIO, text: str) -> None:
    if not stream.isatty() and isinstance(stream, TextIOWrapper):
        stream.reconfigure(encoding="utf-8")  # as -o writes it, and as a page declares
    encoding = stream.encoding or "utf-8"
    stream.write(printable(text).encode(encoding, "backslashreplace").decode(encoding))
