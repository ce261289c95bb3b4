import json
import os
import shutil
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing, contextmanager, suppress
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from auction_terms.dms.drill import Drill
from auction_terms.dms.drill.clock import ArrivalClock
from auction_terms.dms.drill.errors import Refused, StorageFailure, WrongTime
from auction_terms.dms.drill.export import export_drill
from auction_terms.model.problems import InputError
from auction_terms.procedure.observation import OBSERVERS
from auction_terms.web.drill.api.replies import RECEIPT
from tests.dms.drill.staging import CASE, bid, minute

on_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and file limits")
# All are Senior, so the 120 that ICC pays falls on them as 5 to 3 to 2.
PUBLISHED = {
    "clearing_prices": {"1": "-60.00", "2": "-60.00"},
    "charges": {"A": "60.00", "B": "36.00", "C": "24.00"},
    "uncovered": "0.00",
}
CHILD = """
import os, resource, signal, sys
from datetime import datetime
from auction_terms.dms.drill import Drill
from auction_terms.dms.drill.errors import StorageFailure
from auction_terms.model.problems import InputError

path, secret, time = sys.argv[1:]
drill = Drill(path, lambda: datetime.fromisoformat(time))
def send(price):
    rows = [{"lot": "2", "size": "0.1%", "price": price}] * 1000
    drill.submit(drill.identify(secret), drill.now(), rows)
send(-1)
"""


def in_another_process(stage, script):
    stage.drill.close()
    words = [stage.path, stage.secrets.bidders["A"], stage.time.isoformat()]
    command = [sys.executable, "-c", CHILD + script, *words]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    stage.restart()
    return done


@on_posix
def test_a_kill_in_mid_write_keeps_all_that_had_a_receipt_and_no_part_of_the_rest(stage):
    script = """
written = os.path.getsize(path)
def die(statement):
    if statement == "COMMIT":
        print(os.path.getsize(path) > written, flush=True)
        os.kill(os.getpid(), signal.SIGKILL)
drill._log._connection.execute("PRAGMA cache_size = 1")  # so that pages spill before the commit
drill._log._connection.set_trace_callback(die)
send(-2)
"""
    done = in_another_process(stage, script)
    assert (done.returncode, done.stdout) == (-9, "True\n")
    assert stage.prices("A") == [("2", -1)] * 1000
    assert stage.do("A", "submit", [bid(50, -3)]).number == 2


@on_posix
def test_a_full_disk_gives_no_receipt_and_the_drill_goes_on_once_there_is_room(stage):
    script = """
usual = resource.getrlimit(resource.RLIMIT_FSIZE)
resource.setrlimit(resource.RLIMIT_FSIZE, (os.path.getsize(path) + 9000, usual[1]))
try:
    send(-2)
except StorageFailure:
    print(drill.submission(drill.identify(secret), drill.now()).bids[0].price)
    try:
        Drill(path)
    except InputError as error:
        print(error.problems[0].cause.partition(",")[0])
resource.setrlimit(resource.RLIMIT_FSIZE, usual)
send(-3)
"""
    done = in_another_process(stage, script)
    assert (done.returncode, done.stdout) == (0, "-1\nis already being served\n")
    assert [each.bids[0].price for each in stage.do("A", "submission").receipts] == [-1, -3]


def test_of_two_at_once_the_later_to_arrive_stands_whichever_is_written_first(stage):
    first, second = stage.drill.now(), stage.drill.now()
    stage.do("A", "submit", [bid(50, -2)], at=second)
    assert stage.do("A", "submit", [bid(50, -1)], at=first).superseded
    stage.restart()
    assert stage.prices("A") == [("1", -2)]
    assert [it.bid.price for it in stage.closed().do(None, "review").bids if it.valid] == [-2]


def test_many_at_once_are_all_kept(stage):
    with ThreadPoolExecutor(8) as pool:
        receipts = list(pool.map(lambda n: stage.do("A", "submit", [bid(50, -n)]), range(16)))
    stage.restart()
    assert sorted(each.number for each in receipts) == list(range(1, 17))
    last = max(receipts, key=lambda each: each.received_at)
    assert stage.prices("A") == [("1", last.bids[0].price)]


def test_a_retry_gets_the_same_receipt_and_undoes_nothing(stage):
    receipt = stage.do("A", "submit", [bid(50, -1)], "first")
    stage.do("A", "submit", [bid(50, -2)], "second")
    stage.closed().restart()
    assert RECEIPT.write(stage.do("A", "submit", [bid(50, -1)], "first")) == RECEIPT.write(receipt)
    assert stage.prices("A") == [("1", -2)]
    with pytest.raises(Refused):
        stage.do("A", "submit", [bid(50, -3)], "first")


def test_the_standing_bids_sent_again_get_their_receipt_and_stay_standing(stage):
    receipt = stage.do("A", "submit", [bid(50, -1)])
    overtaken = stage.drill.now()
    assert stage.do("A", "submit", [bid(50, -1)]) == receipt
    with pytest.raises(WrongTime):
        stage.do("A", "submit", [bid(50, -2)], at=overtaken)
    assert stage.prices("A") == [("1", -1)]


@pytest.mark.parametrize(
    ("reading", "microseconds", "void_under"),
    [("void", -1, None), ("void", 0, "2.8"), ("valid", 0, None), ("valid", 1, "3.11")],
)
def test_a_bid_at_the_moment_of_the_close(staged, reading, microseconds, void_under):
    stage = staged(CASE + f'readings = {{ bid-at-close = "{reading}" }}').opened()
    at = minute(180) + timedelta(microseconds=microseconds)
    if void_under:
        with pytest.raises(WrongTime) as refusal:
            stage.do("A", "submit", [bid(50, -1)], at=at)
        assert refusal.value.findings[0].paragraph == void_under
    else:
        stage.do("A", "submit", [bid(50, -1)], at=at)
    taken = [each.valid for each in stage.closed().do(None, "review").bids]
    assert taken == ([] if void_under else [True])


def test_publication_waits_for_a_bid_that_arrived_in_time(stage):
    with ThreadPoolExecutor(1) as pool:
        with stage.drill.arrival() as at:
            publishing = pool.submit(stage.closed().do, None, "publish")
            assert not wait([publishing], 0.1).done
            stage.do("A", "submit", [bid(100, -1)], at=at)
        publishing.result()
    assert stage.do(None, "report").lots[0].clearing_price == -1


def test_a_clock_that_is_put_back_does_not_reorder_submissions(stage):
    stage.time = minute(150)
    stage.do("A", "submit", [bid(50, -1)])
    stage.time = minute(130)
    stage.restart()
    stage.do("A", "submit", [bid(50, -2)])
    assert stage.prices("A") == [("1", -2)]


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE events SET kind = ''",
        "DELETE FROM events",
        "INSERT OR REPLACE INTO events VALUES (1, '', '', '')",
    ],
)
def test_the_database_itself_keeps_the_log_append_only(stage, statement):
    with (
        closing(sqlite3.connect(stage.path)) as connection,
        pytest.raises(sqlite3.IntegrityError, match="append-only"),
    ):
        connection.execute(statement)


def test_only_a_drill_that_nobody_is_serving_opens(stage):
    causes = {"drill.db": "already being served", "start.toml": "as a drill", "no": "not exist"}
    for name, cause in causes.items():
        with pytest.raises(InputError, match=cause):
            Drill(stage.folder / name)


@pytest.mark.parametrize("link", [os.link, os.symlink], ids=["hard", "symbolic"])
@on_posix
def test_a_link_gives_no_second_server_and_the_first_goes_on(stage, link):
    link(stage.path, other := stage.folder / "other.db")
    script = "import sys; from auction_terms.dms.drill import Drill; Drill(sys.argv[1])"
    for price in (-1, -2):  # the lock outlasts a commit
        done = subprocess.run(
            [sys.executable, "-c", script, other], capture_output=True, text=True, check=False
        )
        assert "already being served" in done.stderr
        stage.do("A", "submit", [bid(50, price)])
    stage.drill.close()
    stage.path = other
    stage.restart()
    assert stage.prices("A") == [("1", -2)]


def test_a_key_belongs_to_its_round(stage):
    rows = [bid(50, -1)]
    stage.do("A", "submit", rows, "key")
    stage.closed().do(None, "publish")
    stage.do(None, "start_next", "secondary")
    stage.do(None, "open", minute(300))
    receipt = stage.do("A", "submit", rows, "key")
    assert (receipt.round, stage.prices("A")) == (2, [("1", -1)])
    assert stage.do("A", "submit", rows, "key") == receipt


@pytest.mark.parametrize(
    "seeing",
    [
        (None, "review"),
        (None, "timeline"),
        (None, "postpone", minute(200)),
        ("B", "status"),
        ("B", "preview", []),
        ("B", "submit", []),
    ],
    ids=lambda each: each[1],
)
def test_a_close_that_was_seen_survives_a_restart_with_the_clock_put_back(stage, seeing):
    with suppress(WrongTime):
        stage.closed().do(*seeing)
    stage.time = minute(130)
    stage.restart()
    with pytest.raises(WrongTime, match="Bidding closed"):
        stage.do("A", "submit", [bid(50, -1)])
    with pytest.raises(WrongTime):
        stage.do(None, "postpone", minute(200))
    assert stage.do(None, "status").phase == "closed"


def test_no_bid_is_unsealed_unless_the_close_can_be_stored(stage, monkeypatch):
    def full(events):
        raise StorageFailure("full")

    monkeypatch.setattr(stage.drill._log, "append", full)
    assert stage.closed().do("A", "status").phase == "closed"
    with pytest.raises(StorageFailure):
        stage.do(None, "review")


@on_posix
def test_the_one_file_holds_every_receipt_after_a_kill(stage):
    script = """
import shutil
shutil.copy(path, path + ".copy")
os.kill(os.getpid(), signal.SIGKILL)
"""
    assert in_another_process(stage, script).returncode == -9
    assert {it.name for it in stage.folder.glob("drill*")} == {"drill.db", "drill.db.copy"}
    stage.path = stage.folder / "drill.db.copy"
    stage.restart()
    assert stage.prices("A") == [("2", -1)] * 1000


def test_a_copy_that_is_torn_is_refused(stage):
    before = stage.path.read_bytes()
    stage.do("A", "submit", [bid("0.1", -1, "2")] * 1000)
    torn = stage.folder / "torn.db"
    torn.write_bytes(stage.path.read_bytes()[: len(before)].ljust(stage.path.stat().st_size, b"\0"))
    with pytest.raises(InputError, match="cannot be opened as a drill"):
        Drill(torn)


def as_an_earlier_release_left_it(stage, folder, with_log):
    """Copy it in WAL mode, while the publication is still in the log beside it."""
    stage.drill.close()
    with closing(sqlite3.connect(stage.path)) as old:
        old.execute("PRAGMA journal_mode = WAL")
        figures = json.dumps(PUBLISHED)
        with old:
            number = "(SELECT max(number) + 1 FROM events)"
            row = (minute(190).isoformat(), figures)
            old.execute(f"INSERT INTO events VALUES ({number}, ?, 'published', ?)", row)
        for name in ["drill.db", "drill.db-wal"] if with_log else ["drill.db"]:
            shutil.copy(stage.folder / name, folder)


def test_a_round_that_a_copy_lacks_is_not_refused_without_a_word_of_the_log(stage, tmp_path):
    as_an_earlier_release_left_it(stage, tmp_path, with_log=False)
    with pytest.raises(InputError, match=r"later events are in drill\.db-wal"):
        export_drill(tmp_path / "drill.db", tmp_path / "case.toml", 2)


@contextmanager
def read_only(folder):
    """No mode binds root, so root acts as another user meanwhile."""
    for each in (*folder.iterdir(), folder):
        each.chmod(0o555)
    is_root = os.getuid() == 0
    if is_root:
        os.setresuid(65534, 65534, 0)
    try:
        with pytest.raises(PermissionError):
            (folder / "new").touch()
        yield
    finally:
        if is_root:
            os.setresuid(0, 0, 0)
        folder.chmod(0o755)


@pytest.mark.skipif(sys.platform != "linux", reason="needs setresuid")
@pytest.mark.parametrize("left", ["by this release", "with its log", "without its log"])
def test_a_finished_drill_opens_from_a_read_only_folder(stage, left):
    stage.bid_all().closed()
    export_drill(stage.path, stage.folder / "case.toml")  # so that all it needs is imported
    with TemporaryDirectory() as archive, TemporaryDirectory() as out:
        Path(out).chmod(0o777)
        if left == "by this release":
            stage.do(None, "publish")
            shutil.copy(stage.path, archive)
        else:
            as_an_earlier_release_left_it(stage, archive, left == "with its log")
        path = Path(archive, "drill.db")
        with read_only(Path(archive)), Drill(path, stage.clock) as drill:
            notes = export_drill(path, Path(out, "case.toml"))
            operator = drill.identify(stage.secrets.operator)
            assert drill.review(operator, drill.now()).lots[0].clearing_price == -60
            with pytest.raises(StorageFailure, match="read-only"):
                drill.replace_secret(operator, drill.now(), "A")
            phase = drill.status(operator, drill.now()).phase
        assert "C-1-2" in Path(out, "case.toml").read_text("utf-8")
    if left == "without its log":
        assert phase == "closed" and "later events are in drill.db-wal" in notes[0]
    else:
        assert (phase, notes) == ("published", [])


def test_a_submission_calls_no_more_clauses_among_many_bidders(staged):
    def calls(others):
        rows = "".join(f'{{ id = "M{n}", required_contribution = 0 }},' for n in range(others))
        stage = staged(CASE.replace("participants = [", f"participants = [{rows}")).opened()
        seen = []
        watching = OBSERVERS.set((seen.append,))
        try:
            stage.do("A", "submit", [bid(50, -1)])
        finally:
            OBSERVERS.reset(watching)
        return len(seen)

    assert calls(0) == calls(30) > 0


def test_a_clock_that_is_behind_the_last_event_still_moves_on():
    last = datetime.fromisoformat("2024-03-04T12:00Z")
    readings = iter(last - timedelta(minutes=each) for each in (60, 59, 50))
    clock = ArrivalClock(lambda: next(readings), last)
    assert clock.is_ahead
    assert [clock.now() - last for _ in range(2)] == [timedelta(minutes=1), timedelta(minutes=10)]
