"""A drill's last ten seconds, on loopback: `python -m tests.benchmarks.rush`."""

import json
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from datetime import UTC, datetime, timedelta
from http.client import HTTPConnection
from math import ceil
from pathlib import Path
from random import Random
from typing import NamedTuple

from tests.benchmarks.drills import drill

TOOL = (sys.executable, "-m", "auction_terms")
LOTS, BIDS_ON_EACH = 4, 5
RECEIPT_SECONDS = 1


@contextmanager
def served(database, *options):
    """A real server's process, and its port on loopback."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    words = [*TOOL, "drill", "serve", database, *options]
    with subprocess.Popen(words, text=True, **pipes) as server:
        try:
            address = server.stdout.readline()
            assert "://127.0.0.1:" in address, server.stderr.read()
            yield server, int(address.rpartition(":")[2])
        finally:
            server.kill()


def call(port, secret, line, body=None, **headers):
    """The status and the reply, over a new connection."""
    with closing(HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        headers["Authorization"] = f"Bearer {secret}"
        connection.request(*line.split(), body and json.dumps(body), headers)
        answer = connection.getresponse()
        return answer.status, json.load(answer)


class Rush(NamedTuple):
    """Times are in seconds from the sending of a submission, shortest first."""

    refused: int
    lost: int  # bids with a receipt that a restart after SIGKILL does not have
    receipts: list[float]
    stamps: list[float]  # to the time on its receipt

    @property
    def passed(self):
        return not self.refused and not self.lost and centile(self.receipts, 99) <= RECEIPT_SECONDS


def centile(ordered, percent):
    return ordered[ceil(len(ordered) * percent / 100) - 1]


def rush(bidders=300, seconds=10):
    """Each bidder sends one submission of 20 bids, at a random moment within the same seconds."""
    case, own = drill(bidders, LOTS, BIDS_ON_EACH), defaultdict(list)
    for bid in case.pop("bids"):
        own[bid["bidder"]].append({key: bid[key] for key in ("lot", "size", "price")})

    def send(bidder, moment):
        time.sleep(max(moment - time.time(), 0))
        sent = time.time()
        status, reply = call(port, secrets[bidder], "PUT /api/submission", {"bids": own[bidder]})
        stamp = datetime.fromisoformat(reply["received_at"]).timestamp() if status == 200 else sent
        return status, reply.get("bids", []), time.time() - sent, stamp - sent

    with tempfile.TemporaryDirectory() as folder:
        source, database = Path(folder, "case.json"), Path(folder, "drill.db")
        source.write_text(json.dumps(case))
        words = [*TOOL, "drill", "new", source, database, "--format=json"]
        made = subprocess.run(words, check=True, capture_output=True).stdout
        operator, secrets = (json.loads(made)[key] for key in ("operator", "bidders"))
        with served(database) as (_, port), ThreadPoolExecutor(bidders) as senders:
            close = datetime.now(UTC) + timedelta(hours=1)
            assert (
                call(port, operator, "POST /api/open", {"closes_at": close.isoformat()})[0] == 200
            )
            start, chance = time.time() + 1, Random(1)
            moments = [start + chance.uniform(0, seconds) for _ in own]
            statuses, taken, receipts, stamps = zip(*senders.map(send, own, moments), strict=True)
        with served(database) as (_, port):
            kept = [call(port, secrets[it], "GET /api/submission")[1]["bids"] for it in own]
    lost = sum(bid not in held for bids, held in zip(taken, kept, strict=True) for bid in bids)
    refused = sum(status != 200 for status in statuses)
    return Rush(refused, lost, sorted(receipts), sorted(stamps))


if __name__ == "__main__":
    found = rush()
    print(f"{len(found.receipts)} submissions: {found.refused} refused, {found.lost} bids lost")
    print("| Seconds from sending | Median | 99% | Longest |\n" + "|---" * 4 + "|")
    for words, times in [
        ("To its time of arrival", found.stamps),
        ("To its receipt", found.receipts),
    ]:
        print(f"| {words} |", *(f"{centile(times, each):.3f} |" for each in (50, 99, 100)))
    sys.exit(not found.passed)
