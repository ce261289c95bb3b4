"""A system that shares no code with ours, and takes the other choice on three open points.

It trims a tie from the last row, lets a notified minimum outweigh an excusal, and rescues the Lot
with the smallest shortfall first. It knows only Standard Bids, and Lots of equal weight.
"""

import json
import sys
from fractions import Fraction


def number(text):
    return Fraction(text[:-1]) / 100 if text.endswith("%") else Fraction(text)


def percent(share):
    return f"{float(share * 100):.10f}%"


def minimums(case, lot):
    def here(table):
        return [row for row in case.get(table, []) if row.get("lot", lot) == lot]

    funds = {each["id"]: number(each["required_contribution"]) for each in case["participants"]}
    shares = {name: fund / sum(funds.values()) for name, fund in funds.items()}
    shares |= {row["bidder"]: 0 for row in here("excusals")}
    shares |= {row["bidder"]: number(row["size"]) for row in here("minimum_bids")}
    return [{"id": name, "minimum_bid": percent(share)} for name, share in shares.items()]


def clear(bids):
    """The price, and each bid's allocation. A bidder's bids stop counting at 100%."""
    room, sizes, won, left = {}, {}, dict.fromkeys((bid["id"] for bid in bids), 0), 1
    for price in sorted({number(bid["price"]) for bid in bids}, reverse=True):
        level = [bid for bid in bids if number(bid["price"]) == price]
        for bid in level:
            sizes[bid["id"]] = min(number(bid["size"]), room.setdefault(bid["bidder"], 1))
            room[bid["bidder"]] -= sizes[bid["id"]]
        offered = sum(sizes[bid["id"]] for bid in level)
        won |= {bid["id"]: sizes[bid["id"]] * left / max(offered, left) for bid in level}
        if (left := left - offered) <= 0:
            return price, won
    return None, dict.fromkeys(won, 0)


def unfunded(case, prices):
    """The Secondary Lots that fail for want of resources."""
    funds = sum(number(each["required_contribution"]) for each in case["participants"])
    short = {lot: -price - funds / len(prices) for lot, price in prices.items()}
    spare = -sum(min(each, 0) for each in short.values())
    elected = {lot["id"] for lot in case["lots"] if lot.get("rescue")}
    for lot in sorted((lot for lot in short if short[lot] > 0), key=short.get):
        if lot in elected and short[lot] <= spare:
            spare -= short[lot]
        else:
            yield lot


def answer(case):
    bids = [{"id": f"b{row}"} | bid for row, bid in enumerate(case["bids"], start=1)]
    sales = {it["id"]: clear([b for b in bids if b["lot"] == it["id"]]) for it in case["lots"]}
    prices = {lot: price for lot, (price, _) in sales.items()}
    failed = set(unfunded(case, prices)) if case["terms"].startswith("secondary") else set()
    sold = {lot for lot, price in prices.items() if price is not None} - failed
    return {
        "lots": [
            {
                "id": lot,
                "status": "cleared" if lot in sold else "failed",
                "filled": percent(lot in sold),
                "clearing_price": str(price) if lot in sold else None,
                "bidders": minimums(case, lot),
            }
            for lot, price in prices.items()
        ],
        "bids": [
            {"id": bid, "valid": True, "allocated": percent(share if lot in sold else 0)}
            for lot, (_, won) in sales.items()
            for bid, share in won.items()
        ],
    }


if __name__ == "__main__":
    json.dump(answer(json.load(sys.stdin)), sys.stdout)
