"""`auction-terms sweep`."""

import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from functools import partial
from pathlib import Path

from auction_terms.amendments.reports.sweep import sweep_data, sweep_report
from auction_terms.amendments.sides import find_sides
from auction_terms.amendments.sweep import Assumptions, sweep
from auction_terms.cases import values
from auction_terms.cases.intake import option_words
from auction_terms.cases.loading import case_path, load_case
from auction_terms.cli import common, recording
from auction_terms.cli.diff import add_sides, files_of, how_many
from auction_terms.cli.sheet_options import add_sheet_options, sheet_options
from auction_terms.model.exact import Share, exact_share

_USUAL = Assumptions()


def _share(most: int, text: str) -> Share:
    try:
        share = values.share(text)
    except values.BadValue as bad:
        raise ArgumentTypeError(f"{bad.cause}. {bad.suggestion}") from None
    if share > most:
        raise ArgumentTypeError(f"give at most {100 * most}%")
    return share


def add_arguments(parser: ArgumentParser) -> None:
    add_sides(parser)
    parser.add_argument("case", metavar="CASE", help="the case to vary, or `sample`")
    for flag, read, about in (
        ("runs", how_many, "how many variations"),
        ("seed", int, "which series of them"),
    ):
        usual = getattr(_USUAL, flag)
        parser.add_argument(
            f"--{flag}", metavar="N", type=read, default=usual, help=f"{about} (default {usual})"
        )
    for flag, most, about in (
        ("spread", 100, "how far prices move, as a share of the PRI"),
        ("absent", 1, "the chance that a bidder sends no bid"),
    ):
        usual = getattr(_USUAL, flag)
        parser.add_argument(
            f"--{flag}",
            metavar="SHARE",
            type=partial(_share, most),
            default=usual,
            help=f"{about} (default {exact_share(usual)}%)",
        )
    parser.add_argument(
        "--jobs", metavar="N", type=how_many, help="use no more cores than this; by default, all"
    )
    add_sheet_options(parser)
    common.add_output_arguments(parser, common.REPORT_FORMATS)


def execute(arguments: Namespace) -> int:
    old, new = find_sides(arguments.old, arguments.new)
    case = load_case(arguments.case, terms=old.edition, **sheet_options(arguments))
    assumptions = Assumptions(
        runs=arguments.runs, seed=arguments.seed, spread=arguments.spread, absent=arguments.absent
    )
    jobs = arguments.jobs and min(arguments.jobs, os.cpu_count() or 1)
    bar = partial(common.progress, total=assumptions.runs, unit="variations")
    swept = sweep(case, old.edition, new.edition, assumptions, jobs, bar)
    inputs = [*files_of(old, new), case_path(arguments.case)]
    source = partial(
        recording.record_words, _words(arguments, inputs), arguments, new.edition, inputs
    )
    report = partial(sweep_report, swept, old, new, source)
    common.emit_report(arguments, report, partial(sweep_data, swept, old, new), inputs)
    return 0


def _words(arguments: Namespace, inputs: list[Path]) -> list[str | Path]:
    """The command that makes the same sweep."""
    sides = (Path(it) if Path(it) in inputs else it for it in (arguments.old, arguments.new))
    return [
        *("sweep", *sides, case_path(arguments.case)),
        *(f"--{flag}={getattr(arguments, flag)}" for flag in ("runs", "seed")),
        *(f"--{flag}={exact_share(getattr(arguments, flag))}" for flag in ("spread", "absent")),
        *option_words(sheet_options(arguments)),
    ]
