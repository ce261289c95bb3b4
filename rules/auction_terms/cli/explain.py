"""`auction-terms explain`."""

from argparse import ArgumentParser, Namespace
from contextlib import nullcontext
from functools import partial

from attrs import evolve

from auction_terms.cli import common, loading, recording
from auction_terms.cli.naming import named
from auction_terms.model.case import ICC
from auction_terms.procedure import Call, observing, run_auction
from auction_terms.readback import on_case
from auction_terms.results.explanation import Explainer, Reason
from auction_terms.results.explanation_report import explanation_data, explanation_report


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
    common.add_output_arguments(parser, common.REPORT_FORMATS)


def execute(arguments: Namespace) -> int:
    loaded = loading.load(arguments)
    case, edition, _ = loaded
    bidder = named("--bidder", arguments.bidder, [*(each.id for each in case.bidders), ICC])
    calls: list[Reason] = []

    def record(call: Call) -> None:
        if call.bidder == bidder:
            calls.append(_call_reason(call))

    with observing(record) if arguments.depth == 3 else nullcontext():
        result = run_auction(case, edition)
    reasons = [*Explainer(result).explain(bidder, arguments.depth), *calls]
    source = partial(recording.record, "explain", arguments, loaded, *_options(arguments))
    common.emit_report(
        arguments,
        partial(explanation_report, result, bidder, reasons, source),
        partial(explanation_data, result, bidder, reasons),
        loaded.inputs,
    )
    return 0


def _call_reason(call: Call) -> Reason:
    """One call, as a step at the deepest level of an explanation."""
    text = evolve(on_case(call), readings=()).own_text
    paragraph = call.edition.citations(call.provision)[0].paragraph
    return Reason(call.lot, "Clause", paragraph, text, depth=3)


def _options(arguments: Namespace) -> list[str]:
    return [f"--bidder={arguments.bidder}", f"--depth={arguments.depth}"]
