"""Run an external program with limits on time and output, then kill all that it started."""

import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from tempfile import TemporaryFile
from threading import Thread
from typing import IO, NamedTuple

from auction_terms.formats.confinement import is_confined

_CHUNK = 2**16
_SECONDS_TO_DRAIN = 2


class ProgramResult(NamedTuple):
    """How a program ended, and what it wrote."""

    status: int | None  # None if its time ran out; negative for a signal
    output: bytes
    last_errors: bytes  # the end of its standard error
    flooded: bool  # it was stopped for writing too much


def run_program(
    words: Sequence[str], given: bytes, seconds: float, most_bytes: int
) -> ProgramResult:
    """Run a command with no shell and `given` as its input. OSError if it cannot start."""
    if is_confined():
        raise PermissionError("the workbench starts no other program")
    with TemporaryFile() as source:  # a pipe would block us if the program never read it
        source.write(given)
        source.seek(0)
        pipe = subprocess.PIPE
        process = subprocess.Popen(
            words, bufsize=0, stdin=source, stdout=pipe, stderr=pipe, start_new_session=True
        )
    try:
        output = _StreamReader(process, process.stdout, most_bytes, most_bytes)
        errors = _StreamReader(process, process.stderr, most_bytes, _CHUNK)
        status = process.wait(seconds)
    except subprocess.TimeoutExpired:
        status = None
    finally:
        _kill_process_tree(process)
        process.wait()
    return ProgramResult(status, output.all(), errors.all(), output.flooded or errors.flooded)


class _StreamReader(Thread):
    """Keeps the end of a stream, and stops the program if the stream runs past a limit."""

    def __init__(
        self, process: "subprocess.Popen[bytes]", stream: IO[bytes] | None, most: int, kept: int
    ) -> None:
        super().__init__(daemon=True)
        assert stream
        self.flooded = False
        self._process, self._stream, self._most, self._kept = process, stream, most, kept
        self._bytes = bytearray()
        self.start()

    def run(self) -> None:
        count = 0
        with self._stream:
            while not self.flooded and (chunk := self._stream.read(_CHUNK)):
                count += len(chunk)
                self._bytes += chunk
                del self._bytes[: -self._kept]
                if count > self._most:
                    self.flooded = True
                    _kill_process_tree(self._process)

    def all(self) -> bytes:
        """The bytes kept. The wait is limited, since an escaped process may hold the stream."""
        self.join(_SECONDS_TO_DRAIN)
        return bytes(self._bytes)


def _kill_process_tree(process: "subprocess.Popen[bytes]") -> None:
    if sys.platform == "win32":
        if process.poll() is None:
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
