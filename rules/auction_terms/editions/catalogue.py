"""The catalogue of paragraphs, kept in `catalogue.toml`: what each is, and what we do about it."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from attrs import evolve, field, frozen

from auction_terms.citation import Clause
from auction_terms.editions import EDITIONS
from auction_terms.editions.edition import Edition
from auction_terms.editions.sentences import Treatment as Treatment
from auction_terms.editions.sentences import paragraph_order, sentences
from auction_terms.model.result import Citation

_SCOPE = ("initial", "secondary", "part", "since", "until", "also")


@frozen(kw_only=True)
class CatalogueEntry:
    """A paragraph or an annex, or a limb or a defined term within a paragraph."""

    citation: Citation
    title: str
    kind: Treatment = field(converter=Treatment)
    summary: str
    reason: str = ""  # why it has no effect
    keys: tuple[str, ...] = ()  # as table.key, where a case records it


class Term(NamedTuple):
    """A word of the Terms that no clause cites as a part."""

    meaning: str
    paragraph: str | None = None


def catalogue(edition: Edition) -> dict[Citation, CatalogueEntry]:
    """An edition's entries in the order of its text, each paragraph before its parts.

    A draft has those of the edition that it amends, and of any provision that it adopts.
    """
    base = published(edition)
    entries = _declared(base)
    if edition is not base:
        entries = entries | _adopted(edition, entries)
        entries |= _drafted(edition, entries)
    return dict(sorted(entries.items(), key=lambda item: paragraph_order(item[0].paragraph)))


def published(edition: Edition) -> Edition:
    """The edition itself if it is one of `EDITIONS`, or else the one that the draft rests on."""
    return next((each for each in edition.lineage if EDITIONS.get(each.id) is each), edition)


def rules_at(edition: Edition, citation: Citation) -> dict[str, Clause]:
    """The clauses that cite a place, by provision. A paragraph takes in those of its parts."""
    return dict(_rules_by_place(edition).get(citation, {}))


@cache
def _rules_by_place(edition: Edition) -> dict[Citation, dict[str, Clause]]:
    places: dict[Citation, dict[str, Clause]] = {}
    for provision, rule in edition.clauses.items():
        for each in edition.citations(provision):
            for place in (each, Citation(each.paragraph)):
                places.setdefault(place, {})[provision] = rule
    return places


def other_terms() -> dict[str, Term]:
    """The glossary's words that have no entry of their own."""
    return {word: Term(**fields) for word, fields in _file()["glossary"].items()}


@cache
def _file() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("catalogue.toml").read_text("utf-8"))


@cache
def _declared(edition: Edition) -> dict[Citation, CatalogueEntry]:
    # Scoped by filing, not by id, so that a new edition inherits without being named.
    entries: dict[Citation, CatalogueEntry] = {}
    for row in _file()["entry"]:
        current = edition.falls_between(row.get("since"), row.get("until"))
        if edition.procedure not in row or not current:
            continue
        citation = Citation(row[edition.procedure], row.get("part"))
        given = {name: value for name, value in row.items() if name not in _SCOPE}
        if "keys" in given:
            given["keys"] = tuple(given["keys"])
        if citation in entries:
            entry = evolve(entries[citation], **given)
        else:
            entry = CatalogueEntry(citation=citation, **{"title": citation.part, **given})
        entries[citation] = evolve(entry, summary=f"{entry.summary} {row.get('also', '')}".strip())
    return _with_keys(entries, edition)


def _with_keys(
    entries: dict[Citation, CatalogueEntry], edition: Edition
) -> dict[Citation, CatalogueEntry]:
    """Each sentence's keys go to the closest entry that it falls under."""
    for sentence in sentences(edition):
        parts = (Citation(sentence.paragraph, part) for part in (*sentence.parts, None))
        if entry := next((entries[each] for each in parts if each in entries), None):
            keys = tuple(dict.fromkeys([*entry.keys, *sentence.keys]))
            entries[entry.citation] = evolve(entry, keys=keys)
    return entries


def _adopted(
    draft: Edition, own: Mapping[Citation, CatalogueEntry]
) -> dict[Citation, CatalogueEntry]:
    lacking = [
        (provision, rule, citation)
        for provision, rule in draft.clauses.items()
        for citation in draft.citations(provision)
        if citation not in own or own[citation].kind is Treatment.NO_EFFECT
    ]
    return {
        citation: _declared(lender)[citation]
        for lender in EDITIONS.values()
        for provision, rule, citation in lacking
        if lender.provisions[provision] is rule and citation in _declared(lender)
    }


def _drafted(
    draft: Edition, own: Mapping[Citation, CatalogueEntry]
) -> dict[Citation, CatalogueEntry]:
    """Each place that a formula cites, with what the formula says added to its summary."""
    entries: dict[Citation, CatalogueEntry] = {}
    for rule in draft.drafted:
        for place in {rule.citation, Citation(rule.citation.paragraph)}:
            new = CatalogueEntry(
                citation=place, title="New in the draft", kind=Treatment.COMPUTED, summary=""
            )
            was = entries.get(place) or own.get(place, new)
            summary = f"{was.summary} The draft adds: {rule.title} ({rule.written}).".strip()
            entries[place] = evolve(was, kind=Treatment.COMPUTED, summary=summary, reason="")
    return entries
