"""`auction-terms init`."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path
from tempfile import TemporaryDirectory

from attrs import evolve

from auction_terms.cases.loading import load_case
from auction_terms.cases.reference import keys_comment
from auction_terms.cases.terms import is_draft
from auction_terms.cases.writing import case_data, case_json, case_toml
from auction_terms.cli import common
from auction_terms.cli.sheet_options import add_sheet_options, sheet_options
from auction_terms.formats.files import read_text, write_atomically
from auction_terms.formats.shell import command_line
from auction_terms.formats.structured import read_structured
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError, Problem

STARTER = Path(__file__).parents[1] / "cases" / "starter.toml"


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
    if file.suffix.lower() not in (".xlsx", ".toml", ".json"):
        advice = "End its name with .xlsx, .toml or .json."
        raise InputError(Problem(str(file), "is not a kind of case file", advice))
    if os.path.lexists(file):
        raise InputError(Problem(str(file), "already exists", "Choose another name, or delete it."))
    if arguments.source:
        content = _converted(load_case(arguments.source, **sheet_options(arguments)), file)
    else:
        content = _starter(file)
    write_atomically(file, content)
    following = command_line(["auction-terms", "run", file.as_posix()])
    common.tell(f"Wrote {file}. Fill it in, then: {following}")
    return 0


def _starter(file: Path) -> str | bytes:
    if file.suffix.lower() == ".toml":
        return f"{read_text(STARTER)}\n{keys_comment()}"
    if file.suffix.lower() == ".json":
        return case_json(load_case(STARTER))
    from auction_terms.cases.sheets.writing import case_workbook

    return case_workbook(read_structured(STARTER))


def _converted(case: Case, file: Path) -> str | bytes:
    if is_draft(case.terms):
        case = evolve(case, terms=str(Path(case.terms).resolve()))
    if file.suffix.lower() != ".xlsx":
        return case_toml(case) if file.suffix.lower() == ".toml" else case_json(case)
    from auction_terms.cases.sheets.writing import case_workbook

    content = case_workbook(case_data(case))
    if not _reads_back(content, case):
        cause = "would not read back as the same case, for a name such as Total, None or #N/A"
        raise InputError(Problem(str(file), cause, "Change that name, or write TOML or JSON."))
    return content


def _reads_back(workbook: bytes, case: Case) -> bool:
    with TemporaryDirectory() as folder:
        trial = Path(folder, "case.xlsx")
        trial.write_bytes(workbook)
        try:
            return load_case(trial) == case
        except InputError:
            return False
