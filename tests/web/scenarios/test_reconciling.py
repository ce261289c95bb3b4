"""Reconciling a result that is dropped."""

import pytest

from auction_terms.web.workbench.desk import OpenCase
from tests.promises.content import content_of
from tests.web.scenarios.reading import words

# Bids and contributions as in the manual's drill, where Alder pays 6m and Basalt 6m.
CASE = """
format = 1
terms = "initial-1.2"
participants = [
  {id = "Alder", required_contribution = 30000000},
  {id = "Basalt", required_contribution = 10000000},
]
lots = [{id = "Index", pri = 10000000}]
bids = [
  {bidder = "Alder", lot = "Index", size = "100%", price = -12000000},
  {bidder = "Basalt", lot = "Index", size = "25%", price = -22000000},
]
"""


@pytest.fixture
def opened(bench, folder):
    (folder / "case.toml").write_text(CASE)
    bench.desk.case = OpenCase("case.toml")


def drop(client, content):
    files = {"files": ("theirs.csv", content)}
    return client.finished(client.post("/scenarios/reconcile", files=files))


def test_with_no_case_it_asks_for_one(client):
    assert "No case is open" in words(client.get("/scenarios/reconcile?file=theirs.csv"))


def test_a_difference_is_shown_and_the_downloads_are_the_commands(client, opened, folder, cli):
    said = words(drop(client, "Member,Charge\nAlder,6000000\nBasalt,6500000\n"))
    assert "The results differ in 1 of 2 figures compared." in said
    assert "ours is 6,000,000.00, theirs is 6,500,000.00" in said
    names = "reconcile-report.html", "reconcile-report.json"
    address = "/scenarios/reconcile/download?file=theirs.csv&report="
    downloads = [client.get(address + name).content for name in names]
    for name, content in zip(names, downloads, strict=True):
        cli("reconcile", "case.toml", "theirs.csv", "-o", name)
        assert content == (folder / name).read_bytes()


@pytest.mark.parametrize("form", ["txt", "xlsx", "docx"])
def test_the_report_is_offered_in_every_format(client, opened, folder, form):
    name = f"reconcile-report.{form}"
    assert f"report={name}" in drop(client, "Member,Charge\nAlder,1234.56\n").text
    file = client.get(f"/scenarios/reconcile/download?file=theirs.csv&report={name}")
    (folder / name).write_bytes(file.content)
    assert "1234.56" in content_of([folder / name]).figures()


def test_an_unknown_heading_is_given_its_meaning_on_the_page(client, opened):
    refused = drop(client, "Member,P&L\nAlder,-6\n")
    assert refused.status_code == 422
    assert "say what a heading means under “How to read their file”" in words(refused)
    query = {"file": "theirs.csv", "heading": "P&L", "meaning": "charge (millions, negative)"}
    page = client.finished(client.get("/scenarios/reconcile", params=query))
    assert "The one figure compared agrees" in words(page)


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ({"file": "../theirs.csv"}, "is outside the workbench's folder"),
        ({"file": "theirs.csv", "heading": "P&L"}, "a heading needs its meaning"),
        ({"file": "theirs.csv", "tolerance": "-1"}, "Sums agree within: '-1' is negative"),
    ],
)
def test_what_is_refused(client, opened, query, cause):
    page = client.finished(client.get("/scenarios/reconcile", params=query))
    assert (page.status_code, cause in words(page)) == (422, True)
