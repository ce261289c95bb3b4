"""The command reference, from the argument parsers themselves."""

from argparse import SUPPRESS, Action, ArgumentParser, HelpFormatter, _SubParsersAction
from collections.abc import Iterator, Mapping

from auction_terms.formats.phrases import capitalised
from auction_terms.site.rendering import render


def commands_page(parsers: Mapping[str, ArgumentParser]) -> str:
    """The page, as MyST."""
    commands = [
        {
            "name": name,
            "summary": _sentence(parser.description or ""),
            "usage": _usage(parser),
            "arguments": [
                (_spelling(action), _sentence((action.help or "") % vars(action)))
                for action in parser._actions
                if action.help != SUPPRESS
            ],
        }
        for name, parser in _runnable(parsers)
    ]
    return render("commands.md", commands=commands)


def _runnable(parsers: Mapping[str, ArgumentParser]) -> Iterator[tuple[str, ArgumentParser]]:
    """Each command, and after it any that it groups."""
    for name, parser in parsers.items():
        yield name, parser
        for action in parser._actions:
            if isinstance(action, _SubParsersAction):
                yield from ((f"{name} {part}", each) for part, each in action.choices.items())


def _sentence(text: str) -> str:
    return f"{capitalised(text)}.".replace("`", "") if text else ""


def _usage(parser: ArgumentParser) -> str:
    formatter = HelpFormatter(parser.prog, width=84)  # not the width of whatever terminal builds it
    formatter.add_usage(None, parser._actions, parser._mutually_exclusive_groups, prefix="")
    return formatter.format_help().strip()


def _spelling(action: Action) -> str:
    choices = "|".join(map(str, action.choices or ()))
    value = "" if action.nargs == 0 else action.metavar or choices or action.dest.upper()
    return f"{', '.join(action.option_strings)} {value}".strip()
