"""The sheet on which a reviewer gives verdicts: written into the workbook, and read back."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from pathlib import Path
from typing import TypeVar

from auction_terms.cases import values
from auction_terms.formats.file_kinds import is_workbook
from auction_terms.formats.phrases import joined
from auction_terms.formats.sheets.grid import Grid, GridRow
from auction_terms.formats.sheets.xlsx import read_workbook
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.formats.text import printable
from auction_terms.model.problems import InputError, Problem, Remedy
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_tables import label
from auction_terms.review.reviews import Review, Verdict
from auction_terms.review.rows import Signable
from auction_terms.review.sign_off_file import verdict
from auction_terms.review.signing import changed_since, seal

_T = TypeVar("_T")
_VERDICT, _NAME, _NOTE, _FINGERPRINTS = "Your verdict", "Your name", "Your note", "Fingerprints"
_READ = ["Terms", "Paragraph", _VERDICT, _NAME, _NOTE, _FINGERPRINTS]
_TO_FILL: dict[str, Sequence[str]] = {_VERDICT: [v.value for v in Verdict], _NAME: (), _NOTE: ()}
_AGAIN = "Export the workbook again, and review this row there; or clear it, to load the others."
_GIVE_A_NAME = Remedy("name the reviewer of every such row", "by", "NAME")
_GIVE_THE_TERMS = Remedy("name the Terms of the export", "terms", "TERMS")
_GIVE_THE_TEXT = Remedy(
    "use the copy of the text that the export had, if any", "source", "DOCUMENT"
)
_EXPORT = Remedy("export a workbook of verdicts", command="trace -o FILE.xlsx")


def verdicts_table(matrix: Matrix) -> Table:
    """A row to fill in for each paragraph and each engine."""
    headings = ["Terms", "Paragraph", "Title", "Review", *_TO_FILL, _FINGERPRINTS]
    rows: list[list[Cell]] = [
        [
            *(label(item.edition), item.place.paragraph, item.title, item.review.value),
            *(None for _ in _TO_FILL),
            seal(item),
        ]
        for item in matrix.signable
    ]
    note = (
        "Fill in the shaded cells of each row that you reviewed: approve, query or reject. Leave "
        "the others blank. To record them: auction-terms sign-off --from THIS-FILE.xlsx"
    )
    return Table(
        "Sign-off", [Column(it, to_fill=_TO_FILL.get(it)) for it in headings], rows, note=note
    )


class FilledRow:
    """A row in which the reviewer wrote something."""

    def __init__(self, grid: Grid, columns: dict[str, int], line: GridRow) -> None:
        self._grid, self._columns, self._line = grid, columns, line

    def review(self, matrix: Matrix, by: str | None, at: datetime) -> Review:
        """What the row records, if what it was exported for is still as it was."""
        item = self._item(matrix)
        self._refuse_if_changed(item)
        if not self._read(_NAME, str) and not by:
            raise self._error(_NAME, "has no name", "Fill it in.", _GIVE_A_NAME)
        return Review(
            terms=item.edition.id,
            paragraph=item.place.paragraph,
            by=self._read(_NAME, lambda text: values.name(text or by)),
            at=at,
            verdict=self._read(_VERDICT, _verdict),
            note=self._read(_NOTE, printable),
            basis=item.basis,
        )

    @property
    def place(self) -> str:
        return self._grid.place(self._line.number)

    def _item(self, matrix: Matrix) -> Signable:
        terms, paragraph = self._read("Terms", str), self._read("Paragraph", str)
        for item in matrix.signable:
            if (label(item.edition), item.place.paragraph) == (terms, paragraph):
                return item
        cause = f"{values.shown(paragraph)} of {values.shown(terms)} is not there to be signed"
        advice = "Load it with the Terms and the text that it was exported with."
        raise self._error("Paragraph", cause, advice, _GIVE_THE_TERMS, _GIVE_THE_TEXT)

    def _refuse_if_changed(self, item: Signable) -> None:
        changed = changed_since(self._read(_FINGERPRINTS, str), item)
        if changed is None:
            cause = f"does not hold the fingerprints of {item.place}"
            raise self._error(_FINGERPRINTS, cause, _AGAIN)
        if changed:
            cause = f"{item.place} has changed since the export, in its {joined(changed)}"
            remedies = [_GIVE_THE_TEXT] if "text" in changed else []
            raise self._error(_FINGERPRINTS, cause, _AGAIN, *remedies)

    def _read(self, heading: str, parse: Callable[[str], _T]) -> _T:
        cell = self._line.at(self._columns[heading])
        try:
            if isinstance(cell, values.BadValue):
                raise cell
            if (self._line.number, self._columns[heading]) in self._grid.merged:
                raise values.BadValue("is part of a merged cell", "Give each row its own.")
            if not isinstance(cell, str | None):
                raise values.BadValue("is not text", "Retype it, with an apostrophe first.")
            return parse((cell or "").strip())
        except values.BadValue as bad:
            raise self._error(heading, bad.cause, bad.suggestion) from None

    def _error(self, heading: str, cause: str, advice: str, *remedies: Remedy) -> InputError:
        place = self._grid.place(self._line.number, self._columns[heading])
        return InputError(Problem(place, cause, advice, remedies))


def _verdict(text: str) -> Verdict:
    if not text:
        raise values.BadValue("has a note but no verdict", "Write approve, query or reject.")
    return verdict(text)


def filled_rows(path: Path) -> list[FilledRow]:
    """Each row with a verdict or a note, on any sheet with the headings, filtered out or not."""
    if not is_workbook(path):
        raise InputError(Problem(str(path), "is not a workbook", "Give the .xlsx file."))
    sheets = [rows for grid in read_workbook(path) for rows in _rows(grid)]
    if not sheets:
        cause = f"has no sheet with the headings {joined(_READ)}"
        raise InputError(Problem(str(path), cause, remedies=(_EXPORT,)))
    if not any(sheets):
        advice = f'Fill in "{_VERDICT}" on the Sign-off sheet, and save it.'
        raise InputError(Problem(str(path), "has no verdicts", advice))
    return [row for rows in sheets for row in rows]


def _rows(grid: Grid) -> Iterator[list[FilledRow]]:
    for index, line in enumerate(grid.lines):
        if all(heading in line.cells for heading in _READ):
            if twice := [heading for heading in _READ if line.cells.count(heading) > 1]:
                cause = f"has more than one column headed {joined(twice)}"
                advice = "Give each reviewer their own copy of the sheet."
                raise InputError(Problem(grid.place(line.number), cause, advice))
            columns = {heading: line.cells.index(heading) for heading in _READ}
            written = (columns[_VERDICT], columns[_NOTE])
            yield [
                FilledRow(grid, columns, each)
                for each in grid.lines[index + 1 :]
                if any(
                    each.at(at) is not None or (each.number, at) in grid.merged for at in written
                )
            ]
            return


def reviews_from(
    rows: Sequence[FilledRow], matrix: Matrix, by: str | None, at: datetime
) -> list[Review]:
    """The review in each row. One bad row refuses them all."""
    reviews: dict[tuple[str, str, str], Review] = {}
    problems: list[Problem] = []
    for row in rows:
        try:
            review = row.review(matrix, by, at)
        except InputError as error:
            problems += error.problems
            continue
        key = (review.terms, review.paragraph, review.by.casefold())
        if reviews.setdefault(key, review) != review:
            cause = f"is a second verdict of {review.by}'s on {review.paragraph}"
            problems.append(Problem(row.place, cause, "Keep one."))
    if problems:
        raise InputError(*problems)
    return list(reviews.values())
