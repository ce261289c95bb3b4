"""Every report of a result says how its files were read."""

import pytest
from attrs import evolve
from openpyxl import load_workbook

from auction_terms.cli import loading
from auction_terms.model.files_read import FileRead, PassedOver
from tests.results.cases import write_case

READ = FileRead("desk.xlsx", "Pivot", passed_over=(PassedOver("A1", "By trader", "no bids"),))
FORMATS = {
    "run": "txt json html xlsx",
    "fills": "txt json html xlsx",
    "readings": "txt json",
    "explain --bidder A": "txt json",
}


@pytest.mark.parametrize(
    ("command", "ending"), [(name, it) for name, each in FORMATS.items() for it in each.split()]
)
def test_what_was_passed_over_is_shown(cli, tmp_path, monkeypatch, command, ending):
    load = loading.load

    def with_a_record(arguments):
        loaded = load(arguments)
        return loaded._replace(case=evolve(loaded.case, files_read=(READ,)))

    monkeypatch.setattr(loading, "load", with_a_record)
    out = tmp_path / f"out.{ending}"
    cli(*command.split(), write_case(tmp_path), "-o", out)
    if ending == "xlsx":
        text = str(list(load_workbook(out)["How each file was read"].values))
    else:
        text = out.read_text("utf-8")
    assert "desk.xlsx" in text and "By trader" in text
