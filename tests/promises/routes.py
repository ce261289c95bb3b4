"""The servers' routes, and a drill that a script takes through every JSON one."""

from auction_terms import load_case
from auction_terms.cases.terms import find_terms
from auction_terms.web.drill import app as drill
from auction_terms.web.workbench import app as workbench
from tests.promises.releases import keys_in
from tests.web.drill.rooms import CLOSE, OPERATOR, Room, bid

ROLES = {"operator": OPERATOR, "bidder": "A"}
LATER = CLOSE.replace(minute=30)
BIDS = [
    bid("60%", "-5000000", id="first", customer="Client", facts={"by_phone": False}),
    bid("100%", "-7000000", all_or_nothing=True),
    {"lot": "2", "size": "100%", "cash": "-3000000"},
]
BEFORE_THE_CLOSE = [
    ("operator", "POST /api/withdraw", {"lot": "3"}),
    ("operator", "POST /api/open", {"closes_at": CLOSE.isoformat(), "lot": "1"}),
    ("operator", "POST /api/open", {"closes_at": CLOSE.isoformat()}),
    ("operator", "POST /api/postpone", {"closes_at": LATER.isoformat(), "lot": "1"}),
    ("bidder", "GET /api/status", None),
    ("bidder", "GET /api/specifications", None),
    ("bidder", "POST /api/read?name=bids.csv", "Lot,Size,Price\n1,25%,-5000000\n"),
    ("bidder", "POST /api/check", {"bids": [bid("20%", "-1"), bid("1%", "-1")]}),
    ("bidder", "PUT /api/submission", {"bids": [bid("1%", "-1")]}),
    ("bidder", "PUT /api/submission", {"bids": [bid("20%", "-5000000")]}),
    ("bidder", "PUT /api/submission", {"bids": BIDS}),
    ("bidder", "GET /api/submission", None),
    ("operator", "GET /api/attendance", None),
    ("operator", "GET /api/review", None),
]
AFTER_THE_CLOSE = [
    ("operator", "GET /api/review", None),
    ("operator", "GET /api/fills", None),
    ("operator", "PUT /api/ruling", {"bid": "A-2-2", "ruling": "invalidated"}),
    (
        "operator",
        "PUT /api/ruling",
        {"bid": "A-2-1", "ruling": "corrected", "correction": {"price": "-4000000"}},
    ),
    ("operator", "PUT /api/decisions", {"lot": "2", "fill": "80%", "failed": False}),
    ("operator", "POST /api/publish", {}),
    ("operator", "GET /api/report", None),
    ("bidder", "GET /api/result", None),
    ("bidder", "GET /api/notice?kind=result", None),
    ("operator", "GET /api/export", None),
    ("operator", "GET /api/next", None),
    ("operator", "POST /api/next", {"kind": "second", "pri": {"2": "2500000"}}),
    ("operator", "POST /api/secret", {"bidder": "B"}),
    ("operator", "GET /api/timeline", None),
]
# What the finished drill is asked, each time that its database is opened again.
REOPENED = [
    ("operator", "GET /api/report?round=1"),
    ("operator", "GET /api/timeline"),
    ("bidder", "GET /api/result?round=1"),
    ("bidder", "GET /api/specifications"),
]


def addresses():
    """Each route of each server, as `SERVER METHOD PATH`, and then any role that it asks for."""
    return {
        f"{name} {method} {route.path} {getattr(route, 'role', '')}".strip()
        for name, server in [("drill", drill), ("workbench", workbench)]
        for route in server.routes()
        for method in route.methods - {"HEAD"}
    }


def ask(client, request, body=None):
    sent = {"content": body} if isinstance(body, str) else {"json": body}
    return client.request(*request.split(), **sent)


def new_drill(release, path):
    """A bids by hand, and the others by themselves."""
    case = load_case(release / "drill.toml")
    return Room(path, case, edition=find_terms(str(release / "excusal.toml")), others_bid_for="A")


def play(room):
    """Each request's status and JSON keys, and the status that the other role gets for it."""
    clients = {role: room.script(who) for role, who in ROLES.items()}
    for requests in (BEFORE_THE_CLOSE, AFTER_THE_CLOSE):
        for role, request, body in requests:
            [other] = set(ROLES) - {role}
            refused = ask(clients[other], request, body).status_code
            reply = ask(clients[role], request, body)
            data = reply.json() if "json" in reply.headers["content-type"] else None
            yield {
                "request": request,
                "status": {role: reply.status_code, other: refused},
                "keys": keys_in(data),
            }
        room.clock.time = LATER.replace(minute=31)


def without_prose(data):
    """Its figures, ids and times, since sentences may be reworded."""
    if isinstance(data, list):
        return [*map(without_prose, data)]
    if isinstance(data, dict):
        return {
            key: without_prose(each)
            for key, each in data.items()
            if key not in ("findings", "files_read", "now")
            and not (isinstance(each, str) and " " in each)
        }
    return data
