"""`auction-terms-workbench`: the workbench for a double-click, with no console."""

import json
import os
import sqlite3
import sys
import time
import traceback
import webbrowser
from collections.abc import Iterator
from contextlib import closing, contextmanager, redirect_stderr, redirect_stdout, suppress
from hashlib import sha256
from pathlib import Path
from threading import Thread

from auction_terms.cli.ending import status_of
from auction_terms.cli.streams import show
from auction_terms.formats.files import create, write_atomically
from auction_terms.model.problems import InputError, Problem

_USUAL_FOLDER = "Auction workbench"
_SECONDS_TO_START = 60


def main() -> int:
    """Open the folder that is the one argument, or else the last one, or else the usual one."""
    if sys.argv[1:2] in (["-h"], ["--help"]):
        show(f"usage: auction-terms-workbench [FOLDER]\n\n{main.__doc__}\n")
        return 0
    return status_of(_showing_errors)


def _showing_errors() -> int:
    try:
        _open(Path(sys.argv[1]) if sys.argv[1:] else None)
    except (InputError, OSError) as error:
        _show_error(str(error))
        raise
    except Exception:
        _show_error(f"This is a fault in the program. Please report it.\n{traceback.format_exc()}")
        raise
    return 0


def _open(asked: Path | None) -> None:
    _settings().mkdir(mode=0o700, exist_ok=True)
    folder, warnings = (asked.resolve(), []) if asked else _default_folder()
    name = sha256(os.fsencode(folder)).hexdigest()[:16]
    address = _settings() / f"{name}.address"
    deadline = time.monotonic() + _SECONDS_TO_START
    while time.monotonic() < deadline:
        with _lock(address.with_suffix(".lock")) as is_first:
            if is_first:
                return _serve(folder, address, warnings)
        with suppress(FileNotFoundError):  # the other is still starting, or is closing
            if entrance := address.read_text("ascii"):
                return _browse(entrance)
        time.sleep(0.2)
    cause = "is held by a workbench that has not finished starting"
    raise InputError(Problem(str(folder), cause, "Wait a moment, and try again."))


def _serve(folder: Path, address: Path, warnings: list[str]) -> None:
    """Run the workbench until it is closed. Meanwhile the file `address` holds its entrance."""
    address.unlink(missing_ok=True)  # left by one that was killed
    # Imported here so that a second double-click is quick, and a broken installation is shown.
    from auction_terms.cli.serve import run_workbench
    from auction_terms.web.workbench.visit import Workbench

    log = address.with_suffix(".log")

    def announce(bench: Workbench) -> None:
        bench.log = log
        bench.desk.warnings += warnings
        create(address, bench.entrance.encode(), 0o600)
        last = {"format": 1, "folder": str(folder)}
        write_atomically(_settings() / "last-folder.json", json.dumps(last))
        Thread(target=_browse, args=[bench.entrance], daemon=True).start()

    try:
        with log.open("w", 1, "utf-8") as out, redirect_stdout(out), redirect_stderr(out):
            run_workbench(folder, 0, announce)
    finally:
        address.unlink(missing_ok=True)


def _settings() -> Path:
    return Path.home() / ".auction-terms"


def _default_folder() -> tuple[Path, list[str]]:
    """The last folder. If that cannot be found, the usual one and a warning."""
    usual = (Path.home() / _USUAL_FOLDER).resolve()
    try:
        last = Path(json.loads((_settings() / "last-folder.json").read_bytes())["folder"])
    except FileNotFoundError:
        return usual, []
    except (OSError, ValueError, KeyError, TypeError):
        return usual, [f"The record of your last folder cannot be read, so this is {usual}."]
    if last.is_dir():
        return last, []
    return usual, [f"Your last folder, {last}, was not found, so this is {usual}."]


@contextmanager
def _lock(path: Path) -> Iterator[bool]:
    """Yields False if another process holds the lock.

    SQLite's locks work on every system, and end with their process.
    """
    with closing(sqlite3.connect(path, timeout=0, isolation_level=None)) as connection:
        try:
            connection.execute("BEGIN IMMEDIATE")
            is_held = True
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            is_held = False
        yield is_held


def _browse(entrance: str) -> None:
    if not webbrowser.open(entrance):
        _show_dialog(f"No browser could be opened. Open this address in one:\n{entrance}")


def _show_error(words: str) -> None:
    """Show the error in a dialog, or where there can be none, in the browser."""
    words = f"The workbench could not go on.\n\n{words}"
    if not _show_dialog(words):
        page = _settings() / "error.txt"
        page.write_text(words, "utf-8-sig", "replace")
        webbrowser.open(page.as_uri())


def _show_dialog(words: str) -> bool:
    """False if this Python has no Tk, or there is no screen."""
    with suppress(ImportError):
        from tkinter import TclError, Tk, messagebox

        with suppress(TclError):
            window = Tk()
            window.withdraw()
            messagebox.showerror("auction-terms", words)
            window.destroy()
            return True
    return False


if __name__ == "__main__":
    raise SystemExit(main())
