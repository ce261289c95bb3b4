"""What a page gets from the core when it fails, and what the audit of pages can see."""

import errno

import pytest

from auction_terms.web.workbench import home
from auction_terms.web.workbench.visit import post
from tests.web.audit import Tree, faults
from tests.web.conftest import Client


def save(visit):
    visit.folder.save("a.toml", visit.field("text"), visit.field("version"))


def full_disk(visit):
    raise OSError(errno.ENOSPC, "No space left on device", "a.toml")


@pytest.fixture
def failing(bench, monkeypatch):
    added = [post("/save", save), post("/full", full_disk), post("/bug", lambda _: 1 / 0)]
    monkeypatch.setattr(home, "ROUTES", [*home.ROUTES, *added])
    client = Client(bench, headers={"Origin": bench.address}, raise_server_exceptions=False)
    client.get(bench.entrance)
    return client


@pytest.mark.parametrize(("path", "status"), [("/save", 409), ("/full", 503), ("/bug", 500)])
def test_what_was_typed_is_given_back(failing, folder, path, status):
    (folder / "a.toml").write_text("theirs")
    answer = failing.post(path, data={"text": "my </textarea> work\r\n", "version": "old"})
    assert answer.status_code == status and "content-security-policy" in answer.headers
    (box,) = Tree(answer.text).root.iter("textarea")
    assert "".join(box.itertext()) == "\nmy </textarea> work\n"  # a browser drops the first
    assert (folder / "a.toml").read_text() == "theirs"


def test_it_can_be_saved_as_a_copy(client, folder):
    (folder / "a.toml").write_text("theirs")
    assert "a (2).toml" in client.post("/files/copy", data={"file": "a.toml", "text": "mine"}).text
    assert [path.read_text() for path in sorted(folder.iterdir())] == ["mine", "theirs"]


@pytest.mark.parametrize(
    "body",
    [
        "<h1>Again</h1>",
        "<h3>Too deep</h3>",
        '<input name="a">',
        '<p id="a"></p><p id="a"></p>',
        "<button></button>",
        '<span data-insert="a">a</span>',
        '<a href="/" tabindex="-1">a</a>',
        '<img src="x" onerror="a()">',
        "<script>a()</script>",
    ],
)
def test_the_audit_can_fail(body):
    page = '<html lang="en"><head><title>T</title></head><h1>T</h1>{}</html>'
    assert not faults(page.format("")) and len(faults(page.format(body))) == 1
