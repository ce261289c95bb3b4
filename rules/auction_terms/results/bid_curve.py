"""Chart a Lot's bids against its clearing price and its thresholds."""

from collections import Counter
from collections.abc import Iterator, Sequence

from auction_terms.formats.axes import Axis, brief, money_axis, share_axis
from auction_terms.formats.charts import Plot
from auction_terms.formats.phrases import counted
from auction_terms.formats.report.blocks import Chart
from auction_terms.model.exact import WHOLE, Money, exactly, money, percent
from auction_terms.model.result import BidResult, LotResult, Result, Status
from auction_terms.model.words import TIERS
from auction_terms.model.workings import Thresholds, Tier
from auction_terms.results.price_steps import PriceStep, live_bids, price_steps

# Past four times the Lot, more bids would only squeeze the part that sets the price.
_WIDEST = 4 * WHOLE
_BANDS = {Tier.SENIOR: "good", Tier.SPLIT: "warn", Tier.SUBORDINATE: "bad"}


def bid_curve(result: Result, lot: LotResult) -> Chart | None:
    """The chart in the Lot's own currency, or None if the Lot has no bids to draw."""
    bids = live_bids(result, lot.id)
    if lot.status is Status.WITHDRAWN or not bids:
        return None
    every_step = price_steps(bids)
    steps = [step for step in every_step if step.start < _WIDEST]
    whole = [each for each in bids if each.bid.all_or_nothing]
    prices = [*(step.price for step in steps), *(each.bid.price for each in whole)]
    reach = every_step[-1].end if every_step else WHOLE
    x = share_axis(
        "Running total of Standard Bids, as a share of the Lot", [WHOLE, min(reach, _WIDEST)]
    )
    y = _price_axis(lot, prices)
    plot = Plot(f"Bids for Lot {lot.id}", x, y, height=330, right=176)

    key = _draw_bands(plot, lot)
    _draw_sale(plot, lot)
    key = [*_draw_steps(plot, steps), *_draw_all_or_nothing(plot, whole), *key]
    off_scale = sorted(price for price in prices if not y.low <= price <= y.high)
    notes = list(_notes(lot, off_scale))
    if any(rule.sets == "tier" for rule in result.drafted):
        notes.append("The draft's formula may put a bidder in another tier than its band's.")
    if any(each.allocated for each in whole):
        notes.insert(0, "An All or Nothing Bid that sets the price shuts out even higher bids.")
    if reach > x.high:
        notes.append(f"The bids go on to {percent(reach, 2)} of the Lot.")
    return Chart(plot.svg(), " ".join(notes), key)


def _bands(lot: LotResult) -> Thresholds | None:
    """The thresholds in the Lot's currency, if they rank anyone."""
    if lot.thresholds is None or not lot.juniorization:
        return None
    return Thresholds(*(each / lot.lot.fx_rate for each in lot.thresholds))


def _price_axis(lot: LotResult, prices: Sequence[Money]) -> Axis:
    """An axis for the price, the thresholds and every bid that is not far from the rest."""
    ranked, quarter = sorted(prices), len(prices) // 4
    core = [ranked[quarter], ranked[-1 - quarter], *(_bands(lot) or ())]
    if lot.clearing_price is not None:
        core.append(lot.clearing_price)
    low, high = min(core), max(core)
    span = max(high - low, lot.lot.pri / lot.lot.fx_rate)
    near = [price for price in prices if low - 2 * span <= price <= high + 2 * span]
    low, high = min(low, *near), max(high, *near)
    margin = (high - low or span) / 16  # so that the outer bands show
    return money_axis(f"Price per 100%, {lot.lot.currency}", [low - margin, high + margin])


def _draw_bands(plot: Plot, lot: LotResult) -> list[tuple[str, str]]:
    bands, currency = _bands(lot), lot.lot.currency
    if bands is None or lot.thresholds is None:
        return []
    edges = [plot.y.high, *bands, plot.y.low]
    for index, style in enumerate(_BANDS.values()):
        plot.band(edges[index + 1], edges[index], style)
    for tier, own, usd in zip((Tier.SENIOR, Tier.SUBORDINATE), bands, lot.thresholds, strict=True):
        figures = dict.fromkeys([f"{currency} {brief(own)}", f"USD {brief(usd)}"])
        plot.level(own, _BANDS[tier], f"{TIERS[tier]} threshold", *figures)
    counts = Counter(each.tier for each in lot.bidders)
    return [
        (f"band {style}", f"{TIERS[tier]}: {counted(counts[tier], 'bidder')}")
        for tier, style in _BANDS.items()
    ]


def _draw_sale(plot: Plot, lot: LotResult) -> None:
    if lot.clearing_price is None:
        plot.upright(WHOLE, "ink dashed", "Whole Lot")
        return
    plot.upright(lot.filled, "ink dashed", f"Sold: {percent(lot.filled, 2)}")
    price = f"{lot.lot.currency} {brief(lot.clearing_price)}"
    plot.level(lot.clearing_price, "ink dashed", "Clearing price", price)


def _draw_steps(plot: Plot, steps: Sequence[PriceStep]) -> list[tuple[str, str]]:
    for index, (price, start, end, _) in enumerate(steps):
        corner = [(start, steps[max(index - 1, 0)].price), (start, price), (end, price)]
        in_scale = plot.y.low <= price <= plot.y.high
        tip = f"{percent(end - start, 4)} at {money(price)}"
        plot.line(corner if in_scale else corner[:2], "muted", tip)
        if not in_scale:
            plot.dot(start, price, "ink hollow", f"Off the scale: {money(price)}")
    won = [step for step in steps if step.allocated]
    if won:
        ends = [(step.price, (step.start, step.start + step.allocated)) for step in won]
        tip = f"Winning bids, from {money(won[0].price)} to {money(won[-1].price)}"
        plot.line([(x, price) for price, xs in ends for x in xs], "accent heavy", tip)
    lost = any(step.allocated < step.end - step.start for step in steps)
    key = [("line accent", "Winning bids")] if won else []
    return [*key, ("line muted", "Losing bids")] if lost else key


def _draw_all_or_nothing(plot: Plot, bids: Sequence[BidResult]) -> list[tuple[str, str]]:
    key = {}
    for price, won in dict.fromkeys((each.bid.price, bool(each.allocated)) for each in bids):
        style = "accent heavy dotted" if won else "muted dotted"
        plot.line([(0, price), (WHOLE, price)], style, f"All or Nothing at {money(price)}")
        if not plot.y.low <= price <= plot.y.high:
            plot.dot(WHOLE / 2, price, "ink hollow", f"Off the scale: {money(price)}")
        key[f"line {style}"] = f"{'Winning' if won else 'Losing'} All or Nothing Bid"
    return list(key.items())


def _notes(lot: LotResult, off_scale: Sequence[Money]) -> Iterator[str]:
    currency, rate = lot.lot.currency, lot.lot.fx_rate
    if _bands(lot):
        yield "A bidder's tier is the band that holds its BP, not any one bid."
        if currency != "USD":
            yield f"The thresholds are in USD, and drawn at {exactly(rate)} USD per {currency}."
        if lot.clearing_price is not None and lot.ap != lot.clearing_price * rate:
            yield "After a partial fill the thresholds are set from the price for the whole Lot."
    elif lot.thresholds:
        yield "ICC switched juniorization off, so there are no bands."
    if off_scale:
        listed = "; ".join(map(money, off_scale[:3])) + ("; and more" if off_scale[3:] else "")
        yield f"Off the scale, and ringed at its edge: {currency} {listed}."
