"""Write a set of files to a folder atomically: all of them or none."""

import os
import re
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from zlib import crc32

from auction_terms.formats.files import create, writing
from auction_terms.model.problems import InputError, Problem

_SCRATCH = re.compile(r"\.[0-9a-f]{16}\.tmp")


def write_folder(folder: Path, files: Iterable[tuple[Path, str | bytes]]) -> None:
    """Fill a new or empty folder. Any other is refused, so nothing is replaced or mixed in."""
    with writing(folder, "Check that the folder above it exists, and that you may write there."):
        existed = folder.exists()
        if existed and not is_empty(folder):
            cause = "is not empty" if folder.is_dir() else "is not a folder"
            advice = "Name a new or empty folder, so that nothing old is mixed in or replaced."
            raise InputError(Problem(str(folder), cause, advice))
        # A folder that exists is kept, since it may have been given permissions of its own.
        with scratch_folder(folder, inside=existed) as scratch:
            for name, content in files:
                (scratch / name).parent.mkdir(exist_ok=True)
                create(scratch / name, content.encode() if isinstance(content, str) else content)
            inside = [(each, folder / each.name) for each in scratch.iterdir()]
            _move_all(inside if existed else [(scratch, folder)])


def is_empty(folder: Path) -> bool:
    """True for a folder that holds nothing, or only the scratch files of a killed command."""
    return folder.is_dir() and all(_SCRATCH.fullmatch(each.name) for each in folder.iterdir())


def leftovers(target: Path) -> list[Path]:
    """The scratch folders of commands that were killed while they wrote `target`."""
    found = [*target.glob(".*.tmp"), *target.parent.glob(f"{_prefix(target)}*.tmp")]
    return [each for each in found if _SCRATCH.fullmatch(each.name) and each.is_dir()]


@contextmanager
def scratch_folder(target: Path, inside: bool = False) -> Iterator[Path]:
    """Make a hidden temporary folder beside or inside `target`, to rename files from."""
    for each in leftovers(target):
        # Renamed first: if its command is in fact still running, that fails, and loses no part.
        with suppress(OSError):
            shutil.rmtree(each.rename(each.with_name(_scratch_name(target))))
    scratch = (target if inside else target.parent) / _scratch_name(target)
    try:
        scratch.mkdir()
        yield scratch
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _scratch_name(target: Path) -> str:
    return f"{_prefix(target)}{os.urandom(4).hex()}.tmp"


def _prefix(target: Path) -> str:
    """A fixed-length prefix that tells one target's scratch folders from another's."""
    return f".{crc32(os.fsencode(target.name)):08x}"


def _move_all(moves: Sequence[tuple[Path, Path]]) -> None:
    """Rename each source to its target, and undo them all if one fails."""
    done = []
    try:
        for source, target in moves:
            source.rename(target)
            done.append((source, target))
    except BaseException:
        for source, target in done:
            target.rename(source)
        raise
