"""The command itself."""

import re
import signal
import subprocess
import sys

import httpx
import pytest

from tests.web.work import until


@pytest.mark.skipif(sys.platform == "win32", reason="sends Ctrl-C as a signal")
def test_it_prints_its_address_answers_there_and_stops_quietly(tmp_path):
    command = [sys.executable, "-m", "auction_terms", "serve", "new", "--port", "0", "--no-browser"]
    pipe = subprocess.PIPE
    # A suite that runs as a background job ignores SIGINT, and its children would too.
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    server = subprocess.Popen(command, cwd=tmp_path, stdout=pipe, stderr=pipe, text=True)
    signal.signal(signal.SIGINT, usual)
    with server:
        try:
            address = server.stdout.readline().strip()
            origin, token = re.fullmatch(
                r"(http://127\.0\.0\.1:\d+)/\?token=(.{43})", address
            ).groups()
            with httpx.Client(headers={"Origin": origin}, trust_env=False, timeout=60) as browser:
                assert browser.get(origin).status_code == 403
                assert "Nothing here yet" in browser.get(address, follow_redirects=True).text
                browser.post(f"{origin}/files/add", files={"files": ("a.csv", b"1")})
                # A job works from the command, and imports nothing that lies in the folder.
                (tmp_path / "new" / "multiprocessing.py").write_text("raise SystemExit(1)")
                until(lambda: browser.get(f"{origin}/review").status_code != 202)
                assert browser.get(f"{origin}/review").status_code == 200
            server.send_signal(signal.SIGINT)
            out, err = server.communicate(timeout=60)
        finally:
            server.kill()
    assert (tmp_path / "new" / "a.csv").read_bytes() == b"1"
    assert server.returncode == 130 and not out
    assert token not in err and "Traceback" not in err


def test_it_listens_on_loopback_and_has_no_way_not_to(cli, listener):
    assert listener.getsockname()[0] == "127.0.0.1"
    assert "unrecognized arguments" in cli("serve", "--host=localhost").err


def test_a_port_or_a_folder_that_cannot_be_used_is_bad_input(cli, listener, tmp_path):
    (tmp_path / "file").touch()
    for words, cause in [
        (["--port", listener.getsockname()[1]], "cannot be used"),
        (["--port", 70000], "is not from 0 to 65535"),
        ([tmp_path / "file"], "Name a folder"),
    ]:
        status, _, err = cli("serve", "--no-browser", *words)
        assert status == 2 and cause in err
