"""`auction-terms pin`."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.acceptance import writing
from auction_terms.cases.terms import is_draft
from auction_terms.cli import common, loading
from auction_terms.procedure import run_auction
from auction_terms.version import __version__

_COMMENT = (
    f"Pinned by auction-terms {__version__}. The expected figures are those that it computed:\n"
    "they show when a result changes, not that it was right."
)


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    common.add_output_arguments(parser, ["feature"])


def execute(arguments: Namespace) -> int:
    case, edition, inputs = loading.load(arguments)
    terms = case.terms
    if is_draft(terms):  # a feature looks for its draft from its own folder
        folder = arguments.output.resolve().parent if arguments.output else Path.cwd()
        terms = _seen_from(folder, Path(terms).resolve())
    scenario = writing.scenario("The result is as pinned", {terms: run_auction(case, edition)})
    title = case.name or Path(arguments.case).stem
    common.emit(writing.feature(title, scenario, comment=_COMMENT), arguments.output, inputs)
    return 0


def _seen_from(folder: Path, draft: Path) -> str:
    try:
        return Path(os.path.relpath(draft, folder)).as_posix()
    except ValueError:  # on Windows, no relative path leads to another drive
        return draft.as_posix()
