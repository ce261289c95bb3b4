"""Chart how the loss runs down the steps of the priority."""

from textwrap import shorten

from auction_terms.formats.axes import Axis, brief, money_axis
from auction_terms.formats.charts import Plot
from auction_terms.formats.report.blocks import Chart
from auction_terms.model.exact import ZERO, Exact, money, percent, total
from auction_terms.model.result import Result
from auction_terms.model.words import STEPS, step_paragraph, step_title
from auction_terms.results.step_use import step_uses


def waterfall(result: Result) -> Chart:
    """A bar for what each step holds and gives, with a line at the loss."""
    uses = step_uses(result)
    names = [_name(result, each.step) for each in uses]
    if result.uncovered:
        names.append("Uncovered")
    middles = [len(names) - index - Exact(1, 2) for index in range(len(names))]
    held = total(each.size for each in uses)
    plot = Plot(
        "The loss, down the steps of the priority",
        money_axis("USD, running total", [ZERO, held, result.loss]),
        Axis("", ZERO, Exact(len(names)), list(zip(middles, names, strict=True))),
        height=70 + 26 * len(names),
        left=310,
        right=104,
    )
    rows = [(middle - Exact(1, 3), middle + Exact(1, 3)) for middle in middles]
    start = ZERO
    for each, middle, row in zip(uses, middles, rows, strict=False):
        plot.box((start, start + each.size), row, "accent hollow", f"Holds {money(each.size)}")
        plot.box((start, start + each.used), row, "accent", f"Gives {money(each.used)}")
        if each.used:
            plot.label(middle, "accent", f"{percent(each.share, 2)} used")
        start += each.size
    if result.uncovered:
        plot.box((held, result.loss), rows[-1], "bad", money(result.uncovered))
        plot.label(middles[-1], "bad", brief(result.uncovered))
    plot.upright(result.loss, "ink dashed", f"Loss: {brief(result.loss)}")
    key = [("box accent", "Used"), ("box accent hollow", "Held, and not used")]
    return Chart(plot.svg(), key=key)


def _name(result: Result, step: int) -> str:
    """The step's label, with a draft's title shortened to fit the margin."""
    title = STEPS.get(step) or shorten(step_title(step, result.drafted), 36, placeholder="…")
    return f"{title}, {step_paragraph(step, result.drafted)}"
