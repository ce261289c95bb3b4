"""The command that made a report, written so that it can be run again."""

from argparse import Namespace
from pathlib import Path

from auction_terms.cases.intake import option_words
from auction_terms.cases.loading import case_path
from auction_terms.cli import common, loading
from auction_terms.cli.sheet_options import sheet_options
from auction_terms.results.provenance import Provenance, provenance


def record(
    command: str, arguments: Namespace, loaded: loading.Loaded, *options: str | Path
) -> Provenance:
    """The provenance of a command that takes a case. `options` are those of its own."""
    words: list[str | Path] = [command, case_path(arguments.case)]
    for file in arguments.bids:
        words += ["--bids", Path(file)]
    if arguments.terms:
        words += ["--terms", *(loading.drafts(arguments.terms) or [arguments.terms])]
    for reading in arguments.reading:
        words += ["--reading", reading]
    words += option_words(sheet_options(arguments))
    form = common.chosen_format(arguments)
    words += [*options, "--format", form, "-o", f"{command}-report.{form}"]
    return provenance(loaded.edition, loaded.inputs, words)
