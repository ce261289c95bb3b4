"""The summary of a diff: its headline figures, a line on each topic, and its warnings."""

from collections.abc import Iterator

from auction_terms.amendments.amendment import Amendment
from auction_terms.amendments.edits import Status
from auction_terms.amendments.pricing.numbers import change_in_words
from auction_terms.amendments.reports.effects import (
    notes_alerts,
    replacement_alerts,
    surprise_alerts,
)
from auction_terms.amendments.reports.money import money_moved, money_sentences
from auction_terms.amendments.reports.sides import alerts
from auction_terms.cases.drafts.consistency import tier_faults
from auction_terms.editions.differences import EditionPart
from auction_terms.formats.phrases import counted, joined
from auction_terms.formats.report.blocks import Alert, Block, Headline, Headlines, Hint
from auction_terms.formats.tables import Unit
from auction_terms.model.exact import Money
from auction_terms.results.files import remark_alerts

Line = tuple[str, str]  # a topic, and what the diff found on it


def _amended(amendment: Amendment) -> list[str]:
    return list(dict.fromkeys(place.citation.paragraph for place in amendment.amended))


def edit_lines(amendment: Amendment) -> list[Line]:
    """How many edits are priced, if a side is an edited document."""
    pricing = amendment.gap or amendment.pricing
    return [("Edits", f"{pricing.headline}.")] if pricing and pricing.edits else []


def change_lines(amendment: Amendment) -> list[Line]:
    """A line on each of the words, the rules and the sign-offs, if there is anything to say."""
    lines = {
        "Drafting": _drafting_faults(amendment),
        "Words": _words(amendment),
        "Rules": _rules(amendment),
        "Sign-offs": _sign_offs(amendment),
    }
    return [(topic, said) for topic, said in lines.items() if said]


def check_lines(amendment: Amendment) -> list[Line]:
    """A line on each way in which the new rules were tested."""
    lines = {
        "Scenarios": _scenarios(amendment),
        "Proof": amendment.proof.summary if amendment.proof else "",
        "Examples": _examples(amendment),
    }
    return [(topic, said) for topic, said in lines.items() if said]


def money_lines(amendment: Amendment) -> list[Line]:
    """Whose money moves, if a case was given."""
    return [("Money", money_sentences(amendment))] if amendment.cases else []


def _words(amendment: Amendment) -> str:
    words = amendment.wording
    if not words.compared:
        return "Not compared."
    changes = [each for each in words.changes if each.places]
    places = [each.paragraph for each in changes if each.kind != "added"]
    places += [f"a new {each.paragraph}" for each in changes if each.kind == "added"]
    places += [each.name for each in words.asides]
    moved = len(words.changes) - len(changes)
    renumbered = f" Renumbered: {counted(moved, 'paragraph')}." if moved else ""
    if not places:
        same = "No change in the paragraphs and headings."
        return f"{same}{renumbered} What was not compared is listed below."
    noun = "place" if words.asides else "paragraph"
    named = joined(places) if len(places) <= 12 else counted(len(places), noun)
    return f"Changed in {named}.{renumbered}"


def _rules(amendment: Amendment) -> str:
    if amended := _amended(amendment):
        return " ".join([f"Changed in {joined(amended)}.", *_numbers(amendment)])
    return "None is written yet for the new words." if amendment.priced_nothing else "No change."


def _scenarios(amendment: Amendment) -> str:
    if not (scenarios := amendment.scenarios):
        return ""
    reaching = {each.scenario.id for place in amendment.places for each in place.scenarios}
    changed = sum(each.changed for each in scenarios)
    results = "" if amendment.priced_nothing else f" Result changes in {changed or 'none'}."
    return f"{len(reaching):,} of {len(scenarios):,} reach what changed.{results}"


def _sign_offs(amendment: Amendment) -> str:
    if amendment.stale is None:
        return ""
    stale = dict.fromkeys(each.review.paragraph for each in amendment.stale)
    said = f"Stale in {joined(stale)}." if stale else "None goes stale."
    if objected := dict.fromkeys(each.key for each in amendment.objections):
        said += f" A query or a rejection is open in {joined(objected)}."
    return said


def _examples(amendment: Amendment) -> str:
    if not ((search := amendment.search) and amendment.amended):
        return ""
    found = sum(len(each.shows) for each in search.examples)
    rules = counted(found + len(search.not_found), "changed rule")
    return f"Found for {found or 'none'} of {rules}."


def _drafting_faults(amendment: Amendment) -> str:
    kinds = [each.kind for each in amendment.pricing.flags] if amendment.pricing else []
    nouns = {"reference": "broken cross-reference", "term": "lost definition"}
    faults = [counted(kinds.count(kind), noun) for kind, noun in nouns.items() if kind in kinds]
    return f"{joined(faults)}." if faults else ""


def _numbers(amendment: Amendment) -> list[str]:
    """The changed parameters, if that is all that a short draft changes."""
    found = {each.name: each for place in amendment.amended for each in place.differences}
    only_numbers = all(each.subject is EditionPart.PARAMETER for each in found.values())
    if amendment.pricing or len(found) > 4 or not only_numbers:
        return []
    return [change_in_words(name, amendment.old.edition, each.new) for name, each in found.items()]


def warnings(amendment: Amendment) -> Iterator[Block]:
    """What the figures leave out, and what is wrong in the new text or its draft."""
    old, new = amendment.old, amendment.new
    is_tracked = new.document and new.document.tracked
    if new.pricing and not amendment.itemised and (new.pricing.edits or is_tracked):
        yield Alert(
            f"{new.name} is an edited {new.held.id}, and the old side is {old.name}.",
            f"Its edits are counted from {new.held.id}. The rules and the money also take in all "
            f"that differs between {old.name} and that edition.",
        )
        if old.kind == "draft":
            yield Hint("To add a draft's rules to the document, give the draft with --draft.")
    yield from surprise_alerts(amendment)
    yield from alerts(old, new)
    yield from remark_alerts(*amendment.given.named.values())
    # One alert on the tiers is enough. The proof's own section still gives all that is false.
    if amendment.proof and not any(tier_faults(new.edition)):
        yield from amendment.proof.alerts
    yield from replacement_alerts(amendment)
    yield from notes_alerts(amendment)


def headlines(amendment: Amendment) -> Headlines:
    """The chief figures. What is not priced gets words, never a zero."""
    scenarios, words = amendment.scenarios, amendment.wording
    figures = []
    if (pricing := amendment.gap or amendment.pricing) and pricing.edits:
        remark = ", ".join([f"of {len(pricing.edits):,}", *pricing.other_counts])
        figures.append(Headline("Edits priced", len(pricing.having(Status.PRICED)), remark))
    elif words.compared:
        reworded = sum(bool(each.places) for each in words.changes)
        figures.append(Headline("Paragraphs whose words change", reworded))
    if not amendment.priced_nothing:
        figures.append(Headline("Paragraphs whose rules change", len(_amended(amendment))))
    if scenarios and not amendment.priced_nothing:
        changed = sum(each.changed for each in scenarios)
        figures.append(Headline("Scenarios that change result", changed, f"of {len(scenarios):,}"))
    if amendment.cases:
        figures.append(Headline("Money moved, USD", *_money_figure(amendment), Unit.MONEY))
    return Headlines(figures)


def _money_figure(amendment: Amendment) -> tuple[Money | str, str]:
    moved = money_moved(amendment.cases)
    if all(each.refused for each in amendment.cases):
        return "Not priced", "one side refuses the case"
    if amendment.priced_nothing:
        return "Not priced", ""
    if amendment.gap and not moved:
        return "Not fully priced", "what is priced moves nothing here"
    if amendment.gap:
        return moved, "for what is priced only"
    if amendment.exercised_nothing and not moved:
        return "Not exercised", "no case has the facts"
    if any(each.assumed for each in amendment.cases):
        return moved, "a fact that the draft reads is assumed"
    if amendment.unexercised:
        return moved, "part is not exercised"
    return moved, "ICC's power is not used here" if amendment.powers else ""
