"""`auction-terms init`: write a starter case, or convert a case to another format."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.cases.loading import load_case
from auction_terms.cases.new_files import check_name, converted, starter
from auction_terms.cli import common
from auction_terms.cli.sheet_options import add_sheet_options, sheet_options
from auction_terms.formats.files import write_atomically
from auction_terms.formats.shell import command_line
from auction_terms.model.problems import InputError, Problem


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        type=Path,
        nargs="?",
        default=Path("case.xlsx"),
        help="a new .xlsx, .toml or .json file; by default case.xlsx",
    )
    parser.add_argument(
        "--from",
        dest="source",
        metavar="CASE",
        help="convert this case (or `sample`), in place of the starter's examples",
    )
    add_sheet_options(parser)


def execute(arguments: Namespace) -> int:
    file: Path = arguments.file
    check_name(file)
    if os.path.lexists(file):
        raise InputError(Problem(str(file), "already exists", "Choose another name, or delete it."))
    if arguments.source:
        content = converted(load_case(arguments.source, **sheet_options(arguments)), file)
    else:
        content = starter(file)
    write_atomically(file, content)
    following = command_line(["auction-terms", "run", file.as_posix()])
    common.tell(f"Wrote {file}. Fill it in, then: {following}")
    return 0
