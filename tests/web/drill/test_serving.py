"""A drill behind a real socket, on loopback."""

import json
import shutil
import socket
import ssl
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from datetime import UTC, datetime, timedelta
from http.client import HTTPConnection, HTTPException
from itertools import count
from select import select
from threading import Event, Semaphore

import httpx
import pytest

from auction_terms.web.drill import limits
from tests.benchmarks.rush import call, served
from tests.web.drill.rooms import CLOSE, OPERATOR, PATIENCE, bid

SUBMIT = "PUT /api/submission"


def port_of(address):
    return int(address.rpartition(":")[2])


def test_sigkill_loses_nothing_acknowledged_and_a_retry_is_taken_once(rooms):
    room = rooms(real_time=True)
    room.drill.close()
    receipts, in_doubt, progress = {who: [] for who in "ABC"}, {}, Semaphore(0)

    def submit(who, number):
        body = {"bids": [bid("10%", str(-number))] * 10}
        return call(port, room.secret(who), SUBMIT, body, **{"Idempotency-Key": str(number)})

    def submit_until_cut_off(who):
        with suppress(OSError, HTTPException):
            for in_doubt[who] in count(1):
                status, receipt = submit(who, in_doubt[who])
                progress.release()
                assert status == 200
                receipts[who].append(receipt)

    with served(room.path) as (server, port), ThreadPoolExecutor() as senders:
        close = (datetime.now(UTC) + timedelta(hours=1)).isoformat()
        call(port, room.secret(OPERATOR), "POST /api/open", {"closes_at": close})
        call(port, "a-wrong-secret", "GET /api/status")
        sending = senders.map(submit_until_cut_off, "ABC")
        for _ in range(12):
            progress.acquire(timeout=PATIENCE)
        server.kill()
        list(sending)
        said = server.stdout.read() + server.stderr.read()
    assert not any(it in said for it in (*map(room.secret, [*"ABC", OPERATOR]), "a-wrong-secret"))

    with served(room.path) as (_, port):
        for who, acknowledged in receipts.items():
            _, retried = submit(who, in_doubt[who])
            _, kept = call(port, room.secret(who), "GET /api/submission")
            hashes = [each["hash"] for each in (*acknowledged, retried)]
            assert [each["hash"] for each in kept["receipts"]] == hashes
            assert kept["bids"] == retried["bids"] and len(kept["bids"]) == 10


def test_a_bid_is_timed_before_any_queue_and_publishing_waits_for_it(room, monkeypatch):
    room.open()
    arrived, go, submit = Semaphore(0), Event(), room.drill.submit

    def queued(*arguments):
        go.wait(PATIENCE)
        return submit(*arguments)

    async def in_turn(caller, work, usual=room.access.in_turn):
        arrived.release()
        return await usual(caller, work)

    monkeypatch.setattr(room.drill, "submit", queued)
    monkeypatch.setattr(room.access, "in_turn", in_turn)
    with room.served() as address, ThreadPoolExecutor(8) as senders:

        def send(who, line, body=None):
            answer = senders.submit(call, port_of(address), room.secret(who), line, body)
            assert arrived.acquire(timeout=PATIENCE)
            return answer

        room.clock.time = CLOSE - timedelta(seconds=1)
        # The second waits behind the first, and reaches the drill only after the close.
        sent = [send("A", SUBMIT, {"bids": [bid("100%", price)]}) for price in ("-1", "-2")]
        room.close()
        publishing = send(OPERATOR, "POST /api/publish")
        go.set()
        assert [each.result()[0] for each in (*sent, publishing)] == [200] * 3
    assert datetime.fromisoformat(sent[1].result()[1]["received_at"]) < CLOSE
    assert room.script("A").get("/api/result").json()["lots"][0]["clearing_price"] == "-2.00"


@pytest.mark.parametrize(("finished", "status"), [(True, 409), (False, 408)])
def test_a_body_that_is_held_back_has_not_arrived(room, monkeypatch, finished, status):
    room.open()
    monkeypatch.setattr(limits, "BODY_SECONDS", PATIENCE if finished else 0.1)
    body = json.dumps({"bids": [bid("100%", "0")]}).encode()
    with room.served() as address:
        port = port_of(address)
        with closing(HTTPConnection("127.0.0.1", port, timeout=PATIENCE)) as slow:
            slow.request(
                *SUBMIT.split(), body[:-1], room.bearer("A") | {"Content-Length": len(body)}
            )
            assert call(port, room.secret("B"), SUBMIT, {"bids": [bid("50%", "0")]})[0] == 200
            room.close()
            slow.send(body[-1:] if finished else b"")
            assert slow.getresponse().status == status
    assert not room.script("A").get("/api/submission").json()["receipts"]


IMPATIENT = """
import runpy
from auction_terms.web.drill import limits
limits.HEADERS_SECONDS = limits.BODY_SECONDS = 0.5
runpy.run_module("auction_terms", run_name="__main__")
"""


def is_closed_on(port, first, trickle):
    """Whether the server ends a connection within 10 s, while it is sent a byte now and then."""
    with socket.create_connection(("127.0.0.1", port)) as client:
        client.sendall(first)
        try:
            for _ in range(100):
                if not select([client], [], [], 0.1)[0]:
                    client.sendall(trickle)
                elif not client.recv(2**16):
                    return True
        except ConnectionError:
            return True
    return False


def test_an_idle_or_half_sent_connection_is_closed(room):
    room.drill.close()
    asked, put = (
        b"GET /login HTTP/1.1\r\nHost: a\r\n",
        b"PUT /api/submission HTTP/1.1\r\nHost: a\r\n",
    )
    signed = put + f"Authorization: Bearer {room.secret('A')}\r\n".encode()
    long_body = b"Content-Length: 9999\r\n\r\n"
    clients = {
        "silent": (b"", b""),
        "half the headers": (asked, b""),
        "endless headers": (asked + b"X: ", b"x"),
        "half of a second request": (asked + b"\r\n" + asked + b"X: ", b"x"),
        "a stranger's endless body": (put + long_body, b" "),
        "a bidder's endless body": (signed + long_body, b" "),
    }
    command = [sys.executable, "-c", IMPATIENT, "drill", "serve", room.path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            port = port_of(server.stdout.readline())
            assert [name for name, sent in clients.items() if not is_closed_on(port, *sent)] == []
            assert call(port, room.secret("A"), "GET /api/status")[0] == 200
        finally:
            server.kill()


def test_a_slow_answer_is_not_cut_off(room, monkeypatch):
    status = room.drill.status
    monkeypatch.setattr(limits, "HEADERS_SECONDS", 0.5)
    monkeypatch.setattr(room.drill, "status", lambda *given: Event().wait(1) or status(*given))
    with room.served() as address:
        assert call(port_of(address), room.secret("A"), "GET /api/status")[0] == 200


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--host", "0.0.0.0"], "secrets would travel unencrypted"),
        (["--host", ""], "secrets would travel unencrypted"),
        (["--proxy", "*"], "is not an IP address"),
        (["--key", "k.pem"], "has no certificate"),
        (["--certificate", "absent.pem"], "No such file"),
        (["--certificate", __file__], "not a certificate with its key"),
    ],
)
def test_it_will_not_listen_unsafely(cli, tmp_path, monkeypatch, words, cause):
    monkeypatch.setattr("auction_terms.web.listening.listen", lambda *_: pytest.fail("it listened"))
    status, out, err = cli("drill", "serve", tmp_path / "drill.db", *words)
    assert (status, out) == (2, "") and cause in " ".join(err.split())


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl to make a certificate")
def test_with_a_certificate_it_serves_tls_and_a_secure_cookie(room, tmp_path):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    recipe = "openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=drill"
    files = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate]
    subprocess.run([*recipe.split(), *files], check=True, capture_output=True)
    room.drill.close()
    trust = ssl.create_default_context(cafile=certificate)
    with served(room.path, "--certificate", certificate, "--key", key) as (_, port):
        address = f"https://127.0.0.1:{port}"
        with httpx.Client(verify=trust, trust_env=False, timeout=PATIENCE) as browser:
            form, ours = {"secret": room.secret("A")}, {"Origin": address}
            answer = browser.post(f"{address}/login", data=form, headers=ours)
            assert "Secure" in answer.headers["set-cookie"]
            assert browser.get(address).headers["location"] == "/bidder"
