"""Load and write the fingerprints that the project ships in place of ICC's wording."""

import json
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from auction_terms.formats.documents.prose_figures import figures_in
from auction_terms.model.problems import InputError, Problem, nearest
from auction_terms.texts.document import Document, Provision
from auction_terms.texts.sentences import passages

FILE = Path(__file__).with_name("fingerprints.json")
SENTENCES = Path(__file__).with_name("sentence_fingerprints")


class SentenceFingerprints(NamedTuple):
    """The shipped record of a `Passage`: its three fingerprints, and its count of figures."""

    fingerprint: str
    frame: str
    opening: str
    figures: int


def fingerprints(edition_id: str) -> Mapping[Provision, str]:
    """An edition's fingerprints by (paragraph, part or None), in the order of its text.

    Empty for a reconstructed edition, whose clean text is not held.
    """
    editions = held_fingerprints()
    if edition_id not in editions:
        raise InputError(Problem(edition_id, "is not an edition", nearest(edition_id, editions)))
    return editions[edition_id]


@cache
def held_fingerprints() -> Mapping[str, Mapping[Provision, str]]:
    """The fingerprints of every edition, by its id."""
    editions = json.loads(FILE.read_text(encoding="utf-8"))["editions"]
    return {
        edition_id: MappingProxyType({_provision(key): value for key, value in held.items()})
        for edition_id, held in editions.items()
    }


@cache
def held_headings() -> Mapping[str, Mapping[str, str]]:
    """The fingerprints of each held text's section headings, by edition and section."""
    return MappingProxyType(json.loads(FILE.read_text(encoding="utf-8"))["headings"])


@cache
def held_outer_matter() -> Mapping[str, Sequence[str]]:
    """The fingerprints of the cells of each held text's index and revision history, by edition."""
    return MappingProxyType(json.loads(FILE.read_text(encoding="utf-8"))["outer"])


def as_json(
    editions: Mapping[str, Mapping[Provision, str]],
    headings: Mapping[str, Mapping[str, str]],
    outer: Mapping[str, Sequence[str]],
) -> str:
    """The JSON of fingerprints.json, for these editions."""
    keyed = {
        edition_id: {"/".join(filter(None, provision)): value for provision, value in held.items()}
        for edition_id, held in editions.items()
    }
    content = {"format": 1, "editions": keyed, "headings": headings, "outer": outer}
    return json.dumps(content, indent=2) + "\n"


@cache
def sentence_prints(edition_id: str) -> Mapping[str, SentenceFingerprints]:
    """A held text's sentences and limbs in order, by key, such as "2.4/2(b)"."""
    held = json.loads((SENTENCES / f"{edition_id}.json").read_text(encoding="utf-8"))
    return MappingProxyType(
        {key: SentenceFingerprints(*each) for key, each in held["sentences"].items()}
    )


def sentences_as_json(document: Document) -> str:
    """The JSON of an edition's file of sentence fingerprints, with a line for each."""
    lines = (
        f'  "{each.key}": '
        + json.dumps(
            SentenceFingerprints(
                each.fingerprint, each.frame, each.opening, len(figures_in(each.wording))
            )
        )
        for paragraph in document.paragraphs.values()
        for each in passages(paragraph)
    )
    return '{"format": 1, "sentences": {\n' + ",\n".join(lines) + "\n}}\n"


def _provision(key: str) -> Provision:
    number, _, part = key.partition("/")
    return number, part or None
