"""A drill stored in format 1, with every kind of event. Never make that file again."""

import json
import shutil
import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from fractions import Fraction
from pathlib import Path

import pytest

from auction_terms.dms.drill import Drill
from auction_terms.dms.drill.rounds import CHANGED

STORED = Path(__file__).with_name("drill-format-1") / "drill.db"


@pytest.fixture
def path(tmp_path):
    return shutil.copy(STORED, tmp_path / "drill.db")


def altered(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def test_it_goes_on_where_it_stopped(path):
    with Drill(path, lambda: datetime(2024, 3, 4, 14, tzinfo=UTC)) as drill:
        operator, a, c = map(drill.identify, ["operator", "a", "c"])
        assert drill.identify("lost") is None
        status = drill.status(a, drill.now())
        assert (status.terms, status.round, status.phase) == ("Longer delay", 2, "open")
        assert [bid.price for bid in drill.submission(c, drill.now()).bids] == [-20]
        rows = [{"lot": "1", "size": "10%", "price": 5, "customer": "Fund"}]
        assert drill.submit(a, drill.now(), rows, "first").round == 2  # the key of round 1
        assert drill.submit(a, drill.now(), rows).round == 2
        assert len(drill.timeline(operator, drill.now())) == 17


def test_a_later_round_keeps_the_minimum_bid_size_that_it_was_announced_with(path):
    with Drill(path, lambda: datetime(2024, 3, 4, 14, tzinfo=UTC)) as drill:
        rows = [{"lot": "1", "size": "4.99%", "price": 5}]
        (refusal,) = drill.preview(drill.identify("a"), drill.now(), rows).refusals
        assert refusal.paragraph == "2.9"
        lots = drill.status(drill.identify("a"), drill.now()).lots
        assert [each.lot.minimum_bid_size for each in lots] == [Fraction(5, 100), None]


def test_its_export_gives_the_published_result(path, cli):
    case = path.with_name("case.toml")
    exported = cli("drill", "export", path, "-o", case, "--round", 1)
    assert "other prices" not in exported.err
    result = json.loads(cli("run", case, "--format", "json").out)
    assert [lot["clearing_price"] for lot in result["lots"]] == ["-50.00", "-60.00", None]
    assert (result["loss"], len(result["bids"])) == ("100.00", 7)


def test_a_stored_correction_is_exported_beside_the_mistake(path, cli):
    """The stored drill has none, so one is added to its second round, as format 1 writes it."""
    new = {"id": "b1", "lot": "1", "size": "10%", "price": "-30"}
    data = {"bid": "C-1-1", "ruling": "corrected", "bidder": "C", "correction": new}
    altered(
        path,
        "INSERT INTO events SELECT max(number) + 1, '2024-03-05T09:00:00+00:00', 'ruled', "
        f"'{json.dumps(data)}' FROM events",
    )
    case = path.with_name("case.json")
    assert cli("drill", "export", path, "-o", case, "--round", 2).status == 0
    bids = json.loads(case.read_text("utf-8"))["bids"]
    assert [(it["id"], it["ruling"], it["price"]) for it in bids if it["bidder"] == "C"] == [
        ("C-1-1", "withdrawn", "-20"),
        ("C-1-1-corrected", "corrected", "-30"),
    ]


def test_figures_that_differ_from_those_published_are_pointed_out(path, cli):
    altered(
        path,
        "DROP TRIGGER no_update;"
        "UPDATE events SET data = json_set(data, '$.uncovered', '1.00') WHERE kind = 'published'",
    )
    exported = cli("drill", "export", path, "-o", path.with_name("case.toml"), "--round", 1)
    assert CHANGED in " ".join(exported.err.split())


def test_a_newer_format_is_refused_and_left_alone(path, cli):
    altered(path, "PRAGMA user_version = 2")
    before = path.read_bytes()
    outcome = cli("drill", "export", path, "-o", path.with_name("case.toml"))
    assert (outcome.status, path.read_bytes()) == (2, before)
    assert "newer" in outcome.err
