"""The report of a price curve: a summary, two charts and a table."""

from markupsafe import Markup

from auction_terms.formats.axes import Axis, brief, money_axis
from auction_terms.formats.charts import Plot
from auction_terms.formats.report.blocks import (
    Block,
    Chart,
    Note,
    Report,
)
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.exact import ZERO, Exact, money
from auction_terms.model.words import SEALED, TIERS
from auction_terms.model.workings import Tier
from auction_terms.results.what_if.price_curve import PriceCurve

_UPWARD = (None, Tier.NON_BIDDING, Tier.SUBORDINATE, Tier.SPLIT, Tier.EXCUSED, Tier.SENIOR)
_LEFT = 96  # room for a tier's name, on both charts so that their prices line up
_METHOD = (
    "All its bids on the Lot move by the same amount, and every other bid and decision stays. "
    "Each price is a whole run of the auction; between two prices the charge may jump. The charge "
    "is for all Lots, and leaves out what it pays or receives for Contracts that it wins."
)


def curve_report(curve: PriceCurve) -> Report:
    """What one bidder would be charged, and how it would rank, at each price."""
    charts = Chart(_charge_chart(curve) + _tier_chart(curve))
    blocks: list[Block] = [_summary(curve), charts, Note(_METHOD), _table(curve)]
    title = f"{curve.bidder}'s price on Lot {curve.lot}"
    return Report("What if", title, blocks, [curve.basis], warning=SEALED)


def _summary(curve: PriceCurve) -> str:
    """Say what the bidder is charged as bid, and the range over the prices tried."""
    charges = [point.charge for point in curve.points]
    now = next(point for point in curve.points if point.price == curve.actual)
    text = (
        f"As bid, at {curve.currency} {money(now.price)}, {curve.bidder} is charged "
        f"USD {money(now.charge)}. "
    )
    if min(charges) == max(charges):
        return f"{text}That is its charge at every price tried."
    least, most = money(min(charges)), money(max(charges))
    return f"{text}Over the prices tried, its charge runs from USD {least} to USD {most}."


def _charge_chart(curve: PriceCurve) -> Markup:
    """Plot the charge against the price."""
    y = money_axis("Charge, USD", [ZERO, *(point.charge for point in curve.points)])
    plot = _plot(curve, f"Charge on {curve.bidder} as its price moves", y, 300)
    plot.line([(point.price, point.charge) for point in curve.points], "accent")
    for point in curve.points:
        tip = f"At {money(point.price)}: {money(point.charge)}"
        plot.dot(point.price, point.charge, "accent", tip)
    return plot.svg()


def _tier_chart(curve: PriceCurve) -> Markup:
    """Plot the tier against the price."""
    met = {point.tier for point in curve.points}
    tiers = [tier for tier in _UPWARD if tier in met]
    heights = {tier: index + Exact(1, 2) for index, tier in enumerate(tiers)}
    ticks = [(height, TIERS[tier]) for tier, height in heights.items()]
    y = Axis("Tier", ZERO, Exact(len(tiers)), ticks)
    plot = _plot(curve, f"Tier of {curve.bidder} as its price moves", y, 76 + 28 * len(tiers))
    for point in curve.points:
        plot.dot(point.price, heights[point.tier], "ink", f"At {money(point.price)}")
    return plot.svg()


def _table(curve: PriceCurve) -> Table:
    """A row for each price tried."""
    columns = [
        Column(f"Highest bid, {curve.currency}", Unit.MONEY),
        Column("BP, USD", Unit.MONEY),
        Column("Tier"),
        Column("Wins", Unit.SHARE),
        Column(f"Clearing price, {curve.currency}", Unit.MONEY),
        Column("Charge, USD", Unit.MONEY),
        Column("Note"),
    ]
    rows: list[list[Cell]] = [
        [price, bp, TIERS[tier], won, clearing, charge, "as bid" if price == curve.actual else ""]
        for price, bp, tier, won, clearing, charge in curve.points
    ]
    return Table(f"{curve.bidder} on Lot {curve.lot}, at each price", columns, rows)


def _plot(curve: PriceCurve, title: str, y: Axis, height: int) -> Plot:
    words = f"Its highest bid on Lot {curve.lot}, per 100%, {curve.currency}"
    plot = Plot(title, money_axis(words, [it.price for it in curve.points]), y, height, _LEFT)
    plot.upright(curve.actual, "ink dashed", f"As bid: {brief(curve.actual)}")
    return plot
