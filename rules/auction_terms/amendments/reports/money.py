"""The section of a diff on money: the charges in each case, or examples if there is no case."""

from collections.abc import Iterator, Sequence

from auction_terms.acceptance.writing import feature
from auction_terms.amendments.amendment import Amendment
from auction_terms.amendments.attribution import INTERACTION, CaseImpact, PayerChange, summed
from auction_terms.amendments.edits import Status
from auction_terms.amendments.reports.effects import change_named, rule_tables
from auction_terms.amendments.reports.gherkin import example_scenario
from auction_terms.amendments.reports.sides import headings
from auction_terms.amendments.search import Search
from auction_terms.formats.charts import bar_chart
from auction_terms.formats.phrases import capitalised, counted, joined
from auction_terms.formats.report.blocks import Alert, Block, Chart, Code, Facts, Heading, Note
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.exact import ZERO, Money, money, total
from auction_terms.model.names import natural
from auction_terms.results.change_tables import figure_tables
from auction_terms.results.figures.register import ALLOCATION, BIDDERS_TIERS, CHARGES, PRICE, STATUS

_BARS = 30
_WINNERS = 3
_TRACED = (STATUS, PRICE, ALLOCATION, BIDDERS_TIERS, CHARGES)


def money_blocks(amendment: Amendment, has_annex: bool = False) -> Iterator[Block]:
    """The sum over the cases, if there are several, and then each case that changes."""
    cases, sides = amendment.cases, headings(amendment.old, amendment.new)
    if amendment.gap:
        yield money_sentences(amendment)
    if amendment.priced_nothing:
        return
    if cases[1:]:
        yield Heading(f"All {len(cases):,} cases, summed by payer", 3)
        rows = [each for case in cases for each in case.payers]
        left = [case.uncovered for case in cases if case.uncovered]
        yield from _charges([*summed(rows), *summed(left)], sides, chart=True)
        yield Note("Payers are matched by id. A case that either side refuses is left out.")
    for case in cases:
        if case.causes or case.refused:
            yield Heading(f"{case.title} ({case.name})" if case.title else case.name, 3)
            yield from _case_blocks(case, sides, chart=len(cases) == 1)
        yield from rule_tables(case, amendment) if case.causes or not cases[1:] else ()
    if same := [case.name for case in cases if not (case.causes or case.refused or case.cash)]:
        under = " under the rules that are priced" if amendment.gap else ""
        yield f"No result changes in {joined(same)}{under}."
    notes = {case.name: case.assumed + case.stray_facts + case.notes for case in cases}
    for note in dict.fromkeys(note for own in notes.values() for note in own):
        names = [name for name, own in notes.items() if note in own]
        yield f"{joined(names)}: {note}" if cases[1:] else note
    yield Note(
        "Each case keeps its own bids, and any reading that the Terms leave open. Money moved is "
        "the larger of all the rises and all the falls in a case, counting the uncovered loss."
    )
    if passed_over := amendment.given.passed_over:
        shown = ", ".join(passed_over[:5]) + (", ..." if passed_over[5:] else "")
        yield Note(f"Passed over, as not cases: {counted(len(passed_over), 'file')} ({shown}).")
    yield from _unused_blocks(amendment, has_annex)


def _not_used(amendment: Amendment) -> str:
    return "This case does not use" if len(amendment.cases) == 1 else "None of these cases uses"


def _unused_blocks(amendment: Amendment, has_annex: bool) -> Iterator[Block]:
    """Each power or change that no case uses, with an example that does."""
    if search := amendment.exercising:
        yield Heading("Not exercised" if amendment.unexercised else "Where ICC uses the power", 3)
        for each in amendment.powers:
            yield f"{_not_used(amendment)} ICC's power in {each.paragraph} to {each.action}."
        for change in amendment.unexercised:
            yield f"No case has the facts on which {change_named(change)} would change anything."
        if has_annex:
            yield "Any made-up auctions that do use what is unused here are in the annex."
        else:
            yield from example_blocks(search, amendment)


def money_sentences(amendment: Amendment) -> str:
    """Whose money moves, and what that leaves out. It gives no zero for what is not priced."""
    is_assumed = any(case.assumed for case in amendment.cases)
    said = []
    if_unmoved = f"No charge changes{' on the facts as assumed' if is_assumed else ''}."
    if gap := amendment.gap:
        left = counted(len(gap.having(Status.UNPRICED)), "edit")
        if amendment.priced_nothing:
            return f"Not priced. What {left} would move is not known."
        said.append(f"Only part is priced, and this leaves out {left}.")
        if any(each.may_be_qualified for each in gap.edits):
            said.append("What is left out may qualify what is priced.")
        if_unmoved = "What is priced moves no charge here."
    if amendment.exercised_nothing:
        if_unmoved = "Nothing here shows what the amendment would move."
    said += _movements(amendment.cases, if_unmoved)
    if changes := [*map(change_named, amendment.unexercised)]:
        said.append(f"Priced, but not exercised by any case given: {joined(changes)}.")
    if is_assumed:
        said.append("Not every fact that the draft reads is taken from the case: see below.")
    if powers := dict.fromkeys(each.paragraph for each in amendment.powers):
        said.append(
            f"{_not_used(amendment)} ICC's {'powers' if len(powers) > 1 else 'power'} in "
            f"{joined(powers)}. See below for what can move where ICC does."
        )
    return " ".join(said)


def _case_blocks(case: CaseImpact, sides: tuple[str, str], chart: bool) -> Iterator[Block]:
    """What changes in one case, and what each change is traced to."""
    if case.changes is None or case.uncovered is None:
        yield Alert("One side does not allow this case.", case.refused)
        return
    traced = [respect for respect in _TRACED if respect in case.causes] or case.causes
    yield Facts([(capitalised(each), _traced(case, each)) for each in traced])
    yield from _charges([*case.payers, case.uncovered], sides, chart)
    if case.inseparable:
        yield Note(f"{joined(case.inseparable)} cannot be applied alone, so counts as interaction.")
    yield from figure_tables(case.changes, *sides)


def _traced(case: CaseImpact, respect: str) -> str:
    places = case.causes[respect]
    return f"Traced to {joined(places)}." if places else "Changed by several paragraphs together."


def _charges(payers: Sequence[PayerChange], sides: tuple[str, str], chart: bool) -> Iterator[Block]:
    moved = sorted((each for each in payers if each.change), key=lambda each: -each.change)
    if not moved:
        yield "No charge changes."
        return
    if chart and moved[3:]:
        bars = sorted(moved, key=lambda each: -abs(each.change))[:_BARS]
        svg = bar_chart("Change in charge", [(p.payer, p.change) for p in moved if p in bars])
        yield Chart(svg, "Change in each payer's charge. Those on the right pay more.")
    keys = {key for each in moved for key, part in each.by_paragraph.items() if part}
    causes = sorted(keys, key=lambda key: (key == INTERACTION, natural(key)))
    only = "paragraphs acting together" if causes == [INTERACTION] else causes[0]
    note = "" if causes[1:] else f"Each change comes wholly from {only}."
    rows: list[list[Cell]] = [[each.payer, each.old, each.new, each.change] for each in moved]
    if still := [each for each in payers if not each.change and each.old]:
        paid = total(each.old for each in still)
        rows.append([f"{len(still):,} unchanged", paid, paid, ZERO])
    yield _with_totals("Charges, USD", [*sides, "Change"], rows, note)
    if causes[1:]:
        rows = [[p.payer, *(p.by_paragraph.get(key, ZERO) for key in causes)] for p in moved]
        note = (
            "Each paragraph is applied alone to the old Terms. Interaction is what they do only "
            "together. A row adds up to the payer's change."
        )
        yield _with_totals("Change by paragraph, USD", [k.capitalize() for k in causes], rows, note)


def _with_totals(title: str, amounts: Sequence[str], rows: list[list[Cell]], note: str) -> Table:
    columns = [Column("Payer"), *(Column(heading, Unit.MONEY) for heading in amounts)]
    sums = [sum(cells, ZERO) for cells in list(zip(*rows, strict=True))[1:]]
    return Table(title, columns, rows, ["Total", *sums], note)


def _movements(cases: Sequence[CaseImpact], if_unmoved: str) -> Iterator[str]:
    if refused := sum(bool(case.refused) for case in cases):
        yield f"One side refuses {counted(refused, 'case')}."
    if len(cases) == 1 and (changes := cases[0].changes):
        for key, prices in changes.of("clearing_price").items():
            was, now = map(key.kind.for_people, prices)
            yield f"The clearing price of Lot {key.lot} goes from {was} to {now}."
    if changing := sum(bool(case.changes and case.changes.money_moved) for case in cases):
        where = f" in {changing:,} of {counted(len(cases), 'case')}" if cases[1:] else ""
        yield f"USD {money(money_moved(cases))} moves{where}."
    elif refused < len(cases):
        yield if_unmoved
    for way, movers in zip(("rise", "fall"), rises_and_falls(cases), strict=True):
        if movers:
            yield f"The largest {way} is {money(abs(movers[0].change))}, for {movers[0].payer}."
    if cash := winners_cash(cases):
        yield f"Those are charges alone. {cash}"


def winners_cash(cases: Sequence[CaseImpact]) -> str:
    """A sentence on the winners that trade the same share at another price, if there are any."""
    changes = sorted((it for case in cases for it in case.cash), key=lambda it: -abs(it.worse_by))
    moves = [
        f"{bidder} is {lot.currency} {money(abs(by))} {'worse' if by > 0 else 'better'} off on "
        f"Lot {lot.id}"
        for bidder, lot, by in changes[:_WINNERS]
    ]
    if others := len(changes[_WINNERS:]):
        moves.append(f"{counted(others, 'other win')} {'change' if others > 1 else 'changes'} too")
    return f"In the cash for the Contracts that it wins, {joined(moves)}." if moves else ""


def rises_and_falls(cases: Sequence[CaseImpact]) -> tuple[list[PayerChange], list[PayerChange]]:
    """The payers whose charges rise over the cases, and those whose fall, the largest first."""
    payers = summed(each for case in cases for each in case.payers)
    payers.sort(key=lambda each: -abs(each.change))
    return [it for it in payers if it.change > 0], [it for it in payers if it.change < 0]


def money_moved(cases: Sequence[CaseImpact]) -> Money:
    """The sum of what moves in each case."""
    return total(case.changes.money_moved for case in cases if case.changes)


def example_blocks(search: Search, amendment: Amendment) -> Iterator[Block]:
    """The rules for which no example was found, and then the examples as one feature."""
    unused = (
        "A change moves money only on the facts that it is about"
        if amendment.unexercised
        else "A power moves money only when it is used"
    )
    why = unused if amendment.cases else "No case was given"
    old, new = amendment.old, amendment.new
    for each in search.not_found:
        yield (
            f"No example was found for {each.name} ({each.citations[0]}) in {search.tries:,} "
            f"made-up auctions, seed {search.seed}. That does not show that there is none."
        )
    if search.examples:
        how = (
            "Saved as a .feature file in the folder where this diff was run, they pass as "
            "scenarios."
            if old.reference and new.reference
            else "An edited text or a draft in Python has no name in Gherkin, so they state the "
            "new figures, with the old as comments."
        )
        yield (
            f"{why}, so made-up auctions were searched and then cut down. Each scenario "
            f"states only the figures that differ. {how}"
        )
        scenarios = [example_scenario(each, old, new) for each in search.examples]
        is_reconstructed = old.edition.reconstructed or new.edition.reconstructed
        comment = "Rests on a reconstructed text." if is_reconstructed else ""
        text = feature(f"From {old.name} to {new.name}", *scenarios, comment=comment)
        head, first, *rest = text.split("\n\n")
        yield from map(Code, [f"{head}\n\n{first}", *rest])
