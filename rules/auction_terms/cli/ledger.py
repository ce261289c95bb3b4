"""`auction-terms ledger`."""

from argparse import Action, ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from auction_terms.cases.loading import case_path
from auction_terms.cli import common, loading
from auction_terms.procedure import run_auction
from auction_terms.results.ledger import report
from auction_terms.results.ledger.accounts import Round, ledger_of
from auction_terms.results.provenance import provenance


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
    common.add_output_arguments(parser, ["text", "json", "html", "xlsx"])


def execute(arguments: Namespace) -> int:
    rounds, inputs = [], []
    words: list[str | Path] = ["ledger"]
    for file, bids in arguments.rounds:
        loaded = loading.load(Namespace(case=file, bids=bids, terms=None, reading=[]))
        rounds.append(Round(Path(file).name, run_auction(loaded.case, loaded.edition)))
        inputs += loaded.inputs
        words.append(case_path(file))
        for each in bids:
            words += ["--bids", Path(each)]
    ledger, form = ledger_of(rounds), common.chosen_format(arguments)

    content: str | bytes
    if form in ("text", "json"):
        content = (report.ledger_text if form == "text" else report.ledger_json)(ledger)
    else:
        words += ["--format", form, "-o", f"ledger-report.{form}"]
        source = provenance(loaded.edition, inputs, words)
        content = (report.ledger_page if form == "html" else report.ledger_workbook)(ledger, source)
    common.emit(content, arguments.output, inputs)
    return 0
