import signal
from typing import NamedTuple

import pytest

from auction_terms.cli import main


def pytest_configure():
    # A shell makes its background jobs ignore Ctrl-C, and the tests that send it would never end.
    signal.signal(signal.SIGINT, signal.default_int_handler)


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """Call the command in this process: `cli("run", path).out`."""

    def call(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return call
