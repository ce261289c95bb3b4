"""A small case, and ways to put bids beside it."""

import json
import zipfile
from datetime import datetime
from io import BytesIO

import openpyxl
import pytest

from auction_terms import InputError, load_case
from auction_terms.model.exact import Exact

HEADER = ["bidder", "lot", "size", "price"]


def case(**changes):
    """Three members and one Lot. A change of None removes the key."""
    data = {
        "format": 1,
        "terms": "initial-1.2",
        "participants": members("Alder", "Société", "Cinder"),
        "lots": [{"id": "L1", "pri": 1000}],
    }
    return {key: value for key, value in (data | changes).items() if value is not None}


def members(*names):
    return [{"id": name, "required_contribution": 100} for name in names]


def bid(**changes):
    data = {"bidder": "Alder", "lot": "L1", "size": "20%", "price": -5} | changes
    return {key: value for key, value in data.items() if value is not None}


def write_json(folder, data, name="case.json"):
    (folder / name).write_text(json.dumps(data), "utf-8")
    return folder / name


def with_text(folder, content, name="bids.csv", **changes):
    """The bids that a text file adds to the small case."""
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return with_file(folder / name, **changes)


def with_file(path, **changes):
    return load_case(write_json(path.parent, case(**changes)), bids=[path]).bids


def workbook(path, edit=None, **sheets):
    """A cell may be a pair of value and number format. `edit` gets the first sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for number, row in enumerate(rows, start=1):
            for column, value in enumerate(row, start=1):
                if isinstance(value, tuple):
                    sheet.cell(number, column, value[0]).number_format = value[1]
                else:
                    sheet.cell(number, column, value)
    if edit:
        edit(book.worksheets[0])
    book.save(path)
    return path


def with_cells(folder, rows, edit=None, **changes):
    """The bids that one worksheet adds to the small case."""
    return with_file(workbook(folder / "bids.xlsx", edit, Bids=rows), **changes)


def rewrite(path, part, change):
    """Alter one part of a workbook's archive."""
    with (
        zipfile.ZipFile(BytesIO(path.read_bytes())) as old,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return path


def figures(bids):
    """Each bid's size in percent, and its price per 100%."""
    return [(each.size * 100, each.price) for each in bids]


def refusal(action, *arguments, **keywords):
    """The text of the error, each of whose problems has to say what to do."""
    with pytest.raises(InputError) as raised:
        action(*arguments, **keywords)
    assert all(each.place and each.cause and each.suggestion for each in raised.value.problems)
    return str(raised.value)


def exact(text):
    return Exact(str(text))


def at(text):
    return datetime.fromisoformat(text)
