"""What would keep a page from someone with a keyboard or a screen reader, or break its policy."""

from collections import Counter
from html.parser import HTMLParser
from itertools import pairwise
from xml.etree.ElementTree import Element, SubElement

from starlette.testclient import TestClient

VOID = {"input", "meta", "link", "br", "hr", "img", "col", "wbr"}
CONTROLS = {"input", "select", "textarea", "progress"}
OPERABLE = {"a", "button", "summary", *CONTROLS}
ACTS = {"data-insert", "data-submit", "data-back", "data-filter"}


class Tree(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.open = [Element("page")]
        self.root = self.open[0]
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        element = SubElement(self.open[-1], tag, {k: v or "" for k, v in attributes})
        if tag not in VOID:
            self.open.append(element)

    def handle_endtag(self, tag):
        if any(each.tag == tag for each in self.open):
            while self.open.pop().tag != tag:
                pass

    def handle_data(self, data):
        SubElement(self.open[-1], "#text").text = data


def words(element):
    return " ".join("".join(element.itertext()).split())


def faults(page):
    root = Tree(page).root
    return [*_outline(root), *_names(root), *_keyboard(root), *_policy(root)]


def _outline(root):
    if not root.findall("html[@lang]") or not any(map(words, root.iterfind(".//head/title"))):
        yield "no language or no title"
    headings = [each for each in root.iter() if each.tag in ("h1", "h2", "h3", "h4", "h5", "h6")]
    if [each.tag for each in headings].count("h1") != 1:
        yield "not exactly one h1"
    yield from (f"an empty {each.tag}" for each in headings if not words(each))
    for above, below in pairwise(headings):
        if int(below.tag[1]) > int(above.tag[1]) + 1:
            yield f"{below.tag} '{words(below)}' follows {above.tag}"
    ids = Counter(each.get("id") for each in root.iterfind(".//*[@id]"))
    yield from (f"the id {name} is repeated" for name, count in ids.items() if count > 1)


def _names(root):
    labels = [each for each in root.iter("label") if words(each)]
    named = {each.get("for") for each in labels} - {None}
    wrapped = {inner for each in labels for inner in each.iter()}
    for each in root.iter():
        if each.get("aria-label") or each.get("aria-labelledby") or each.get("type") == "hidden":
            continue
        if each.tag in CONTROLS and each.get("id") not in named and each not in wrapped:
            yield f"the {each.tag} {each.get('name')} has no label"
        if each.tag in ("a", "button", "summary") and not words(each):
            yield f"a {each.tag} has no words"
        if each.tag == "iframe" and not each.get("title"):
            yield "a frame has no title"


def _keyboard(root):
    for each in root.iter():
        order = int(each.get("tabindex", 0))
        if order > 0 or (order < 0 and each.tag in OPERABLE):
            yield f"a {each.tag} is out of the keyboard's order"
        if each.tag == "a" and "href" not in each.attrib:
            yield f"the link '{words(each)}' leads nowhere"
        if ACTS & each.attrib.keys() and each.tag not in OPERABLE:
            yield f"a {each.tag} acts, but cannot be reached by the keyboard"


def _policy(root):
    for each in root.iter():
        if any(name.startswith("on") for name in each.attrib):
            yield f"a {each.tag} has script in an attribute"
        if each.tag == "script" and not each.get("src", "").startswith("/static/"):
            yield "a script is not one of ours"


class Browser(TestClient):
    """Audits every page that it is given."""

    def request(self, *arguments, **options):
        response = super().request(*arguments, **options)
        if response.headers.get("content-type", "").startswith("text/html") and response.text:
            found = faults(response.text)
            assert not found, f"{response.url}: {found}"
        return response
