"""Load the open case afresh for a page, and run work on it."""

import re
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, NamedTuple

from attrs import asdict
from starlette.responses import Response

from auction_terms.cases.intake import option_words
from auction_terms.cases.loading import case_path
from auction_terms.cases.new_files import check_name, converted
from auction_terms.cases.terms import files_of_terms, find_terms
from auction_terms.editions import Edition
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError, Problem
from auction_terms.results.provenance import Provenance, case_words, provenance
from auction_terms.web.responses import redirect
from auction_terms.web.workbench.auction.options_file import options_file
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.folder import Folder
from auction_terms.web.workbench.visit import Answer, Handler, Visit

MANY_BIDS = 2_000  # fewer take less time to run than a job takes to start


class LoadedCase(NamedTuple):
    """The open case as it was just read, with its edition."""

    opened: OpenCase
    case: Case
    edition: Edition

    @property
    def inputs(self) -> list[Path]:
        """The case's files, and those of any draft that it runs under."""
        return [*self.opened.files, *files_of_terms(self.case.terms)]

    @property
    def file_words(self) -> list[str | Path]:
        """The case and its files of bids, as a command line gives them."""
        return case_words(case_path(self.opened.name), self.opened.bids)

    def record(self, command: str, form: str, *options: str | Path) -> Provenance:
        """The provenance that the command would record if it were given this case."""
        words = [command, *self.file_words, *option_words(asdict(self.opened)), *options]
        others = [each for each in options if isinstance(each, Path)]
        return provenance(self.edition, [*self.inputs, *others], words, form)


def load(opened: OpenCase) -> LoadedCase:
    case = opened.load()
    return LoadedCase(opened, case, find_terms(case.terms))


def is_large(loaded: LoadedCase) -> bool:
    return len(loaded.case.bids) >= MANY_BIDS


def run_on_case(
    visit: Visit, loaded: LoadedCase, title: str, work: Callable[..., Answer], *arguments: Any
) -> Answer:
    """`work(loaded, *arguments)`: at once for a small case, and as a job for a large one."""
    if not is_large(loaded):
        return work(loaded, *arguments)
    key = visit.folder.stamp()
    answer: Answer = visit.run_as_job(title, _afresh, work, loaded.opened, *arguments, key=key)
    return answer


def _afresh(work: Callable[..., Answer], opened: OpenCase, *arguments: Any) -> Answer:
    return work(load(opened), *arguments)


def with_case(page: Callable[[Visit, LoadedCase], Response]) -> Handler:
    """Wrap a page that needs the open case. If none loads, the user goes to the Files page."""

    @wraps(page)
    def handler(visit: Visit) -> Response:
        try:
            loaded = load(visit.desk.case) if visit.desk.case else None
        except InputError:
            loaded = None
        return page(visit, loaded) if loaded else redirect("/auction/files")

    return handler


def notes_file(case: str) -> str:
    """The file that holds the notes on a case that was made here, one to a line."""
    return f"{case}.notes.txt"


def new_case_name(visit: Visit) -> str:
    """The name typed for a new case, if it is free. One with no ending is a workbook's."""
    name = visit.field("file").strip()
    if name and not re.search(r"\.[A-Za-z]+$", name):
        name += ".xlsx"
    check_name(visit.folder.path(name))
    # An earlier case's options would add its bids to this one, and its notes would be shown.
    if taken := list(filter(visit.folder.version, [name, notes_file(name), options_file(name)])):
        raise InputError(Problem(taken[0], "already exists", "Choose another name."))
    return name


def case_content(case: Case, name: str) -> str | bytes:
    """The content of a new file for the case, in the format that its name gives."""
    with Folder(Path()).scratch() as scratch:
        return converted(case, Path(name), scratch)


def open_saved(visit: Visit, name: str, earlier: OpenCase) -> None:
    """Open a case that was just made from the `earlier` one."""
    visit.desk.case = OpenCase(name)
    visit.tell(f"Saved as {name}, which is now the open case. {earlier.name} is unchanged.")


def still_open(visit: Visit) -> OpenCase:
    """The case that the form was made for, which another tab may since have replaced."""
    opened = visit.desk.case
    if opened is None or opened.name != visit.field("case"):
        advice = "Nothing was changed. Open it again."
        raise InputError(Problem("The case on that page", "is no longer the open one", advice))
    return opened
