"""The report of a sweep, and its JSON."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import ceil
from typing import Any, NamedTuple

from auction_terms.amendments.reports.diff_json import sides_data
from auction_terms.amendments.reports.sides import alerts, sides_report
from auction_terms.amendments.sides import Side
from auction_terms.amendments.sweep import Movement, Sweep
from auction_terms.formats.axes import brief, count_axis, money_axis
from auction_terms.formats.charts import Plot
from auction_terms.formats.phrases import counted
from auction_terms.formats.report.blocks import (
    Alert,
    Block,
    Chart,
    Detail,
    Facts,
    Heading,
    Headline,
    Headlines,
    Report,
)
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.case import FORMAT
from auction_terms.model.drafted import value_text
from auction_terms.model.exact import ZERO, Exact, Money, exact_share, money, plain_money
from auction_terms.results.basis import basis_blocks
from auction_terms.results.files import files_data, files_tables, remark_alerts
from auction_terms.results.provenance import Provenance

_BAR = 50
_HOW_OFTEN: dict[str, Callable[[Movement], object]] = {
    "charge": lambda each: each.money_moved,
    "price": lambda each: each.price,
    "allocation": lambda each: each.allocation,
    "tier": lambda each: each.tier,
}
_HOW_FAR = {"median": 50, "90th percentile": 90, "99th percentile": 99, "largest": 100}


class _Bin(NamedTuple):
    """The variations that move more than `low`, and at most `high`."""

    low: Money
    high: Money
    variations: int


def sweep_report(
    sweep: Sweep, old: Side, new: Side, source: Callable[[], Provenance] | None = None
) -> Report:
    """The assumptions first, and then the figures that rest on them."""
    runs, moving = sweep.assumptions.runs, sweep.count(_HOW_OFTEN["charge"])
    unpriced = _unpriced(old, new)
    if unpriced and not moving and not sweep.unvaried.money_moved:
        # Tables of zeros would be read as a finding about words that nothing has priced.
        headlines = [Headline("Money moved", "Not priced", unpriced)]
        opening = f"{unpriced}. What is not priced may move money. Nothing else does here."
        sections: list[Block] = []
    else:
        share = round(Exact(moving, runs), 3)
        headlines = [
            Headline("A charge moves in", share, f"of {counted(runs, 'variation')}", Unit.SHARE),
            Headline("Median moved, USD", sweep.percentile(50), "over all variations", Unit.MONEY),
            Headline(
                "Largest moved, USD", sweep.percentile(100), "in any one variation", Unit.MONEY
            ),
        ]
        opening = f"{unpriced}. Only what is priced is counted here. " if unpriced else ""
        opening += (
            f"A charge moves in {moving:,} of {counted(runs, 'made-up variation')} of "
            f"{sweep.case.name or 'the case'}. The case as it stands moves USD "
            f"{money(sweep.unvaried.money_moved)}."
        )
        sections = [
            Heading("Assumptions"),
            Facts(list(_assumptions(sweep).items())),
            Heading("How often and how far"),
            *(_histogram(sweep) if moving else []),
            *_tables(sweep),
        ]
    warnings = [*alerts(old, new), *_fact_alerts(sweep, old, new), *remark_alerts(sweep.case)]
    blocks = [Headlines(headlines), opening, *warnings, *sections, *files_tables(sweep.case)]
    return sides_report("Sweep", old, new, blocks + basis_blocks(None, source), has_case=True)


def _unpriced(*sides: Side) -> str:
    """How far a document's edits are priced, unless they all are."""
    pricings = (side.pricing for side in sides if side.pricing)
    return "; ".join(each.headline for each in pricings if each.extent != "complete")


def _unstated(sweep: Sweep, *sides: Side) -> dict[str, str]:
    """The facts that a formula reads and the case does not state, with their defaults."""
    case = sweep.case
    stated = {
        name for rows in (case.bidders, case.lots, case.bids) for r in rows for name in r.facts
    }
    read = (each for side in sides for rule in side.edition.drafted for each in rule.defaults)
    return {name: value_text(default) for name, default in read if name not in stated}


def _fact_alerts(sweep: Sweep, *sides: Side) -> Iterator[Alert]:
    for name, default in _unstated(sweep, *sides).items():
        yield Alert(
            f"The case does not state the fact {name}, so it is {default} in every variation.",
            "No figure below shows what the draft does where it is otherwise.",
        )


def _assumptions(sweep: Sweep) -> dict[str, str]:
    given = sweep.assumptions
    spread = exact_share(given.spread)
    stated = sweep.case.auction.loss is not None
    return {
        "Market": f"All prices on a Lot move together, by up to {spread} of its PRI either way.",
        "Bidders": f"Each bidder's prices on a Lot move again, by up to {spread} of the PRI.",
        "Absence": f"Each bidder has a chance of {exact_share(given.absent)} of sending no bid.",
        "Loss": "It stays as the case states it." if stated else "It follows the clearing prices.",
        "Fixed": "Contributions, PRIs, bid sizes, excusals, facts and ICC's decisions are the "
        "case's. Bids are the same under both Terms, though real bidders would answer an "
        "amendment.",
        "Draws": f"Even and independent, from seed {given.seed}. They are not a forecast.",
    }


def _bins(sweep: Sweep) -> list[_Bin]:
    amounts = [each.money_moved for each in sweep.movements]
    if not any(amounts):
        return []
    axis = money_axis("", [ZERO, *amounts])
    steps = 4 * (len(axis.ticks) - 1)
    edges = [axis.high * step / steps for step in range(steps + 1)]
    return [
        _Bin(low, high, sum(low < amount <= high for amount in amounts))
        for low, high in pairwise(edges)
        if low < max(amounts)
    ]


def _histogram(sweep: Sweep) -> Iterator[Block]:
    """A chart, and its figures for the formats that draw none."""
    bins = _bins(sweep)
    still = sweep.count(lambda each: not each.money_moved)
    x = money_axis("Money moved, USD", [ZERO, sweep.percentile(100)])
    plot = Plot("Money moved", x, count_axis("Variations", [each.variations for each in bins]))
    labels = [f"{brief(low, None)} to {brief(high, None)}" for low, high, _ in bins]
    for (low, high, variations), label in zip(bins, labels, strict=True):
        gap = (high - low) / 40
        plot.box((low + gap, high - gap), (0, variations), "accent", f"{label}: {variations:,}")
    if ZERO < sweep.unvaried.money_moved <= x.high:
        plot.upright(sweep.unvaried.money_moved, "warn dashed", "The case")
    rows = [("nothing", still), *zip(labels, (each.variations for each in bins), strict=True)]
    tallest, width = max(number for _, number in rows), max(len(label) for label, _ in rows)
    lines = [
        f"{label:>{width}}  {number:>7,}  {'#' * ceil(Exact(_BAR * number, tallest))}".rstrip()
        for label, number in rows
    ]
    caption = "Variations by the money that they move."
    caption += f" The {still:,} that move none are left out." if still else ""
    title = "Variations by money moved, USD"
    yield Chart(plot.svg(), caption, text="\n".join([title, *lines]))
    columns = [Column("More than", Unit.MONEY), Column("At most", Unit.MONEY), Column("Variations")]
    yield Detail(lambda: [Table(title, columns, [(None, ZERO, still), *bins], folded=True)])


def _tables(sweep: Sweep) -> Iterator[Table]:
    runs = sweep.assumptions.runs
    often: list[list[Cell]] = [
        [f"Any {name}", (number := sweep.count(test)), round(Exact(number, runs), 3)]
        for name, test in _HOW_OFTEN.items()
    ]
    columns = [Column("Changes"), Column("Variations"), Column("Share", Unit.SHARE)]
    yield Table("How often", columns, often)
    yield Table(
        "Money moved, USD",
        [Column(name.capitalize(), Unit.MONEY) for name in _HOW_FAR],
        [[sweep.percentile(rank) for rank in _HOW_FAR.values()]],
        note="Money moved is the larger of all the rises and all the falls in one variation.",
    )
    if exposures := sweep.exposures():
        shares = [Column(name, Unit.SHARE) for name in ("Pays more", "Pays less")]
        amounts = [Column(name, Unit.MONEY) for name in ("Mean", "Largest rise", "Largest fall")]
        rows: list[list[Cell]] = [
            [payer, round(Exact(rises, runs), 3), round(Exact(falls, runs), 3), *sums]
            for payer, rises, falls, *sums in exposures
        ]
        yield Table(
            "Change in each payer's charge, USD", [Column("Payer"), *shares, *amounts], rows
        )


def sweep_data(sweep: Sweep, old: Side, new: Side) -> dict[str, Any]:
    """The same figures as plain lists and objects."""
    given = sweep.assumptions
    return {
        "format": FORMAT,
        **sides_data(old, new),
        "not_priced": _unpriced(old, new) or None,
        "assumptions": {
            "runs": given.runs,
            "seed": given.seed,
            "spread": exact_share(given.spread),
            "absent": exact_share(given.absent),
            "stated": list(_assumptions(sweep).values()),
            "unstated_facts": _unstated(sweep, old, new),
        },
        "unvaried": plain_money(sweep.unvaried.money_moved),
        "changes": {name: sweep.count(test) for name, test in _HOW_OFTEN.items()},
        "percentiles": {
            str(rank): plain_money(sweep.percentile(rank)) for rank in _HOW_FAR.values()
        },
        "histogram": [_plain(each._asdict()) for each in _bins(sweep)],
        "payers": [_plain(each._asdict()) for each in sweep.exposures()],
        **files_data(sweep.case),
    }


def _plain(row: dict[str, Any]) -> dict[str, Any]:
    return {key: plain_money(v) if isinstance(v, Exact) else v for key, v in row.items()}
