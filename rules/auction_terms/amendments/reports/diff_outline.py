"""A diff's report: a short summary, then words, rules and money."""

from collections.abc import Iterator

from auction_terms.amendments.amendment import Amendment
from auction_terms.amendments.reports.diff_money import (
    money_blocks,
    money_moved,
    money_summary,
    search_blocks,
)
from auction_terms.amendments.reports.diff_rules import rules_blocks, words_blocks
from auction_terms.amendments.reports.introductions import alerts, introductions
from auction_terms.amendments.reports.outline import Alert, Block, Facts, Outline
from auction_terms.cases.drafts.parameters import shown
from auction_terms.editions.differences import Subject
from auction_terms.formats.phrases import counted, joined
from auction_terms.model.exact import money


def diff_outline(amendment: Amendment) -> Outline:
    """The whole report."""
    old, new = amendment.old, amendment.new
    blocks: list[Block] = [
        Facts(list(_summary(amendment))),
        *_alerts(amendment),
        *words_blocks(amendment),
        *rules_blocks(amendment),
    ]
    if amendment.cases:
        blocks += money_blocks(amendment)
    elif amendment.search and amendment.amended:
        blocks += search_blocks(amendment.search, amendment)
    title = f"From {old.name} to {new.name}"
    return Outline("Amendment impact", title, introductions(old, new), _figures(amendment), blocks)


def _amended(amendment: Amendment) -> list[str]:
    return list(dict.fromkeys(place.citation.paragraph for place in amendment.amended))


def _summary(amendment: Amendment) -> Iterator[tuple[str, str]]:
    words, scenarios = amendment.wording, amendment.scenarios
    reworded = [each.paragraph for each in words.changes if each.places]
    moved = len(words.changes) - len(reworded)
    noun = "place" if words.asides else "paragraph"
    changed_in = _few([*reworded, *(each.name for each in words.asides)], noun)
    said = f"Changed in {changed_in}." if reworded or words.asides else "No change of wording."
    said += f" {counted(moved, 'paragraph')} renumbered." if moved else ""
    said += "" if reworded or words.asides else " Part 1 says what was not compared."
    yield "Words", said if words.compared else "Not compared."
    amended = _amended(amendment)
    yield (
        "Rules",
        f"Changed in {joined(amended)}.{_numbers(amendment)}" if amended else "No change.",
    )
    if scenarios:
        reaching = {each.scenario.id for place in amendment.places for each in place.scenarios}
        changed = sum(each.changed for each in scenarios)
        said = f"{len(reaching):,} of {len(scenarios):,} reach what changed. Result changes in"
        yield "Scenarios", f"{said} {changed or 'none'}."
    if amendment.stale is not None:
        stale = dict.fromkeys(each.review.paragraph for each in amendment.stale)
        said = f"Stale in {joined(stale)}." if stale else "None goes stale."
        if objected := dict.fromkeys(each.paragraph for each in amendment.objections):
            said += f" A query or a rejection is open in {joined(objected)}."
        yield "Sign-offs", said
    if amendment.cases:
        yield "Money", money_summary(amendment.cases)
    elif (search := amendment.search) and amended:
        found = sum(len(each.shows) for each in search.examples)
        rules = counted(found + len(search.not_found), "changed rule")
        yield "Examples", f"Found for {found or 'none'} of {rules}."


def _numbers(amendment: Amendment) -> str:
    """The changed parameters, if that is all that a short draft changes."""
    found = {each.name: each for place in amendment.amended for each in place.differences}
    if len(found) > 4 or any(each.subject is not Subject.PARAMETER for each in found.values()):
        return ""
    return "".join(
        f" {name} goes from {shown(name, each.old)} to {shown(name, each.new)}."
        for name, each in found.items()
    )


def _few(names: list[str], noun: str) -> str:
    return joined(names) if len(names) <= 12 else counted(len(names), noun)


def _alerts(amendment: Amendment) -> Iterator[Alert]:
    yield from alerts(amendment.old, amendment.new)
    places = [str(place.citation) for place in amendment.unmodelled]
    if places := places + [each.name for each in amendment.wording.asides]:
        yield Alert(
            f"The words changed in {_few(places, 'place')}, and no rule models the change yet.",
            "No figure below reflects those words. Write a draft to see what they would do.",
        )


def _figures(amendment: Amendment) -> list[tuple[str, str, str]]:
    cases, scenarios, words = amendment.cases, amendment.scenarios, amendment.wording
    figures = [("Paragraphs whose rules change", str(len(_amended(amendment))), "")]
    if words.compared:
        reworded = sum(bool(each.places) for each in words.changes)
        figures.insert(0, ("Paragraphs whose words change", str(reworded), ""))
    if words.asides:
        figures.insert(1, ("Headings and footnotes that change", str(len(words.asides)), ""))
    if scenarios:
        changed = sum(each.changed for each in scenarios)
        figures.append(("Scenarios that change result", f"{changed:,} of {len(scenarios):,}", ""))
    if cases:
        figures.append(("Money moved, USD", money(money_moved(cases)), ""))
    return figures
