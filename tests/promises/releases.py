"""What each release left here, and how its commands are run again."""

import json
import re
import shlex
import shutil
from contextlib import chdir, redirect_stderr, redirect_stdout
from io import StringIO
from pathlib import Path

from auction_terms.cli import main

RELEASES = sorted(each.parent for each in Path(__file__).parent.glob("*/commands.txt"))


def lines(path):
    """A file's lines, less blanks and comments."""
    return [line for line in path.read_text("utf-8").splitlines() if line and line[0] != "#"]


def rows(path):
    return [json.loads(line) for line in lines(path)]


def recorded(name):
    """Each row of one record, with its release. The first release lacks some records."""
    having = [release for release in RELEASES if (release / name).exists()]
    return [(release, row) for release in having for row in rows(release / name)]


def copy_of(release, folder):
    return shutil.copytree(release, folder / release.name)


def call(folder, command):
    """Run a command line in a folder: its exit status, output and errors."""
    with chdir(folder), redirect_stdout(StringIO()) as out, redirect_stderr(StringIO()) as err:
        try:
            status = main(shlex.split(command))
        except SystemExit as stop:
            status = stop.code
    return status, out.getvalue(), err.getvalue()


def written_by(command):
    """The files that a command line asks for."""
    flags = "-o|--output|--junit-xml|--strict-junit-xml|--cucumber-json|--html|--write-draft"
    return re.findall(rf" (?:{flags}) (\S+)", command)


def json_of(folder, command, out):
    """The JSON that a command wrote or printed, if any."""
    for name in written_by(command):
        if name.endswith(".json"):
            return json.loads((folder / name).read_text("utf-8"))
    return json.loads(out) if "--format json" in command else None


def keys_in(data, path=""):
    """Every key at any depth, with the type of its value. A null has no type."""
    found = {path}
    if isinstance(data, dict):
        return found.union(*(keys_in(each, f"{path}.{key}") for key, each in data.items()))
    if isinstance(data, list):
        return found.union([f"{path}[]"], *(keys_in(each, f"{path}[]") for each in data))
    return found if data is None else found | {f"{path}:{type(data).__name__}"}


def flags_of(command):
    """The flags that a command's help names, and each choice as `--flag=choice`."""
    status, text, errors = call(".", f"{command} --help")
    assert status == 0, errors
    flags = set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", text))
    for flag, choices in re.findall(r"(--[a-z-]+) \{(.*?)\}", text):
        flags |= {f"{flag}={choice}" for choice in choices.split(",")}
    return flags
