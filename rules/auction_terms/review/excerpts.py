"""Show chosen sentences of a user's document, each beside our summary and its code."""

from collections.abc import Iterator, Sequence
from textwrap import indent
from typing import Any, NamedTuple

from auction_terms.editions.catalogue import catalogue, rules_at
from auction_terms.editions.sentences import Sentence, Treatment, inheritance, sentences
from auction_terms.formats.report.blocks import Block, Code, bullets
from auction_terms.model.result import Citation
from auction_terms.review.matrix_report import quoted
from auction_terms.review.rows import recorded_in
from auction_terms.review.rules import RuleDescription, describe
from auction_terms.review.selection import select_with_sentences
from auction_terms.review.sources import Source
from auction_terms.review.wording import Match, match_sentences

_KINDS = {
    Treatment.COMPUTED: "computed",
    Treatment.DECISION: "recorded in the case",
    Treatment.DUTY: "binding, but it moves no figure",
    Treatment.NO_EFFECT: "no effect",
}


class Excerpt(NamedTuple):
    """What a user asked for: some places of the edition, and the sentences in them."""

    source: Source
    places: list[Citation]
    matches: list[Match]


def excerpt(source: Source, words: Sequence[str]) -> Excerpt:
    """The sentences of the paragraphs, limbs, terms or sentences ("2.6/4") that `words` name."""
    limbs = (Citation(it.paragraph, part) for it in sentences(source.edition) for part in it.parts)
    chosen, keys = select_with_sentences(words, [source.edition], *limbs)

    def is_wanted(match: Match) -> bool:
        if (sentence := match.sentence) is None:
            return Citation(match.paragraph) in chosen
        named = sentence.key in keys or f"{sentence.paragraph}/{sentence.number}" in keys
        return named or any(map(sentence.falls_under, chosen))

    places = [
        place
        for place in catalogue(source.edition)
        if place in chosen and not (place.part and Citation(place.paragraph) in chosen)
    ]
    return Excerpt(source, places, list(filter(is_wanted, match_sentences(source))))


def excerpt_blocks(chosen: Excerpt) -> Iterator[Block]:
    """Each sentence's wording, our account, and the source of functions not yet shown."""
    source, edition = chosen.source, chosen.source.edition
    if chosen.matches:
        yield inheritance(edition)
    shown: set[RuleDescription] = set()

    def code(rules: Sequence[RuleDescription]) -> Iterator[Block]:
        for rule in rules:
            if rule in shown:
                yield Code(f"{rule.place}: {rule.name}, shown above")
            else:
                yield Code(f"{rule.place}\n{indent(rule.source, '    ')}")
            shown.add(rule)

    for match in chosen.matches:
        yield _heading(match)
        if match.passage:
            yield quoted(match.passage.wording)
        if match.sentence:
            yield _summary(match.sentence)
            yield from code(_rules(source, match.sentence))
    for place in chosen.places:
        cited = map(describe, rules_at(edition, place).values())
        if rest := [rule for rule in cited if rule not in shown]:
            yield f"Also cited to {place}:"
            yield from code(rest)


def excerpt_data(chosen: Excerpt) -> list[dict[str, Any]]:
    """The sentences, for JSON."""
    return [_data(chosen.source, match) for match in chosen.matches]


def _data(source: Source, match: Match) -> dict[str, Any]:
    sentence, passage, status = match
    part = sentence.part if sentence else match.either.limb
    return {
        "paragraph": match.paragraph,
        "sentence": match.either.number,
        **({"part": part} if part else {}),
        "status": status,
        "wording": passage.wording if passage else None,
        "summary": sentence.summary if sentence else None,
        "kind": sentence.kind if sentence else None,
        "functions": [rule.qualified_name for rule in _rules(source, sentence)],
    }


def _rules(source: Source, sentence: Sentence | None) -> list[RuleDescription]:
    clauses = source.edition.clauses
    return [describe(clauses[name]) for name in (sentence.provisions if sentence else ())]


def _heading(match: Match) -> str:
    kind = f" ({_KINDS[match.sentence.kind]})" if match.sentence else ""
    return f"{match.label if match.status == 'same' else match}{kind}"


def _summary(sentence: Sentence) -> Block:
    said = ["In our words:", sentence.summary, sentence.reason, recorded_in(sentence.keys)]
    return bullets(map(str, sentence.duties), " ".join(filter(None, said)))
