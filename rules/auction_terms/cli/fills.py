"""`auction-terms fills`."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from auction_terms.cli import common, loading, recording
from auction_terms.cli.naming import named
from auction_terms.cli.streams import is_terminal
from auction_terms.model.problems import InputError, Problem
from auction_terms.results.fills.report import fills_data, fills_report
from auction_terms.results.fills.study import MOST_STEPS, FillStudy


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    parser.add_argument("--lot", metavar="ID", help="one Lot; by default each in turn")
    parser.add_argument(
        "--steps",
        metavar="N",
        type=int,
        default=MOST_STEPS,
        help=f"the most price steps to run on a Lot; by default {MOST_STEPS}",
    )
    common.add_output_arguments(parser, common.REPORT_FORMATS)


def execute(arguments: Namespace) -> int:
    if arguments.steps < 1:
        raise InputError(Problem("--steps", "is less than 1", "Give 1 or more."))
    loaded = loading.load(arguments)
    only = arguments.lot
    if only is not None:
        only = named("--lot", only, (lot.id for lot in loaded.case.lots))
    with _counting_runs() as count:
        study = FillStudy(loaded.case, loaded.edition, count)
        lots = study.of_lots(only, arguments.steps)
    options = [f"--lot={arguments.lot}"] if only else []
    options += ["--steps", str(arguments.steps)]
    source = partial(recording.record, "fills", arguments, loaded, *options)
    common.emit_report(
        arguments,
        partial(fills_report, study, lots, source),
        partial(fills_data, study, lots),
        loaded.inputs,
    )
    return 0


@contextmanager
def _counting_runs() -> Iterator[Callable[[], object]]:
    """The bar is slow to import, so it is left out where nobody would see it."""
    if is_terminal(sys.stderr):
        with common.progress(unit="runs") as progress:
            yield progress.update
    else:
        yield lambda: None
