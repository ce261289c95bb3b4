"""What a heading on a sheet of results says: which figure, or whose, and in what units."""

import re
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.theirs import step_of
from auction_terms.cases.sheets.headings import is_note, squashed
from auction_terms.formats import figures
from auction_terms.formats.faults import BadValue
from auction_terms.formats.sheets.grid import plain
from auction_terms.results.figures.register import FIGURES

WHOSE = ("lot", "bidder", "bid", "step", "customer")
LABEL, ANSWER = "figure", "answer"  # where each row names its own figure
CURRENCY, PROSE, INPUT = "currency", "notes", "input"  # an input is a fact of the case
# Besides its own name and words, the headings that stand for each.
_ALIASES = {
    "lot": "lot number; lot no; lot name; lot id",
    "bidder": "payer; member; participant; auction participant; clearing member; firm; name; "
    "clearing participant; member name; member id; participant name; bidder name; "
    "winning bidder; direct customer; counterparty",
    "bid": "bid id; bid number; bid no",
    "step": "priority step",
    "customer": "customer name",
    LABEL: "item; measure",
    ANSWER: "value; result; theirs",
    CURRENCY: "ccy",
    PROSE: "in words; paragraph; under; source; ranks with; account; finding; concern",
    INPUT: "pri; size",
    "minimum_bid": "minimum; minimum bid requirement; mbr",
    "weighting": "weight; lot weighting",
    "cost_of_all": "cost of all",
    "from_excess": "from excess",
    "from_failed_lots": "from failed lots",
    "filled": "fill",
    "clearing_price": "price per 100%; auction clearing price; clearing price per 100%",
    "cost": "icc pays",
    "senior_threshold": "senior threshold price",
    "subordinate_threshold": "subordinate threshold price",
    "second_auction_minimum": "next minimum",
    "net_cost": "net cost",
    "loss": "loss as the case states it",
    "total_charge": "charge; charges; total; amount; amount charged; charge amount; amount due; "
    "total charged; total charges; default charge; auction charge; member charge; pays; "
    "amount payable; loss allocation; allocated loss; loss allocated; loss share; share of loss",
    "charged": "charged under the priority",
    "uncovered": "uncovered and left to the rules",
    "deposit_returned": "returned",
}
_IDLE = {"in", "our", "my", "the", "their", "your", "expected", "calculated", "computed"}
_TURNED = {"negative", "negated"}
_THOUSANDS = re.compile(r"(?<![0-9,.])['’]?000['’]?s?\b")


class Title(NamedTuple):
    """A heading that is understood in every word."""

    name: str  # a figure, one of `WHOSE`, or another of this module's constants
    step: int = 0
    currency: str = ""
    scale: int = 1
    percent: bool = False
    negative: bool = False  # the figures under it have the opposite sign to ours

    def under(self, heading: "Title") -> "Title":
        """A row's label, with the units of the column that its figure is in."""
        if self.scale > 1 and heading.scale > 1:
            raise BadValue("has a scale in its label and in its heading", "Keep one of them.")
        return self._replace(
            currency=self.currency or heading.currency,
            scale=self.scale * heading.scale,
            percent=self.percent or heading.percent,
            negative=self.negative or heading.negative,
        )


def _name(words: list[str]) -> str:
    return squashed("".join(word for word in words if word.lower() not in _IDLE))


@cache
def _spellings() -> dict[str, str]:
    spellings = {name: name for name in (*FIGURES, *_ALIASES)}
    spellings |= {kind.label: name for name, kind in FIGURES.items()}
    spellings |= {
        alias: name for name, aliases in _ALIASES.items() for alias in aliases.split("; ")
    }
    return {_name(spelling.split()): name for spelling, name in spellings.items()}


def read_title(cell: object) -> Title | None:
    """The heading, unless it has a word that is not understood."""
    if not isinstance(cell, str):
        return None
    text = _THOUSANDS.sub(" thousands ", plain(cell[:200]))
    if is_note(text):
        return Title(PROSE)
    words = re.findall(r"US\$|[$€£¥%]|[^\W_]+", text)
    currencies = [word for word in words if figures.is_currency(word)]
    scales = [word for word in words if word.lower() in figures.SCALES]
    signs = [word for word in words if word.lower() in _TURNED]
    if currencies[1:] or scales[1:]:
        return None
    units = Title(
        ANSWER,
        currency="".join(currencies).upper(),
        scale=figures.SCALES[scales[0].lower()] if scales else 1,
        negative=bool(signs),
    )
    name = _name([word for word in words if word not in (*currencies, *scales, *signs)])
    if not name:
        return units if currencies else None
    if name in _spellings():
        return units._replace(name=_spellings()[name])
    if (bare := re.sub("(%|percent)$", "", name)) in _spellings():
        return units._replace(name=_spellings()[bare], percent=True)
    if step := re.fullmatch(r"(?:chargeat)?step([0-9]+|[iv]+)(?:charge)?", name):
        with suppress(BadValue):
            return units._replace(name="charge", step=step_of(step[1]))
    return None
