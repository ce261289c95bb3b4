"""Confine file access to one folder, for work that is done on behalf of a web page.

A case can name a draft, and a draft or a scenario another file. So the check is made where files
are opened, and not where a name first comes in.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from auction_terms.model.problems import InputError, Problem

_PACKAGE = Path(__file__).parents[1]
_FOLDER: ContextVar[Path | None] = ContextVar("folder", default=None)


@contextmanager
def confined(folder: Path | None) -> Iterator[None]:
    """Within this block, use only files in `folder`, and run no program. Ours can be read."""
    earlier = _FOLDER.set(folder)
    try:
        yield
    finally:
        _FOLDER.reset(earlier)


def confining_folder() -> Path | None:
    """The folder that access is confined to, for a subprocess, which does not inherit it."""
    return _FOLDER.get()


def is_confined() -> bool:
    """True within `confined`."""
    return _FOLDER.get() is not None


def lies_in(path: Path, folder: Path) -> bool:
    """True if `path` is in `folder` once every link is followed. It need not exist."""
    # Windows would log in to another machine just to look at a path on it.
    if "\0" in str(path) or path.drive.lower() not in ("", folder.drive.lower()):
        return False
    try:
        return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))
    except (OSError, ValueError):
        return False


def refuse_outside(path: Path, *, reading: bool = False) -> None:
    """Raise InputError if access is confined to a folder, and `path` leads out of it."""
    if (folder := _FOLDER.get()) is None:
        return
    ours = [_PACKAGE, shipped("features"), shipped("docs")] if reading else []
    if not any(lies_in(path, each) for each in [folder, *ours]):
        advice = "Copy the file into the folder, and name the copy."
        raise InputError(Problem(str(path), "is outside the workbench's folder", advice))


def shipped(folder: str) -> Path:
    """The path of `features` or `docs`: in the package in a wheel, at the top in a checkout."""
    return _PACKAGE / folder if (_PACKAGE / folder).is_dir() else _PACKAGE.parents[1] / folder
