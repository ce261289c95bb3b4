"""Chart one Lot's price, cost and step reached against its fill."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from markupsafe import Markup

from auction_terms.formats.axes import Axis, money_axis, share_axis
from auction_terms.formats.charts import Plot
from auction_terms.formats.report.blocks import (
    Chart,
)
from auction_terms.model.exact import WHOLE, ZERO, Exact, Share, money, percent
from auction_terms.model.words import step_paragraph
from auction_terms.results.fills.study import Fill, FillStudy, LotFills

_Points = Sequence[tuple[Fill, Exact, str]]  # each with its height, and that height in words


def fills_chart(study: FillStudy, choices: LotFills) -> Chart | None:
    """Three plots over the share sold, or None if no fill has a price."""
    plots = list(_plots(study, choices))
    if not plots:
        return None
    key = [("dot accent", "A possible fill; 0% is a Failed Lot")]
    if any(fill.outcome is None for fill in choices.fills):
        key.append(("dot hollow bad", "Beyond the Lot's resources"))
    return Chart(Markup().join(plots), key=[*key, ("line ink dashed", "As in the case")])


def _plots(study: FillStudy, choices: LotFills) -> Iterator[Markup]:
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
    if not choices.part_allowed or choices.steps_left_out:
        return []
    return [(a.share, b) for a, b in pairwise(choices.fills) if not b.all_or_nothing]


def _depths(study: FillStudy, choices: LotFills) -> tuple[Axis, _Points]:
    """An axis of steps down to the deepest that any fill reaches, and each fill's point."""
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
