"""Output that the commands share."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Sequence
from io import TextIOWrapper
from pathlib import Path
from typing import TextIO

from auction_terms.formats.files import write_atomically
from auction_terms.formats.text import printable
from auction_terms.model.problems import InputError, Problem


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
