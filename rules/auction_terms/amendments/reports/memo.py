"""The amendment memo: a diff in the order of a filing, with the legal conclusions left to fill."""

from collections.abc import Iterable, Iterator

from auction_terms.amendments.amendment import Amendment
from auction_terms.amendments.edits import Status
from auction_terms.amendments.reports import edits, rules, summary
from auction_terms.amendments.reports.checklists import checklist_blocks
from auction_terms.amendments.reports.money import (
    example_blocks,
    money_blocks,
    rises_and_falls,
    winners_cash,
)
from auction_terms.amendments.reports.read_backs import ABOUT_READ_BACKS, changed_rule_blocks
from auction_terms.amendments.reports.sides import sides_report
from auction_terms.cases.loading import SAMPLE
from auction_terms.formats.phrases import first_few, joined
from auction_terms.formats.report.blocks import Blank, Block, Facts, Heading, Report
from auction_terms.model.exact import money, total
from auction_terms.results.files import files_tables
from auction_terms.version import __version__

_NAMED = 5
_NO_CASE = ("Money", "Not worked out, since no case was given.")


def memo_report(amendment: Amendment) -> Report:
    """The sections of the diff's report, under a filing's headings."""
    parts: dict[str, Iterable[Block]] = {
        "Summary": _summary(amendment),
        "Purpose": [Blank("why the amendment is proposed, and what it is meant to achieve.")],
        "Operation": _operation(amendment),
        "Effect on members: who gains and who loses": _effect(amendment),
        "What is not priced": _unpriced(amendment),
        "Sign-offs undone": _sign_offs(amendment),
        "Checklists for filing": checklist_blocks(amendment),
        "Appendix: method and checks": _method(amendment),
    }
    if amendment.search and amendment.amended:
        parts["Annex: examples"] = example_blocks(amendment.search, amendment)
    elif amendment.exercising:
        parts["Annex: examples"] = example_blocks(amendment.exercising, amendment)
    blocks: list[Block] = [Blank("to, from and date.")]
    for title, content in parts.items():
        blocks += [Heading(title), *content]
    return sides_report(
        "Amendment memo", amendment.old, amendment.new, blocks, has_case=bool(amendment.cases)
    )


def _summary(amendment: Amendment) -> Iterator[Block]:
    """The case, what is priced, and the money, come before all else."""
    moved = summary.money_lines(amendment) or [_NO_CASE]
    lines = [*_cases(amendment), *summary.edit_lines(amendment), *moved]
    yield Facts(lines + summary.change_lines(amendment))
    yield from edits.edits_table(amendment)
    yield from summary.warnings(amendment)


def _cases(amendment: Amendment) -> Iterator[summary.Line]:
    """What the figures were worked out on, and whether that is made up."""
    if not (cases := amendment.cases):
        return
    names = [f"{each.title} ({each.name})" if each.title else each.name for each in cases]
    said = f"{first_few(names, _NAMED)}."
    if SAMPLE.resolve() in amendment.given.files:
        said += " The sample's members and figures are made up, so its sums show no real exposure."
    yield "Cases" if cases[1:] else "Case", said


def _operation(amendment: Amendment) -> Iterator[Block]:
    if not amendment.wording.compared:
        yield "The words were not compared, so there is no tracked change. Only rules are shown."
    elif amendment.edits:
        yield "Each edit is shown in its sentence. Any rules that change follow the edits."
    yield from edits.paragraph_blocks(amendment)
    yield from edits.tracked_edit_blocks(amendment)
    if amendment.amended:
        yield from (Heading("The rules that change", 3), ABOUT_READ_BACKS)
    for place in amendment.amended:
        yield Heading(f"The rules of {place.heading}", 3)
        yield from changed_rule_blocks(place, amendment)
    if not amendment.amended and not amendment.priced_nothing:
        yield "No rule differs."


def _effect(amendment: Amendment) -> Iterator[Block]:
    if amendment.cases:
        yield from _gains_and_losses(amendment)
        yield from money_blocks(amendment, has_annex=True)
    else:
        yield "No case was given, so there is no dollar figure for any member."
        if amendment.search and amendment.amended:
            yield "Any made-up auctions on which the two sides differ are in the annex."
    yield Blank("what this means for members and their customers.")


def _gains_and_losses(amendment: Amendment) -> Iterator[Block]:
    rises, falls = rises_and_falls(amendment.cases)
    only = " under the edits that are priced" if amendment.gap else ""
    facts = []
    for label, way, payers in (("Charged more", "rise", rises), ("Charged less", "fall", falls)):
        if names := [each.payer for each in payers]:
            amount = money(abs(total(each.change for each in payers)))
            who = first_few(names, _NAMED)
            facts.append((label, f"{who}, whose charges {way} by USD {amount} in all{only}."))
    if cash := winners_cash(amendment.cases):
        facts.append(("As winners", f"A winner may gain in one way and lose in the other. {cash}"))
    if facts:
        yield Facts(facts)


def _unpriced(amendment: Amendment) -> Iterator[Block]:
    for side in (amendment.new, amendment.old):
        if side.pricing and side.pricing.having(Status.UNPRICED):
            yield edits.unpriced_table(side.pricing.edits, side.name)
    if amendment.gap:
        yield Blank("your own assessment of each of these.")
    elif amendment.itemised:
        yield "Each edit that was found is priced, or is without effect for the reason given."
    else:
        yield "The figures reflect the rules alone. Words that changed with no rule are not priced."
        if amendment.unmodelled:
            yield f"That is so in {joined(place.citation for place in amendment.unmodelled)}."
    if amendment.wording.compared:
        yield amendment.wording.not_compared


def _sign_offs(amendment: Amendment) -> Iterator[Block]:
    if amendment.stale is None:
        yield "No record of sign-offs was given, so none was checked."
    elif not amendment.stale:
        yield "No sign-off on record is undone."
    yield from rules.sign_off_blocks(amendment)


def _method(amendment: Amendment) -> Iterator[Block]:
    yield (
        f"This memo was prepared with auction-terms {__version__}, which holds the Terms as rules "
        "that can be run. Each case and each scenario is run under the old rules and the new, with "
        "exact arithmetic. A scenario is a worked example with a stated result. A case is one "
        "auction: its figures are no forecast, and bidders might bid otherwise under new Terms."
    )
    if names := list(amendment.given.named):
        yield f"{'Cases' if names[1:] else 'Case'}: {joined(names)}."
        yield from files_tables(*amendment.given.named.values())
    wording = amendment.wording
    yield from (each for each in wording.notes if each != wording.not_compared)
    if checks := [*summary.check_lines(amendment), *edits.scenario_lines(amendment)]:
        yield from (Heading("Checks", 3), Facts(checks))
    if amendment.proof:
        yield from (Heading("What was proved", 3), *amendment.proof.blocks)
    else:
        yield (
            "Nothing was proved for this memo. A proof is tried only for a draft rule that changes "
            "how bidders are ranked on price."
        )
