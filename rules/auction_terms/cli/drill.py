"""`auction-terms drill`: make, serve or export a drill, or write its record."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.cli import common, drill_serve, loading
from auction_terms.cli.naming import named
from auction_terms.dms.drill import create_drill
from auction_terms.dms.drill.export import export_drill, stored_record
from auction_terms.dms.drill.views import Secrets
from auction_terms.formats.report import FORMATS, render
from auction_terms.formats.shell import command_line
from auction_terms.formats.text import wrap


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")

    def action(name: str, summary: str) -> ArgumentParser:
        return actions.add_parser(name, help=summary, description=f"{summary.capitalize()}.")

    new = action("new", "make a drill's database from a case, and show its secrets once")
    loading.add_case_arguments(new)
    new.add_argument("database", metavar="DATABASE", type=Path, help="a new file")
    new.add_argument(
        "--practise",
        "--practice",
        metavar="ID",
        nargs="?",
        const="",
        help="you bid as ID, by default the first member, and all the others bid by themselves",
    )
    new.add_argument("--format", choices=["text", "json"], default="text", help="by default text")
    new.set_defaults(action=_new)

    serve = action("serve", "serve a drill to its operator and bidders, as pages and as JSON")
    drill_serve.add_arguments(serve)
    serve.set_defaults(action=drill_serve.execute)

    export = action("export", "write a drill as a case, with every submission")
    export.add_argument("database", metavar="DATABASE", type=Path, help="the drill")
    export.add_argument(
        "-o",
        "--output",
        metavar="CASE",
        type=Path,
        required=True,
        help="a .toml, .json or .xlsx file",
    )
    export.add_argument(
        "--round", metavar="N", type=int, help="which auction; by default the last that has closed"
    )
    export.set_defaults(action=_export)

    record = action("record", "report who took part, the lapses, each outcome and the timeline")
    record.add_argument("database", metavar="DATABASE", type=Path, help="the drill")
    common.add_output_arguments(record, FORMATS)
    record.set_defaults(action=_record)


def execute(arguments: Namespace) -> int:
    status: int = arguments.action(arguments)
    return status


def _new(arguments: Namespace) -> int:
    case, edition, _ = loading.load(arguments)
    ids, alone = [each.id for each in case.bidders], arguments.practise
    if alone is not None:
        alone = named("--practise", alone, ids) if alone else ids[0]
    secrets = create_drill(case, edition, arguments.database, others_bid_for=alone)
    as_json = arguments.format == "json"
    common.emit(
        json.dumps(secrets._asdict(), indent=1) + "\n" if as_json else _listed(secrets), None
    )
    bids = (
        f"You bid as {alone}, and the others bid by themselves. Sign in as the operator, and "
        "switch between the two at the top of any page."
        if alone
        else ""
    )
    notes = (
        f"Made {arguments.database}, under {edition.id}. Keep the secrets: they are not shown "
        f"again. The drill leaves out the case's times, fills and failures"
        f"{'' if alone else ', and its bids'}. {bids}"
    )
    serve = command_line(["auction-terms", "drill", "serve", arguments.database.as_posix()])
    common.tell(f"{wrap(notes.strip())}\nNext: {serve}")
    return 0


def _listed(secrets: Secrets) -> str:
    holders = [("Operator", secrets.operator), *secrets.bidders.items()]
    width = max(len(name) for name, _ in holders)
    return "".join(f"{name:<{width}}  {secret}\n" for name, secret in holders)


def _record(arguments: Namespace) -> int:
    record = render(stored_record(arguments.database), common.chosen_format(arguments))
    common.emit(record, arguments.output, [arguments.database])
    return 0


def _export(arguments: Namespace) -> int:
    notes = export_drill(arguments.database, arguments.output, arguments.round)
    run = command_line(["auction-terms", "run", arguments.output.as_posix()])
    common.tell("\n".join([*map(wrap, notes), f"Wrote {arguments.output}. Next: {run}"]))
    return 0
