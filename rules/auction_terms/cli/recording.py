"""Record the command line that made a report, so that the report can be made again."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from auction_terms.cases.intake import option_words
from auction_terms.cases.loading import case_path
from auction_terms.cases.terms import files_of_terms
from auction_terms.cli import common, loading
from auction_terms.cli.sheet_options import sheet_options
from auction_terms.editions import Edition
from auction_terms.results.provenance import Provenance, case_words, provenance


def record(
    command: str, arguments: Namespace, loaded: loading.Loaded, *options: str | Path
) -> Provenance:
    """The provenance of a command that takes a case. `options` are those of its own."""
    words = [command, *case_words(case_path(arguments.case), arguments.bids)]
    if arguments.terms:
        words += terms_words(arguments.terms)
    for reading in arguments.reading:
        words += ["--reading", reading]
    words += option_words(sheet_options(arguments))
    return record_words([*words, *options], arguments, loaded.edition, loaded.inputs)


def terms_words(terms: str) -> list[str | Path]:
    """--terms and its value. A draft is a path, without the drafts that it builds on."""
    files = files_of_terms(terms)  # the draft's own file comes last
    return ["--terms", files[-1] if files else terms]


def record_words(
    words: Sequence[str | Path], arguments: Namespace, edition: Edition, inputs: Sequence[Path]
) -> Provenance:
    """The provenance of any command. `words` start with its name, and leave out its output."""
    return provenance(edition, inputs, words, common.chosen_format(arguments))
