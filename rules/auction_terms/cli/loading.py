"""Load the case that a command is given, with the options that change it."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from attrs import evolve

from auction_terms.cases.loading import case_path, load_case
from auction_terms.cases.terms import files_of_terms, find_terms
from auction_terms.cli.sheet_options import add_sheet_options, sheet_options
from auction_terms.editions import Edition
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError
from auction_terms.model.readings import reading_problems

TERMS_HELP = "an edition's id, a procedure and date (initial@2020-03-02), or a draft's file"


class Loaded(NamedTuple):
    """A case with the command's overrides applied, and the files that it came from."""

    case: Case
    edition: Edition
    inputs: list[Path]


def add_case_arguments(parser: ArgumentParser, optional: bool = False) -> None:
    """Add CASE, with --bids, --terms, --reading and the options for sheets."""
    parser.add_argument(
        "case",
        metavar="CASE",
        nargs="?" if optional else None,
        help="a .toml, .json or .xlsx case, `sample` for the shipped drill, or - for stdin",
    )
    parser.add_argument(
        "--bids", metavar="FILE", action="append", default=[], help="more bids; may be repeated"
    )
    parser.add_argument("--terms", help=TERMS_HELP)
    parser.add_argument(
        "--reading",
        metavar="NAME=CHOICE",
        action="append",
        default=[],
        help="take an open reading another way; may be repeated",
    )
    add_sheet_options(parser)


def load(arguments: Namespace) -> Loaded:
    """Load the case that the arguments of `add_case_arguments` name."""
    keywords = {"bids": arguments.bids, "terms": arguments.terms, **sheet_options(arguments)}
    return with_readings(arguments, lambda: load_case(arguments.case, **keywords))


def with_readings(arguments: Namespace, read: Callable[[], Case]) -> Loaded:
    """The case that `read` gives, under --reading. The faults of both are reported together."""
    readings = {}
    for each in arguments.reading:
        name, _, choice = each.partition("=")
        readings[name.strip()] = choice.strip()
    problems = reading_problems("--reading", readings)
    try:
        case = read()
    except InputError as error:
        raise InputError(*problems, *error.problems) from None
    if problems:
        raise InputError(*problems)
    inputs = [case_path(arguments.case), *map(Path, arguments.bids), *files_of_terms(case.terms)]
    case = evolve(case, readings={**case.readings, **readings})
    return Loaded(case, find_terms(case.terms), inputs)
