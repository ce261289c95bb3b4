"""The choices that the workbench keeps beside a case. Add to this, and change nothing in it."""

from pathlib import Path

from auction_terms.web.workbench.auction.options_file import read_options
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.folder import Folder

FORMAT_1 = """
format = 1
bids = ["late.csv"]
ignore_columns = ["Bids!Trader"]
ignore_sheets = ["desk.xlsx!Workings"]
accept_remarks = ["Bids!A1"]

[columns]
"late.csv!Px" = "price"
"""
CHOSEN = OpenCase(
    "desk-case.xlsx",
    bids=("bids.csv",),
    columns={"Bids!Px": "price"},
    ignore_columns=("Bids!Status",),
    ignore_sheets=("Old",),
    accept_remarks=("Bids!A1",),
)


def test_format_1_keeps_every_choice(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "desk.xlsx.options.toml").write_text(FORMAT_1)
    assert read_options(Folder(tmp_path), "desk.xlsx") == OpenCase(
        "desk.xlsx",
        bids=("late.csv",),
        columns={"late.csv!Px": "price"},
        ignore_columns=("Bids!Trader",),
        ignore_sheets=("desk.xlsx!Workings",),
        accept_remarks=("Bids!A1",),
    )


def test_the_file_that_69f574f_wrote_keeps_every_choice(monkeypatch):
    release = Path(__file__).with_name("69f574f")
    monkeypatch.chdir(release)
    assert read_options(Folder(release), CHOSEN.name) == CHOSEN
