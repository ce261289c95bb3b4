"""The possible fills of each Lot, as tables, text and JSON."""

from collections.abc import Iterator, Sequence

from auction_terms.formats.json_text import to_json
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.formats.text import page, table_text, wrap
from auction_terms.model.case import FORMAT
from auction_terms.model.exact import WHOLE, exact_share, money, percent, plain_money
from auction_terms.model.words import basis, step_paragraph
from auction_terms.results.files import files_data, files_tables
from auction_terms.results.fills.study import Fill, FillStudy, LotFills
from auction_terms.results.least_bids import rounded_up
from auction_terms.results.result_json import money_or_null
from auction_terms.results.result_tables import MONEY, SHARE, TEXT


def title(study: FillStudy) -> str:
    """What the report is called."""
    return f"{study.result.case.name or 'Default auction'}: possible fills"


def assumptions(study: FillStudy) -> Iterator[str]:
    """What a reader must know before comparing the rows."""
    facts = study.result.case.auction
    yield (
        "Each row reruns the auction with one Lot's fill changed, and ICC's decisions on the "
        "other Lots as the case has them. The loss and the step are for all the Lots together."
    )
    yield "What is left unsold is not priced here. It must still be auctioned again, or torn up."
    if facts.loss is None:
        yield (
            f"The loss is the net cost of the Lots less USD {money(facts.prior_resources)} of "
            "prior resources, and never below zero."
        )
    else:
        yield (
            f"The case states a loss of USD {money(facts.loss)}. That is taken as the loss at the "
            "case's own fills. At any other it is assumed to rise or fall by the change in net "
            "cost, and never below zero."
        )
    if study.needs_shortfall and not facts.final_day:
        yield (
            "5.7 allows a partial fill only on the final day, and this case is not on it. Any "
            "partial fill below shows what that day would allow."
        )


def fills_table(study: FillStudy, choices: LotFills) -> Table:
    """One Lot's choices, from failing it to selling it all."""
    columns = [
        Column("Fill", SHARE, "5.5, 5.7" if study.needs_shortfall else "5.5"),
        Column(f"Price per 100%, {choices.lot.lot.currency}", MONEY, "5.3"),
        Column("ICC pays, USD", MONEY, "5.4"),
        Column("Loss, USD", MONEY, "3.4"),
        Column("Step", TEXT, "3.3"),
        Column("Step used", SHARE),
        Column("Uncovered, USD", MONEY, "3.4"),
        Column("Note"),
    ]
    rows: list[list[Cell]] = [
        [fill.share, fill.price, fill.cost, *_outcome_cells(study, fill), _remark(choices, fill)]
        for fill in choices.fills
    ]
    note = " ".join(_notes(choices))
    return Table(f"Lot {choices.lot.id}: fills", columns, rows, note=note).without_empty_columns()


def _outcome_cells(study: FillStudy, fill: Fill) -> list[Cell]:
    if fill.outcome is None:
        return [None] * 4
    loss, reached, uncovered = fill.outcome
    if reached is None:
        return [loss, "none", None, uncovered or None]
    step = step_paragraph(reached.step, study.edition.drafted)
    return [loss, step, reached.share, uncovered or None]


def _remark(choices: LotFills, fill: Fill) -> str:
    remarks = {
        "Failed Lot": not fill.share,
        "beyond its resources": fill.outcome is None,
        "All or Nothing": fill.all_or_nothing,
        # Typed as it is rounded, the fill could reach the next price.
        f"exactly {exact_share(fill.share)}": rounded_up(fill.share) != fill.share,
        "as in the case": fill.share == choices.lot.filled,
    }
    return "; ".join(remark for remark, holds in remarks.items() if holds)


def _notes(choices: LotFills) -> Iterator[str]:
    if not choices.part_allowed:
        yield "The whole Lot can be paid for, so 5.7 allows no partial fill."
    elif choices.steps_run < choices.price_steps:
        yield (
            f"{choices.steps_run:,} of the {choices.price_steps:,} price steps are shown, evenly "
            "spread. Raise --steps for more."
        )
    elif choices.price_steps:
        unless = ", unless that is All or Nothing" * choices.fills[-1].all_or_nothing
        yield f"A fill between two rows clears at the price of the larger{unless}."
    if choices.fills[-1].share < WHOLE:
        yield "The bids do not reach the whole Lot."


def fills_text(study: FillStudy, lots: Sequence[LotFills]) -> str:
    """The assumptions, then a table for each Lot."""
    heading = f"{title(study)}\n{wrap(basis(study.result))}"
    notes = "\n".join(wrap(each, "- ") for each in assumptions(study))
    tables = [*files_tables(study.result), *(fills_table(study, each) for each in lots)]
    return page([heading, notes, *map(table_text, tables)])


def fills_json(study: FillStudy, lots: Sequence[LotFills]) -> str:
    """The same, for programs."""
    result = study.result
    return to_json(
        {
            "format": FORMAT,
            "terms": result.terms,
            "reconstructed": bool(result.reconstructed),
            "stated_loss": money_or_null(result.case.auction.loss),
            "assumptions": list(assumptions(study)),
            "lots": [
                {
                    "id": each.lot.id,
                    "currency": each.lot.lot.currency,
                    "notes": list(_notes(each)),
                    "fills": [_fill_data(each, fill) for fill in each.fills],
                }
                for each in lots
            ],
            **files_data(result),
        }
    )


def _fill_data(choices: LotFills, fill: Fill) -> dict[str, object]:
    loss, reached, uncovered = fill.outcome or (None, None, None)
    return {
        "fill": percent(fill.share),
        "exact_fill": exact_share(fill.share),
        "clearing_price": money_or_null(fill.price),
        "cost": plain_money(fill.cost),
        "affordable": fill.outcome is not None,
        "loss": money_or_null(loss),
        "step": reached.step if reached else None,
        "step_used": percent(reached.share) if reached else None,
        "uncovered": money_or_null(uncovered),
        "all_or_nothing": fill.all_or_nothing,
        "as_in_case": fill.share == choices.lot.filled,
    }
