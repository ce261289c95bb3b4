"""Each guard, on every route that there is."""

import inspect
import re
import sys
from pathlib import Path

import pytest

from auction_terms.formats import limits
from auction_terms.web import workbench
from auction_terms.web.security import PAGE_POLICY, REPORT_POLICY
from auction_terms.web.workbench.app import routes
from auction_terms.web.workbench.desk import OpenCase

ROUTES = [(min(route.methods), route.path) for route in routes()]
CHANGES = [path for method, path in ROUTES if method == "POST"]
SOURCE = Path(inspect.getfile(workbench)).parent
# Every name that some handler asks for, and some that none should.
FIELDS = {"system", "command"} | {
    name
    for file in SOURCE.rglob("*.py")
    for name in re.findall(r'\.(?:fields?|uploads)\(\s*"([\w-]+)"', file.read_text("utf-8"))
}
SECRET = "not-for-the-workbench"
MARKUP = "\"'></textarea><script>alert(1)</script><img src=x onerror=alert(1)>"


def filled(path, value="x"):
    return re.sub(r"\{.*?\}", value, path)


def statuses(client, only=ROUTES, **options):
    return {
        client.request(method, filled(path), follow_redirects=False, **options).status_code
        for method, path in only
    }


def test_nothing_is_answered_without_the_token(stranger, bench):
    ours = {"Origin": bench.address}
    assert statuses(stranger, headers=ours) == {403}
    assert statuses(stranger, headers=ours, params={"token": "é" + bench.token[1:]}) == {403}
    cookie = f"workbench-{bench.address.rpartition(':')[2]}={bench.token[:-1]}"
    assert statuses(stranger, headers=ours | {"Cookie": cookie}) == {403}
    refusal = stranger.get("/").text
    assert bench.token not in refusal and str(bench.folder.root) not in refusal


def test_the_token_leaves_the_address_for_a_cookie_that_scripts_cannot_read(stranger, bench):
    answer = stranger.get(bench.entrance, follow_redirects=False)
    assert (answer.status_code, answer.headers["location"]) == (303, "/")
    assert {"HttpOnly", "SameSite=strict"} <= set(answer.headers["set-cookie"].split("; "))
    home = stranger.get("/")
    assert home.status_code == 200 and bench.token not in home.text


@pytest.mark.parametrize("host", ["evil.example:{}", "127.0.0.1.evil.example:{}", "127.0.0.1", ""])
def test_another_host_is_refused_even_with_the_token(client, bench, host):
    headers = {"Host": host.format(bench.address.rpartition(":")[2])}
    assert statuses(client, headers=headers, params={"token": bench.token}) == {400}


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://evil.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
    ids=str,
)
def test_another_site_is_refused_though_its_browser_has_the_cookie(client, headers):
    assert statuses(client, headers=headers) == {403}


def test_a_change_must_name_its_origin(client, bench):
    del client.headers["Origin"]
    assert statuses(client, [("POST", path) for path in CHANGES]) == {403}
    assert bench.desk.case is None


def test_every_answer_has_the_policy(client, stranger):
    for method, path in [*ROUTES, ("GET", "/nowhere"), ("GET", "/static/app.js")]:
        for sender in (client, stranger):
            headers = sender.request(method, filled(path), follow_redirects=False).headers
            assert headers["content-security-policy"] in (PAGE_POLICY, REPORT_POLICY)
            assert headers["x-content-type-options"] == "nosniff"
            assert headers["cache-control"] == "no-store"
        client.bench.jobs.close()


def test_every_change_limits_its_body(client, folder, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 1000)
    changes = [("POST", path) for path in CHANGES]
    assert statuses(client, changes, files={"files": ("a.csv", b"x" * 1001)}) == {413}
    for path in CHANGES:  # with no length declared
        assert client.post(filled(path), content=iter([b"x" * 600] * 2)).status_code == 413
    assert not list(folder.iterdir())


def test_a_damaged_form_is_refused(client):
    headers = {"Content-Type": "multipart/form-data; boundary=b"}
    assert client.post("/files/add", content=b"rubbish", headers=headers).status_code == 400


@pytest.fixture
def outside(tmp_path, folder):
    """A folder beside the workbench's, to which some links in that one lead."""
    (other := tmp_path / "other").mkdir()
    for name in ("secret.toml", "secret.feature"):
        (other / name).write_text(f'"{SECRET}" = 1\n')
    if sys.platform != "win32":
        (folder / "link.toml").symlink_to(other / "secret.toml")
        (folder / "link.feature").symlink_to(other / "secret.feature")
        (folder / "linked").symlink_to(other)
    return other


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(("method", "path"), ROUTES)
def test_no_field_leads_outside_becomes_markup_or_breaks_a_page(
    client, bench, folder, outside, method, path
):
    """The client fails on markup that got through, and raises what would have been a 500."""
    before, inside = contents(outside), contents(folder)
    names = ["../other/secret.toml", outside / "secret.feature", "link.toml", "link.feature"]
    names += ["linked/new.toml", "../other/new.feature"]
    for value in [None, *map(str, names), MARKUP, "\0", "9" * 300]:
        bench.desk.case = OpenCase("sample")
        fields = {} if value is None else dict.fromkeys(FIELDS, value)
        sent = {"params": fields} if method == "GET" else {"data": fields}
        if method == "POST" and value:
            sent["files"] = [(name, (value, MARKUP.encode())) for name in FIELDS]
        answer = client.request(method, filled(path), follow_redirects=False, **sent)
        assert answer.status_code < 500 and SECRET not in answer.text, value
        assert answer.headers.get("location", "/").startswith("/")
    assert contents(outside) == before
    assert sorted(folder.parent.iterdir()) == [outside, folder]
    assert method == "POST" or contents(folder) == inside


def test_no_page_imports_what_starts_another_system():
    for file in SOURCE.rglob("*.py"):
        assert not re.search(r"subprocess|run_program|acceptance\.system", file.read_text("utf-8"))
