"""`auction-terms site`: build the manual and the traceability pages."""

from argparse import ArgumentParser, Namespace
from importlib import import_module
from pathlib import Path

from auction_terms.cli import COMMANDS, common, tracing
from auction_terms.site.building import build_site


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "folder", metavar="DIR", type=Path, help="a new or empty folder, or an earlier site"
    )
    parser.add_argument(
        "--source",
        metavar="DOCUMENT",
        type=Path,
        action="append",
        default=[],
        help=f"{tracing.SOURCE_HELP}; once for each procedure",
    )
    tracing.add_sign_offs_argument(parser)
    tracing.add_scenarios_argument(parser)


def execute(arguments: Namespace) -> int:
    common.tell("Running the scenarios and building the pages...")
    sign_offs = tracing.sign_offs(arguments)
    if warnings := build_site(arguments.folder, arguments.source, sign_offs, arguments.scenarios):
        common.tell(warnings.rstrip())
    if arguments.source:
        common.tell("This site quotes your copy of ICC's text. Mind where you publish it.")
    common.emit(f"Open {arguments.folder / 'index.html'}\n", None)
    return 0


def command_parsers() -> dict[str, ArgumentParser]:
    """Every command's parser, for the site's command reference."""
    parsers = {}
    for name, summary in COMMANDS.items():
        parsers[name] = ArgumentParser(f"auction-terms {name}", description=summary, add_help=False)
        import_module(f"{__package__}.{name.replace('-', '_')}").add_arguments(parsers[name])
    return parsers
