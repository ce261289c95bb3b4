"""Compare two auctions' cases, and say of everything stated what the later one made of it."""

from collections import defaultdict
from collections.abc import Iterator
from enum import Enum, auto
from typing import Any

from attrs import fields

from auction_terms.formats.phrases import joined
from auction_terms.model.case import Case, Excusal, Lot, NotifiedMinimum
from auction_terms.model.exact import percent
from auction_terms.model.keys import TABLES, keys_of
from auction_terms.model.specifications import in_words


class Fate(Enum):
    """What the next case does with something that the earlier one stated."""

    CARRIED = auto()
    WORKED_OUT = auto()
    DROPPED = auto()


# These go with their row, but for the PRI, which has a note of its own.
_SAID_ELSEWHERE = ("id", "bidder", "lot", "ground", "size", "worked_out", "pri")
# When one of these returns to its default of zero, it was spent, not dropped.
_BALANCES = ("prior_resources", "icc_deposit")
# A key that is not here is described by its line of help.
_WORDS = {
    "terms": "The edition of the Terms",
    "name": "The title",
    "readings": "The readings chosen",
    "bids": "The bids, with any rulings on them (3.5)",
    "facts": "The facts for a draft's formulas",
    "minimum_bid_total": "The total of the Participants' minimum bids (2.2)",
    "prior_resources": "What is left of the prior resources (3.4)",
    "icc_deposit": "What is left of the Additional ICC Collateral Deposit (3.4)",
    "loss": "The stated loss (3.4)",
    "business_day_starts": "The start of business hours (2.4)",
    "business_day_ends": "The end of business hours (2.4)",
    "final_day": "That it was the Final Possible Loss Distribution Day (Secondary 5.7)",
    "adjourned": "The adjournment (7.5)",
    "committee_consulted": "Whether ICC consulted the CDS Default Committee (1.2)",
    "wwr_contribution": "The wrong-way-risk add-on (3.4)",
    "required_contribution": "The Required Contribution (2.2)",
    "assessment_contribution": "The Assessment Contribution (3.3)",
    "available_contribution": "What is left of the Guaranty Fund contribution (3.4)",
    "available_assessment": "What is left of the Assessment Contribution (3.4)",
    "participant": "The Participant that clears for it (2.6)",
    "domicile": "The home country (2.4(b))",
    "parent_domicile": "The ultimate parent's country (2.4(b))",
    "transfer_notified_at": "When ICC was told of the transfer to an Affiliate (2.4)",
    "fx_rate": "The FX rate (2.5)",
    "minimum_bid_size": "The minimum bid size (2.9)",
    "juniorization": "ICC's choice to switch juniorization off (2.6)",
    "fill": "The share that ICC chose to sell (5.5; Secondary 5.7)",
    "failed": "The declaration of a Failed Lot (5.5)",
    "withdrawn": "The withdrawal (5.2)",
    "rescue": "ICC's election to use other Lots' excess (Secondary 5.6)",
    "from_failed_lots": "ICC's election to use Failed Lots' resources (Secondary 5.6)",
    "notified_at": "The time of notice (2.4)",
    "carried": "That an excusal was given for an earlier auction",
    "lowered_to": "The lower minimum that ICC set (2.4(c))",
}
_ROW_WORDS = {
    "participants": "The Participant (2.2)",
    "direct_customers": "The Direct Participating Customer (2.6)",
    "lots": "The Lot (2.5)",
    "excusals": "The excusal (2.4)",
}

_Change = tuple[Fate, str, str]  # what was stated, and for whom or which Lot


def changes(earlier: Case, following: Case) -> dict[Fate, list[str]]:
    """A sentence for each thing that was stated, by its fate."""
    subjects: dict[tuple[Fate, str], list[str]] = defaultdict(list)
    for fate, what, whose in _changes(earlier, following):
        subjects[fate, what].append(whose)
    sentences: dict[Fate, list[str]] = {fate: [] for fate in Fate}
    for (fate, what), whose_all in subjects.items():
        named = joined(filter(None, whose_all))
        sentences[fate].append(f"{what}: {named}." if named else f"{what}.")
    return sentences


def _changes(earlier: Case, following: Case) -> Iterator[_Change]:
    """Found by comparing the two cases, so that no key can be missed."""
    for key in (each.name for each in fields(Case) if each.eq):
        old, new = getattr(earlier, key), getattr(following, key)
        if key == "auction":
            yield from _changed_keys(key, old, new)
        elif key == "specifications":
            for row in old:
                what = f"The Specification, made for one auction (1.2, 2.6): {in_words(row)}"
                yield Fate.CARRIED if row in new else Fate.DROPPED, what.removesuffix("."), ""
        elif key in TABLES and key != "bids":
            yield from _changed_rows(key, old, new)
        elif old:
            yield _fate(old, new, bool(new)), _WORDS[key], ""


def _changed_rows(table: str, earlier: Any, following: Any) -> Iterator[_Change]:
    kept = {_subject(row): row for row in following}
    for old in earlier:
        whose = _subject(old)
        new = kept.get(whose)
        if isinstance(old, NotifiedMinimum):
            fate = _fate((old.size, old.worked_out), new and (new.size, new.worked_out), bool(new))
            what = "that 5.6 gave" if old.worked_out else "that ICC notified (3.1)"
            yield fate, f"The minimum bid {what}", f"{percent(old.size, 4)} for {whose}"
        elif isinstance(old, Lot) and not new:
            yield Fate.DROPPED, "Each Lot that is not offered again, with all its facts", whose
        else:
            yield Fate.CARRIED if new else Fate.DROPPED, _ROW_WORDS[table], whose
        if new:
            yield from _changed_keys(table, old, new)


def _changed_keys(table: str, earlier: Any, following: Any) -> Iterator[_Change]:
    for key in fields(type(earlier)):
        old, new = getattr(earlier, key.name), getattr(following, key.name)
        if key.name not in _SAID_ELSEWHERE and not old == new == key.default:
            fate = _fate(old, new, new != key.default or key.name in _BALANCES)
            yield fate, _WORDS.get(key.name) or keys_of(table)[key.name].about, _subject(earlier)


def _fate(old: object, new: object, still_stated: bool) -> Fate:
    if not still_stated:
        return Fate.DROPPED
    return Fate.CARRIED if old == new else Fate.WORKED_OUT


def _subject(row: object) -> str:
    match row:
        case Lot():
            return f"Lot {row.id}"
        case Excusal():
            return f"{row.bidder} on Lot {row.lot} under 2.4({row.ground})"
        case NotifiedMinimum():
            return f"{row.bidder} on Lot {row.lot}"
    return getattr(row, "id", "")
