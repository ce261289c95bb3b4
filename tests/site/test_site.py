"""The site, built once with a gap, a failure, two reviews and a document, then read in Chromium."""

import os
import re
import shutil
from collections import namedtuple
from html.parser import HTMLParser
from io import BytesIO
from urllib.parse import unquote, urlsplit

import pytest
from pdfminer.high_level import extract_text
from playwright.sync_api import expect, sync_playwright

from auction_terms.acceptance.running import run_scenarios
from auction_terms.citation import Procedure
from auction_terms.cli import COMMANDS, main
from auction_terms.editions import EDITIONS, register
from auction_terms.editions.catalogue import catalogue
from auction_terms.formats import files
from auction_terms.model.result import Citation
from auction_terms.review import matrix, sources
from auction_terms.review.flow import STAGES
from auction_terms.site.building import build_site
from tests.review.examples import MARKUP, made_up_source, sale

Site = namedtuple("Site", "folder warnings docs_untouched")
pytestmark = pytest.mark.filterwarnings("ignore:.*myst_parser")


@pytest.fixture(scope="module")
def site(tmp_path_factory, shipped_results):
    home = tmp_path_factory.mktemp("site")
    (home / "extra.feature").write_text(sale("6.3", allocation="61%"))
    results = [each for each in shipped_results if Citation("5.2") not in each.tags]
    extra = run_scenarios([home / "extra.feature"])
    docs_before = sorted(files.shipped("docs").rglob("*"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(matrix, "run_scenarios", lambda paths=(), **_: extra if paths else results)
        signing = ["--by", MARKUP, "--note", MARKUP, "--sign-offs", str(home / "signed.toml")]
        assert main(["sign-off", "5.4", "engine", *signing]) == 0
        assert main(["sign-off", "5.3", "--terms", "secondary-2019", *signing]) == 0
        patch.setattr(sources, "read_sources", lambda _: [made_up_source()])
        warnings = build_site(
            home / "out", [home / "mine.md"], home / "signed.toml", [home / "extra.feature"]
        )
    return Site(home / "out", warnings, docs_before == sorted(files.shipped("docs").rglob("*")))


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium")
    if not chromium:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("there is no chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def visit(site, browser):
    """Open a page. No test may raise a script error or ask for anything outside the site."""
    context = browser.new_context(offline=True, viewport={"width": 1360, "height": 900})
    page, requests, errors = context.new_page(), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))

    def go(address):
        page.goto(f"{site.folder.as_uri()}/{address}")
        return page

    yield go
    context.close()
    assert [url for url in requests if not url.startswith((site.folder.as_uri(), "data:"))] == []
    assert errors == []


class Links(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.addresses = {""}, set()
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        self.ids.add(given.get("id"))
        if address := given.get("href") or given.get("src"):
            self.addresses.add((tag, address))


def test_it_builds_cleanly_and_leaves_the_manual_alone(site):
    assert site.warnings == ""
    assert site.docs_untouched


def test_every_link_and_anchor_resolves_and_nothing_is_fetched(site):
    pages = {path: Links(path) for path in site.folder.rglob("*.html")}
    broken = []
    for path, page in pages.items():
        for tag, address in page.addresses:
            url = urlsplit(address)
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            if url.netloc:
                good = tag == "a"
            else:
                good = url.fragment in pages[target].ids if target in pages else target.is_file()
            if not good:
                broken.append((path.name, address))
    assert len(pages) > 115 and broken == []


def test_a_sentence_on_the_system_leads_to_the_drill(site):
    page = (site.folder / "generated/initial/3.7.html").read_text("utf-8")
    assert "TimingDesk.postpone" in page


def test_every_paragraph_has_a_page_and_the_disclaimer_stands_once(site):
    generated = site.folder / "generated"
    assert [len(list((generated / each).glob("*.html"))) - 1 for each in Procedure] == [57, 58]
    texts = {path.name: path.read_text("utf-8") for path in generated.rglob("*.html")}
    assert [name for name in texts if register.DISCLAIMER in texts[name]] == ["readings.html"]
    assert all(f"auction-terms {name} " in texts["commands.html"] for name in COMMANDS)


@pytest.mark.parametrize("terms", ["initial-1.2", "secondary-2019"])
def test_the_diagram_leaves_out_no_computed_paragraph(terms):
    edition = EDITIONS[terms]
    drawn = {number for stage in STAGES for number in stage.paragraphs(edition)}
    assert drawn >= {at.paragraph for at, e in catalogue(edition).items() if e.kind == "computed"}


def test_two_clicks_lead_from_the_front_page_to_all_about_a_paragraph(visit):
    page = visit("index.html")
    page.locator("article a[href='generated/index.html']").first.click()
    page.locator(".maps").get_by_role("link", name="2.4", exact=True).first.click()
    expect(page.locator("h1")).to_contain_text("Initial 2.4")
    expect(page.locator("#sentence-by-sentence")).to_contain_text("def excused_by_domicile")
    expect(page.locator(".example[open] table").first).to_be_visible()
    expect(page.locator("#readings")).to_contain_text("Which hours are business hours?")
    expect(page.locator("#changes-between-editions")).to_contain_text("2.4(c): added")
    expect(page.locator("#review")).to_contain_text("Nobody has signed")
    places = page.locator("#other-scenarios .file").all_text_contents()
    assert len(places) == len(set(places)) > 5


@pytest.mark.parametrize(
    ("query", "title", "heading"),
    [("Split Bidder", "> Split Bidder", "Split Bidder"), ("5.4", "Initial 5.4", "Allocating")],
)
def test_search(visit, query, title, heading):
    page = visit("index.html")
    page.locator(".sidebar-search").fill(query)
    page.keyboard.press("Enter")
    page.locator("ul.search a", has_text=title).first.click()
    expect(page.get_by_role("heading", name=heading).first).to_be_in_viewport(timeout=30_000)


def test_a_term_leads_to_the_glossary_and_back(visit):
    page = visit("generated/initial/5.4.html")
    page.locator("a.term", has_text="Standard Bids").first.click()
    page.locator("dt:target + dd").get_by_role("link", name="Secondary").click()
    expect(page.locator("h1")).to_contain_text("Secondary 3.5")


def test_the_coverage_filter(visit):
    page = visit("generated/coverage.html")
    shown = page.locator("tr[data-is]:visible .number")
    assert shown.count() > 200
    page.locator("#filter").get_by_text("Gaps").click()
    expect(shown).to_have_text(["5.2", "6.3", "5.2"])
    page.locator("#filter [type=search]").fill("cash_due")
    expect(shown).to_have_text(["6.3"])
    page.locator("#filter [type=search]").fill("no such words")
    expect(page.locator("#filter output")).to_have_text("There are none.")
    visit("generated/coverage.html?show=stale")
    expect(shown).to_have_text(["5.4"])


def test_the_engine_has_a_page_of_its_own(visit):
    page = visit("generated/initial/5.4.html")
    page.locator("#review").get_by_role("link", name="the engine").click()
    expect(page.locator(".stages").first).to_contain_text("Clear each Lot")
    expect(page.locator("#the-code")).to_contain_text("def in_cents")
    expect(page.locator("#which-rule-fills-each-provision")).to_contain_text("late_bid")
    expect(page.locator("#review")).to_contain_text("Nothing has changed since.")


def test_a_failure_is_open_and_says_what_was_expected(visit):
    page = visit("generated/initial/6.3.html")
    expect(page.locator("pre.failure")).to_be_visible()
    expect(page.locator("pre.failure")).to_contain_text("61%")


def test_users_text_stays_text(visit):
    page = visit("generated/initial/5.4.html")
    expect(page.locator(".official .wording > p")).to_have_text(MARKUP)
    expect(page.locator(".official summary")).to_contain_text("Differs from the held text")
    expect(page.locator("#review strong")).to_have_text(MARKUP)
    expect(page.locator("#review li").last).to_have_text("The wording of 5.4 has changed")
    assert page.locator("article img").count() == 0
    visit("generated/secondary/5.3.html")
    expect(page.locator("#review")).to_contain_text("Nothing has changed since.")


def test_a_defined_term_leads_to_its_rule(visit):
    page = visit("generated/initial/3.3.html")
    page.locator("#split-bidder .shared a").last.click()
    expect(page.locator(".rule:target .read-back")).to_contain_text("Split Bidder")


@pytest.mark.parametrize("width", [390, 1360])
def test_nothing_runs_off_the_screen(visit, width):
    for name in ["index", "coverage", "flow", "editions", "readings", "initial/3.3", "initial/5.3"]:
        page = visit(f"generated/{name}.html")
        page.set_viewport_size({"width": width, "height": 900})
        assert page.evaluate("document.documentElement.scrollWidth") <= width, name


def test_print_unfolds_everything_and_drops_the_controls(visit):
    page = visit("generated/initial/5.3.html")
    assert page.locator("#other-scenarios details:not([open])").count() > 5
    printed = extract_text(BytesIO(page.pdf(format="A4")))
    assert printed.count("Passed under") == page.locator("#other-scenarios .fold").count()
    assert not [words for words in ("Skip to content", "Open all", "Search") if words in printed]


@pytest.mark.parametrize("address", ["initial/2.4", "initial/2.6", "initial/5.6", "secondary/5.6"])
def test_a_sentence_shows_english_and_an_example_and_folds_its_code(visit, address):
    page = visit(f"generated/{address}.html")
    assert not re.search(r"\bdef |\.py:|\.feature|\d+ of \d+ pass", page.inner_text("article"))
    computed = page.locator(".sentence.computed").all()
    assert computed
    for sentence in computed:
        expect(sentence.locator(".read-back, .shared a").first).to_be_visible()
        expect(sentence.locator(".example .step").first).to_be_visible()
    computed[0].locator(".function summary").click()
    expect(computed[0].locator(".highlight .k").first).to_be_visible()


def test_the_register_of_duties_filters_by_party(visit):
    page = visit("generated/duties.html")
    who = page.locator("tr[data-is]:visible td:nth-child(2)")
    assert len(set(who.all_inner_texts())) > 1
    page.get_by_text("ICC", exact=True).first.click()
    assert {each.strip() for each in who.all_inner_texts()} == {"ICC"}
    page.locator("tr[data-is]:visible a").first.click()
    expect(page.locator(".sentence:target")).to_contain_text("Duty")
