"""`auction-terms fills`."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from auction_terms.cli import common, loading
from auction_terms.cli.naming import named
from auction_terms.cli.streams import is_terminal
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import LotResult, Status
from auction_terms.results.fills.report import fills_json, fills_text
from auction_terms.results.fills.study import FillStudy, LotFills

_STEPS = 100


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    parser.add_argument("--lot", metavar="ID", help="one Lot; by default each in turn")
    parser.add_argument(
        "--steps",
        metavar="N",
        type=int,
        default=_STEPS,
        help=f"the most price steps to run on a Lot; by default {_STEPS}",
    )
    common.add_output_arguments(parser, ["text", "json", "html", "xlsx"])


def execute(arguments: Namespace) -> int:
    if arguments.steps < 1:
        raise InputError(Problem("--steps", "is less than 1", "Give 1 or more."))
    loaded = loading.load(arguments)
    with _counting_runs() as count:
        study = FillStudy(loaded.case, loaded.edition, count)
        asked = _lots(study.result.lots, arguments.lot)
        lots = [study.fills(lot, arguments.steps) for lot in asked]
    common.emit(_render(study, lots, arguments, loaded), arguments.output, loaded.inputs)
    return 0


@contextmanager
def _counting_runs() -> Iterator[Callable[[], object]]:
    """The bar is slow to import, so it is left out where nobody would see it."""
    if is_terminal(sys.stderr):
        with common.progress(unit="runs") as progress:
            yield progress.update
    else:
        yield lambda: None


def _lots(lots: Sequence[LotResult], asked: str | None) -> list[LotResult]:
    if asked is not None:
        name = named("--lot", asked, (lot.id for lot in lots))
        lots = [lot for lot in lots if lot.id == name]
    if offered := [lot for lot in lots if lot.status is not Status.WITHDRAWN]:
        return offered
    advice = "Remove withdrawn from the Lot to see its fills."
    raise InputError(Problem(f"Lot {lots[0].id}", "is withdrawn, so it has no fill", advice))


def _render(
    study: FillStudy, lots: Sequence[LotFills], arguments: Namespace, loaded: loading.Loaded
) -> str | bytes:
    form = common.chosen_format(arguments)
    if form in ("text", "json"):
        return (fills_text if form == "text" else fills_json)(study, lots)
    from auction_terms.cli.recording import record
    from auction_terms.results.fills.page import fills_page, fills_workbook

    options = [f"--lot={arguments.lot}"] if arguments.lot else []
    source = record("fills", arguments, loaded, *options, "--steps", str(arguments.steps))
    return (fills_page if form == "html" else fills_workbook)(study, lots, source)
