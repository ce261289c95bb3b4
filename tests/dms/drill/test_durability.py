import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing
from datetime import timedelta

import pytest

from auction_terms.dms.drill import Drill
from auction_terms.dms.drill.errors import Refused, WrongTime
from auction_terms.model.problems import InputError
from auction_terms.procedure.observation import OBSERVERS
from auction_terms.web.drill.api.replies import RECEIPT
from tests.dms.drill.staging import CASE, bid, minute

on_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and file limits")
CHILD = """
import os, resource, signal, sys
from datetime import datetime
from auction_terms.dms.drill import Drill
from auction_terms.dms.drill.errors import StorageFailure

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
written = os.path.getsize(path + "-wal")
def die(statement):
    if statement == "COMMIT":
        print(os.path.getsize(path + "-wal") > written, flush=True)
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
resource.setrlimit(resource.RLIMIT_FSIZE, (os.path.getsize(path + "-wal") + 9000, usual[1]))
try:
    send(-2)
except StorageFailure:
    print(drill.submission(drill.identify(secret), drill.now()).bids[0].price)
resource.setrlimit(resource.RLIMIT_FSIZE, usual)
send(-3)
"""
    done = in_another_process(stage, script)
    assert (done.returncode, done.stdout) == (0, "-1\n")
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
