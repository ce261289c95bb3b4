"""Made-up cases of any size, in which every member meets its minimum."""

import random


def cents(amount):
    return f"{'-' * (amount < 0)}{abs(amount) // 100}.{abs(amount) % 100:02}"


def drill(members, lots, bids_each, seed=1):
    """A case with `bids_each` bids from each member on each Lot.

    Contributions are irregular and many bidders are Split, which is the hard case for exact sums:
    each such bidder brings a denominator of its own into the tranches.
    """
    rng = random.Random(seed)
    funds = [rng.randrange(20 * 10**8, 200 * 10**8) for _ in range(members)]
    pris = [rng.randrange(100 * 10**8, 300 * 10**8) * members // 30 for _ in range(lots)]
    all_funds = sum(funds)
    bids = []
    for member, fund in enumerate(funds):
        for lot, pri in enumerate(pris):
            level = rng.choice([1000, 1000, 1000, 1100, 1200, 2000, 2200, 3000])
            for _ in range(bids_each):
                size = fund * rng.randrange(13 * 10**7, 24 * 10**7) // (all_funds * bids_each)
                price = -pri * (level + rng.randrange(300)) // 1000 - rng.randrange(10**6)
                bids.append(
                    {
                        "id": f"b{len(bids) + 1}",
                        "bidder": f"CP{member + 1}",
                        "lot": f"L{lot + 1}",
                        "size": f"{size // 10**6}.{size % 10**6:06}%",
                        "price": cents(price),
                    }
                )
    return {
        "format": 1,
        "terms": "initial-1.2",
        "auction": {
            "minimum_bid_total": "120%",
            "icc_deposit": "50000000",
            # The loss ends in the last step, so that every tranche is summed and shared.
            "loss": cents(all_funds * 7 // 4),
        },
        "participants": [
            {
                "id": f"CP{member + 1}",
                "required_contribution": cents(fund),
                "assessment_contribution": cents(fund + rng.randrange(10**8)),
            }
            for member, fund in enumerate(funds)
        ],
        "lots": [{"id": f"L{lot + 1}", "pri": cents(pri)} for lot, pri in enumerate(pris)],
        "bids": bids,
    }
