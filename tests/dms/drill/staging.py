"""A small drill on a clock that the test moves."""

from datetime import UTC, datetime, timedelta

from auction_terms.cases.loading import load_case
from auction_terms.cases.terms import find_terms
from auction_terms.dms.drill import Drill, create_drill

START = datetime(2024, 3, 4, 8, tzinfo=UTC)
# The minimums are 50%, 30% and 20% on each Lot.
CASE = """
format = 1
terms = "initial-1.2"
participants = [
  { id = "A", required_contribution = 500 },
  { id = "B", required_contribution = 300 },
  { id = "C", required_contribution = 200 },
]
lots = [{ id = "1", pri = 100, minimum_bid_size = "5%" }, { id = "2", pri = 100 }]
"""


def minute(number):
    return START + timedelta(minutes=number)


def bid(size, price, lot="1", **more):
    return {"lot": lot, "size": f"{size}%", "price": price, **more}


def on_both(size, price):
    return [bid(size, price), bid(size, price, "2")]


class Stage:
    """`stage.do("A", "submit", rows)` calls the drill as A, now. None is the operator."""

    def __init__(self, folder, text=CASE, **options):
        self.folder, self.path, self.time = folder, folder / "drill.db", START
        (folder / "start.toml").write_text(text, "utf-8")
        case = load_case(folder / "start.toml")
        edition = find_terms(case.terms)
        self.secrets = create_drill(case, edition, self.path, clock=self.clock, **options)
        self.drill = Drill(self.path, self.clock)

    def clock(self):
        return self.time

    def restart(self):
        self.drill.close()
        self.drill = Drill(self.path, self.clock)

    def caller(self, who):
        return self.drill.identify(self.secrets.bidders[who] if who else self.secrets.operator)

    def do(self, who, method, *arguments, at=None, **keywords):
        call = getattr(self.drill, method)
        return call(self.caller(who), at or self.drill.now(), *arguments, **keywords)

    def opened(self):
        """Bidding runs from minute 120 to minute 180."""
        self.time = minute(120)
        self.do(None, "open", minute(180))
        return self

    def closed(self):
        self.time = minute(181)
        return self

    def bid_all(self):
        """Both Lots clear at -60: A's 50%, B's 30% and C's 20%."""
        for who, size, price in (("A", 50, -40), ("B", 30, -50), ("C", 20, -60)):
            self.do(who, "submit", on_both(size, price))
        return self

    def prices(self, who):
        return [(each.lot, each.price) for each in self.do(who, "submission").bids]
