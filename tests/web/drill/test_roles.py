"""Every route with every role. The routes are found from the application, pages among them."""

import json
import re

import pytest

from auction_terms.web.drill.app import routes
from auction_terms.web.drill.visit import Guarded, Role
from tests.web.drill.rooms import OPERATOR, bid

GUARDED = [route for route in routes() if isinstance(route, Guarded)]
PHASES = ["announced", "open", "closed", "published"]
BIDDERS_OWN = ("specifications", "read", "check", "submission", "result", "notice")


def owner(route):
    """Stated apart from the routes, so that one that declares the wrong role is caught."""
    path = route.path
    if (route.method, path) == ("GET", "/api/debrief"):
        return Role.BIDDER
    if path.startswith("/bidder") or path.removeprefix("/api/") in BIDDERS_OWN:
        return Role.BIDDER
    if path.startswith("/operator") or (path.startswith("/api/") and path != "/api/status"):
        return Role.OPERATOR
    return Role.EITHER


def ask(room, who, route, **options):
    """With the credential that the route takes, and no fields."""
    client = room.script(who) if route.path.startswith("/api/") else room.browser(who)
    path = re.sub(r"{.*?}", "1", route.path)
    return client.request(route.method, path, follow_redirects=False, **options)


def bring_to(room, phase, **others):
    room.access.requests.spend = lambda client: None
    if phase != "announced":
        room.open()
        room.bid("A", bid("50%", "-1000000"))
        for who, submissions in others.items():
            for bids in submissions:
                room.bid(who, *bids)
    if phase in ("closed", "published"):
        room.close()
    if phase == "published":
        room.publish()
    return room


def test_only_signing_in_and_what_is_the_same_in_every_drill_need_no_secret():
    assert {route.path for route in routes() if not isinstance(route, Guarded)} == {
        "/login",
        "/openapi.json",
        "/static/{name:path}",
    }
    assert [it.path for it in GUARDED if it.role is not owner(it)] == []


@pytest.mark.parametrize("phase", PHASES)
def test_a_stranger_and_the_wrong_role_are_refused_everywhere_and_change_nothing(room, phase):
    bring_to(room, phase)
    before = room.script(OPERATOR).get("/api/timeline").json()
    for route in GUARDED:
        answer = ask(room, None, route)
        if route.method == "GET" and not route.path.startswith("/api/"):
            assert (answer.status_code, answer.headers["location"]) == (303, "/login"), route
        else:
            assert answer.status_code == 401, route
        if wrong := {Role.BIDDER: OPERATOR, Role.OPERATOR: "A"}.get(owner(route)):
            assert ask(room, wrong, route).status_code == 403, route
    assert room.script(OPERATOR).get("/api/timeline").json() == before


@pytest.mark.parametrize("phase", PHASES)
def test_the_right_role_is_let_in_everywhere_and_an_empty_request_is_not_our_fault(rooms, phase):
    room = bring_to(rooms(), phase)
    for route in sorted(GUARDED, key=lambda route: route.method):
        for who in {Role.BIDDER: ["A"], Role.OPERATOR: [OPERATOR]}.get(route.role, ["A", OPERATOR]):
            status = ask(room, who, route).status_code
            assert status in (200, 303, 404, 409, 422), route
            assert room.drill.identify(room.secret(who)), f"{route} replaced a secret unasked"


def test_a_cookie_opens_no_json_route_and_a_header_no_page(room):
    browser, script = room.browser(OPERATOR), room.script(OPERATOR)
    assert browser.get("/api/status").status_code == 401
    assert script.get("/", follow_redirects=False).headers["location"] == "/login"
    assert room.script(None).get("/api/status", params={"secret": room.secret("A")}).is_error


@pytest.mark.parametrize(
    "headers", [{"Origin": "http://127.0.0.1:8001"}, {"Sec-Fetch-Site": "same-site"}]
)
def test_no_form_is_taken_from_another_site(room, headers):
    for route in GUARDED:
        if route.method != "GET" and not route.path.startswith("/api/"):
            who = OPERATOR if route.role is Role.OPERATOR else "A"
            assert ask(room, who, route, headers=headers).status_code == 403, route
    signing_in = room.browser(None).post(
        "/login", data={"secret": room.secret("A")}, headers=headers
    )
    assert signing_in.status_code == 403 and "set-cookie" not in signing_in.headers


def requests_to(route):
    """Ways to ask that get past the route's checks on its fields."""
    bids = [bid("70%", "-3000000"), bid("100%", "-1", all_or_nothing=True)]
    table = "lot,size,price\n1,70%,-3000000\n"
    if route.method == "GET" and "notice" in route.path:
        return [
            {"params": {"kind": kind}}
            for kind in ("minimum", "specifications", "result", "debrief")
        ]
    if not route.path.startswith("/api/"):
        form = {"way": "pasted", "pasted": table, "rows": json.dumps(bids), "number": 1}
        return [{"params" if route.method == "GET" else "data": form}]
    if route.path == "/api/read":
        return [{"content": table}]
    return [{} if route.method == "GET" else {"json": {"bids": bids}}]


def all_that_is_shown(room, who):
    """Each answer to a bidder, less the random id that makes a form safe to send twice."""
    shown = {}
    for route in sorted(GUARDED, key=lambda route: route.method):
        for number, options in enumerate([] if route.role is Role.OPERATOR else requests_to(route)):
            room.clock.advance(seconds=1)
            answer = ask(room, who, route, **options)
            assert answer.status_code in (200, 303, 409), f"teach requests_to about {route}"
            text = re.sub(r'(name="request"[^>]*value=")[^"]*', r"\1", answer.text)
            where = answer.headers.get("location")
            shown[route.method, route.path, number] = (answer.status_code, where, text)
    return shown


@pytest.mark.parametrize("phase", PHASES[1:])
def test_nothing_that_a_bidder_is_shown_before_publication_depends_on_anothers_bids(rooms, phase):
    rivals = {
        "B": [[bid("20%", "-7")], [bid("100%", "5000000", all_or_nothing=True)]],
        "C": [[bid("90%", "-2000000"), bid("100%", "-9", lot="2")]],
    }
    alone = all_that_is_shown(bring_to(rooms(), phase), "A")
    beside_others = all_that_is_shown(bring_to(rooms(), phase, **rivals), "A")
    differing = [key for key in alone if alone[key] != beside_others[key]]
    if phase == "published":  # which shows that the comparison can tell
        assert ("GET", "/api/result", 0) in differing
    else:
        assert not differing
