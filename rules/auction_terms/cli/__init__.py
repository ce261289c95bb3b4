"""The `auction-terms` command.

Each sub-command is a module with `add_arguments(parser)` and `execute(arguments)`, which returns
the exit status. Only the one that is called is imported.
"""

import argparse
import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module

from auction_terms.cli.common import check_outputs
from auction_terms.cli.ending import status_of
from auction_terms.version import __version__

COMMANDS = {
    "run": "run an auction, from bids to each member's charge",
    "serve": "open the workbench in your browser",
    "explain": "say why one bidder won what it won and pays what it pays",
    "readings": "list the open readings, or price each one on a case",
    "next": "write the next auction's case",
    "ledger": "show what each member paid in each round, and has left",
    "init": "write a starter workbook or TOML case",
    "clear": "clear a bare table of bids",
    "check": "check one Bid Submission before it is sent",
    "notices": "write each bidder's notices",
    "drill": "rehearse a default auction, with sealed bids",
    "fills": "show the price, cost and step reached at each possible fill",
    "trace": "show each paragraph's functions, scenarios and review state",
    "source": "say which edition a document is, and show its wording beside the code",
    "duties": "list who must, may or must not do what, and when",
    "sign-off": "record that a paragraph was reviewed",
    "site": "build the traceability site",
    "pack": "write the auditor's pack",
    "diff": "show what an amendment changes: words, rules and money",
    "sweep": "measure an amendment over made-up variations of a case",
    "accept": "run acceptance scenarios",
    "reconcile": "compare someone else's result with ours, and say why they differ",
    "disagree": "search for an auction on which another system disagrees",
    "pin": "turn a case into a feature file",
    "schema": "print the JSON Schema of a case or a result",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. The status is 0 when done, 1 if a check failed, or else one of `ending`."""
    words = list(sys.argv[1:] if argv is None else argv)
    return status_of(lambda: _execute(words))


def _execute(words: Sequence[str]) -> int:
    arguments = _parser(words[0] if words else "").parse_args(words)
    check_outputs(arguments)
    status: int = arguments.execute(arguments)
    return status


# argparse makes a formatter to check each argument. With no width, it imports `shutil` to find one.
_WHILE_BUILDING = partial(argparse.HelpFormatter, width=80)


def _parser(called: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="auction-terms",
        description="ICE Clear Credit's default auction rules, executable and cited.",
        epilog="Start with: auction-terms run sample",
        formatter_class=_WHILE_BUILDING,
    )
    parser.add_argument("--version", action="version", version=f"auction-terms {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name in [called] if called in COMMANDS else COMMANDS:
        summary = COMMANDS[name]
        command = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            formatter_class=_WHILE_BUILDING,
        )
        if name == called:
            module = import_module(f"{__name__}.{name.replace('-', '_')}")
            module.add_arguments(command)
            command.set_defaults(execute=module.execute)
        if command.formatter_class is _WHILE_BUILDING:
            command.formatter_class = argparse.HelpFormatter
    parser.formatter_class = argparse.HelpFormatter
    return parser
