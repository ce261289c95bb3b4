"""Find the member whose statement a table is, in the lines above it and in its sheet's name."""

import re
from collections.abc import Iterable

from auction_terms.acceptance.reconciliation.headings import result_heading
from auction_terms.cases.sheets.headings import is_note
from auction_terms.cases.sheets.remarks import Remark
from auction_terms.formats.faults import shown
from auction_terms.formats.phrases import joined
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError, Problem, nearest

# A name after one of these is somebody else's: a contact's, an Affiliate's or the defaulter's.
_SOMEBODY_ELSE = re.compile(
    r"(?i)\b(by|from|cc|copy|contact|attn|attention|address|queries|affiliates?|via|through|"
    r"excluding|except|default(er|ing| of))\b.*|\S+@\S+"
)
_SENTENCE = re.compile(r"\b(is|are|was|were|did|has|have|had|failed|won)\b")


def member_named(lines: Iterable[Remark], case: Case) -> tuple[str, Remark] | None:
    """The one bidder that the lines name, and the first line that does. Two are refused."""
    ids = sorted((each.id for each in case.bidders), key=len, reverse=True)
    named: dict[str, Remark] = {}
    unknown = None
    for line in (each for each in lines if not _is_sentence(each.text)):
        found = _names_in(line.text[:500], ids)
        named |= {each: line for each in found if each not in named}
        if not found and (name := _labelled_name(line.text)):
            unknown = unknown or _unknown(name, line, ids)
    if len(named) > 1:
        last = [*named.values()][-1]
        cause = f"leaves it unclear whose statement this is: {joined(named)} are named"
        advice = "Name one member above the table, or add a column headed Member."
        raise InputError(Problem(last.grid.place(last.row, last.column), cause, advice))
    if unknown and not named:
        raise InputError(unknown)
    return next(iter(named.items()), None)


def only_names_member(line: Remark, case: Case) -> bool:
    """Whether a line is a label such as Clearing Participant with a bidder's name, and no more."""
    return _labelled_name(line.text).casefold() in (each.id.casefold() for each in case.bidders)


def _is_sentence(text: str) -> bool:
    """A note or a sentence may mention any member. Only a title or a label says whose this is."""
    is_prose = is_note(text) or _SENTENCE.search(text) is not None
    return is_prose and not re.search(r"(?i)\bstatement\b", text)


def _names_in(text: str, ids: Iterable[str]) -> list[str]:
    """`ids` are longest first, so that Alder Europe is not also taken for Alder."""
    text, found = _SOMEBODY_ELSE.sub("", text.replace("_", " ")), []
    for each in ids:
        name = re.escape(each.replace("_", " "))
        if len(each) > 2 and not each.isdigit():
            pattern = rf"(?i)(?<!\w){name}(?!\w)"
        else:  # so short a name could be any word or number, unless it is set apart
            pattern = rf"(?:^|: *|[-–—] |(?i:for|member|participant|bidder) ){name}(?=$|:| [-–—(])"
        text, count = re.subn(pattern, " ", text)
        found += [each] if count else []
    return found


def _labelled_name(text: str) -> str:
    """What follows a label such as Clearing Participant, unless that is a desk's code or All."""
    label, _, name = (part.strip() for part in text.partition(":"))
    heading = result_heading(label)
    is_name = heading and heading.name == "bidder" and not label.lower().endswith("id")
    return name if is_name and not re.match(r"(?i)all\b", name) else ""


def _unknown(name: str, line: Remark, ids: Iterable[str]) -> Problem:
    cause = f"{shown(name)} is not a bidder in this case"
    return Problem(line.grid.place(line.row, line.column), cause, nearest(name, ids))
