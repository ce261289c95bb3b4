"""List the values in a case that a what-if may change, each as editable text."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple
from urllib.parse import quote

from auction_terms.editions import EDITIONS, Edition, register
from auction_terms.formats.phrases import capitalised, joined
from auction_terms.model.case import Bid, Case, Ground, Kind, Ruling
from auction_terms.model.exact import Exact, exact_share, exactly, money, to_cents
from auction_terms.model.keys import keys_of
from auction_terms.model.reading_words import STATEMENTS
from auction_terms.model.words import terms_label

_WORDS = {
    "auction": {
        "minimum_bid_total": "Minimum bids add up to",
        "icc_deposit": "Additional ICC Collateral Deposit, USD",
        "prior_resources": "Resources that rank ahead, USD",
        "final_day": "Held on the final day (Secondary)",
    },
    "lots": {
        "fill": "Share to sell",
        "failed": "Declared a Failed Lot",
        "withdrawn": "Withdrawn",
        "juniorization": "Juniorization applies",
        "minimum_bid_size": "Smallest bid allowed",
        "rescue": "Helped from excess (Secondary)",
        "from_failed_lots": "Most from Failed Lots, USD (Secondary)",
    },
    "bids": {
        "price": "Price per 100%",
        "size": "Size",
        "all_or_nothing": "All or Nothing",
        "ruling": "ICC's ruling",
    },
    "excusals": {"ground": "Excused from the minimum bid"},
}
_CHOICES: dict[Kind, dict[str, str]] = {
    Kind.FLAG: {"no": "No", "yes": "Yes"},
    Kind.GROUND: {
        "": "No",
        Ground.LAW.value: "By law or the Rules",
        Ground.SOVEREIGN.value: "For its home sovereign",
        Ground.DISCRETION.value: "In ICC's discretion",
    },
}


class Setting(NamedTuple):
    """One key of the case. `row` picks out its row of `table`; `original` is blank if unstated."""

    table: str
    row: Mapping[str, str]
    key: str
    subject: str  # the row, in words
    words: str  # the key, in words
    original: str
    choices: Mapping[str, str] = {}  # each in words; none if the value is typed
    bidder: str | None = None

    @property
    def address(self) -> str:
        """Such as `bids/b3/price`."""
        parts = (self.table, *self.row.values(), self.key)
        return "/".join(quote(part, safe=" ") for part in parts)

    @property
    def label(self) -> str:
        return f"{self.subject}: {self.words}" if self.subject else self.words

    def in_words(self, value: str) -> str:
        return self.choices.get(value, value or "Not stated")


def settings(case: Case, edition: Edition, drafts: Sequence[str] = ()) -> dict[str, Setting]:
    """Every setting by its address. `drafts` are files that may stand in for the edition."""
    found = [_terms(case, drafts), *_readings(case, edition)]
    found += _of_row("auction", {}, "", case.auction)
    for lot in case.lots:
        found += _of_row("lots", {"id": lot.id}, f"Lot {lot.id}", lot)
    currencies = {lot.id: lot.currency for lot in case.lots}
    for bid in case.bids:
        subject = f"Bid {bid.id} of {bid.bidder}, Lot {bid.lot} ({currencies[bid.lot]})"
        found += _of_row("bids", {"id": bid.id}, subject, bid, bid.bidder)
    excused = {(each.bidder, each.lot): each for each in case.excusals}
    for bidder in (each.id for each in case.bidders):
        for lot in case.lots:
            row, excusal = {"bidder": bidder, "lot": lot.id}, excused.get((bidder, lot.id))
            found += _of_row("excusals", row, f"{bidder}, Lot {lot.id}", excusal, bidder)
    return {each.address: each for each in found}


def _terms(case: Case, drafts: Sequence[str]) -> Setting:
    choices = {name: terms_label(name, each.reconstructed) for name, each in EDITIONS.items()}
    choices |= {name: f"The draft {name}" for name in (*drafts, case.terms) if name not in EDITIONS}
    return Setting("case", {}, "terms", "", "Edition of the Terms", case.terms, choices)


def _readings(case: Case, edition: Edition) -> Iterator[Setting]:
    for each in register.readings():
        if each.switchable:
            chosen = edition.readings.get(each.name) or case.readings.get(each.name, each.default)
            choices = {name: capitalised(it) for name, it in STATEMENTS[each.name].items()}
            yield Setting("readings", {}, each.name, "", each.question, chosen, choices)


def _of_row(
    table: str, row: Mapping[str, str], subject: str, record: object, bidder: str | None = None
) -> Iterator[Setting]:
    for key, words in _WORDS[table].items():
        kind, value = keys_of(table)[key].kind, getattr(record, key, None)
        choices = _CHOICES.get(kind, {})
        if isinstance(record, Bid) and kind is Kind.RULING:
            text, choices = ", ".join(record.rulings), _ruling_choices(tuple(record.rulings))
        elif isinstance(value, bool):
            text = "yes" if value else "no"
        elif isinstance(value, Exact) and kind in (Kind.SHARE, Kind.FILL):
            text = exact_share(value)
        elif isinstance(value, Exact):
            text = money(value) if to_cents(value) == value else exactly(value)
        else:
            text = str(value or "")
        yield Setting(table, row, key, subject, words, text, choices, bidder)


@cache
def _ruling_choices(made: tuple[Ruling, ...]) -> dict[str, str]:
    """No ruling, any one alone, or those that were made with one fewer or one more."""
    fewer = [[it for it in made if it is not gone] for gone in made]
    more = [[*made, it] for it in Ruling if it not in made]
    offered = [[], *([it] for it in Ruling), *fewer, list(made), *more]
    return {
        ", ".join(each): joined(each).replace("not-", "not ").capitalize() or "None"
        for each in offered
        if not {Ruling.ESTABLISHED, Ruling.NOT_ESTABLISHED} <= set(each)
    }
