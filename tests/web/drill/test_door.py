"""Sessions, secrets and limits."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from starlette.exceptions import HTTPException
from starlette.testclient import TestClient

from auction_terms.web.drill import limits
from auction_terms.web.drill.app import application
from auction_terms.web.drill.sessions import Sessions
from tests.web.drill.rooms import ADDRESS, OPERATOR, bid


def home(browser):
    return browser.get("/", follow_redirects=False).headers["location"]


def test_signing_in_gives_a_cookie_that_is_not_the_secret_and_signing_out_ends_it(room):
    browser = room.browser(None)
    assert "not ICC's system" in browser.get("/").text
    wrong = browser.post("/login", data={"secret": "a near miss"})
    assert wrong.status_code == 401 and "not known" in wrong.text and "near miss" not in wrong.text
    pasted = {"secret": f" {room.secret('A')}\n"}
    cookie = browser.post("/login", data=pasted, follow_redirects=False).headers["set-cookie"]
    assert "HttpOnly" in cookie and "SameSite=strict" in cookie and room.secret("A") not in cookie
    assert (home(browser), home(room.browser(OPERATOR))) == ("/bidder", "/operator")

    kept = dict(browser.cookies)
    browser.post("/logout")
    browser.cookies.update(kept)
    assert home(browser) == "/login"


def test_a_session_ends_with_time_and_a_party_crowds_out_only_its_own(room):
    now = [0]
    room.access.sessions = Sessions(lambda: now[0])
    other, first, *_, last = map(room.browser, ["B"] + ["A"] * (limits.SESSIONS_EACH + 1))
    assert [*map(home, (other, first, last))] == ["/bidder", "/login", "/bidder"]
    now[0] = limits.SESSION_SECONDS
    assert home(last) == "/login"


@pytest.mark.parametrize("who", ["A", OPERATOR])
def test_replacing_a_secret_ends_it_and_its_sessions_and_no_others(room, who):
    browser, other = room.browser(who), room.browser("B")
    whose = {"bidder": None if who == OPERATOR else who}
    new = room.script(OPERATOR).post("/api/secret", json=whose).json()["secret"]
    assert room.script(who).get("/api/status").status_code == 401
    assert (home(browser), home(other)) == ("/login", "/bidder")
    assert (
        room.script(None).get("/api/status", headers={"Authorization": f"Bearer {new}"}).is_success
    )


def test_wrong_secrets_are_limited_and_lock_out_nobody_at_the_same_address(room):
    room.access.wrong_secrets = limits.RateLimiter(limits.WRONG_SECRETS, "wrong secrets", lambda: 0)
    guesser, wrong = room.script(None), {"Authorization": "Bearer wrong"}
    statuses = [guesser.get("/api/status", headers=wrong).status_code for _ in range(32)]
    assert statuses == [401] * 30 + [429] * 2
    by_form = room.browser(None).post("/login", data={"secret": "wrong"})
    assert (by_form.status_code, by_form.headers["retry-after"]) == (429, "2")

    assert room.script("A").get("/api/status").is_success
    assert room.browser(None).get("/login").is_success
    assert home(room.browser("A")) == "/bidder"


def test_a_flood_stops_only_its_own_sender(room):
    room.access.requests = limits.RateLimiter(limits.Rate(3, 1), "requests", lambda: 0)
    room.open()
    statuses = [room.script("A").get("/api/status").status_code for _ in range(4)]
    assert statuses == [200, 200, 200, 429]
    assert room.script("B").put("/api/submission", json={"bids": [bid("50%", "0")]}).is_success
    assert room.script(OPERATOR).get("/api/status").is_success


def test_a_long_body_is_taken_but_counts_as_more_requests(room):
    room.access.requests = limits.RateLimiter(limits.Rate(3, 1), "requests", lambda: 0)
    room.open()
    body = b'{"bids": []}'.ljust(5 * limits.BYTES_OF_ONE_REQUEST)
    assert room.script("A").put("/api/submission", content=body).is_success
    assert room.script("A").get("/api/status").headers["retry-after"] == "4"


def test_an_allowance_comes_back_at_its_rate_up_to_its_burst():
    def taken(at):
        now[0], count = at, 0
        with pytest.raises(HTTPException):
            while True:
                allowance.spend("A")
                count += 1
        return count

    now = [0]
    allowance = limits.RateLimiter(limits.Rate(5, 2), "requests", lambda: now[0])
    assert [taken(0), taken(0.25), taken(1), taken(100)] == [5, 0, 2, 5]


def test_too_large_a_body_is_refused_whether_or_not_it_declares_its_length(room):
    room.open()
    body = b" " * (limits.BODY_BYTES + 1)
    for content in (body, iter([body])):
        assert room.script("A").put("/api/submission", content=content).status_code == 413
    assert room.browser(None).post("/login", data={"secret": "x" * 5000}).status_code == 413


def test_a_small_body_that_would_be_slow_to_read_is_refused_unread(room):
    packed = BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as workbook:
        workbook.writestr("xl/worksheets/sheet1.xml", "<row/>" * 400_000)
    table = b"lot,size,price\n" + b"2,1%,1\n" * 10_000
    for name, content in (("bids.xlsx", packed.getvalue()), ("bids.csv", table)):
        answer = room.script("A").post("/api/read", params={"name": name}, content=content)
        assert answer.status_code == 422 and "too long" in answer.json()["error"]


def test_behind_a_proxy_only_what_it_vouches_for_is_answered(room):
    def client(sender, **headers):
        app = application(room.access, proxy="127.0.0.2")
        return TestClient(app, ADDRESS, headers=headers, client=(sender, 1), follow_redirects=False)

    vouched = {"X-Forwarded-Proto": "https", "Origin": ADDRESS.replace("http", "https")}
    assert client("127.0.0.2").get("/login").status_code == 403
    assert client("127.0.0.3", **vouched).get("/login").status_code == 403
    answer = client("127.0.0.2", **vouched).post("/login", data={"secret": room.secret("A")})
    assert answer.headers["set-cookie"].startswith("__Host-")
    assert "Secure" in answer.headers["set-cookie"]
