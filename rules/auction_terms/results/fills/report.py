"""The possible fills of each Lot as a report, and as JSON."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from auction_terms.formats.report.blocks import (
    Block,
    Detail,
    Heading,
    Hint,
    Report,
    bullets,
)
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.model.case import FORMAT
from auction_terms.model.exact import WHOLE, exact_share, money, percent, plain_money
from auction_terms.model.words import SEALED, step_paragraph
from auction_terms.results.basis import basis_blocks, terms_lead
from auction_terms.results.files import files_data, files_tables
from auction_terms.results.fills.study import Fill, FillStudy, LotFills
from auction_terms.results.least_bids import rounded_up
from auction_terms.results.provenance import Provenance
from auction_terms.results.result_json import money_or_null
from auction_terms.results.result_tables import MONEY, SHARE, TEXT

_MORE_STEPS = "Raise --steps for more."


def fills_report(
    study: FillStudy, lots: Sequence[LotFills], source: Callable[[], Provenance] | None = None
) -> Report:
    """The assumptions, and then a chart and a table for each Lot."""
    result = study.result
    blocks: list[Block] = [Heading("Assumptions"), bullets(assumptions(study))]
    for each in lots:
        table = fills_table(study, each)
        blocks += [Heading(f"Lot {each.lot.id}"), Detail(partial(_chart, study, each)), table]
        if each.steps_left_out:
            blocks.append(Hint(_MORE_STEPS))
    blocks += [*files_tables(result), *basis_blocks(result, source)]
    title = result.case.name or "Default auction"
    return Report("Possible fills", title, blocks, terms_lead(result), warning=SEALED)


def _chart(study: FillStudy, choices: LotFills) -> list[Block]:
    from auction_terms.results.fills.charts import fills_chart  # plain text need not load it

    return [chart] if (chart := fills_chart(study, choices)) else []


def assumptions(study: FillStudy) -> Iterator[str]:
    """The assumptions behind every row, a paragraph each."""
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
    """A row for each fill of one Lot, from failing it to selling it all."""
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


def _notes(choices: LotFills, how_to_see_more: str = "") -> Iterator[str]:
    if not choices.part_allowed:
        yield "The whole Lot can be paid for, so 5.7 allows no partial fill."
    elif choices.steps_left_out:
        yield (
            f"{choices.steps_run:,} of the {choices.price_steps:,} price steps are shown, evenly "
            f"spread. {how_to_see_more}"
        ).rstrip()
    elif choices.price_steps:
        unless = ", unless that is All or Nothing" if choices.fills[-1].all_or_nothing else ""
        yield f"A fill between two rows clears at the price of the larger{unless}."
    if choices.fills[-1].share < WHOLE:
        yield "The bids do not reach the whole Lot."


def fills_data(study: FillStudy, lots: Sequence[LotFills]) -> dict[str, Any]:
    """The assumptions and each Lot's fills, for JSON."""
    result = study.result
    return {
        "format": FORMAT,
        "terms": result.terms,
        "reconstructed": bool(result.reconstructed),
        "stated_loss": money_or_null(result.case.auction.loss),
        "assumptions": list(assumptions(study)),
        "lots": [
            {
                "id": each.lot.id,
                "currency": each.lot.lot.currency,
                "notes": list(_notes(each, _MORE_STEPS)),
                "fills": [_fill_data(each, fill) for fill in each.fills],
            }
            for each in lots
        ],
        **files_data(result),
    }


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
