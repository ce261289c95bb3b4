"""Read and write the money, tags and tables of a feature file."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from auction_terms.model.exact import Exact, exactly, money
from auction_terms.model.result import Citation

_CITATION = re.compile(r"([0-9]+\.[0-9]+[A-Z]{0,2})(?:(\([a-z]+\))|[: ]([^\W\d_][\w -]*))?")
_EXAMPLE = re.compile(r"@example:(?:(initial|secondary):)?(.*?)(:first)?")


class ExampleTag(NamedTuple):
    """An `@example:` tag, which makes a scenario an example of one sentence or limb."""

    written: str
    procedure: str  # empty if it is for both
    sentence: str  # such as 5.4/2 or 3.3/1(ii)
    first: bool  # whether it is the example to show first

    @property
    def paragraph(self) -> Citation:
        return Citation(self.sentence.partition("/")[0])


def read_example_tag(tag: str) -> ExampleTag | None:
    """`@example:5.4/2`, or in full `@example:initial:5.4/2:first`; None for any other tag."""
    match = _EXAMPLE.fullmatch(tag)
    return match and ExampleTag(tag, match[1] or "", match[2].replace("_", " "), bool(match[3]))


def read_citation(text: str) -> Citation | None:
    """`5.3`, `2.4(a)` or `3.3:Split_Bidder`; None if it is none of those."""
    match = _CITATION.fullmatch(text.strip())
    return match and Citation(match[1], match[2] or (match[3] and match[3].replace("_", " ")))


def read_tag(tag: str) -> Citation | None:
    """What a `@clause:` tag cites."""
    prefix, _, rest = tag.lstrip("@").partition(":")
    return read_citation(rest) if prefix == "clause" else None


def tag_for(citation: Citation) -> str:
    """The tag that cites a paragraph or a part of one."""
    return "@clause:" + str(citation).replace(" ", ":", 1).replace(" ", "_")


def written_money(amount: Exact, dollars: bool = True) -> str:
    """An amount with nothing lost. One in another currency goes without a sign."""
    if 100 % amount.denominator:
        return exactly(amount)
    if not dollars:
        return money(amount)
    return f"{'-' if amount < 0 else ''}${money(abs(amount)).removesuffix('.00')}"


def unquoted(text: str) -> str:
    """A name without the quotation marks that a step may put round it."""
    quoted = len(text) > 1 and text[0] in '"“' and text[-1] in '"”'
    return text[1:-1] if quoted else text


def table_lines(rows: Sequence[Sequence[str]]) -> list[str]:
    """A table as Gherkin, in aligned columns."""
    escaped = [
        [cell.replace("\\", r"\\").replace("|", r"\|").replace("\n", r"\n") for cell in row]
        for row in rows
    ]
    widths = [max(map(len, column)) for column in zip(*escaped, strict=True)]
    return [f"| {' | '.join(map(str.ljust, row, widths))} |" for row in escaped]
