"""Export cases for a system that cannot be called, and read the answers that come back."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from auction_terms.acceptance.conformance.case_set import AskedCase, CaseSet
from auction_terms.acceptance.conformance.marking import unreadable
from auction_terms.acceptance.conformance.questions import ASKED_OF_SHEETS
from auction_terms.acceptance.reconciliation.from_sheets import read_grids
from auction_terms.acceptance.reconciliation.theirs import Theirs
from auction_terms.acceptance.system import Reply, parsed
from auction_terms.cases.sheets.writing import case_workbook
from auction_terms.cases.writing import case_data
from auction_terms.formats.files import read_text
from auction_terms.formats.sheets.xlsx import read_workbook
from auction_terms.formats.tables import Column, Table
from auction_terms.formats.workbook import workbook
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError, Problem
from auction_terms.results.figures.figure import Measure
from auction_terms.results.figures.lookup import Key
from auction_terms.results.figures.register import FIGURES

INDEX = "index.xlsx"
_SHEET, _RESULT = "Answers", ".result.json"
_HEADINGS = {"Figure": 30, "Lot": 14, "Bidder": 20, "Bid": 8, "Step": 7, "Customer": 14}
_HEADINGS |= {"Answer": 24, "Note": 60}
_GUIDE = "The case is on the other sheets. Fill in the yellow cells, by hand or by formula."
_HINTS = {
    Measure.USD: "In USD, or none",
    Measure.LOT_CURRENCY: "In the Lot's currency, negative where ICC pays, or none",
    Measure.SHARE: "A percentage, unrounded",
    Measure.FLAG: "valid or void",
    Measure.WORD: "The paragraph's number, or none",
}
_NUMBER_FORMATS = {Measure.SHARE: "0.00########%", Measure.WORD: "@", Measure.FLAG: "General"}
_MONEY_FORMAT = "#,##0.00"


def exported(case_set: CaseSet, workbooks: Iterable[bytes]) -> Iterator[tuple[Path, str | bytes]]:
    """Each file to hand out. `workbooks` are from `answer_workbook`, in the order of the cases."""
    for (name, each), book in zip(case_set.cases.items(), workbooks, strict=True):
        yield Path(f"{name}.json"), each.json
        yield Path(f"{name}.xlsx"), book
    rows = [
        [name, each.case.terms, ", ".join(map(str, it.tags)), it.name, it.file, it.marks]
        for name, each in case_set.cases.items()
        for it in each.scenarios.values()
    ]
    headings = ("Case", "Terms", "Paragraphs", "Scenario", "Feature", "Our choices")
    columns = [Column(each) for each in headings]
    note = f"Answer a case in CASE.xlsx, or run CASE.json and save the result as CASE{_RESULT}."
    yield Path(INDEX), workbook([Table("Cases", columns, rows, note=note)])


def form_of(case: AskedCase) -> tuple[dict[str, Any], list[Key]]:
    """What `answer_workbook` needs, in a shape that another process can be sent."""
    order = list(FIGURES)
    keys = [key for key in case.keys if key.figure in ASKED_OF_SHEETS]
    return case_data(case.case), sorted(keys, key=lambda key: order.index(key.figure))


def answer_workbook(form: tuple[dict[str, Any], list[Key]]) -> bytes:
    """The case, behind a sheet with a blank cell for each figure that is asked."""
    data, keys = form
    return case_workbook(data, lambda book: _write_answers(book, keys))


def _write_answers(book: Any, keys: Sequence[Key]) -> None:
    sheet = book.add_worksheet(_SHEET)
    sheet.write_string(0, 0, _SHEET, book.add_format({"bold": True, "font_size": 14}))
    sheet.write_string(1, 0, _GUIDE)
    dark = book.add_format({"bold": True, "bg_color": "#1F3A5F", "font_color": "white"})
    for column, (heading, width) in enumerate(_HEADINGS.items()):
        sheet.set_column(column, column, width)
        sheet.write_string(2, column, heading, dark)
    blank = {"bg_color": "#FFF9E0", "border": 1, "border_color": "#D8DDE4"}
    for row, key in enumerate(keys, start=3):
        kind = key.kind
        hint = f"{', '.join(kind.choices)}, or none" if kind.choices else _HINTS[kind.measure]
        cells = [kind.label, key.lot, key.bidder, key.bid, str(key.step or ""), key.customer]
        for column, cell in enumerate([*cells, "", hint]):
            if cell:
                sheet.write_string(row, column, cell)
        # A paragraph is text, or 3.10 would become 3.1. A formula in a text cell would not run.
        shape = "General" if kind.choices else _NUMBER_FORMATS.get(kind.measure, _MONEY_FORMAT)
        sheet.write_blank(row, len(cells), None, book.add_format(blank | {"num_format": shape}))
    sheet.freeze_panes(3, 0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.ignore_errors({"number_stored_as_text": "A1:H100000"})


def read_answers(
    folder: Path, case_set: CaseSet, progress: Callable[[Sequence[str]], Iterable[str]] = iter
) -> tuple[dict[str, Reply | Theirs], list[Path]]:
    """The answers by case, and the folder's other files, which belong to none of these cases."""
    if not folder.is_dir():
        advice = "Name the folder that holds the answers."
        raise InputError(Problem(str(folder), "is not a folder", advice))
    found = {
        name: _answer(folder, name, case_set.cases[name].case)
        for name in progress([*case_set.cases])
    }
    known = {INDEX, *(name + end for name in case_set.cases for end in (".json", ".xlsx", _RESULT))}
    others = (each for each in folder.iterdir() if not each.name.startswith((".", "~$")))
    strays = sorted(each for each in others if each.name not in known)
    return {name: each for name, each in found.items() if each is not None}, strays


def _answer(folder: Path, name: str, case: Case) -> Reply | Theirs | None:
    result, book = folder / f"{name}{_RESULT}", folder / f"{name}.xlsx"
    try:
        filled = _filled_in(book, case) if book.is_file() else None
        if filled and result.is_file():
            raise InputError(Problem(str(book), f"has answers, as has {result.name}", "Keep one."))
        return parsed(read_text(result), result.name) if result.is_file() else filled
    except InputError as error:
        return Reply(fault=unreadable(error))


def _filled_in(book: Path, case: Case) -> Theirs | None:
    grids = [each for each in read_workbook(book) if each.name.casefold() == _SHEET.casefold()]
    if not grids:
        raise InputError(Problem(str(book), f"has no sheet named {_SHEET}", "Put it back."))
    theirs = read_grids(grids, case)
    return theirs if theirs.figures else None
