"""What a report holds, whatever its format or layout: texts, figures, sheets and charts."""

import csv
import re
from datetime import date, time
from decimal import Decimal
from html.parser import HTMLParser
from zipfile import ZipFile

import openpyxl
from attrs import Factory, define
from defusedxml.ElementTree import fromstring

from auction_terms import __version__

FIGURE = re.compile(
    r"""(?<![\w.])(?:
        (?P<moment>\d{4}-\d\d-\d\d|\d\d:\d\d)(?::\d\d)?
      | (?P<sign>[-−])?[$€£]?(?P<digits>\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+(?:\.\d+)?)(?P<percent>%)?
        (?!\w|[.,]\d)
    )""",
    re.VERBOSE,
)
# A version, a fingerprint, a place in our files, or an edition's id.
NOT_FIGURES = re.compile(
    rf"{re.escape(__version__)}|\b[0-9a-f]{{12,}}\b|\S+\.(?:py|feature)\S*|\b[a-z]+-\d[\d.]*"
)
WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


@define
class Content:
    texts: list[str] = Factory(list)  # paragraphs and cells
    numbers: set[str] = Factory(set)  # a workbook's cells that hold a number or a time
    sheets: list[str] = Factory(list)
    charts: int = 0

    def figures(self):
        """Each figure by its value, so that `-$1,500.00` is `-1500` and `40%` is `0.4`."""
        return self.numbers.union(*map(figures_in, self.texts))


def content_of(paths):
    content = Content()
    for path in paths:
        READERS[path.suffix](path, content)
    content.texts = [" ".join(text.split()) for text in content.texts if text.strip()]
    return content


def figures_in(text):
    found = set()
    for match in FIGURE.finditer(NOT_FIGURES.sub(" ", text)):
        if match["moment"]:
            found.add(match["moment"])
        else:
            value = Decimal(match["digits"].replace(",", "")) / (100 if match["percent"] else 1)
            found.add(_plain(-value if match["sign"] else value))
    return found


def _plain(number):
    """Fifteen digits are all that a workbook keeps."""
    return f"{Decimal(f'{number:.15g}').normalize() + 0:f}"


def _text(path, content):
    """Two spaces end a cell. A full line runs on into the next, unless that starts a row."""
    runs_on = False
    for line in path.read_text("utf-8").splitlines():
        cells = re.split(r" {2,}| \| ", line.strip())
        if runs_on and len(cells) == 1 and not line.lstrip().startswith("- "):
            content.texts[-1] += f" {cells.pop()}"
        content.texts += cells
        runs_on = len(line) > 80 and " " in content.texts[-1]


def _csv(path, content):
    with path.open(encoding="utf-8-sig", newline="") as file:
        content.texts += [line for row in csv.reader(file) for it in row for line in it.split("\n")]


class _Page(HTMLParser):
    """A chart's own labels are left out, since its ticks are layout."""

    INLINE = frozenset(["a", "abbr", "b", "code", "del", "em", "i", "ins", "mark", "strong"])
    UNREAD = frozenset(["script", "style", "svg"])

    def __init__(self, content):
        super().__init__()
        self.content, self.unread = content, 0

    def handle_starttag(self, tag, attrs):
        self.content.charts += tag == "svg"
        self._turn(tag, 1)

    def handle_endtag(self, tag):
        self._turn(tag, -1)

    def _turn(self, tag, depth):
        self.unread += depth * (tag in self.UNREAD)
        if tag not in self.INLINE:
            self.content.texts.append("")

    def handle_data(self, data):
        if not self.unread and self.content.texts:
            self.content.texts[-1] += data


def _html(path, content):
    _Page(content).feed(path.read_text("utf-8"))


def _workbook(path, content):
    book = openpyxl.load_workbook(path, data_only=True)
    content.sheets += book.sheetnames
    for cell in (cell for sheet in book for row in sheet.values for cell in row):
        match cell:
            case str():
                content.texts += cell.split("\n")
            case bool():
                content.texts.append(str(cell))
            case date() | time():
                content.numbers |= figures_in(str(cell))
            case int() | float():
                content.numbers.add(_plain(Decimal(str(cell))))
    with ZipFile(path) as archive:
        content.charts += sum(name.startswith("xl/charts/chart") for name in archive.namelist())


def _word(path, content):
    with ZipFile(path) as archive:
        for name in archive.namelist():
            if re.fullmatch(r"word/(document|comments|footnotes)\.xml", name):
                part = fromstring(archive.read(name))
                content.charts += len(list(part.iter(f"{WORD}drawing")))
                content.texts += map(_paragraph, part.iter(f"{WORD}p"))


def _paragraph(element):
    return "".join(
        " " if each.tag in (f"{WORD}br", f"{WORD}tab") else each.text or ""
        for each in element.iter()
    )


READERS = {".txt": _text, ".csv": _csv, ".html": _html, ".xlsx": _workbook, ".docx": _word}
