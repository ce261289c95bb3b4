"""The possible fills as a page with charts, and as a workbook."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from markupsafe import Markup

from auction_terms.editions import EDITIONS
from auction_terms.formats.axes import Axis, money_axis, share_axis
from auction_terms.formats.charts import Plot
from auction_terms.formats.html import render
from auction_terms.formats.tables import Column, Table
from auction_terms.formats.workbook import workbook
from auction_terms.model.exact import WHOLE, ZERO, Exact, Share, money, percent
from auction_terms.model.words import SEALED, basis, step_paragraph
from auction_terms.results.files import files_tables
from auction_terms.results.fills.report import assumptions, fills_table, title
from auction_terms.results.fills.study import Fill, FillStudy, LotFills
from auction_terms.results.provenance import Provenance, basis_facts, basis_table

_Points = Sequence[tuple[Fill, Exact, str]]  # each with its height, and that height in words


def fills_page(study: FillStudy, lots: Sequence[LotFills], source: Provenance) -> str:
    """For each Lot: price, cost and step reached against the fill, and the table."""
    return render(
        __package__,
        "fills.html",
        title=title(study),
        edition=study.edition,
        published=study.edition.id in EDITIONS,
        basis=basis(study.result),
        assumptions=list(assumptions(study)),
        lots=[
            (each.lot.id, list(_charts(study, each)), _key(each), fills_table(study, each))
            for each in lots
        ],
        files=files_tables(study.result),
        facts=basis_facts(study.result, source),
    )


def fills_workbook(study: FillStudy, lots: Sequence[LotFills], source: Provenance) -> bytes:
    """The assumptions, and then a sheet for each Lot."""
    note = f"{SEALED} {title(study)}. {basis(study.result)}"
    rows = [[each] for each in assumptions(study)]
    first = Table("Assumptions", [Column("Assumption")], rows, note=note)
    tables = [fills_table(study, each) for each in lots] + files_tables(study.result)
    return workbook([first, *tables, basis_table(study.result, source)], basis(study.result))


def _key(choices: LotFills) -> list[tuple[str, str]]:
    beyond = any(fill.outcome is None for fill in choices.fills)
    return [
        ("dot accent", "A possible fill; 0% is a Failed Lot"),
        *[("dot hollow bad", "Beyond the Lot's resources")] * beyond,
        ("line ink dashed", "As in the case"),
    ]


def _charts(study: FillStudy, choices: LotFills) -> Iterator[Markup]:
    prices = [(it, it.price, money(it.price)) for it in choices.fills if it.price is not None]
    if not prices:
        return
    costs = [(fill, fill.cost, money(fill.cost)) for fill in choices.fills]
    price_title = f"Clearing price per 100%, {choices.lot.lot.currency}"
    price = _plot(choices, money_axis(price_title, [y for _, y, _ in prices]), 200)
    cost = _plot(choices, money_axis("ICC pays for the Lot, USD", [y for _, y, _ in costs]), 200)
    for start, fill in _stretches(choices):
        price.line([(start, fill.price or ZERO), (fill.share, fill.price or ZERO)], "muted")
        cost.line([(start, fill.cost * start / fill.share), (fill.share, fill.cost)], "muted")
    axis, depths = _depths(study, choices)
    depth = _plot(choices, axis, 70 + 22 * len(axis.ticks), "Share of the Lot sold")
    for plot, points in ((price, prices), (cost, costs), (depth, depths)):
        plot.upright(choices.lot.filled, "ink dashed")
        for fill, value, words in points:
            style = "accent" if fill.outcome else "bad hollow"
            plot.dot(fill.share, value, style, f"{percent(fill.share, 4)}: {words}")
        yield plot.svg()


def _stretches(choices: LotFills) -> list[tuple[Share, Fill]]:
    """Each fill with the share from which its price holds, if every step was run."""
    if not choices.part_allowed or choices.steps_run < choices.price_steps:
        return []
    return [(a.share, b) for a, b in pairwise(choices.fills) if not b.all_or_nothing]


def _depths(study: FillStudy, choices: LotFills) -> tuple[Axis, _Points]:
    """A row for each step down to the deepest that any fill reaches."""
    steps = {step: step_paragraph(step, study.edition.drafted) for step in study.edition.step_order}
    rows = ["none", *steps.values(), "uncovered"]
    points = []
    for fill in choices.fills:
        if fill.outcome:
            _, reached, uncovered = fill.outcome
            row = "uncovered" if uncovered else steps[reached.step] if reached else "none"
            points.append((fill, Exact(-rows.index(row)), row))
    deepest = int(max(-y for _, y, _ in points))
    ticks = [(Exact(-index), row) for index, row in enumerate(rows[: deepest + 1])]
    return Axis("Step reached", -deepest - WHOLE / 2, WHOLE / 2, ticks), points


def _plot(choices: LotFills, y: Axis, height: int, below: str = "") -> Plot:
    return Plot(f"Lot {choices.lot.id}: {y.title}", share_axis(below, [WHOLE]), y, height, left=76)
