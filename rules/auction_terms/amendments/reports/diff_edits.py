"""A document's edits in a diff's report: each under its own provision, with its money."""

from collections.abc import Iterator

from auction_terms.amendments.amendment import Amendment
from auction_terms.amendments.edits import Edit, Pricing, Status
from auction_terms.formats.phrases import counted, joined
from auction_terms.formats.report.blocks import Block, Facts, Heading, Note, Redline
from auction_terms.model.exact import money

STATUS_WORDS = {
    Status.PRICED: "Priced",
    Status.UNPRICED: "Not priced",
    Status.NO_EFFECT: "Without effect",
}


def edit_blocks(pricing: Pricing, amendment: Amendment) -> Iterator[Block]:
    """Each edit's words, and what is made of them."""
    for number, edit in enumerate(pricing.edits, 1):
        yield Heading(f"Edit {number}: {edit.place}", 3)
        if edit.runs:
            yield Redline.of(edit.runs)
        yield Facts([*edit_facts(edit, amendment).items, ("Id", edit.id)])
    if sum(each.moved is not None for each in pricing.edits) > 1:
        yield Note(
            "Each edit's money is what it moves when it is made alone. Edits can offset or "
            "strengthen one another, so these need not add up to the total."
        )


def verdict(edit: Edit) -> str:
    """Its status, and why."""
    return f"{STATUS_WORDS[edit.status]}. {edit.reason}"


def edit_facts(edit: Edit, amendment: Amendment) -> Facts:
    """An edit that is not priced has no money, not even a zero."""
    facts = [(STATUS_WORDS[edit.status], edit.reason), *(("Rule", each) for each in edit.rules)]
    if edit.scenarios and edit.status is not Status.NO_EFFECT:
        facts.append(("Scenarios", f"Reached by {counted(len(edit.scenarios), 'scenario')}."))
    if edit.status is Status.PRICED and amendment.cases:
        facts.append(("Money", _money(edit, len(amendment.cases))))
    return Facts(facts)


def _money(edit: Edit, cases: int) -> str:
    if edit.moved is None:
        return "Not worked out, since a case cannot be run with this edit alone."
    where = "this case" if cases == 1 else "these cases"
    said = f"moves USD {money(edit.moved)}" if edit.moved else f"changes no charge in {where}"
    if edit.shared_with:
        others = f"edit{'s' * (len(edit.shared_with) > 1)} {joined(edit.shared_with)}"
        return f"One rule models it and {others}, and {said}."
    return f"Alone, it {said}."
