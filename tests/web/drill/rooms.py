"""A small drill on a clock that the test moves, and ways to reach it."""

from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from threading import Event, Thread

from starlette.testclient import TestClient

from auction_terms.cases.building import build_case, source_from_data
from auction_terms.cases.terms import find_terms
from auction_terms.dms.drill import Drill, create_drill
from auction_terms.web.drill.access import AccessControl
from auction_terms.web.drill.app import application
from auction_terms.web.drill.connections import TimedConnection
from auction_terms.web.listening import Server, address_of, listen
from tests.web.audit import Browser

OPERATOR = "the operator"
ADDRESS = "http://127.0.0.1:8000"  # in this process only: nothing listens there
START, CLOSE = datetime(2030, 3, 4, 10, tzinfo=UTC), datetime(2030, 3, 4, 11, tzinfo=UTC)
PATIENCE = 120
CASE = {
    "format": 1,
    "terms": "initial-1.2",
    "participants": [{"id": name, "required_contribution": "30000000"} for name in "ABC"],
    "lots": [
        {"id": "1", "pri": "10000000", "minimum_bid_size": "10%"},
        {"id": "2", "pri": "5000000"},
    ],
}


def bid(size, price, lot="1", **more):
    return {"lot": lot, "size": size, "price": price, **more}


class Clock:
    def __init__(self, time):
        self.time = time

    def __call__(self):
        return self.time

    def advance(self, **span):
        self.time += timedelta(**span)


class Room:
    def __init__(self, path, case=CASE, real_time=False, edition=None, start=START, **options):
        if isinstance(case, dict):
            case = build_case(source_from_data(case, "drill"))
        self.path, self.clock = path, None if real_time else Clock(start)
        self.secrets = create_drill(
            case, edition or find_terms(case.terms, "terms"), path, clock=self.clock, **options
        )
        self.drill = Drill(path, self.clock)
        self.access = AccessControl(self.drill)
        self.app = application(self.access)

    def secret(self, who):
        return self.secrets.operator if who == OPERATOR else self.secrets.bidders[who]

    def bearer(self, who):
        return {"Authorization": f"Bearer {self.secret(who)}"} if who else {}

    def script(self, who):
        return TestClient(self.app, ADDRESS, headers=self.bearer(who))

    def browser(self, who):
        client = Browser(self.app, ADDRESS, headers={"Origin": ADDRESS})
        if who:
            answer = client.post(
                "/login", data={"secret": self.secret(who)}, follow_redirects=False
            )
            assert answer.status_code == 303
        return client

    def _as(self, who):
        return self.drill.identify(self.secret(who)), self.drill.now()

    def open(self):
        self.drill.open(*self._as(OPERATOR), CLOSE)

    def bid(self, who, *bids):
        return self.drill.submit(*self._as(who), list(bids))

    def close(self):
        self.clock.time = CLOSE + timedelta(minutes=1)

    def publish(self):
        self.drill.publish(*self._as(OPERATOR))

    @contextmanager
    def served(self):
        ready = Event()
        with listen(0) as listener:
            server = Server(self.app, ready.set, http=TimedConnection, log_config=None)
            thread = Thread(target=server.run, args=[[listener]])
            thread.start()
            try:
                assert ready.wait(PATIENCE)
                yield address_of(listener)
            finally:
                server.should_exit = True
                thread.join()
