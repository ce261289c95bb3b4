"""What a pack is about: its editions, its files and the editions' authorities."""

from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from auction_terms.editions import Edition
from auction_terms.editions.authorities import caveats, shared_authorities
from auction_terms.editions.catalogue import published
from auction_terms.formats.phrases import joined
from auction_terms.formats.tables import Table
from auction_terms.results.provenance import hashes
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_tables import label
from auction_terms.review.pack.evidence import editions_named, table
from auction_terms.version import __version__


def summary(matrix: Matrix) -> str:
    """The scope in a sentence."""
    editions = joined(map(label, matrix.editions))
    return f"ICE Clear Credit's default auction rules, as modelled: {extent(matrix)} of {editions}."


def extent(matrix: Matrix) -> str:
    """The paragraphs and lone sentences that the pack covers, in words."""
    if not matrix.places:
        return "every paragraph"
    places = dict.fromkeys(row.place for row in matrix.rows)
    whole = {place.paragraph for place in places if not place.part}
    named: list[str] = []
    for place in places:
        if place.paragraph in matrix.in_part and not place.part:
            named += dict.fromkeys(row.key for row in matrix.sentences if row.place == place)
        elif not place.part or place.paragraph not in whole:
            named.append(str(place))
    if matrix.engines:
        named.append("the engine")
    return f"only {joined(named)}"


def scope_table(matrix: Matrix, inputs: Sequence[Path]) -> Table:
    """The version, the editions, and each file that was read with its hash."""
    texts = [" ".join([source.verdict, *source.remarks]) for source in matrix.sources]
    # Each file is hashed alone, so that its name says nothing of the folders above it.
    rows = [
        ("Version", f"auction-terms {__version__}"),
        ("Made on", date.today().isoformat()),
        ("Covers", extent(matrix)),
        *((edition.id, " ".join(_about(edition))) for edition in matrix.editions),
        *(("Official text", text) for text in texts or ["None was supplied."]),
        *((f"SHA-256 of {name}", digest) for path in inputs for name, digest in hashes([path])),
    ]
    return table("Scope", ["Item", "Value"], rows)


def _about(edition: Edition) -> Iterator[str]:
    if edition is not published(edition):
        yield f"{edition.title}. A draft that amends {published(edition).id}, and is not in force."
        return
    yield f"{edition.title}."
    yield f"From {edition.effective}." if edition.effective else "The text bears no date."
    yield f"Reconstructed from {edition.reconstructed}." if edition.reconstructed else "Text held."


def authorities_table(matrix: Matrix) -> Table:
    """Each authority once, with the editions that rest on it."""
    rows = [
        (f"{each.citation}\n({each.kind})", each.bearing, each.read_in, editions_named(own, matrix))
        for each, own in shared_authorities(matrix.editions).items()
    ]
    note = " ".join(caveats(matrix.editions))
    return table("Authorities", ["Authority", "Bearing", "Read in", "Editions"], rows, note)
