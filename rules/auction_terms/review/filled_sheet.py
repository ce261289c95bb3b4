"""Read the verdicts that a reviewer has filled in on a workbook's Sign-off sheet."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import TypeVar

from auction_terms.cases import values
from auction_terms.formats.file_kinds import is_workbook
from auction_terms.formats.phrases import joined
from auction_terms.formats.sheets.grid import Grid, GridRow
from auction_terms.formats.sheets.xlsx import read_workbook
from auction_terms.model.problems import InputError, Problem, Remedy
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_tables import label
from auction_terms.review.reviews import Review, Verdict
from auction_terms.review.rows import Signable
from auction_terms.review.sign_off_file import verdict
from auction_terms.review.signing import (
    changed_since,
    given_since,
    is_earlier_seal,
    review_of,
)
from auction_terms.review.verdict_sheet import FINGERPRINTS, NAME, NOTE, SENTENCE, STATE, VERDICT

_T = TypeVar("_T")
Items = Mapping[tuple[str, str], Signable]  # by the label of the Terms, and key
_READ = ["Terms", "Paragraph", VERDICT, NAME, NOTE, FINGERPRINTS]
_AGAIN = "Export the workbook again, and review this row there; or clear it, to load the others."
_GIVE_A_NAME = Remedy("name the reviewer of every such row", "by", "NAME")
_GIVE_THE_TERMS = Remedy("name the Terms of the export", "terms", "TERMS")
_GIVE_THE_TEXT = Remedy(
    "use the copy of the text that the export had, if any", "source", "DOCUMENT"
)
_EXPORT = Remedy("export a workbook of verdicts", command="trace -o FILE.xlsx")


class FilledRow:
    """A row in which the reviewer wrote something."""

    def __init__(self, grid: Grid, columns: dict[str, int], line: GridRow) -> None:
        self._grid, self._columns, self._line = grid, columns, line

    def review(self, items: Items, by: str | None, at: datetime) -> Review | None:
        """What the row records, if nothing has changed since the export. None for a repeat."""
        item = self._item(items)
        sealed = self._read(FINGERPRINTS, str)
        self._refuse_if_changed(item, sealed)
        if not self._read(NAME, str) and not by:
            raise self._error(NAME, "has no name", "Fill it in.", _GIVE_A_NAME)
        name = self._read(NAME, lambda text: values.name(text or by))
        review = review_of(item, name, at, self._read(VERDICT, _verdict), self._read(NOTE, str))
        unseen = given_since(sealed, item)
        # Loaded a second time, a workbook must not undo what its author has said since.
        for each in item.history:
            counts = each.review in unseen or not (each.replaced_by or each.replaced)
            if counts and not each.reasons and _said(each.review) == _said(review):
                return None
        if is_earlier_seal(sealed):  # it knows only the paragraph's state at the export
            shown = self._read(STATE, str) == item.review
            unseen = [] if shown else [each.review for each in item.objections]
        # Another's approval is no bar, so that several people can fill in copies of one export.
        for later in unseen:
            if later.objects or later.by.casefold() == name.casefold():
                cause = f"since the export, {later.key} was {later}"
                raise self._error(VERDICT, cause, _AGAIN)
        return review

    @property
    def place(self) -> str:
        return self._grid.place(self._line.number)

    def _item(self, items: Items) -> Signable:
        terms, paragraph = self._read("Terms", str), self._read("Paragraph", str)
        key = "/".join(filter(None, [paragraph, self._read(SENTENCE, str)]))
        if (terms, key) in items:
            return items[terms, key]
        cause = f"{values.shown(key)} of {values.shown(terms)} is not there to be signed"
        advice = "Load it with the Terms and the text that it was exported with."
        raise self._error("Paragraph", cause, advice, _GIVE_THE_TERMS, _GIVE_THE_TEXT)

    def _refuse_if_changed(self, item: Signable, sealed: str) -> None:
        changed = changed_since(sealed, item)
        if changed is None:
            cause = f"does not hold the fingerprints of {item.key}"
            raise self._error(FINGERPRINTS, cause, _AGAIN)
        if changed := [each for each in changed if each != "verdicts"]:
            cause = f"{item.key} has changed since the export, in its {joined(changed)}"
            remedies = [_GIVE_THE_TEXT] if "text" in changed else []
            raise self._error(FINGERPRINTS, cause, _AGAIN, *remedies)

    def _read(self, heading: str, parse: Callable[[str], _T]) -> _T:
        if heading not in self._columns:
            return parse("")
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


def _said(review: Review) -> tuple[str, ...]:
    return review.terms, review.key, review.by.casefold(), review.verdict, review.note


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
        advice = f'Fill in "{VERDICT}" on the Sign-off sheet, and save it.'
        raise InputError(Problem(str(path), "has no verdicts", advice))
    return [row for rows in sheets for row in rows]


def _rows(grid: Grid) -> Iterator[list[FilledRow]]:
    for index, line in enumerate(grid.lines):
        if all(heading in line.cells for heading in _READ):
            read = [each for each in [*_READ, SENTENCE, STATE] if each in line.cells]
            if twice := [heading for heading in read if line.cells.count(heading) > 1]:
                cause = f"has more than one column headed {joined(twice)}"
                advice = "Give each reviewer their own copy of the sheet."
                raise InputError(Problem(grid.place(line.number), cause, advice))
            columns = {heading: line.cells.index(heading) for heading in read}
            written = (columns[VERDICT], columns[NOTE])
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
) -> tuple[list[Review], int]:
    """The review in each row, and how many were recorded before. One bad row refuses them all."""
    items = {(label(it.edition), it.key): it for it in [*matrix.signable, *matrix.sentences]}
    reviews: dict[tuple[str, str, str], Review] = {}
    problems: list[Problem] = []
    repeated = 0
    for row in rows:
        try:
            review = row.review(items, by, at)
        except InputError as error:
            problems += error.problems
            continue
        if review is None:
            repeated += 1
        elif reviews.setdefault((review.terms, review.key, review.by.casefold()), review) != review:
            cause = f"is a second verdict of {review.by}'s on {review.key}"
            problems.append(Problem(row.place, cause, "Keep one."))
    if problems:
        raise InputError(*problems)
    # A verdict on a sentence comes last, and so prevails over one on its paragraph.
    return sorted(reviews.values(), key=lambda each: bool(each.sentence)), repeated
