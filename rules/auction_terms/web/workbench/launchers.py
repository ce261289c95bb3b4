"""Write a launcher: a file that opens the workbench on one folder when it is double-clicked."""

import plistlib
import re
import shlex
import sys
from pathlib import Path

from auction_terms.formats.files import write_atomically, writing
from auction_terms.model.problems import InputError, Problem

# -P, or Python would import any module that lay beside the launcher.
_OPTIONS = ("-P", "-m", "auction_terms.cli.desktop")


def write_launcher(folder: Path, into: Path, platform: str = sys.platform) -> Path:
    """Write the launcher for `folder` into another folder, or the same. Gives its path."""
    if not str(folder).isprintable():
        cause = "has a character in its name that a launcher cannot hold"
        raise InputError(Problem(str(folder), cause, "Rename the folder."))
    name = f"Workbench for {folder.name}".strip()
    if platform == "win32":
        return _batch_file(folder, into / f"{name}.cmd")
    if platform == "darwin":
        return _application_bundle(folder, into / f"{name}.app")
    return _desktop_entry(folder, into / f"{name}.desktop")


def _batch_file(folder: Path, path: Path) -> Path:
    python = Path(sys.executable).with_name("pythonw.exe")  # which has no console
    # The dot keeps a drive's closing backslash from escaping the quote.
    command = f'start "" "{python}" {" ".join(_OPTIONS)} "{folder}\\."'.replace("%", "%%")
    write_atomically(path, f"@echo off\r\nchcp 65001 >nul\r\n{command}\r\n")
    return path


def _application_bundle(folder: Path, path: Path) -> Path:
    script = path / "Contents" / "MacOS" / "workbench"
    with writing(script):
        script.parent.mkdir(parents=True, exist_ok=True)
    about = {"CFBundleExecutable": script.name, "CFBundlePackageType": "APPL", "LSUIElement": True}
    write_atomically(path / "Contents" / "Info.plist", plistlib.dumps(about))
    # In the background, since macOS does not start a bundle that is still running.
    command = shlex.join([sys.executable, *_OPTIONS, str(folder)])
    _write_program(script, f"#!/bin/sh\nnohup {command} >/dev/null 2>&1 &\n")
    return path


def _desktop_entry(folder: Path, path: Path) -> Path:
    quoted = (re.sub(r'["`$\\]', r"\\\g<0>", it) for it in [sys.executable, *_OPTIONS, str(folder)])
    command = " ".join(f'"{word}"' for word in quoted).replace("%", "%%")
    entries = f"Type=Application\nName={path.stem}\nExec={command}\nTerminal=false\n"
    _write_program(path, "[Desktop Entry]\n" + entries.replace("\\", "\\\\"))
    return path


def _write_program(path: Path, text: str) -> None:
    write_atomically(path, text)
    with writing(path):
        path.chmod(0o755)
