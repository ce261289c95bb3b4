"""What these tests start from, and how they read a page."""

import re
from html import unescape

from auction_terms.formats.files import shipped

EXAMPLES = shipped("docs") / "examples"
DRILL = (EXAMPLES / "our-drill.feature").read_text(encoding="utf-8")
# On paper, Basalt's subordinate half of 10m goes first, so this row on line 25 is wrong.
WRONG = DRILL.replace("| $5,000,000 |", "| $4,000,000 |")


def plain(html):
    return " ".join(unescape(re.sub("<[^>]*>", "", html)).split())


def words(response):
    return plain(response.text)


def wrong_cells(response):
    """The line and the cells of each row that has a marked cell."""
    rows = re.findall(r"<tr>(.*?)</tr>", response.text, re.DOTALL)
    return [
        [plain(cell) for cell in re.findall(r"<td.*?</td>", row, re.DOTALL)]
        for row in rows
        if 'class="wrong"' in row
    ]
