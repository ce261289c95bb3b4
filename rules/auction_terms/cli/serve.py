"""`auction-terms serve`: open the workbench from a terminal."""

import os
import webbrowser
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import chdir, closing
from pathlib import Path
from threading import Thread

from auction_terms.cli.streams import show, tell
from auction_terms.web.listening import address_of, listen, serve
from auction_terms.web.workbench.app import application
from auction_terms.web.workbench.folder import Folder
from auction_terms.web.workbench.launchers import write_launcher
from auction_terms.web.workbench.visit import Workbench


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        metavar="FOLDER",
        type=Path,
        nargs="?",
        default=Path(),
        help="where your files are kept, made if need be; by default this folder",
    )
    parser.add_argument(
        "--port", metavar="N", type=int, default=0, help="listen here; by default on any free port"
    )
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.add_argument(
        "--launcher",
        metavar="DIR",
        type=Path,
        help="only write a launcher for FOLDER, to double-click, into DIR, such as your desktop",
    )


def execute(arguments: Namespace) -> int:
    if arguments.launcher:
        launcher = write_launcher(Folder.made(arguments.folder).root, arguments.launcher)
        show(f"Wrote {launcher}\n")
        return 0

    def announce(bench: Workbench) -> None:
        show(f"{bench.entrance}\n")
        tell(f"The workbench is open on {bench.folder.root}. Press Ctrl-C here to close it.")
        if not arguments.no_browser:  # some browsers do not return until they are closed
            Thread(target=webbrowser.open, args=[bench.entrance], daemon=True).start()

    run_workbench(arguments.folder, arguments.port, announce)
    return 0


def run_workbench(root: Path, port: int, announce: Callable[[Workbench], None]) -> None:
    """Serve the folder until a signal comes, or the user closes the workbench from its page."""
    # Or else a job's Python would begin by importing any module that lay in the folder.
    os.environ["PYTHONSAFEPATH"] = "1"
    with listen(port) as listener, chdir((folder := Folder.made(root)).root):
        bench = Workbench(folder, address_of(listener))
        with closing(bench.jobs):
            serve(application(bench), listener, lambda: announce(bench), until=bench.closed)
