"""Standard output and standard error, which may be closed, full, or no longer read."""

import errno
import os
import sys
from contextlib import suppress
from io import TextIOWrapper
from typing import TextIO

from auction_terms.formats.text import printable

_STDOUT = "standard output"
# Windows reports a pipe with no reader as an invalid argument.
_NO_READER = {errno.EPIPE, errno.EINVAL} if sys.platform == "win32" else {errno.EPIPE}


def show(content: str | bytes) -> None:
    """Write to standard output. A reader such as `head` may leave early: the command goes on."""
    if sys.stdout is None:
        if content:
            raise OSError(errno.EBADF, "it is closed", _STDOUT)
        return
    try:
        _write(sys.stdout, content)
    except OSError as error:
        if error.errno not in _NO_READER:
            raise OSError(error.errno, error.strerror, _STDOUT) from None


def tell(message: str) -> None:
    """A line of progress or complaint, on standard error. Failing to give it changes nothing."""
    if sys.stderr is not None:
        with suppress(OSError):
            _write(sys.stderr, message + "\n")


def is_terminal(stream: TextIO | None) -> bool:
    """Whether a person is reading the stream."""
    return stream is not None and stream.isatty()


def _write(stream: TextIO, content: str | bytes) -> None:
    try:
        if isinstance(content, bytes):
            _write_bytes(stream, content)
        elif isinstance(stream, TextIOWrapper) and not stream.isatty():
            _write_bytes(stream, printable(content).encode())  # as -o would, in any code page
        else:
            encoding = stream.encoding or "utf-8"
            stream.write(printable(content).encode(encoding, "backslashreplace").decode(encoding))
        stream.flush()
    except OSError:
        # Or Python would try the rest again at exit, and put its own status in place of ours.
        with open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), stream.fileno())
        raise


def _write_bytes(stream: TextIO, content: bytes) -> None:
    stream.flush()
    rest = memoryview(content)
    while rest:  # an unbuffered stream may take only a part
        rest = rest[stream.buffer.write(rest) :]
