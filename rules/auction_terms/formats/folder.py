"""Writing a set of files to a folder: all of them or none."""

import os
import shutil
from collections.abc import Iterable, Sequence
from pathlib import Path

from auction_terms.formats.files import create
from auction_terms.model.problems import InputError, Problem


def write_folder(folder: Path, files: Iterable[tuple[Path, str]]) -> None:
    """Fill a new or empty folder. Any other is refused, so nothing is replaced or mixed in."""
    try:
        existed = folder.exists()
        if existed and (not folder.is_dir() or any(folder.iterdir())):
            cause = "is not empty" if folder.is_dir() else "is not a folder"
            advice = "Name a new or empty folder, so that nothing old is mixed in or replaced."
            raise InputError(Problem(str(folder), cause, advice))
        # A folder that exists is kept, since it may have been given permissions of its own.
        scratch = (folder if existed else folder.parent) / f".{os.urandom(8).hex()}.tmp"
        scratch.mkdir()
        try:
            for name, text in files:
                (scratch / name).parent.mkdir(exist_ok=True)
                create(scratch / name, text.encode())
            inside = [(each, folder / each.name) for each in scratch.iterdir()]
            _move_all(inside if existed else [(scratch, folder)])
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
    except OSError as error:
        cause = f"cannot be written ({error.strerror})"
        advice = "Check that the folder above it exists, and that you may write there."
        raise InputError(Problem(str(folder), cause, advice)) from None


def _move_all(moves: Sequence[tuple[Path, Path]]) -> None:
    done = []
    try:
        for source, target in moves:
            source.rename(target)
            done.append((source, target))
    except BaseException:
        for source, target in done:
            target.rename(source)
        raise
