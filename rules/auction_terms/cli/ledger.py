"""`auction-terms ledger`."""

from argparse import Action, ArgumentParser, Namespace
from functools import partial
from pathlib import Path
from typing import Any

from auction_terms.cases.loading import case_path
from auction_terms.cli import common, loading, recording
from auction_terms.results.ledger.accounts import Round, ledger_of
from auction_terms.results.ledger.report import ledger_data, ledger_report
from auction_terms.results.provenance import case_words


class _InOrder(Action):
    """Gathers `rounds`, each a case and its files of bids, from words in the order typed."""

    def __call__(
        self, parser: ArgumentParser, arguments: Namespace, words: Any, flag: str | None = None
    ) -> None:
        rounds = arguments.rounds = arguments.rounds or []
        if flag:
            if not rounds:
                parser.error("put --bids after the case that it belongs to")
            bids, *words = words
            rounds[-1][1].append(bids)
        rounds += [(case, []) for case in words]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "rounds", metavar="CASE", nargs="+", action=_InOrder, help="each round's case, in order"
    )
    parser.add_argument(
        "--bids",
        dest="rounds",
        metavar=("FILE", "CASE"),
        nargs="+",
        action=_InOrder,
        help="more bids for the case just before it; may be repeated, and later cases may follow",
    )
    common.add_output_arguments(parser, common.REPORT_FORMATS)


def execute(arguments: Namespace) -> int:
    rounds, inputs = [], []
    words: list[str | Path] = ["ledger"]
    for file, bids in arguments.rounds:
        loaded = loading.load(Namespace(case=file, bids=bids, terms=None, reading=[]))
        rounds.append(Round.run(file, loaded.case, loaded.edition))
        inputs += loaded.inputs
        words += case_words(case_path(file), bids)
    ledger = ledger_of(rounds)
    source = partial(recording.record_words, words, arguments, loaded.edition, inputs)
    common.emit_report(
        arguments, partial(ledger_report, ledger, source), partial(ledger_data, ledger), inputs
    )
    return 0
