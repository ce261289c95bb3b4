"""`auction-terms explain`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from contextlib import nullcontext
from itertools import groupby

from auction_terms.cli import common, loading
from auction_terms.cli.naming import named
from auction_terms.formats.text import page, table_text, wrap
from auction_terms.model.case import FORMAT, ICC
from auction_terms.model.exact import ZERO, plain_money
from auction_terms.model.result import Result
from auction_terms.model.words import basis
from auction_terms.procedure import Call, observing, run_auction
from auction_terms.results.explanation import Explainer, Link
from auction_terms.results.explanation_calls import call_link
from auction_terms.results.files import files_data, files_tables
from auction_terms.results.result_json import to_json


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_case_arguments(parser)
    parser.add_argument("--bidder", metavar="ID", required=True, help="a bidder, or ICC")
    parser.add_argument(
        "--depth",
        type=int,
        choices=[1, 2, 3],
        default=1,
        help="1: the outline; 2: every bid and slice too; 3: every clause call too",
    )
    common.add_output_arguments(parser, ["text", "json"])


def execute(arguments: Namespace) -> int:
    case, edition, inputs = loading.load(arguments)
    bidder = named("--bidder", arguments.bidder, [*(each.id for each in case.bidders), ICC])
    calls: list[Link] = []

    def record(call: Call) -> None:
        if call.bidder == bidder:
            calls.append(call_link(call))

    with observing(record) if arguments.depth == 3 else nullcontext():
        result = run_auction(case, edition)
    links = [*Explainer(result).explain(bidder, arguments.depth), *calls]
    render = _json if common.chosen_format(arguments) == "json" else _text
    common.emit(render(result, bidder, links), arguments.output, inputs)
    return 0


def _json(result: Result, bidder: str, links: Sequence[Link]) -> str:
    return to_json(
        {
            "format": FORMAT,
            "terms": result.terms,
            "reconstructed": bool(result.reconstructed),
            "bidder": bidder,
            "charge": plain_money(result.charges_by_payer().get(bidder, ZERO)),
            "steps": [link._asdict() for link in links],
            **files_data(result),
        }
    )


def _text(result: Result, bidder: str, links: Sequence[Link]) -> str:
    blocks = [f"{bidder}: {result.case.name or 'default auction'}\n{wrap(basis(result))}"]
    blocks += map(table_text, files_tables(result))
    for (lot, is_call), group in groupby(links, key=lambda link: (link.lot, link.depth == 3)):
        title = f"Lot {lot}" if lot else "All Lots" if is_call else "Charge, USD"
        lines = [
            wrap(each.text, f"  {each.topic:<9}{f'[{each.paragraph}] ':<12}") for each in group
        ]
        blocks.append("\n".join([title + ": clause calls" * is_call, *lines]))
    return page(blocks)
