"""Record an edition's fingerprints from its official text. For maintainers."""

import argparse
from pathlib import Path

from auction_terms.formats.files import write_atomically
from auction_terms.model.problems import InputError, Problem
from auction_terms.texts import shipped_fingerprints
from auction_terms.texts.asides import heading_fingerprints
from auction_terms.texts.outer_matter import outer_fingerprints
from auction_terms.texts.reading import read_document


def regenerate(edition_id: str, source: Path, target: Path = shipped_fingerprints.FILE) -> None:
    """Write the shipped fingerprints to `target`, with this edition's taken from `source`.

    Those of its sentences go in a folder beside `target`.
    """
    document = read_document(source)
    if document.unplaced or document.recovered:
        raise InputError(Problem(str(source), "has lost paragraph numbers", "Use a clean text."))
    editions = {**shipped_fingerprints.held_fingerprints(), edition_id: document.fingerprints()}
    headings = {**shipped_fingerprints.held_headings(), edition_id: heading_fingerprints(document)}
    outer = {**shipped_fingerprints.held_outer_matter(), edition_id: outer_fingerprints(document)}
    write_atomically(target, shipped_fingerprints.as_json(editions, headings, outer), [source])
    folder = target.with_name(shipped_fingerprints.SENTENCES.name)
    folder.mkdir(exist_ok=True)
    write_atomically(
        folder / f"{edition_id}.json", shipped_fingerprints.sentences_as_json(document), [source]
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("edition")
    parser.add_argument("document", type=Path)
    arguments = parser.parse_args()
    try:
        regenerate(arguments.edition, arguments.document)
    except InputError as error:
        parser.exit(2, f"{error}\n")
