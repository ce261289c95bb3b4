"""A diff's report: a short summary, then words, rules and money."""

from collections.abc import Iterator
from typing import Any

from auction_terms.amendments.amendment import Amendment
from auction_terms.amendments.edits import Status
from auction_terms.amendments.proof.report import proof_report
from auction_terms.amendments.reports.diff_money import (
    money_blocks,
    money_headline,
    money_moved,
    search_blocks,
)
from auction_terms.amendments.reports.diff_rules import rules_blocks, words_blocks
from auction_terms.amendments.reports.introductions import alerts, introductions
from auction_terms.amendments.sides import Side
from auction_terms.cases.drafts.consistency import tier_faults
from auction_terms.cases.drafts.parameters import ABOUT, shown
from auction_terms.editions.differences import Subject
from auction_terms.editions.quantities import UNITS, quantity
from auction_terms.formats.phrases import counted, joined
from auction_terms.formats.report.blocks import Alert, Block, Facts, Headline, Headlines, Report
from auction_terms.model.exact import money
from auction_terms.results.files import files_tables


def diff_outline(amendment: Amendment) -> Report:
    """The whole report."""
    old, new = amendment.old, amendment.new
    blocks: list[Block] = [
        Facts(list(summary(amendment))),
        *warnings(amendment),
        *words_blocks(amendment),
        *rules_blocks(amendment),
    ]
    if proof := proof_report(new.edition):
        blocks += proof.blocks
    # The examples come last, so that they can be cut off as a feature file.
    if amendment.cases:
        blocks += [*money_blocks(amendment), *files_tables(*amendment.given.named.values())]
    elif amendment.search and amendment.amended:
        blocks += search_blocks(amendment.search, amendment)
    title = f"From {old.name} to {new.name}"
    blocks.insert(0, Headlines([Headline(*each) for each in _figures(amendment)]))
    return Report("Amendment impact", title, blocks, introductions(old, new), text_rows=40)


def _amended(amendment: Amendment) -> list[str]:
    return list(dict.fromkeys(place.citation.paragraph for place in amendment.amended))


def summary(amendment: Amendment) -> Iterator[tuple[str, str]]:
    """The report in a few lines, each with its label."""
    if (pricing := amendment.gap or amendment.pricing) and pricing.edits:
        yield "Edits", f"{pricing.headline}."
    if faults := _drafting_faults(amendment):
        yield "Drafting", f"{joined(faults)}."
    words, scenarios = amendment.wording, amendment.scenarios
    changes = [each for each in words.changes if each.places]
    reworded = [each.paragraph for each in changes if each.kind != "added"]
    reworded += [f"a new {each.paragraph}" for each in changes if each.kind == "added"]
    moved = len(words.changes) - len(reworded)
    noun = "place" if words.asides else "paragraph"
    changed_in = _few([*reworded, *(each.name for each in words.asides)], noun)
    same = "No change in the paragraphs and headings."
    said = f"Changed in {changed_in}." if reworded or words.asides else same
    said += f" Renumbered: {counted(moved, 'paragraph')}." if moved else ""
    said += "" if reworded or words.asides else " What was not compared is listed below."
    yield "Words", said if words.compared else "Not compared."
    amended = _amended(amendment)
    none = "None is written yet for the new words." if amendment.priced_nothing else "No change."
    yield "Rules", f"Changed in {joined(amended)}.{_numbers(amendment)}" if amended else none
    if scenarios:
        reaching = {each.scenario.id for place in amendment.places for each in place.scenarios}
        changed = sum(each.changed for each in scenarios)
        said = f"{len(reaching):,} of {len(scenarios):,} reach what changed."
        results = "" if amendment.priced_nothing else f" Result changes in {changed or 'none'}."
        yield "Scenarios", said + results
    if proof := proof_report(amendment.new.edition):
        yield "Proof", proof.summary
    if amendment.stale is not None:
        stale = dict.fromkeys(each.review.paragraph for each in amendment.stale)
        said = f"Stale in {joined(stale)}." if stale else "None goes stale."
        if objected := dict.fromkeys(each.paragraph for each in amendment.objections):
            said += f" A query or a rejection is open in {joined(objected)}."
        yield "Sign-offs", said
    if amendment.cases:
        yield "Money", money_headline(amendment)
    elif (search := amendment.search) and amended:
        found = sum(len(each.shows) for each in search.examples)
        rules = counted(found + len(search.not_found), "changed rule")
        yield "Examples", f"Found for {found or 'none'} of {rules}."


def _drafting_faults(amendment: Amendment) -> list[str]:
    kinds = [each.kind for each in amendment.pricing.flags] if amendment.pricing else []
    nouns = {"reference": "broken cross-reference", "term": "lost definition"}
    return [counted(kinds.count(kind), noun) for kind, noun in nouns.items() if kind in kinds]


def _numbers(amendment: Amendment) -> str:
    """The changed parameters, if that is all that a short draft changes."""
    found = {each.name: each for place in amendment.amended for each in place.differences}
    if amendment.pricing or len(found) > 4:
        return ""
    if any(each.subject is not Subject.PARAMETER for each in found.values()):
        return ""
    return "".join(
        f" {ABOUT[name]}: from {_value(name, each.old)} to {_value(name, each.new)}."
        for name, each in found.items()
    )


def _value(name: str, value: Any) -> str:
    if isinstance(value, tuple):
        return shown(name, value)
    return quantity(value, UNITS[name])


def _few(names: list[str], noun: str) -> str:
    return joined(names) if len(names) <= 12 else counted(len(names), noun)


def warnings(amendment: Amendment) -> Iterator[Alert]:
    """What the figures leave out, and what is wrong in the new text or its draft."""
    old, new = amendment.old, amendment.new
    if new.pricing and not amendment.itemised and (new.pricing.edits or _is_tracked(new)):
        yield Alert(
            f"{new.name} is an edited {new.held.id}, and the old side is {old.name}.",
            f"Its edits are counted from {new.held.id}. The rules and the money also take in all "
            f"that differs between {old.name} and that edition."
            + " To add a draft's rules to the document, give the draft with --draft."
            * (old.kind == "draft"),
        )
    yield from alerts(old, new)
    # One alert on the tiers is enough. The proof's own section still gives all that is false.
    if (proof := proof_report(new.edition)) and not any(tier_faults(new.edition)):
        yield from proof.alerts


def _is_tracked(side: Side) -> bool:
    return bool(side.document and side.document.tracked)


def _figures(amendment: Amendment) -> list[tuple[str, str, str]]:
    cases, scenarios, words = amendment.cases, amendment.scenarios, amendment.wording
    figures = []
    if (pricing := amendment.gap or amendment.pricing) and pricing.edits:
        priced, unpriced, idle = (len(pricing.having(each)) for each in Status)
        rest = [f"{unpriced:,} not priced"] * bool(unpriced) + [f"{idle:,} without effect"] * bool(
            idle
        )
        share = f"{priced:,} of {len(pricing.edits):,}" if priced else "None"
        figures.append(("Edits priced", share, ", ".join(rest)))
    elif words.compared:
        reworded = sum(bool(each.places) for each in words.changes)
        figures.append(("Paragraphs whose words change", str(reworded), ""))
    if not amendment.priced_nothing:
        figures.append(("Paragraphs whose rules change", str(len(_amended(amendment))), ""))
        changed = f"{sum(each.changed for each in scenarios):,} of {len(scenarios):,}"
        figures += [("Scenarios that change result", changed, "")] * bool(scenarios)
    if cases:
        figures.append(("Money moved, USD", *_money_figure(amendment)))
    return figures


def _money_figure(amendment: Amendment) -> tuple[str, str]:
    moved = money_moved(amendment.cases)
    if all(each.refused for each in amendment.cases):
        return "Not priced", "one side refuses the case"
    if amendment.priced_nothing:
        return "Not priced", ""
    if amendment.gap and not moved:
        return "Not fully priced", "what is priced moves nothing here"
    if amendment.gap:
        return money(moved), "for what is priced only"
    if any(each.assumed for each in amendment.cases):
        return money(moved), "a fact that the draft reads is assumed"
    return money(moved), "ICC's power is not used here" if amendment.powers else ""
