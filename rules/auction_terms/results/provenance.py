"""Record a report's edition, input hashes and command, so that it can be made again."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from auction_terms.cases.loading import SAMPLE
from auction_terms.editions import EDITIONS, Edition
from auction_terms.formats.files import read_bytes
from auction_terms.formats.shell import command_line
from auction_terms.model.reading_words import departures
from auction_terms.model.result import Result
from auction_terms.model.words import terms_label
from auction_terms.version import __version__


class Provenance(NamedTuple):
    """The edition, each input's name and hash, and the command that was run."""

    edition: Edition
    hashes: Sequence[tuple[str, str]]
    command: str


def case_words(case: Path, bids: Iterable[str | Path]) -> list[str | Path]:
    """A case and its files of bids, as a command line gives them."""
    words: list[str | Path] = [case]
    for file in bids:
        words += ["--bids", Path(file)]
    return words


def provenance(
    edition: Edition, inputs: Sequence[Path], words: Sequence[str | Path], form: str
) -> Provenance:
    """The record of a command. `words` start with its name, and give each input file as a path.

    Files are named from the folder that holds them all, so a report is the same wherever it is
    made, and says nothing of its maker's disk.
    """
    names = _names(inputs)
    typed = [names[word] if isinstance(word, Path) else word for word in words]
    typed += ["--format", form, "-o", f"{words[0]}-report.{form}"]
    return Provenance(edition, hashes(inputs), command_line(["auction-terms", *typed]))


def hashes(inputs: Sequence[Path]) -> list[tuple[str, str]]:
    """Each file's name, with its SHA-256."""
    return [(name, _hash(path)) for path, name in _names(inputs).items()]


def _hash(path: Path) -> str:
    from hashlib import sha256  # slow to load, and plain text hashes nothing

    return sha256(read_bytes(path)).hexdigest() if path.is_file() else "none: it was not a file"


def _names(inputs: Sequence[Path]) -> dict[Path, str]:
    # Links are not followed, so that each file keeps the name that the user knows.
    files = {path: Path(os.path.normpath(path.absolute())) for path in inputs if path != SAMPLE}
    folders = [folder for file in files.values() for folder in file.parents]
    shared = next((f for f in folders if all(f in file.parents for file in files.values())), None)
    names = {}
    for path in inputs:
        if path == SAMPLE:
            names[path] = "sample"
            continue
        name = (files[path].relative_to(shared) if shared else files[path]).as_posix()
        names[path] = f"./{name}" if name.startswith("-") else name
    return names


def basis_facts(result: Result | None, source: Provenance) -> list[tuple[str, str]]:
    """Label and value of everything that decides the figures.

    `result` is None for a report that is not of one run, which names its Terms itself.
    """
    return [
        *(_terms_facts(result, source.edition) if result else ()),
        ("Version", f"auction-terms {__version__}"),
        *((f"SHA-256 of {name}", digest) for name, digest in source.hashes),
        ("Command", source.command),
    ]


def _terms_facts(result: Result, edition: Edition) -> list[tuple[str, str]]:
    terms = [terms_label(edition.id, edition.reconstructed), edition.title, edition.filing]
    facts = [("Edition", "; ".join(dict.fromkeys(filter(None, terms))))]
    if edition.id not in EDITIONS and edition.predecessor:
        facts.append(("A draft that amends", edition.predecessor.id))
    if edition.reconstructed:
        facts.append(("Reconstructed from", edition.reconstructed))
    chosen = [f"{name}={choice}" for name, choice in departures(result.readings)]
    raised = [f"{name}={result.readings[name]}" for name in result.consulted]
    return [
        *facts,
        ("Readings", f"{', '.join(chosen)}; otherwise the defaults" if chosen else "the defaults"),
        ("Readings that the facts raise", ", ".join(raised) or "none"),
    ]
