"""Follows the links from the home page to one page of each kind, and then looks in Chromium."""

from urllib.parse import urldefrag, urljoin, urlsplit

from auction_terms.cases.loading import SAMPLE
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.visit import AREAS
from tests.web.audit import Tree

MARKUP = "<img src=x onerror=alert(1)>"
SLOW = ("/review/pack/file", "/scenarios/run")  # their areas' own tests run these
UNREACHABLE = """() => [...document.querySelectorAll("a, button, input, select, textarea, summary")]
    .filter((control) => control.checkVisibility({visibilityProperty: true}) && !control.disabled)
    .filter((control) => (control.focus({preventScroll: true}), document.activeElement !== control))
    .map((control) => control.outerHTML)"""
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


def crawl(client):
    """The address of each page. The client audits them, and fails if markup got through."""
    waiting, seen, pages = ["/"], {"/", *SLOW}, []
    for address in waiting:
        answer = client.finished(client.get(address))
        assert answer.status_code in (200, 422), address
        if not answer.headers["content-type"].startswith("text/html"):
            continue
        pages.append(address)
        for each in Tree(answer.text).root.iter():
            if each.tag in ("a", "iframe"):
                link = urldefrag(urljoin(address, each.get("href") or each.get("src"))).url
                if link.startswith("/") and urlsplit(link).path not in seen:
                    seen.add(urlsplit(link).path)
                    waiting.append(link)
    assert {f"/{area}" for area in AREAS} <= set(pages)
    return pages


def with_markup(bench, folder):
    case = SAMPLE.with_name("cases").joinpath("starter.toml").read_text("utf-8")
    for name in ("Basalt", "Index", "My auction"):
        case = case.replace(f'"{name}"', f'"{name} {MARKUP}"')
    draft = f'format = 1\nname = "{MARKUP}"\namends = "initial-1.2"\n'
    (folder / "case.toml").write_text(case, "utf-8")
    (folder / "draft.toml").write_text(draft)
    (folder / "mine.feature").write_text(f"Feature: {MARKUP}\n  Scenario: {MARKUP}\n")
    bench.desk.case, bench.desk.draft = OpenCase("case.toml"), "draft.toml"
    assert len(bench.desk.case.load().participants) == 3


def with_files_gone(bench, folder):
    desk = bench.desk
    desk.case, desk.text, desk.draft = OpenCase("gone.xlsx"), "gone.docx", "gone.toml"


def test_every_page_is_labelled_and_keeps_text_as_text(client, bench, folder):
    """Each state is of one workbench, so that the shipped scenarios are run as seldom as can be."""
    crawl(client)
    for state in (with_files_gone, with_markup):
        state(bench, folder)
        crawl(client)


def test_every_page_fits_a_laptop_works_by_keyboard_and_fetches_nothing(
    client, page, bench, folder
):
    fetched = []
    page.on("request", lambda request: fetched.append(request.url))
    with_markup(bench, folder)
    bench.desk.case = OpenCase("sample")
    for address in crawl(client):
        page.goto(address)
        assert page.evaluate(OVERFLOW) <= 0, address
        assert not page.evaluate(UNREACHABLE), address
    assert all(each.startswith(bench.address) for each in fetched)
