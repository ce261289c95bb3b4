"""Timing a what-if as a browser meets it: the form is sent, and the answer is read whole."""

import re
import subprocess
import time
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener


@contextmanager
def what_if_timer(tool, folder, environment):
    """A function that gives the seconds of one new what-if, and the server's peak megabytes."""
    words = [tool, "serve", Path(folder, "workbench"), "--no-browser"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(words, env=environment, text=True, **pipes) as server:
        try:
            entrance = server.stdout.readline().strip()
            address = entrance.partition("/?")[0]
            browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())
            browser.addheaders = [("Origin", address)]
            browser.open(entrance).close()
            browser.open(f"{address}/open/sample", b"").close()
            prices = count(-900_000_000)

            def ask():
                form = urlencode({"case": "sample", "bids/b1/price": next(prices)}).encode()
                start = time.perf_counter()
                with browser.open(f"{address}/auction/what-if", form) as answer:
                    page = answer.read()
                seconds = time.perf_counter() - start
                if b"More would be paid by" not in page:
                    raise RuntimeError("the what-if was not answered")
                status = Path(f"/proc/{server.pid}/status").read_text()
                return seconds, int(re.search(r"VmHWM:\s*(\d+)", status)[1]) // 1024

            yield ask
        finally:
            server.terminate()
