"""Check a case's values against one another: duplicates, references, times and workload."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from itertools import chain, islice, pairwise
from math import lcm
from operator import itemgetter

from attrs import evolve

from auction_terms.cases import values
from auction_terms.cases.rows import CheckedRow
from auction_terms.formats import limits
from auction_terms.formats.phrases import counted
from auction_terms.model.case import ICC, Auction, Ground, Kind, Ruling
from auction_terms.model.exact import Exact
from auction_terms.model.keys import PRICE_KEYS, TABLES, keys_of
from auction_terms.model.problems import Problem, nearest
from auction_terms.model.submissions import in_order

Tables = Mapping[str, Sequence[CheckedRow]]


def cross_check(tables: Tables) -> Iterator[Problem]:
    """Every problem between values. Names that refer to an id are respelt as the id is."""
    participants, customers = tables["participants"], tables["direct_customers"]
    bidders = [*participants, *customers]
    yield from _duplicate_problems(bidders, ["id"], fold=True)
    yield from _duplicate_problems(tables["lots"], ["id"], fold=True)
    yield from _duplicate_problems(tables["bids"], ["id"])
    for row in bidders:
        if row.values.get("id", "").upper() == ICC:
            yield row.problem("id", f"'{ICC}' stands for the clearing house", "Choose another id.")

    yield from _reference_problems(participants, "transfers_to", participants, "a Participant")
    yield from _reference_problems(customers, "participant", participants, "a Participant")
    for table in ("excusals", "minimum_bids", "bids"):
        yield from _reference_problems(tables[table], "bidder", bidders, "a known bidder")
        yield from _reference_problems(tables[table], "lot", tables["lots"], "a known Lot")
    yield from _reference_problems(tables["specifications"], "lot", tables["lots"], "a known Lot")
    yield from _reference_problems(tables["specifications"], "bars", bidders, "a known bidder")
    yield from _changed_twice(tables["specifications"])
    yield from _duplicate_problems(tables["minimum_bids"], ["bidder", "lot"])
    yield from _duplicate_problems(tables["excusals"], ["bidder", "lot", "ground"])

    yield from _transfer_cycles(participants)
    yield from _contribution_problems(participants)
    yield from chain.from_iterable(map(_lot_problems, tables["lots"]))
    yield from chain.from_iterable(map(_excusal_problems, tables["excusals"]))
    yield from _bid_problems(tables["bids"], tables["lots"])
    yield from _time_problems(tables)


def _duplicate_problems(
    rows: Iterable[CheckedRow], keys: Sequence[str], fold: bool = False
) -> Iterator[Problem]:
    seen: dict[object, CheckedRow] = {}
    identity = itemgetter(*keys)
    for row in rows:
        try:
            found = identity(row.values)
        except KeyError:
            continue
        first = seen.setdefault(str(found).casefold() if fold else found, row)
        if first is not row:
            where = first.sheet.locate(first.position, None)
            cause = f"'{', '.join(row.values[key] for key in keys)}' is a duplicate of {where}"
            problem = row.problem(keys[0], cause, "Remove or rename one of them.")
            yield evolve(problem, other_place=where)


def _changed_twice(specifications: Sequence[CheckedRow]) -> Iterator[Problem]:
    """A figure may be changed again only by an update, whose time says which prevails."""
    for issued_at in {row.values.get("issued_at"): None for row in specifications}:
        together = [row for row in specifications if row.values.get("issued_at") == issued_at]
        yield from _duplicate_problems(together, ["changes", "lot"])
        yield from _duplicate_problems([it for it in together if not it.states("lot")], ["changes"])


def _reference_problems(
    rows: Iterable[CheckedRow], key: str, targets: Iterable[CheckedRow], what: str
) -> Iterator[Problem]:
    ids = {row.values["id"].casefold(): row.values["id"] for row in targets if "id" in row.values}
    settled = {None, *ids.values()}
    advice: dict[str, str] = {}
    for row in rows:
        if row.values.get(key) in settled:
            continue
        name = row.values[key]
        if known := ids.get(name.casefold()):
            row.values[key] = known
            continue
        # Finding the nearest name is slow, and a wrong file can miss on every row.
        if name not in advice and len(advice) < 100:
            advice[name] = nearest(name, ids.values())
        yield row.problem(key, f"'{name}' is not {what}", advice.get(name, "Check the spelling."))


def _transfer_cycles(participants: Sequence[CheckedRow]) -> Iterator[Problem]:
    rows = {row.values["id"]: row for row in participants if "id" in row.values}
    visited: set[str] = set()
    for name in rows:
        path = []
        while name in rows and name not in visited:
            visited.add(name)
            path.append(name)
            name = rows[name].values.get("transfers_to")
        if name in path:
            cycle = " to ".join([*path[path.index(name) :], name])
            advice = "One Affiliate must keep the minimum bid: remove its transfers_to."
            yield rows[name].problem("transfers_to", f"the transfers form a cycle, {cycle}", advice)


def _contribution_problems(participants: Sequence[CheckedRow]) -> Iterator[Problem]:
    fund = ("required_contribution", "wwr_contribution")
    for row in participants:
        for key, parts in (
            ("available_contribution", fund),
            ("available_assessment", ("assessment_contribution",)),
        ):
            readable = all(part in row.values or not row.states(part) for part in parts)
            if readable and row.values.get(key, 0) > sum(row.values.get(p, 0) for p in parts):
                cause = f"is more than {' plus '.join(parts)}"
                yield row.problem(key, cause, "Give only what is left of that amount.")
    if participants and all(
        row.values.get(fund[0]) == 0 and not row.values.get(fund[1]) for row in participants
    ):
        cause = "every Required Contribution is zero, so 2.2 has nothing to share by"
        yield participants[0].problem(fund[0], cause, "Give the contributions.")


def _lot_problems(row: CheckedRow) -> Iterator[Problem]:
    currency = row.values.get("currency", None if row.states("currency") else "USD")
    if currency == "USD" and row.values.get("fx_rate", 1) != 1:
        advice = "Name the Lot's currency, or remove the rate."
        yield row.problem("fx_rate", "is given for a Lot in USD", advice)
    if currency not in ("USD", None) and not row.states("fx_rate"):
        advice = f"Add fx_rate: the USD paid for one {currency}."
        yield row.problem("fx_rate", f"is missing for a Lot in {currency}", advice)
    if row.values.get("minimum_bid_size", 0) > 1:
        yield row.problem("minimum_bid_size", "is more than the whole Lot", "Give at most 100%.")
    if row.values.get("failed") and row.values.get("withdrawn"):
        advice = "A Lot is withdrawn before the close (5.2) or fails after it (5.5): keep one."
        yield row.problem("failed", "the Lot is both failed and withdrawn", advice)


def _excusal_problems(row: CheckedRow) -> Iterator[Problem]:
    ground = row.values.get("ground", Ground.DISCRETION)
    if row.states("lowered_to") and ground is not Ground.DISCRETION:
        cause = f"is given with ground ({ground}), which lifts the whole minimum"
        yield row.problem("lowered_to", cause, "Only 2.4(c) lowers one: change or remove it.")
    elif row.values.get("lowered_to", 0) > 1:
        yield row.problem("lowered_to", "is more than the whole Lot", "Give at most 100%.")


def _ruling_time_problems(row: CheckedRow) -> Iterator[Problem]:
    times = len(row.values["ruled_at"])
    rulings = len(row.values.get("ruling", ()))
    if times != max(rulings, 1) and (rulings or not row.states("ruling")):
        cause = f"gives {counted(times, 'time')} for {counted(rulings, 'ruling')}"
        advice = "Give one for each, in the same order, with a blank for any that is not known."
        yield row.problem("ruled_at", cause, f"{advice} In a cell, put semicolons between them.")


def _bid_problems(bids: Iterable[CheckedRow], lots: Iterable[CheckedRow]) -> Iterator[Problem]:
    currencies = {row.values.get("id"): row.values.get("currency", "USD") for row in lots}
    price_keys = set(PRICE_KEYS)
    for row in bids:
        if not row.values.get("size", True):
            yield row.problem("size", "is zero", "Give a share above 0%, or remove the bid.")
        if "ruled_at" in row.values:
            yield from _ruling_time_problems(row)
        prices = price_keys.intersection(row.values)
        if len(prices) > 1:
            first, second, *_ = sorted(prices, key=PRICE_KEYS.index)
            yield row.problem(second, f"is given as well as {first}", "Keep one of them.")
        elif not prices and not any(map(row.states, PRICE_KEYS)):
            advice = "Give price (per 100%) or cash (for the slice)."
            yield row.problem("price", "is missing", advice)
        for key in prices:
            try:
                if values.shows_currency(written := row.raw(key)):
                    values.number(written, currencies.get(row.values.get("lot")))
            except values.BadValue as bad:
                yield row.problem(key, bad.cause, "Bids are in their Lot's currency (2.5).")


def _keys_with_times(tables: Tables) -> list[tuple[CheckedRow, str]]:
    return [
        (row, key)
        for table, keys in _TIME_KEYS.items()
        for key in keys
        for row in tables[table]
        if key in row.values
    ]


def apply_time_zone(tables: Tables, zone: str) -> Iterator[Problem]:
    """Put each time that states no zone into the case's own."""
    from auction_terms.formats.times import in_zone

    def zoned(moment: datetime | None) -> datetime | None:
        return in_zone(moment, zone) if moment and not moment.tzinfo else moment

    for row, key in _keys_with_times(tables):
        stated = row.values[key]
        try:
            row.values[key] = tuple(map(zoned, stated)) if key == "ruled_at" else zoned(stated)
        except values.BadValue as bad:
            del row.values[key]
            yield row.problem(key, bad.cause, bad.suggestion)


def _time_problems(tables: Tables) -> Iterator[Problem]:
    moments = [
        (row, key, moment)
        for row, key in _keys_with_times(tables)
        for moment in (row.values[key] if key == "ruled_at" else [row.values[key]])
        if moment
    ]
    zoned = [moment.tzinfo is not None for _, _, moment in moments]
    if any(zoned) and not all(zoned):
        for row, key, moment in moments:
            if moment.tzinfo is None:
                cause = f"'{moment}' has no time zone, while other times in the case have one"
                advice = "Add its offset, such as -05:00, or give the case a time_zone."
                yield row.problem(key, cause, advice)
        return
    yield from chain.from_iterable(map(_timetable_problems, tables["auction"]))
    shared = tables["auction"][0].values if tables["auction"] else {}
    yield from chain.from_iterable(_lot_timetable_problems(row, shared) for row in tables["lots"])
    yield from _submission_problems(tables["bids"])


_TIME_KEYS = {
    table: [name for name, key in keys_of(table).items() if key.kind is Kind.MOMENT]
    for table in TABLES
}


def _timetable_problems(row: CheckedRow) -> Iterator[Problem]:
    usual = Auction()
    times = {
        "business_day_starts": usual.business_day_starts,
        "business_day_ends": usual.business_day_ends,
        **row.values,
    }
    for sequence in (
        ("opens_at", "closes_at", "postponed_to"),
        ("business_day_starts", "business_day_ends"),
    ):
        for earlier, later in pairwise(key for key in sequence if key in times):
            if times[later] <= times[earlier]:
                yield row.problem(later, f"is not after {earlier}", "Check both times.")
    if "postponed_to" in times and not row.states("closes_at"):
        yield row.problem("closes_at", "is missing", "Give the close that was postponed.")


def _lot_timetable_problems(row: CheckedRow, shared: Mapping[str, datetime]) -> Iterator[Problem]:
    keys = ("opens_at", "closes_at", "postponed_to")
    inherited = keys[:1] if row.states("closes_at") else keys
    times = {key: shared[key] for key in inherited if key in shared} | dict(row.values)
    for earlier, later in pairwise(key for key in keys if key in times):
        own = [key for key in (earlier, later) if key in row.values]
        if own and times[later] <= times[earlier]:
            cause = f"leaves the Lot's {later} not after its {earlier}"
            yield row.problem(own[-1], cause, "Check its times, and the auction's.")
    if "postponed_to" in row.values and "closes_at" not in times and not row.states("closes_at"):
        yield row.problem("closes_at", "is missing", "Give the close that was postponed.")


def _submission_problems(bids: Sequence[CheckedRow]) -> Iterator[Problem]:
    by_bidder = defaultdict(list)
    for row in bids:
        submitted = "submission" in row.values and "bidder" in row.values
        # A correction cancels nothing (3.10).
        if submitted and Ruling.CORRECTED not in row.values.get("ruling", ()):
            by_bidder[row.values["bidder"]].append(row)
    for bidder, rows in by_bidder.items():
        if (
            in_order((row.values["submission"], row.values.get("received_at")) for row in rows)
            is None
        ):
            cause = f"nothing says which of {bidder}'s Bid Submissions came last"
            advice = "Give each a different received_at, or number them 1, 2 and so on."
            yield rows[-1].problem("submission", cause, advice)


def workload_problems(tables: Tables) -> list[Problem]:
    """The first figure, if any, that would make the case's exact arithmetic take too long.

    A sum is as long as its terms' common denominator, and every share of that sum is as long
    again. Each figure can be short while their common denominator is vast.
    """
    return list(islice(chain(_unlike_ratios(tables), _long_divisors(tables)), 1))


def _unlike_ratios(tables: Tables) -> Iterator[Problem]:
    """Limit the common denominator of figures whose sum is used once for every bid."""
    common, limit = 1, 10**limits.COMMON_DIGITS
    for row in chain.from_iterable(tables.values()):
        for key, value in row.values.items():
            if type(value) is Exact and common % value.denominator:
                # A price is added to others as its bid's cash, which may be far simpler.
                term = value * row.values.get("size", 1) if key == "price" else value
                common = lcm(common, term.denominator)
                if common >= limit:
                    cause = (
                        "with the ratios before it, needs a common denominator past the limit "
                        f"of {limits.COMMON_DIGITS:,} digits, too long to work with"
                    )
                    advice = "Write the ratios as decimals, or over one denominator."
                    yield row.problem(key, cause, advice)


def _long_divisors(tables: Tables) -> Iterator[Problem]:
    """Limit the digits of divisors. They meet only in sharing out, so they may be far longer."""
    seen: set[int] = set()
    digits = 0
    for row, key, divisor in _divisors(tables):
        if divisor not in seen:
            seen.add(divisor)
            digits += len(str(divisor))
            if digits > limits.DIVISOR_DIGITS:
                cause = (
                    "with the figures before it, is past the limit of "
                    f"{limits.DIVISOR_DIGITS:,} digits to divide by, too many to work with"
                )
                yield row.problem(key, cause, "Round the figures to fewer digits.")


def _divisors(tables: Tables) -> Iterator[tuple[CheckedRow, str, int]]:
    for row in tables["lots"]:
        for key in ("pri", "fx_rate"):
            if key in row.values:
                yield row, key, row.values[key].numerator
    for row in tables["bids"]:
        if "cash" in row.values and "size" in row.values:
            yield row, "size", row.values["size"].numerator
        elif "price" in row.values:
            yield row, "price", row.values["price"].denominator
