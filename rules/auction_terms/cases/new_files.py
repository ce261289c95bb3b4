"""Make the content of a new case file: the starter, or a converted case."""

from pathlib import Path
from tempfile import TemporaryDirectory

from attrs import evolve

from auction_terms.cases.loading import load_case
from auction_terms.cases.reference import keys_comment
from auction_terms.cases.terms import is_draft
from auction_terms.cases.writing import case_data, case_json, case_toml
from auction_terms.formats.files import path_from, read_text
from auction_terms.formats.structured import read_structured
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError, Problem

STARTER = Path(__file__).with_name("starter.toml")


def check_name(file: Path) -> None:
    """Refuse a file name that does not end in .xlsx, .toml or .json."""
    if file.suffix.lower() not in (".xlsx", ".toml", ".json"):
        advice = "End its name with .xlsx, .toml or .json."
        raise InputError(Problem(str(file), "is not a kind of case file", advice))


def starter(file: Path) -> str | bytes:
    """A small case to fill in, in the form that the file's name asks for."""
    if file.suffix.lower() == ".toml":
        return f"{read_text(STARTER)}\n{keys_comment()}"
    if file.suffix.lower() == ".json":
        return case_json(load_case(STARTER))
    from auction_terms.cases.sheets.writing import case_workbook

    return case_workbook(read_structured(STARTER))


def converted(case: Case, file: Path, scratch: Path | None = None) -> str | bytes:
    """The case in the form that the file's name asks for. A workbook is tried out in `scratch`."""
    written = case
    if is_draft(case.terms):
        written = evolve(case, terms=path_from(file.parent, Path(case.terms)))
    if file.suffix.lower() != ".xlsx":
        return case_toml(written) if file.suffix.lower() == ".toml" else case_json(written)
    from auction_terms.cases.sheets.writing import case_workbook

    content = case_workbook(case_data(written))
    if not _reads_back(content, case, scratch):
        cause = "would not read back as the same case, for a name such as Total, None or #N/A"
        raise InputError(Problem(str(file), cause, "Change that name, or write TOML or JSON."))
    return content


def _reads_back(workbook: bytes, case: Case, scratch: Path | None) -> bool:
    with TemporaryDirectory(dir=scratch) as folder:
        trial = Path(folder, "case.xlsx")
        trial.write_bytes(workbook)
        try:
            return load_case(trial, terms=case.terms) == case
        except InputError:
            return False
