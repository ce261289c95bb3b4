"""`auction-terms serve`."""

import os
import webbrowser
from argparse import ArgumentParser, Namespace
from contextlib import chdir, closing
from pathlib import Path
from threading import Thread

from auction_terms.cli.streams import show, tell
from auction_terms.web.listening import address_of, listen, serve
from auction_terms.web.workbench.app import application
from auction_terms.web.workbench.folder import Folder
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


def execute(arguments: Namespace) -> int:
    # Or else a job's Python would begin by importing any module that lay in the folder.
    os.environ["PYTHONSAFEPATH"] = "1"
    with listen(arguments.port) as listener:
        bench = Workbench(Folder.made(arguments.folder), address_of(listener))

        def announce() -> None:
            show(f"{bench.entrance}\n")
            tell(f"The workbench is open on {bench.folder.root}. Press Ctrl-C here to close it.")
            if not arguments.no_browser:  # some browsers do not return until they are closed
                Thread(target=webbrowser.open, args=[bench.entrance], daemon=True).start()

        with chdir(bench.folder.root), closing(bench.jobs):
            serve(application(bench), listener, announce)
    return 0
