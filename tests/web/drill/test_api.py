"""The JSON routes, against their description."""

import pytest
from jsonschema import Draft202012Validator

from auction_terms.web.drill.api.routes import OPERATIONS
from auction_terms.web.drill.app import routes
from tests.web.drill.described import Described
from tests.web.drill.rooms import CASE, CLOSE, OPERATOR, bid

BOTH_LOTS = [bid("60%", "-1000000"), bid("100%", "-500000", lot="2")]


@pytest.fixture
def call(room):
    return Described(room)


def test_a_whole_drill_uses_every_route_that_is_described_and_there_is_no_other(rooms):
    room = rooms(CASE | {"lots": [*CASE["lots"], {"id": "3", "pri": "1000000"}]})
    call = Described(room)
    assert call("A", "GET /api/status")["phase"] == "announced"
    assert call(OPERATOR, "POST /api/withdraw", {"lot": 3})["lots"][2]["withdrawn"]
    opened = call(OPERATOR, "POST /api/open", {"closes_at": "2030-03-04T10:30:00Z"})
    assert opened["phase"] == "open"
    call(OPERATOR, "POST /api/postpone", {"closes_at": CLOSE.isoformat()})
    lots = call("A", "GET /api/specifications")["lots"]
    assert [lot["minimum_bid"] for lot in lots] == ["33.3333333333%", "33.3333333333%", None]
    assert "Specifications" in call("A", "GET /api/notice")

    read = call("A", "POST /api/read", content=b"lot\tsize\tprice\n1\t60%\t-1000000\n")
    checked = call("A", "POST /api/check", read)
    assert checked["acceptable"] and "600,000" in checked["payments"][0]
    assert call("A", "GET /api/submission") == {"bids": [], "receipts": []}
    assert call("A", "PUT /api/submission", read)["warnings"]  # nothing on Lot 2
    receipt = call("A", "PUT /api/submission", {"bids": BOTH_LOTS})
    assert not receipt["warnings"] and receipt["received_at"].startswith("2030-03-04T")
    assert call("A", "GET /api/submission")["bids"] == receipt["bids"]
    call("B", "PUT /api/submission", {"bids": [bid("60%", "-2000000")]})
    call("C", "PUT /api/submission", {"bids": [bid("50%", "0")]})
    present = call(OPERATOR, "GET /api/attendance")["bidders"]
    assert [each["submissions"] for each in present] == [2, 1, 1]

    room.close()
    [best] = (it for it in call(OPERATOR, "GET /api/review")["bids"] if it["bidder"] == "C")
    correction = {"bid": best["id"], "correction": {"price": "-1000000"}}
    checked = call(OPERATOR, "POST /api/check-correction", correction)
    assert "ICC would pay C USD 500,000.00" in checked["payments"][0]
    ruled = call(OPERATOR, "PUT /api/ruling", {"bid": best["id"], "ruling": "invalidated"})
    assert ruled["result"]["lots"][0]["clearing_price"] == "-2000000.00"
    assert call(OPERATOR, "GET /api/fills")["lots"][0]["fills"]
    decided = call(OPERATOR, "PUT /api/decisions", {"lot": "2", "failed": True})
    assert call(OPERATOR, "POST /api/publish")["phase"] == "published"
    assert call(OPERATOR, "GET /api/report")["charges"] == decided["result"]["charges"]
    won = call("B", "GET /api/result")["lots"][0]
    assert (won["allocated"], won["awards"][0]["cash"]) == ("40%", "-800000.00")
    lost = call("C", "GET /api/result")["lots"][0]
    assert lost["clearing_price"] is None and lost["bids"][0]["void_under"] == "4.4"
    assert call(OPERATOR, "GET /api/timeline")["events"]
    assert call(OPERATOR, "POST /api/debrief")["debriefed"] == 1
    assert call("C", "GET /api/debrief")["lots"][0]["tier"] == "non_bidding"
    assert "Record of a drill" in call(OPERATOR, "GET /api/record")
    assert 'ruling = "invalidated"' in call(OPERATOR, "GET /api/export")["case"]

    assert "second" in call(OPERATOR, "GET /api/next")["kinds"]
    assert call(OPERATOR, "POST /api/next", {"kind": "second"})["round"] == 2
    assert call("B", "GET /api/result", params={"round": 1})["lots"][0] == won
    call(OPERATOR, "POST /api/secret", {"bidder": "A"})

    paths = call.description["paths"]
    described = {f"{method.upper()} {path}" for path in paths for method in paths[path]}
    real = {f"{it.method} {it.path}" for it in routes() if it.path.startswith("/api/")}
    assert call.succeeded == described == real


def test_the_description_holds_valid_schemas_and_no_loose_reference(call):
    def references(value):
        if isinstance(value, dict) and "$ref" in value:
            yield value["$ref"]
        for each in value.values() if isinstance(value, dict) else value:
            yield from references(each) if isinstance(each, dict | list) else ()

    components = call.description["components"]
    for schema in components["schemas"].values():
        Draft202012Validator.check_schema(schema)
    known = {f"#/components/{part}/{name}" for part in components for name in components[part]}
    assert set(references(call.description)) <= known
    assert len({each.name for each in OPERATIONS}) == len(OPERATIONS)


def test_the_wrong_time_is_409(room, call):
    later = {"closes_at": "2030-03-04T11:30:00Z"}
    call("A", "PUT /api/submission", {"bids": BOTH_LOTS}, 409)
    call(OPERATOR, "POST /api/postpone", later, 409)
    room.open()
    for line in ("POST /api/publish", "GET /api/review", "GET /api/fills", "GET /api/report"):
        call(OPERATOR, line, status=409)
    call(OPERATOR, "GET /api/export", status=409)
    call(OPERATOR, "POST /api/open", later, 409)
    room.close()
    call("A", "PUT /api/submission", {"bids": BOTH_LOTS}, 409)
    call(OPERATOR, "POST /api/postpone", later, 409)
    call("A", "GET /api/result", status=409)
    call("A", "GET /api/notice", status=409, params={"kind": "result"})


def test_one_void_bid_refuses_the_whole_and_the_earlier_submission_stands(room, call):
    room.open()
    first = call("A", "PUT /api/submission", {"bids": BOTH_LOTS})
    refusal = call("A", "PUT /api/submission", {"bids": [bid("50%", "0"), bid("5%", "0")]}, 422)
    assert [(each["paragraph"], each["row"]) for each in refusal["findings"]] == [("2.9", 2)]
    assert call("A", "GET /api/submission") == {"bids": first["bids"], "receipts": [first]}


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"\xff",
        b"[]",
        b"{",
        b'{"bid": []}',
        b'{"bids": [], "bids": []}',
        b'{"bids": [], "bidder": "B"}',
        b'{"bids": [], "\\ud800": 1}',
        b'{"bids": 1}',
        b'{"bids": [[]]}',
        b'{"bids": ' + b"[" * 5000 + b"]" * 5000 + b"}",
        b'{"bids": [{"lot": "1", "size": "50%", "price": NaN}]}',
        b'{"bids": [{"lot": "1", "size": "50%", "price": 1e999999}]}',
        b'{"bids": [{"lot": "\\ud800", "size": "50%", "price": 0}]}',
        b'{"bids": [{"lot": "1", "size": "50%", "price": 0, "bidder": "B"}]}',
        b'{"bids": [{"lot": "1", "size": "5%", "price": 0, "ruling": "admitted"}]}',
        b'{"bids": [{"lot": "1", "size": "50%", "price": 0, "received_at": "2030-03-04 10:00"}]}',
    ],
    ids=lambda content: repr(content[-40:]),
)
def test_a_body_that_cannot_be_used_is_422_and_says_why(room, call, content):
    room.open()
    assert call("A", "PUT /api/submission", status=422, content=content)["findings"]
    assert not call("A", "GET /api/submission")["receipts"]


def test_a_number_never_passes_through_a_float(room, call):
    room.open()
    content = b'{"bids": [{"lot": 1, "size": "50%", "price": -90071992547409.93}]}'
    receipt = call("A", "PUT /api/submission", content=content)
    assert receipt["bids"][0]["price"] == "-90071992547409.93"


def test_a_value_of_any_type_under_any_key_is_never_our_fault(room):
    sound = {"lot": "1", "bid": "A-1-1", "kind": "second", "closes_at": CLOSE.isoformat()}
    room.access.requests.spend = lambda client: None

    def try_each(*paths):
        for route in (it for it in OPERATIONS if it.path in paths and it.takes_json):
            usual = {key: sound.get(key) for key in route.body_schema()["required"]}
            for key in route.body_schema()["properties"]:
                for junk in ([{}], {"1": []}, -1.5, "\0?"):
                    answer = script.request(route.method, route.path, json=usual | {key: junk})
                    assert answer.status_code == 422, (route.path, key, junk, answer.text)

    script = room.script(OPERATOR)
    try_each("/api/open", "/api/withdraw", "/api/secret")
    room.open()
    room.bid("A", bid("100%", "0"))
    try_each("/api/postpone")
    room.close()
    try_each("/api/ruling", "/api/decisions")
    room.publish()
    try_each("/api/next")
    for query in ({"round": "x"}, {"round": "9"}, {"round": "0"}, {"rund": "1"}):
        assert script.get("/api/report", params=query).status_code in (409, 422), query
    assert room.script("A").get("/api/notice?kind=other").status_code == 422


def test_a_retry_gets_the_first_receipt_and_undoes_nothing(room, call):
    room.open()
    retried = ("A", "PUT /api/submission", {"bids": BOTH_LOTS})
    first = call(*retried, headers={"Idempotency-Key": "one"})
    second = call("A", "PUT /api/submission", {"bids": [bid("40%", "0")]})
    room.close()
    again = call(*retried, headers={"Idempotency-Key": "one"})
    assert again == first
    assert call("A", "GET /api/submission")["bids"] == second["bids"]
