"""The Files page: open a case, add or correct its files, and choose how sheets are read."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from attrs import evolve
from starlette.responses import Response

from auction_terms.cases.intake import Intake
from auction_terms.cases.loading import read_source
from auction_terms.cases.new_files import starter
from auction_terms.formats.phrases import joined
from auction_terms.model.problems import SHEET_OPTIONS, InputError, Problem
from auction_terms.results.files import files_tables
from auction_terms.web.responses import download, redirect
from auction_terms.web.workbench.advice import reworded
from auction_terms.web.workbench.auction.opened import notes_file, still_open
from auction_terms.web.workbench.auction.options_file import (
    options_file,
    read_options,
    write_options,
)
from auction_terms.web.workbench.auction.sheet_views import sheet_views
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.folder import FileKind
from auction_terms.web.workbench.kinds import SUFFIXES
from auction_terms.web.workbench.visit import Visit

_MOST_SHOWN = 100
_NO_SUCH_CHOICE = Problem("The choice", "was not made", "Go back, and choose from the list.")


def files(visit: Visit) -> Response:
    opened, problems, read = visit.desk.case, [], []
    if opened:
        try:
            read = files_tables(opened.load())
        except InputError as error:
            problems = list(map(_with_option_named, error.problems))
    # Those that a choice can settle come first, since others often follow from them.
    shown = sorted(problems, key=lambda each: not each.remedy)[:_MOST_SHOWN]
    return visit.page(
        "auction/files.html",
        opened=opened,
        count=len(problems),
        shown=len(shown),
        views=sheet_views(opened, shown) if opened else [],
        read=read,
        notes=_notes(visit, opened) if opened else [],
        correctable=_correctable(opened, problems) if opened else [],
        kept_in=opened and options_file(opened.name),
        cases=[each.name for each in visit.folder.files(FileKind.CASE)],
    )


def starter_workbook(visit: Visit) -> Response:
    return download("case.xlsx", starter(Path("case.xlsx")))


def drop_case(visit: Visit) -> Response:
    """Open the one case among the uploads, and add the others as its files of bids."""
    names = _save_uploads(visit)
    candidates = [
        name for name in names if SUFFIXES[Path(name).suffix.lower()] is not FileKind.TABLE
    ]
    cases = [name for name in candidates if _holds_a_case(name)] if candidates[1:] else candidates
    if len(cases) != 1:
        cause = "more than one is a whole case" if cases else "no Participants or Lots were found"
        advice = (
            "Open one case, and then add its files of bids. The starter workbook shows what a "
            "case holds. What you dropped is in the folder."
        )
        raise InputError(Problem(", ".join(names), cause, advice))
    visit.desk.case = opened = read_options(visit.folder, cases[0])
    if opened.name not in (upload.name for upload in visit.uploads("files")):
        visit.tell(f"Its name was taken, so it is kept as {opened.name}, a case of its own.")
    if bids := [name for name in names if name != opened.name]:
        return _change(visit, opened, lambda now: _with_bids(now, bids))
    return redirect("/auction")


def drop_bids(visit: Visit) -> Response:
    opened, names = still_open(visit), _save_uploads(visit)
    # A second file of one name may be a correction, or another bidder's. Only the user knows.
    sent = {upload.name for upload in visit.uploads("files")}
    if again := sorted(sent.intersection(opened.bids).difference(names)):
        visit.tell(
            f"This case already had {joined(again)}, and now has both the old and the new. "
            "If the new is a correction, leave out the old, under Your choices."
        )
    then = "/auction/files" if again else "/auction"
    return _change(visit, opened, lambda now: _with_bids(now, names), then)


def drop_correction(visit: Visit) -> Response:
    """Read a corrected copy in place of one of the case's files. Its choices carry over."""
    opened, old = still_open(visit), visit.field("file")
    if old not in (opened.name, *opened.bids) or len(visit.uploads("files")) != 1:
        advice = "Go back, and drop one file in the box that names the file it corrects."
        raise InputError(Problem("The corrected copy", "was not used", advice))
    [new] = _save_uploads(visit)
    if new == old:
        visit.tell(f"That copy is the same as {old}, so nothing has changed.")
        return redirect("/auction")
    visit.tell(f"{new} is now read in place of {old}, which is still in the folder.")
    if old != opened.name:
        return _change(visit, opened, lambda now: _with_file_replaced(now, old, new))
    visit.desk.case = fresh = read_options(visit.folder, new)
    if fresh != OpenCase(new):  # it was opened before, and has choices of its own
        return redirect("/auction")
    return _change(visit, fresh, lambda _: _with_file_replaced(opened, old, new))


def settle(visit: Visit) -> Response:
    """Map a column, or leave a column, a sheet or a remark unread."""
    opened, keyword = still_open(visit), visit.field("keyword")
    file, sheet, subject = map(visit.field, ("file", "sheet", "subject"))
    key, units = visit.field("key"), visit.field("units").strip()
    if keyword not in SHEET_OPTIONS or not subject or (keyword == "columns" and not key):
        raise InputError(_NO_SUCH_CHOICE)
    # The choice is confined to where it was made: one bidder's Px need not be another's.
    own_sheet = file == opened.name and keyword != "ignore_sheets"
    entry = f"{sheet if own_sheet else Path(file).name}!{subject}"
    if keyword == "columns":
        mapped = {entry: f"{key} ({units})" if units else key}
        return _change(visit, opened, lambda now: evolve(now, columns={**now.columns, **mapped}))
    return _change(
        visit, opened, lambda now: _with_option(now, keyword, [*getattr(now, keyword), entry])
    )


def forget(visit: Visit) -> Response:
    """Take back a choice, or leave out a file of bids with the choices made for it."""
    opened, keyword, entry = still_open(visit), visit.field("keyword"), visit.field("entry")
    if keyword not in (*SHEET_OPTIONS, "bids"):
        raise InputError(_NO_SUCH_CHOICE)

    def without(now: OpenCase) -> OpenCase:
        now = _with_option(now, keyword, [each for each in getattr(now, keyword) if each != entry])
        for other in SHEET_OPTIONS if keyword == "bids" else ():
            scope = f"{Path(entry).name}!"
            now = _with_option(
                now, other, [it for it in getattr(now, other) if not it.startswith(scope)]
            )
        return now

    return _change(visit, opened, without, then="/auction/files")


def _change(
    visit: Visit, opened: OpenCase, change: Callable[[OpenCase], OpenCase], then: str = "/auction"
) -> Response:
    """Apply `change` to the case's options as they now stand on disk, so that none is lost."""
    if opened.name == "sample":  # which is always to open as it was shipped
        visit.desk.case = change(opened)
    else:
        version = visit.folder.version(options_file(opened.name))
        changed = change(read_options(visit.folder, opened.name))
        write_options(visit.folder, changed, version)
        visit.desk.case = changed
    return redirect(then)


def _with_option(opened: OpenCase, keyword: str, entries: Sequence[str]) -> OpenCase:
    if keyword == "columns":
        return evolve(opened, columns={each: opened.columns[each] for each in entries})
    changed: dict[str, Any] = {keyword: tuple(dict.fromkeys(entries))}
    return evolve(opened, **changed)


def _with_bids(opened: OpenCase, names: Sequence[str]) -> OpenCase:
    return _with_option(opened, "bids", [*opened.bids, *names])


def _with_file_replaced(opened: OpenCase, old: str, new: str) -> OpenCase:
    def moved(entry: str) -> str:
        scope, mark, subject = entry.partition("!")
        return f"{Path(new).name}!{subject}" if mark and scope == Path(old).name else entry

    return evolve(
        opened,
        name=new if opened.name == old else opened.name,
        bids=tuple(dict.fromkeys(new if each == old else each for each in opened.bids)),
        columns={moved(entry): key for entry, key in opened.columns.items()},
        ignore_columns=tuple(map(moved, opened.ignore_columns)),
        ignore_sheets=tuple(map(moved, opened.ignore_sheets)),
        accept_remarks=tuple(map(moved, opened.accept_remarks)),
    )


def _notes(visit: Visit, opened: OpenCase) -> list[str]:
    try:
        file = notes_file(opened.name)
        return visit.folder.read(file).text.splitlines() if visit.folder.version(file) else []
    except InputError as error:
        return [str(error)]


def _correctable(opened: OpenCase, problems: Sequence[Problem]) -> list[str]:
    """The case's files that have a problem. One that is on no sheet may be in any of them."""
    at_fault = {each.file and Path(each.file) for each in problems}
    names = opened.bids if opened.name == "sample" else [opened.name, *opened.bids]
    return [name for name in names if Path(name) in at_fault or "" in at_fault]


def _save_uploads(visit: Visit) -> list[str]:
    if not (uploads := visit.uploads("files")):
        raise InputError(Problem("The file", "was not chosen", "Choose one, or drop it."))
    return list(dict.fromkeys(map(visit.folder.add, uploads)))


def _holds_a_case(name: str) -> bool:
    with suppress(InputError):
        sheets = read_source(Path(name), Intake()).sheets
        return any(sheet.table in ("participants", "lots") for sheet in sheets)
    return False


def _with_option_named(problem: Problem) -> Problem:
    if problem.option in SHEET_OPTIONS:
        return Problem("An earlier choice", problem.cause, "Take it back, under Your choices.")
    return reworded([problem])[0] if problem.option else problem
