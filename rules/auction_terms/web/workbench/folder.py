"""List and read the files in the user's folder, and save there without losing anyone's work.

It is the process's working directory, so a file's name is also its path, and every report and
error reads as it would from a command that was run there.
"""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from hashlib import sha256
from itertools import count, islice
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory
from threading import RLock
from typing import NamedTuple, Self

from auction_terms.formats import files
from auction_terms.formats.confinement import lies_in
from auction_terms.formats.labels import windows_reserves
from auction_terms.model.names import natural
from auction_terms.model.problems import InputError, Problem
from auction_terms.web.forms import Upload
from auction_terms.web.workbench.kinds import SUFFIXES, kind_of
from auction_terms.web.workbench.kinds import FileKind as FileKind

MOST_FILES = 2_000
_MOST_FOLDERS = 500
_NAME_BYTES = 240
_HIDDEN = (".", "~$", "__")  # the second is Office's mark that a file is open
_SAVING = RLock()


class File(NamedTuple):
    """A file as the home page lists it."""

    name: str
    kind: FileKind
    modified: datetime


class FileText(NamedTuple):
    """A file's text, and the version to name when it is saved."""

    name: str
    text: str
    version: str


class FileChanged(InputError):
    """The file is not as it was when it was read, so it was left alone."""

    name = ""
    unsaved: str | bytes | None = None


class Folder:
    """The one folder that the workbench may read and write."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    @classmethod
    def made(cls, root: Path) -> Self:
        """The folder, which is created if it is not there."""
        with files.writing(root, "Name a folder, or a new one inside a folder that exists."):
            root.mkdir(exist_ok=True)
        return cls(root)

    def path(self, name: str) -> Path:
        """The path for a name that came from a page, which must be of a visible file in here."""
        path = Path(name)
        if not path.parts:
            raise InputError(Problem("The file", "was not named", "Choose one."))
        if path.anchor or ".." in path.parts or not lies_in(self.root / path, self.root):
            advice = "Copy the file into the folder, and name the copy."
            raise InputError(Problem(name, "is outside the workbench's folder", advice))
        if name == "-" or not all(map(_is_usable, path.parts)):
            raise InputError(Problem(name, "is not a name that can be used", "Choose another."))
        return path

    def files(self, *kinds: FileKind) -> list[File]:
        """The files of these kinds, or else all files, sorted by name."""
        found = [
            File(name, kind_of(Path(name), status), datetime.fromtimestamp(status.st_mtime))
            for name, status in self._listing()
        ]
        return [file for file in found if not kinds or file.kind in kinds]

    def stamp(self) -> str:
        """A hash that changes whenever a listed file does."""
        state = [(name, s.st_mtime_ns, s.st_size, s.st_ino) for name, s in self._listing()]
        return _version(ascii(state).encode())

    def read(self, name: str) -> FileText:
        content = self.content(name)
        text = re.sub(r"\r\n?", "\n", files.decode(content, name))
        return FileText(name, text, _version(content))

    def content(self, name: str) -> bytes:
        path = self.path(name)
        if path.exists() and not path.is_file():  # reading a pipe would never end
            raise InputError(Problem(name, "is not an ordinary file", "Name a file."))
        return files.read_bytes(path)

    def version(self, name: str) -> str:
        """A hash of the file's content, or empty if there is no such file."""
        return _version(self.content(name)) if self.path(name).exists() else ""

    def save(self, name: str, content: str | bytes, version: str) -> str:
        """Replace that version of the file at once, or raise `FileChanged`. Returns its hash."""
        path = self.path(name)
        check_kind(name)
        data = content.encode() if isinstance(content, str) else content
        with _SAVING:
            with files.writing(path):
                path.parent.mkdir(parents=True, exist_ok=True)
            files.write_atomically(
                path, data, last_check=lambda: self._expect(name, version, content)
            )
        return _version(data)

    def add(self, upload: Upload) -> str:
        """Save an upload and return its name. An existing file is never replaced."""
        name = PureWindowsPath(upload.name).name  # drops folders, with either kind of slash
        if not upload.content:
            raise InputError(Problem(name, "is empty", "Check that this is the right file."))
        check_kind(name)  # even if the folder has it already, and so nothing is saved
        version = _version(upload.content)
        with _SAVING:
            for candidate in _numbered(name):
                if not os.path.lexists(candidate):
                    self.save(candidate, upload.content, "")
                    break
                with suppress(InputError):
                    if self.version(candidate) == version:
                        break
        return candidate

    def free_name(self, name: str) -> str:
        """The name, with a number if it is taken."""
        self.path(name)
        return next(each for each in _numbered(name) if not os.path.lexists(each))

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """A hidden folder in this one, which is removed afterwards."""
        with files.writing(self.root):
            made = TemporaryDirectory(".tmp", ".", self.root)
        with made as folder:
            yield Path(Path(folder).name)

    def _expect(self, name: str, version: str, unsaved: str | bytes) -> None:
        if (now := self.version(name)) == version:
            return
        happened = "changed" if now else "moved or deleted"
        cause = f"was {happened} by another tab or program" if version else "already exists"
        error = FileChanged(Problem(name, cause, "Nothing was saved over it."))
        error.name, error.unsaved = name, unsaved
        raise error

    def _listing(self) -> list[tuple[str, os.stat_result]]:
        found = []
        for path in islice(self._paths(), MOST_FILES):
            with suppress(OSError):  # it may have gone since
                found.append((path.relative_to(self.root).as_posix(), path.stat()))
        return sorted(found, key=lambda each: natural(each[0]))

    def _paths(self) -> Iterator[Path]:
        """The files, shallowest first, since the folder may be as large as someone's home."""
        folders = [self.root]
        for folder in islice(folders, _MOST_FOLDERS):
            with suppress(OSError):
                for path in sorted(folder.iterdir()):
                    if not _is_usable(path.name):
                        continue
                    if path.suffix.lower() in SUFFIXES and path.is_file():
                        if not path.is_symlink() or lies_in(path, self.root):
                            yield path
                    elif path.is_dir() and not path.is_symlink() and lies_in(path, self.root):
                        folders.append(path)


def check_kind(name: str) -> None:
    """Refuse to save or download a kind of file that the workbench does not list."""
    if Path(name).suffix.lower() not in SUFFIXES:
        advice = f"Its name must end in one of {', '.join(SUFFIXES)}."
        raise InputError(Problem(name, "is not a kind of file that is kept here", advice))


def _is_usable(part: str) -> bool:
    fits = not re.search(r"[\x00-\x1f\ud800-\udfff]", part)
    reserved = os.name == "nt" and windows_reserves(part)
    return fits and not (part.startswith(_HIDDEN) or reserved or len(part.encode()) > _NAME_BYTES)


def _numbered(name: str) -> Iterator[str]:
    stem, dot, suffix = name.rpartition(".")
    yield name
    for number in count(2):
        yield f"{stem} ({number}){dot}{suffix}"


def _version(content: bytes) -> str:
    return sha256(content).hexdigest()
