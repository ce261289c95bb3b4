"""`python -m tests.promises.record FOLDER`: record what the installed release writes and does."""

import json
import re
import sys
from contextlib import chdir, suppress
from functools import cache
from inspect import signature
from itertools import count, islice, product
from pathlib import Path
from shutil import copy
from tempfile import TemporaryDirectory
from unittest.mock import patch

from auction_terms import EDITIONS
from auction_terms.cli import COMMANDS
from auction_terms.web.workbench.auction.options_file import options_file, write_options
from auction_terms.web.workbench.folder import Folder
from tests.promises import replacing, reports, routes
from tests.promises.releases import call, copy_of, flags_of, json_of, keys_in, lines, recorded
from tests.promises.test_options_file import CHOSEN

STORING = {
    "case.json": "init case.json --from case.toml",
    "case.xlsx": "init case.xlsx --from case.toml",
    "starter.toml": "init starter.toml",
    "next.toml": "next case.toml -o next.toml",
    "pinned.feature": "pin case.toml -o pinned.feature",
    "pinned-draft.feature": "pin case.toml --terms draft.toml -o pinned-draft.feature",
    "result.json": "run case.toml -o result.json",
    "result.xlsx": "run case.toml -o result.xlsx",
    "written.toml": "diff terms.txt amended.txt --write-draft written.toml",
    "sign-offs.toml": "sign-off 2.1 3.2 engine --by 'Your name' --note 'Checked, déjà.'",
}
OBJECTIONS = [
    "sign-off 2.4 --by 'A doubter' --verdict query --note 'Which grounds?'",
    "sign-off 5.4 --by 'An objector' --verdict reject --note 'Not the price.'",
]
DRILL_COMMANDS = ["drill new", "drill serve", "drill export"]
FIGURES_KEPT = 4


def store(release):
    for name in [*STORING, options_file(CHOSEN.name)]:
        (release / name).unlink(missing_ok=True)
    for command in [*STORING.values(), *OBJECTIONS]:
        status, _, errors = call(release, command)
        assert status == 0, errors
    with chdir(release):
        write_options(Folder(release), CHOSEN, "")


def store_drill(release):
    """Play a drill whose secrets are `secret-0` and so on, and keep its database and replies."""
    secrets = (f"secret-{number}" for number in count())
    with TemporaryDirectory() as scratch:
        with patch("auction_terms.dms.drill.events.token_hex", lambda _: next(secrets)):
            room = routes.new_drill(release, Path(scratch) / "drill.db")
            with room.drill:
                played = [row | {"keys": _longest(row["keys"])} for row in routes.play(room)]
                replies = [*_replies(room)]
        copy(room.path, release)
    write(release / "api.jsonl", played)
    write(release / "drill.jsonl", replies)


def _replies(room):
    for role, request in routes.REOPENED:
        who = routes.ROLES[role]
        reply = routes.ask(room.script(who), request).raise_for_status().json()
        yield [room.secret(who), request, routes.without_prose(reply)]


def earlier(release, name):
    """The rows of a record that other releases have pinned already."""
    return [row for folder, row in recorded(name) if folder != release]


def flags(release):
    for name in [*COMMANDS, *DRILL_COMMANDS]:
        pinned = [old for command, old in earlier(release, "flags.jsonl") if command == name]
        if new := flags_of(name).difference(*pinned):
            yield [name, sorted(new)]


def commands(release):
    """Each command line's exit status, and the JSON keys that no earlier line of it has shown."""
    seen = {name: set() for name in COMMANDS}
    for row in earlier(release, "commands.jsonl"):
        seen.get(row["command"].split()[0], set()).update(row["keys"], _implied(row["keys"]))
    for command in lines(release / "commands.txt"):
        with TemporaryDirectory() as scratch:
            folder = copy_of(release, Path(scratch))
            status, out, errors = call(folder, command)
            assert status != 2, errors
            known = seen.get(command.split()[0], set())
            keys = keys_in(json_of(folder, command, out)) - known
        known |= keys
        yield {"command": command, "status": status, "keys": _longest(keys)}


def _implied(keys):
    return {key[: mark.start()] for key in keys for mark in re.finditer(r"[.:\[]", key)}


def _longest(keys):
    return sorted(keys - _implied(keys) - {""})


def provisions(release):
    """For each new provision: its arguments, and figures that follow from twists of its answer."""
    pinned = {row["provision"] for row in earlier(release, "provisions.jsonl")}
    for name in [each for each in EDITIONS["initial-1.0"].provisions if each not in pinned]:
        having = [terms for terms in reversed(EDITIONS) if name in EDITIONS[terms].clauses]
        trials = []
        for twist, procedure in product([*replacing.TWISTS, "removed"], ["initial", "secondary"]):
            if twist == "none" and trials:  # not every provision may answer so
                continue
            editions = [terms for terms in having if terms.startswith(procedure)]
            trials += _first_to_move(release, name, twist, editions)
        if not trials:
            print(f"No figure of the case depends on {name}.", file=sys.stderr)
            called = (
                it for it in product(replacing.VARIANTS, having) if _calls(release, *it, name)
            )
            trials = [[*it, "unchanged", {}] for it in islice(called, 1)]
        arguments = list(signature(EDITIONS[having[0]].clauses[name]).parameters)
        row = {"provision": name, "arguments": arguments, "in": having, "trials": trials}
        handed = [replacing.replaced(release, *it[:2], name, it[2])[1] for it in trials[:1]]
        yield row, replacing.attributes_in(handed)


@cache
def _calls(release, variant, terms, name):
    return replacing.replaced(release, variant, terms, name, "unchanged")[1]


def _changes_an_answer(release, variant, terms, name, twist):
    """Much quicker than a run."""
    shipped = EDITIONS[terms].clauses[name]
    answers = ((shipped(*each), each[0]) for each in _calls(release, variant, terms, name))
    return twist == "removed" or any(replacing.TWISTS[twist](*it) != it[0] for it in answers)


def _first_to_move(release, name, twist, editions):
    if twist == "removed" and all(name in each.clauses for each in EDITIONS.values()):
        return []
    for terms, variant in product(editions, replacing.VARIANTS):
        before = replacing.figures(replacing.shipped_result(release, variant, terms))
        # A twist may make no sense on these facts, or for this kind of answer.
        with suppress(ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
            if not _changes_an_answer(release, variant, terms, name, twist):
                continue
            after, _ = replacing.replaced(release, variant, terms, name, twist)
            moved = [key for key in after | before if after.get(key) != before.get(key)]
            if "refused" in after:
                moved = ["refused"]
            if moved:
                kept = moved[:: -(-len(moved) // FIGURES_KEPT)]
                return [[variant, terms, twist, {key: after.get(key) for key in kept}]]
    return []


def write(path, rows):
    path.write_text("".join(f"{json.dumps(row)}\n" for row in rows), "utf-8")


if __name__ == "__main__":
    release = Path(sys.argv[1]).resolve()
    store(release)
    store_drill(release)
    write(release / "routes.jsonl", sorted(routes.addresses()))
    write(release / "reports.jsonl", reports.record(release))
    write(release / "flags.jsonl", flags(release))
    write(release / "commands.jsonl", commands(release))
    rows, attributes = zip(*provisions(release), strict=True)
    write(release / "provisions.jsonl", rows)
    new = set().union(*attributes).difference(*earlier(release, "attributes.jsonl"))
    write(release / "attributes.jsonl", [sorted(new)])
