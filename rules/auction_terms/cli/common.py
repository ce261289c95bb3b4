"""Output that the commands share: which format, to which file, and progress."""

import re
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from auction_terms.cli.streams import is_terminal, show
from auction_terms.cli.streams import tell as tell
from auction_terms.formats.files import refuse_unwritable, write_atomically
from auction_terms.formats.text import printable
from auction_terms.model.problems import InputError, Problem

if TYPE_CHECKING:
    from tqdm import tqdm

    from auction_terms.formats.report.blocks import Report

REPORT_FORMATS = ("text", "json", "html", "xlsx", "docx")
_PLAIN = ("txt", "text")
# The endings that are true of a format, the usual one first. Its own name always is.
_ENDINGS = {
    "text": _PLAIN,
    "json": ("json", *_PLAIN),
    "toml": ("toml", *_PLAIN),
    "csv": ("csv", *_PLAIN),
    "feature": ("feature", *_PLAIN),
    "xml": ("xml", *_PLAIN),
    "html": ("html", "htm"),
    "needs": ("json",),
    "reqif": ("reqif", "xml"),
}
# The endings by which a program would open a file as something. Any other claims no format.
_ENDING = (
    r"\.(txt|text|json|toml|ya?ml|[ct]sv|feature|x?html?|mht(?:ml)?|xml|reqifz?|pdf|xps|e?ps|rtf"
    r"|(?:do[ct]|xl[st]|pp[st])[xmb]?|f?od[tsp]|pages|numbers|epub|eml|msg"
    r"|png|jpe?g|gif|svg|bmp|tiff?|webp|zip|7z|gz|tar|db|sqlite3?|parquet)$"
)


def add_output_arguments(parser: ArgumentParser, formats: Sequence[str]) -> None:
    """-o, and --format if there is a choice. The first format is the default."""
    if formats[1:]:
        about = f"by default the ending of FILE, or else {formats[0]}"
        parser.add_argument("--format", choices=formats, help=about)
    add_file_argument(parser, "-o", "--output", formats=formats, help="write to this file")


def add_file_argument(
    parser: ArgumentParser, *flags: str, formats: Sequence[str], help: str
) -> None:
    """A flag that names a file to write, which `check_outputs` checks before the command runs."""
    name = parser.add_argument(*flags, metavar="FILE", type=Path, help=help).dest
    parser.set_defaults(outputs={**(parser.get_default("outputs") or {}), name: formats})


def check_outputs(arguments: Namespace) -> None:
    """Refuse a file that cannot be written, or whose ending would belie what is in it."""
    for name in getattr(arguments, "outputs", ()):
        if path := getattr(arguments, name):
            chosen_format(arguments, name)
            refuse_unwritable(path)


def chosen_format(arguments: Namespace, name: str = "output") -> str:
    """The format that --format and the ending of the file agree on."""
    path = getattr(arguments, name)
    asked: str | None = getattr(arguments, "format", None) if name == "output" else None
    if asked:
        return format_of(path, [asked], f"--format {asked}")
    return format_of(path, arguments.outputs[name])


def format_of(path: Path | None, formats: Sequence[str], writer: str = "this command") -> str:
    """The first of the formats that the file's ending is true of."""
    ending = path and re.search(_ENDING, path.name.lower().rstrip(". "))
    if not ending:
        return formats[0]
    for form in formats:
        if ending[1] in (form, *_ENDINGS.get(form, ())):
            return form
    usual = dict.fromkeys(f".{_ENDINGS.get(form, [form])[0]}" for form in formats)
    advice = f"End its name with {' or '.join(usual)}."
    if ending[1] == "pdf" and "html" in formats:
        advice += " For a PDF, print the .html page from a browser."
    raise InputError(Problem(str(path), f"{writer} does not write {ending[0]} files", advice))


def emit(content: str | bytes, output: Path | None, inputs: Iterable[Path] = ()) -> None:
    """Send a result to its file, or to standard output."""
    if output is not None:
        write_atomically(
            output, printable(content) if isinstance(content, str) else content, inputs
        )
    elif isinstance(content, bytes) and is_terminal(sys.stdout):
        raise InputError(Problem("-o", "is needed for this format", "Name a file to write."))
    else:
        show(content)


def emit_report(
    arguments: Namespace,
    report: Callable[[], "Report"],
    data: Callable[[], dict[str, Any]],
    inputs: Iterable[Path] = (),
) -> None:
    """Write a report in the chosen format, or its `data` if that is JSON. Only one is built."""
    if (form := chosen_format(arguments)) == "json":
        from auction_terms.formats.json_text import to_json

        emit(to_json(data()), arguments.output, inputs)
    else:
        from auction_terms.formats.report import render

        emit(render(report(), form), arguments.output, inputs)


def progress(
    steps: Iterable[Any] | None = None, *, unit: str, total: int | None = None
) -> "tqdm[Any]":
    """A bar on standard error, if that is a terminal and the wait is long enough to notice."""
    from tqdm import tqdm

    hidden = not is_terminal(sys.stderr)
    return tqdm(steps, total=total, unit=f" {unit}", delay=1, leave=False, disable=hidden)
