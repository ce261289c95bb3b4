"""Read users' files within the size limit, and write them atomically."""

import codecs
import errno
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from auction_terms.formats import limits
from auction_terms.formats.confinement import refuse_outside
from auction_terms.formats.confinement import shipped as shipped
from auction_terms.model.problems import InputError, Problem

# An accent or a dash in UTF-8, or a run of high bytes that only another alphabet would have.
_NOT_CP1252 = rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x88][\x80-\xbf]|[\xa1-\xff]{4}"
DISK_FAULTS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO)
_WRITE_ADVICE = "Check that the folder exists and that the file is not open elsewhere."
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    """Read the whole file, unless it is over the size limit."""
    refuse_outside(path, reading=True)
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > limits.FILE_BYTES
            content = b"" if too_large else file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        cause = f"cannot be read ({error.strerror})"
        raise InputError(Problem(str(path), cause, "Check the name and the folder.")) from None
    if too_large or len(content) > limits.FILE_BYTES:
        cause = f"is larger than the limit of {limits.FILE_BYTES // 2**20} MB"
        raise InputError(Problem(str(path), cause, "Check that this is the right file."))
    return content


def decode(content: bytes, place: str) -> str:
    """Decode text by its byte-order mark, or else as UTF-16 (if it looks so), UTF-8 or cp1252."""
    encodings = [encoding for mark, encoding in _BYTE_ORDER_MARKS if content.startswith(mark)][:1]
    if not encodings and b"\0" in content[:2]:
        encodings = ["utf-16-le" if content[0] else "utf-16-be"]
    if not encodings:
        # Nearly any bytes pass as cp1252, so damaged UTF-8 or another code page would be garbled.
        only_utf8 = content.isascii() or re.search(_NOT_CP1252, content)
        encodings = ["utf-8"] if only_utf8 else ["utf-8", "cp1252"]
    for encoding in encodings:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text
    raise InputError(Problem(place, "is not text in a known encoding", "Save it as UTF-8."))


def read_text(path: Path) -> str:
    """Read and decode the file, with every line ending as a newline."""
    return decode(read_bytes(path), str(path)).replace("\r\n", "\n").replace("\r", "\n")


def refuse_overwriting(path: Path, inputs: Iterable[Path]) -> None:
    """Raise InputError if `path` is one of the inputs, under any name."""
    if path.exists() and any(each.exists() and path.samefile(each) for each in inputs):
        raise InputError(Problem(str(path), "is an input to this command", "Choose another name."))


@contextmanager
def writing(path: Path, advice: str = _WRITE_ADVICE) -> Iterator[None]:
    """Turn a failure to write `path` into an InputError. A disk fault stays an OSError."""
    refuse_outside(path)
    if sys.platform == "win32":
        from auction_terms.formats.labels import windows_reserves

        if windows_reserves(path.resolve().name):
            cause = "is not a name that Windows allows"
            raise InputError(Problem(str(path), cause, "Choose another."))
    try:
        yield
    except OSError as error:
        if error.errno in DISK_FAULTS:
            raise OSError(error.errno, error.strerror, str(path)) from None
        cause = f"cannot be written ({error.strerror or error})"
        raise InputError(Problem(str(path), cause, advice)) from None


def refuse_unwritable(path: Path) -> None:
    """Raise InputError if `path` has no folder, is read-only or is not an ordinary file."""
    with writing(path):
        if not path.exists():
            path.parent.stat()
        elif not path.is_file():
            raise InputError(Problem(str(path), "is not an ordinary file", "Name a file."))
        # A rename would replace it all the same, and `access` allows an administrator anything.
        elif not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
            advice = "Choose another name, or allow it to be written."
            raise InputError(Problem(str(path), "is read-only", advice))


def write_atomically(
    path: Path,
    content: str | bytes,
    inputs: Iterable[Path] = (),
    last_check: Callable[[], None] = lambda: None,
) -> None:
    """Replace `path` in one step, so that a failure leaves the old file. An input is refused.

    `last_check` is called just before that step, and may raise to prevent it.
    """
    with writing(path):
        refuse_overwriting(path, inputs)
        refuse_unwritable(path)
        data = content.encode() if isinstance(content, str) else content
        _replace(path.resolve(), data, last_check)


def _replace(path: Path, data: bytes, last_check: Callable[[], None]) -> None:
    scratch = path.with_name(f".{os.urandom(8).hex()}.tmp")
    try:
        create(scratch, data, path.stat().st_mode if path.exists() else None)
        last_check()
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def create(path: Path, data: bytes, mode: int | None = None) -> None:
    """Create a file and flush it to the disk. It fails if the name is already in use."""
    with path.open("xb") as file:
        if mode is not None:
            path.chmod(mode)
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def path_from(folder: Path, file: Path) -> str:
    """The relative path from `folder` to `file`, so that the two can be moved together."""
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on Windows, they are on different drives
        return file.resolve().as_posix()
