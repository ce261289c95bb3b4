"""Small cases that can be worked on paper, and a reader for the pages made of them."""

import json
from html.parser import HTMLParser

M = 1_000_000
AWKWARD = ['<script>alert("x")</script>', "=1+1", "<r>&amp;</r>", "https://example.com/a"]


def bid(bidder, size, price, lot="1", **more):
    return {"bidder": bidder, "lot": lot, "size": size, "price": str(price), **more}


# Clears at -12m. The thresholds are -17m and -27m, so C is subordinate, and each minimum is 1/3.
BIDS = [bid("A", "50%", -4 * M), bid("B", "60%", -12 * M), bid("C", "40%", -30 * M)]


def write_case(folder, bids=BIDS, members="ABC", lot=(), **more):
    """Members with 10m each, and one Lot with a PRI of 10m."""
    data = {
        "format": 1,
        "terms": "initial-1.2",
        "participants": [{"id": each, "required_contribution": 10 * M} for each in members],
        "lots": [{"id": "1", "pri": 10 * M, **dict(lot)}],
        "bids": bids,
        **more,
    }
    folder.mkdir(exist_ok=True)
    path = folder / "case.json"
    path.write_text(json.dumps(data))
    return path


def awkward_case(folder):
    """Every name is something that a browser or a spreadsheet might obey."""
    lot = "</svg><img src=x>"
    bids = [bid(each, "40%", -M, lot, customer="@SUM(A1)") for each in AWKWARD]
    return write_case(folder, bids, AWKWARD, {"id": lot}, name="</title><b>Drill & co")


class Page(HTMLParser):
    """A page's words, table rows and elements."""

    def __init__(self, html):
        super().__init__()
        self.elements, self.rows, self._words, self._tag = [], [], [], None
        self.feed(html)
        self.text = " ".join(" ".join(self._words).split())

    def handle_starttag(self, tag, attributes):
        self._tag = tag
        self.elements.append((tag, dict(attributes)))
        if tag == "tr":
            self.rows.append([])
        elif tag == "td":
            self.rows[-1].append("")

    def handle_endtag(self, tag):
        self._tag = None

    def handle_data(self, data):
        if self._tag != "style":
            self._words.append(data)
        if self._tag == "td":
            self.rows[-1][-1] += data

    @property
    def tags(self):
        return {tag for tag, _ in self.elements}

    def marks(self, style):
        return [found for _, found in self.elements if found.get("class") == style]
