"""Fingerprint what code does, so that renaming or moving it changes nothing.

Stored reviews hold these, so a change in how they are worked out would make every one stale.
"""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from auction_terms.review.pieces import LISTED, CodePiece, NamedValue, is_definition, piece_of
from auction_terms.review.shape import Signature, keywords_of


class LogicFingerprints(NamedTuple):
    """The fingerprints of some code. `whole` shows that it changed, and `parts` show where."""

    whole: str
    parts: dict[str, str]  # by the name of each function, class and constant
    attributes: set[str]  # all that it reads, parameters and readings among them
    files: set[str]


def digest(text: str) -> str:
    """The first 64 bits of a SHA-256: enough to notice a change, and short in a diff."""
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def logic_of(
    roots: Mapping[str, object], rules: Mapping[str, object] | None = None
) -> LogicFingerprints:
    """Fingerprint the roots, each under the name that callers use, and all that they reach.

    `rules` are the clauses that the code may call by provision. Their logic is left out.
    """
    names = sorted(roots)
    pieces, links = _walk([NamedValue(name, roots[name]) for name in names])
    signatures = [each for piece in pieces for each in piece.signatures]
    positions = [
        _keyword_positions(method, keyword, signatures, (rules or {}).get(method))
        for piece in pieces
        for method, keyword in piece.unresolved
    ]
    whole = ascii([names, [piece.shape for piece in pieces], links, positions])
    parts: dict[str, set[str]] = {}
    for piece in pieces:
        if piece.file or not _is_defined_elsewhere(piece):
            text = ascii([piece.shape, [use.name for use in piece.uses], list(piece.unresolved)])
            parts.setdefault(piece.name, set()).add(text)
    return LogicFingerprints(
        whole=digest(whole) if roots else "",
        parts={name: digest("".join(sorted(parts[name]))) for name in sorted(parts)},
        attributes={name for piece in pieces for name in piece.attributes},
        files={piece.file for piece in pieces if piece.file},
    )


def definitions_used(definition: object) -> Iterator[object]:
    """The functions and classes that a definition names, directly or through a constant."""
    uses = list(piece_of(NamedValue("", definition)).uses)
    for use in uses:
        if is_definition(use):
            yield use.value
        else:
            uses += piece_of(use).uses


def _walk(roots: Sequence[NamedValue]) -> tuple[list[CodePiece], list[int]]:
    """Every piece that the roots reach, and for each use the index of the piece that it names."""
    pieces: list[CodePiece] = []
    links: list[int] = []
    numbers: dict[object, int] = {}
    uses = list(roots)
    for use in uses:
        number = numbers.setdefault(use.value, len(pieces)) if is_definition(use) else len(pieces)
        links.append(number)
        if number == len(pieces):
            pieces.append(piece_of(use))
            uses += pieces[-1].uses
    return pieces, links


def _keyword_positions(
    method: str, name: str | None, signatures: list[Signature], rule: object
) -> object:
    """The position of a keyword argument in each function that might be the one called."""
    methods = [each.names for each in signatures if method and each.owner == method]
    methods += [keywords_of(rule)] if rule else []
    if name is None:  # `**` may pass any of them
        return [list(each) for each in (methods if method else (s.names for s in signatures))]
    if methods and all(name in each for each in methods):
        return [each.index(name) for each in methods]
    candidates = [each.names for each in signatures if each.owner in ("", method) or not method]
    return name, [(n, each.index(name)) for n, each in enumerate(candidates) if name in each]


def _is_defined_elsewhere(piece: CodePiece) -> bool:
    """Whether it is only a listed clause, or a library's function or class under its own name."""
    return piece.shape == LISTED or piece.shape.rpartition(".")[2] == piece.name
