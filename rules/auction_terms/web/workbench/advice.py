"""Advice that names a command or a switch, put in terms of these pages' own controls."""

import re
from collections.abc import Iterable

from attrs import evolve

from auction_terms.acceptance.grammar import WHERE_LISTED
from auction_terms.cases.intake import FLAGS
from auction_terms.model.problems import Problem

_BELOW = "under “How to read their file”"
_REWORDINGS = {
    re.escape(f" {WHERE_LISTED}"): "",
    r" Or map your own headings, as in --column .*": "",
    r", or map it, as in --column .*": ".",
    r"Give a table of bids with --bids.*": "Open a case, and add this to it as a file of bids.",
    "Give a result as `run --format json` does": "Give a result in the form of the report's JSON",
    "the keys that `run --format json` writes": "a result as we write it",
    'with --column "HEADING=charge"': _BELOW,
    'give --column "HEADING=(.*?)"': rf"say {_BELOW} that the heading means “\1”",
    'give --accept-remark "(.*)"': rf"accept the remark “\1” {_BELOW}",
}


def reworded(problems: Iterable[Problem]) -> list[Problem]:
    """The same problems, for someone with no terminal."""
    return [
        evolve(
            each,
            place="How to read their file" if each.place in FLAGS.values() else each.place,
            suggestion=plain(each.suggestion),
        )
        for each in problems
    ]


def plain(advice: str) -> str:
    for pattern, words in _REWORDINGS.items():
        advice = re.sub(pattern, words, advice)
    return advice
