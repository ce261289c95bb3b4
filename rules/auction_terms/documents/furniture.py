"""Running headers, footers and page numbers: what is on the page but not in the text."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import accumulate, pairwise, takewhile
from statistics import median

_MARGIN_LINES = 4
_SHORTEST_PAGE = 500
_LONGEST_HEADER = 150
_WHOLE_NUMBER = re.compile(r"(?<![\d.,$])\d{1,4}(?![\d%]|[.,]\d)")


def _however_wrapped(title: str) -> str:
    return r"[\s—–-]{1,5}".join(r"(?:-\s{1,3})?".join(word) for word in title.split())


_KNOWN = re.compile(
    "|".join(
        [
            _however_wrapped("DEFAULT AUCTION PROCEDURES INITIAL DEFAULT AUCTIONS"),
            _however_wrapped("SECONDARY AUCTION PROCEDURES"),
            r"(?:SR-ICC-\d{4}-\d{3}\s)?Page \d{1,4} of \d{1,4}",
            r"^ ?(?:SR-ICC-\d{4}-\d{3}|Page \d{1,4}|[-–] ?\d{1,4} ?[-–]) ?$",
        ]
    ),
    re.MULTILINE,
)


def body_of_pages(pages: Sequence[Sequence[str]]) -> list[slice]:
    """For each page's lines, top to bottom, those between its header and its footer.

    A header is a line at the edge of many pages, the same but for a number that counts them.
    """
    seen: Counter[str] = Counter()
    for index, page in enumerate(pages):
        edges = [*page[:_MARGIN_LINES], *page[-_MARGIN_LINES:]]
        seen.update({form for line in edges for form in _forms(line, index)})
    often = max(2, len(pages) // 4)

    def running(lines: Sequence[str], index: int) -> int:
        recurs = (any(seen[form] >= often for form in _forms(line, index)) for line in lines)
        return sum(takewhile(bool, recurs))

    return [
        slice(
            running(page[:_MARGIN_LINES], index),
            len(page) - running(page[::-1][:_MARGIN_LINES], index),
        )
        for index, page in enumerate(pages)
    ]


def _forms(line: str, page: int) -> list[str]:
    """The line as it is, and with each number in turn counted from the page's own."""
    line = " ".join(line.split())
    if len(line) > _LONGEST_HEADER:
        return []
    return [line] + [
        f"{line[: number.start()]}<{int(number[0]) - page}>{line[number.end() :]}"
        for number in _WHOLE_NUMBER.finditer(line)
    ]


def join_pages(text: str) -> str:
    """Text whose pages are divided by form feeds, as one run with no headers or footers."""
    pages = [page.split("\n") for page in text.split("\f") if page.strip()]
    printed = [[at for at, line in enumerate(page) if line.strip()] for page in pages]
    bodies = body_of_pages([list(filter(str.strip, page)) for page in pages])
    return "\n".join(
        "\n".join(page[kept[0] : kept[-1] + 1])
        for page, places, body in zip(pages, printed, bodies, strict=True)
        if (kept := places[body])
    )


def without_furniture(text: str) -> str:
    """Plain text without the furniture that is left where the page breaks are no longer marked."""
    lines = _KNOWN.sub("", text).split("\n")
    offsets = list(accumulate(map(len, lines)))
    alike = defaultdict(list)
    for at, line in enumerate(map(str.strip, lines)):
        if 0 < len(line) <= _LONGEST_HEADER and line[-1] not in ".,;:":
            alike[_WHOLE_NUMBER.sub("#", line)].append(at)
    furniture = {
        at
        for places in alike.values()
        if _once_a_page([offsets[at] for at in places], offsets[-1])
        and (_count_up([lines[at] for at in places]) or _stand_apart(lines, places))
        for at in places
    }
    return "\n".join(line for at, line in enumerate(lines) if at not in furniture)


def _once_a_page(offsets: Sequence[int], length: int) -> bool:
    gaps = [later - earlier for earlier, later in pairwise(offsets)]
    return (
        len(gaps) >= 3
        and sum(gaps) > length // 2
        and median(gaps) >= _SHORTEST_PAGE
        and max(gaps) <= 4 * median(gaps)
    )


def _count_up(lines: Sequence[str]) -> bool:
    numbers = [[int(number) for number in _WHOLE_NUMBER.findall(line)] for line in lines]
    return all(sum(later) == sum(earlier) + 1 for earlier, later in pairwise(numbers))


def _stand_apart(lines: Sequence[str], places: Sequence[int]) -> bool:
    """Whether the lines are one and the same, each with a blank line beside it."""
    return len({lines[at].strip() for at in places}) == 1 and all(
        at == 0 or not all(map(str.strip, lines[at - 1 : at + 2])) for at in places
    )
