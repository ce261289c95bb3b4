"""Remove running headers, footers and page numbers from a document's text."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import accumulate, pairwise, takewhile
from statistics import median

_MARGIN_LINES = 4
_LONG_EXHIBIT = 10
_SHORTEST_PAGE = 500
_LONGEST_HEADER = 150
_WHOLE_NUMBER = re.compile(r"(?<![\d.,$])\d{1,4}(?![\d%]|[.,]\d)")


def _wrapped_title_pattern(title: str) -> str:
    return r"[\s—–-]{1,5}".join(r"(?:-\s{1,3})?".join(word) for word in title.split())


_KNOWN_HEADERS = re.compile(
    "|".join(
        [
            _wrapped_title_pattern("DEFAULT AUCTION PROCEDURES INITIAL DEFAULT AUCTIONS"),
            _wrapped_title_pattern("SECONDARY AUCTION PROCEDURES"),
            r"(?:SR-ICC-\d{4}-\d{3}\s)?Page \d{1,4} of \d{1,4}",
            r"^ ?(?:SR-ICC-\d{4}-\d{3}|Page \d{1,4}|[-–] ?\d{1,4} ?[-–]) ?$",
        ]
    ),
    re.MULTILINE,
)


def body_of_pages(pages: Sequence[Sequence[str]]) -> list[slice]:
    """For each page, the slice of its lines that lies between its header and its footer.

    A header is a line at the edge of many pages, the same but for a number that counts them.
    """
    headers = _running_lines([page[:_MARGIN_LINES] for page in pages])
    footers = _running_lines([page[::-1][:_MARGIN_LINES] for page in pages])
    return [
        slice(header, len(page) - footer)
        for page, header, footer in zip(pages, headers, footers, strict=True)
    ]


def _running_lines(margins: Sequence[Sequence[str]]) -> list[int]:
    """How many of each page's lines, counted from its edge inwards, recur in the same place."""
    forms = [
        [{(depth, form) for form in _header_keys(line, page)} for depth, line in enumerate(margin)]
        for page, margin in enumerate(margins)
    ]
    seen = Counter(form for margin in forms for line in margin for form in line)
    # In a long filing, each exhibit has its own header, on a small share of the pages.
    often = min(max(2, len(margins) // 3 + 1), _LONG_EXHIBIT)
    running = {form for form, pages in seen.items() if pages >= often}
    return [len(list(takewhile(running.intersection, margin))) for margin in forms]


def _header_keys(line: str, page: int) -> list[str]:
    """Keys that a header shares across pages: its text, and with each number less the page's."""
    if not _could_be_header(line):
        return []
    line = " ".join(line.split())
    return [line] + [
        f"{line[: number.start()]}<{int(number[0]) - page}>{line[number.end() :]}"
        for number in _WHOLE_NUMBER.finditer(line)
    ]


def _could_be_header(line: str) -> bool:
    """A header is short, and has at most a left, a middle and a right; more is a table's row."""
    return len(" ".join(line.split())) <= _LONGEST_HEADER and line.strip().count("\t") <= 2


def join_pages(text: str) -> str:
    """Join pages that are divided by form feeds, without their headers and footers."""
    pages = [page.split("\n") for page in text.split("\f") if page.strip()]
    printed = [[at for at, line in enumerate(page) if line.strip()] for page in pages]
    bodies = body_of_pages([list(filter(str.strip, page)) for page in pages])
    return "\n".join(
        "\n".join(page[kept[0] : kept[-1] + 1])
        for page, places, body in zip(pages, printed, bodies, strict=True)
        if (kept := places[body])
    )


def without_headers(text: str) -> str:
    """Remove headers, footers and page numbers from text that marks no page breaks."""
    lines = _KNOWN_HEADERS.sub("", text).split("\n")
    offsets = list(accumulate(map(len, lines)))
    alike = defaultdict(list)
    for at, line in enumerate(map(str.strip, lines)):
        if line and line[-1] not in ".,;:" and _could_be_header(line):
            alike[_WHOLE_NUMBER.sub("#", line)].append(at)
    headers: set[int] = set()
    for places in alike.values():
        for series in (_counting_up(lines, places, offsets), _standing_apart(lines, places)):
            if _once_a_page([offsets[at] for at in series], offsets[-1]):
                headers.update(series)
    return "\n".join(line for at, line in enumerate(lines) if at not in headers)


def _once_a_page(offsets: Sequence[int], length: int) -> bool:
    """True if lines at these offsets recur about a page apart, through most of the text."""
    gaps = [later - earlier for earlier, later in pairwise(offsets)]
    return (
        len(gaps) >= 3
        and sum(gaps) > length // 2
        and median(gaps) >= _SHORTEST_PAGE
        and max(gaps) <= 4 * median(gaps)
    )


def _counting_up(lines: Sequence[str], places: Sequence[int], offsets: Sequence[int]) -> list[int]:
    """The longest series of these lines that counts up by one, with room for a page between."""
    ending_in: dict[int, list[int]] = {}
    for at in places:
        number = sum(map(int, _WHOLE_NUMBER.findall(lines[at])))
        series = ending_in.get(number - 1, [])
        last_line = offsets[at] == offsets[-1]
        if series and not last_line and offsets[at] - offsets[series[-1]] < _SHORTEST_PAGE // 5:
            continue
        if len(series) >= len(ending_in.get(number, [])):
            ending_in[number] = [*series, at]
    return max(ending_in.values(), key=len)


def _standing_apart(lines: Sequence[str], places: Sequence[int]) -> Sequence[int]:
    """These lines if they are identical and each has a blank line beside it, or else none."""
    same = len({lines[at].strip() for at in places}) == 1
    apart = all(at == 0 or not all(map(str.strip, lines[at - 1 : at + 2])) for at in places)
    return places if same and apart else []
