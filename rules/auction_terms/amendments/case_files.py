"""Load the cases that a diff is given: files, folders of them, or cases already loaded."""

from collections.abc import Iterable
from os import PathLike, fspath
from os.path import isdir, realpath
from pathlib import Path
from typing import NamedTuple

from auction_terms.cases.intake import Intake
from auction_terms.cases.loading import case_path, read_case
from auction_terms.editions import Edition
from auction_terms.formats.structured import read_structured
from auction_terms.model.case import Case
from auction_terms.model.names import natural
from auction_terms.model.problems import InputError, Problem

CaseSource = str | PathLike[str] | Case

_ENDINGS = (".toml", ".json", ".xlsx")
# A key that marks each of our other files, which may well lie beside the cases.
_OTHER_FILES = {"amends", "charges", "paragraphs", "clauses", "review", "assumptions", "$defs"}


class Cases(NamedTuple):
    """Cases by the name that reports give them."""

    named: dict[str, Case]
    files: list[Path]
    passed_over: list[str]  # in a folder, but not cases


def load_cases(
    sources: Iterable[CaseSource], old: Edition, new: Edition, intake: Intake | None = None
) -> Cases:
    """Every case once, or an `InputError` with the problems of them all."""
    cases = Cases({}, [], [])
    problems: list[Problem] = []
    intake = intake or Intake()
    for number, source in enumerate(sources, start=1):
        if isinstance(source, Case):
            cases.named[f"case {number}"] = source
            continue
        names = [fspath(source)]
        if isdir(source):  # noqa: PTH112, since Path raises for a name that is too long
            names = _listed(Path(source), cases, problems)
        for name in names:
            if (file := Path(realpath(case_path(name)))) in cases.files:
                continue
            cases.files.append(file)
            try:
                cases.named[name] = _load_under_either(name, old, new, intake)
            except InputError as error:
                problems += error.problems
    if problems := problems or intake.unused():
        raise InputError(*problems)
    return cases


def _load_under_either(path: str, old: Edition, new: Edition, intake: Intake) -> Case:
    """Load a case that either side allows. The report says so if the other refuses it."""
    try:
        return read_case(path, (), old, intake, alone=False)
    except InputError as refusal:
        try:
            return read_case(path, (), new, intake, alone=False)
        except InputError:
            raise refusal from None


def _listed(folder: Path, cases: Cases, problems: list[Problem]) -> list[str]:
    names: list[str] = []
    for file in sorted(folder.glob("*"), key=lambda each: natural(each.name)):
        if not file.name.startswith((".", "~$")):
            (names if _is_case(file) else cases.passed_over).append(str(file))
    if not names:
        advice = f"Put cases ending in {', '.join(_ENDINGS)} in it. Its folders are not searched."
        problems.append(Problem(str(folder), "holds no case", advice))
    return names


def _is_case(file: Path) -> bool:
    """A file that cannot be read counts as a case, so that its fault is reported."""
    if not file.is_file() or file.suffix.lower() not in _ENDINGS:
        return False
    try:
        keys = read_structured(file).keys() if file.suffix.lower() != ".xlsx" else {}.keys()
    except InputError:
        return True
    return "participants" in keys or not keys & _OTHER_FILES
