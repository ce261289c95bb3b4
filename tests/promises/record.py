"""`python -m tests.promises.record FOLDER`: record what the installed release writes and does."""

import json
import re
import sys
from contextlib import suppress
from inspect import signature
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from auction_terms import EDITIONS
from auction_terms.cli import COMMANDS
from tests.promises import replacing
from tests.promises.releases import call, copy_of, flags_of, json_of, keys_in, lines

STORING = {
    "case.json": "init case.json --from case.toml",
    "case.xlsx": "init case.xlsx --from case.toml",
    "starter.toml": "init starter.toml",
    "next.toml": "next case.toml -o next.toml",
    "pinned.feature": "pin case.toml -o pinned.feature",
    "pinned-draft.feature": "pin case.toml --terms draft.toml -o pinned-draft.feature",
    "sign-offs.toml": "sign-off 2.1 3.2 --by 'Your name' --note 'Checked, déjà.'",
}
FIGURES_KEPT = 4


def store(release):
    for name, command in STORING.items():
        (release / name).unlink(missing_ok=True)
        status, _, errors = call(release, command)
        assert status == 0, errors


def commands(release):
    """Each command line's exit status, and the JSON keys that no earlier line of it has shown."""
    seen = {name: set() for name in COMMANDS}
    for command in lines(release / "commands.txt"):
        with TemporaryDirectory() as scratch:
            folder = copy_of(release, Path(scratch))
            status, out, errors = call(folder, command)
            assert status != 2, errors
            known = seen.get(command.split()[0], set())
            keys = keys_in(json_of(folder, command, out)) - known
        known |= keys
        yield {"command": command, "status": status, "keys": _longest(keys)}


def _longest(keys):
    implied = {key[: mark.start()] for key in keys for mark in re.finditer(r"[.:\[]", key)}
    return sorted(keys - implied - {""})


def provisions(release):
    """For each provision: its arguments, and figures that follow from each twist of its answer."""
    for name in EDITIONS["initial-1.0"].provisions:
        having = [terms for terms in reversed(EDITIONS) if name in EDITIONS[terms].clauses]
        trials, attributes = [], set()
        for twist, procedure in product([*replacing.TWISTS, "removed"], ["initial", "secondary"]):
            editions = [terms for terms in having if terms.startswith(procedure)]
            trials += _first_to_move(release, name, twist, editions, attributes)
        if not trials:
            print(f"No figure of the case depends on {name}.", file=sys.stderr)
        arguments = list(signature(EDITIONS[having[0]].clauses[name]).parameters)
        row = {"provision": name, "arguments": arguments, "in": having, "trials": trials}
        yield row, attributes


def _first_to_move(release, name, twist, editions, attributes):
    if twist == "removed" and all(name in each.clauses for each in EDITIONS.values()):
        return []
    for terms, variant in product(editions, replacing.VARIANTS):
        before = replacing.figures(replacing.shipped_result(release, variant, terms))
        with suppress(ArithmeticError, LookupError):  # a twist may make no sense on these facts
            after, calls = replacing.replaced(release, variant, terms, name, twist)
            attributes |= replacing.attributes_in(calls)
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
    write(release / "flags.jsonl", ([name, sorted(flags_of(name))] for name in COMMANDS))
    write(release / "commands.jsonl", commands(release))
    rows, attributes = zip(*provisions(release), strict=True)
    write(release / "provisions.jsonl", rows)
    write(release / "attributes.jsonl", [sorted(set().union(*attributes))])
