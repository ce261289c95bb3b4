"""Show each changed rule as a redline of its read-backs before and after."""

from collections.abc import Iterator

from auction_terms.amendments.amendment import Amendment, ChangedPlace
from auction_terms.amendments.pricing.numbers import change_in_words
from auction_terms.cases.drafts.parameters import ABOUT, shown
from auction_terms.citation import Clause
from auction_terms.editions import Edition, register
from auction_terms.editions.differences import Difference, EditionPart
from auction_terms.editions.uses import parameters_in
from auction_terms.formats.report.blocks import Block, Heading, Note
from auction_terms.formats.report.redlining import text_redline
from auction_terms.model.drafted import Drafted, value_text
from auction_terms.readback import read_back

ABOUT_READ_BACKS = (
    "Each changed rule is read back in English from the logic that runs, with the change marked. "
    "These are this model's words, not ICC's."
)


def changed_rule_blocks(place: ChangedPlace, amendment: Amendment) -> Iterator[Block]:
    """The parameters and readings that differ in one place, and then each rule that they touch."""
    old, new = amendment.old.edition, amendment.new.edition
    provisions: dict[str, None] = {}
    for each in place.differences:
        if each.subject is EditionPart.PROVISION:
            provisions |= dict.fromkeys(each.provisions)
        else:
            yield _setting(each, old)
            here = (name for name in each.provisions if new.citations(name)[0] == place.citation)
            provisions |= dict.fromkeys(here)
    for name in provisions:
        yield from _rule_blocks(name, old, new)


def _setting(difference: Difference, old: Edition) -> str:
    name, values = difference.name, (difference.old, difference.new)
    if difference.subject is EditionPart.READING:
        choices = next(each.choices for each in register.readings() if each.name == name)
        was, now = (
            choices[each] if each else "An open reading, which each case may choose."
            for each in values
        )
        return f"Before: {was} After: {now}"
    if name in parameters_in(old):
        return change_in_words(name, old, difference.new)
    return f"{ABOUT[name]}: {shown(name, difference.new)}. No rule used it before."


def _rule_blocks(provision: str, old: Edition, new: Edition) -> Iterator[Block]:
    """One rule, and those of its helpers that read differently."""
    rules = old.provisions[provision], new.provisions[provision]
    (old_name, was, old_helpers), (new_name, now, new_helpers) = map(_texts, rules, (old, new))
    change = "Changed" if all(rules) else "Added" if rules[1] else "Removed"
    yield Heading(f"{change}: {new_name or old_name}", 4)
    yield text_redline(was, now)
    for name in new_helpers | old_helpers:
        before, after = old_helpers.get(name, ""), new_helpers.get(name, "")
        if before != after:
            yield text_redline(before, after)
    if (was, old_helpers) == (now, new_helpers):
        yield Note("The read-back does not show this change. An engineer should check its effect.")
    for side, rule in zip(("old", "new"), rules, strict=True):
        if isinstance(rule, Drafted):
            yield Note(f"In the {side} draft: {rule}.")


def _texts(rule: Clause | None, edition: Edition) -> tuple[str, str, dict[str, str]]:
    """A rule's name and read-back, and its helpers' by name. All are empty if there is no rule."""
    if rule is None:
        return "", "", {}
    found = read_back(rule, edition)
    text = "\n".join([found.own_text, *(_draft_terms(rule) if isinstance(rule, Drafted) else ())])
    helpers: dict[str, str] = {}
    for each in found.helpers:  # two may share a name
        helpers[each.name] = f"{helpers.get(each.name, '')}\n{each.own_text}".lstrip()
    return found.name, text, helpers


def _draft_terms(rule: Drafted) -> Iterator[str]:
    """What a draft's rule states beside its formula."""
    if rule.payer:
        place = f"after step {rule.after}" if rule.after else "first"
        yield f"The step comes {place}, and is paid by {rule.payer}."
    for name, value in rule.defaults:
        yield f"Unless a case states it, “{name.replace('_', ' ')}” is {value_text(value)}."
