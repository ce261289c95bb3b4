"""Find the steps that have lost their keyword, and so would be read as a description.

Gherkin takes whatever follows a title for prose, until it meets a keyword that is exactly right.
"""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from unicodedata import category, normalize

from auction_terms.acceptance.steps import GRAMMAR

_KEYWORDS = ("given", "when", "then", "and", "but")
_LEAD = re.compile(r"[\W_]*(?:[0-9]+[.)]\W*)?")  # a bullet, a number, a quotation mark
_ANY = f"(?:{'|'.join(_KEYWORDS)})"
_KEYWORD = re.compile(rf"{_ANY}(?:the|a)?(?:[*_:,]* |:|$)", re.IGNORECASE)
_BADLY_SPACED = re.compile(r"(Given|When|Then|And|But)( |:|$)")  # or it would have been a step
_ROW = re.compile(r"^[|│¦]|[|│¦]$|[|│¦].*[|│¦]")
_STOPS = (".", "!", "?", ",", ";", ".)", '."', ".”")


def hidden_steps(description: Sequence[str], before_steps: bool) -> Iterator[int]:
    """The index of each line that looks like a step or a row.

    `before_steps` says that steps may come next, as in a Scenario. There a line need not be in
    the vocabulary to look like one.
    """
    lines = [_plain(line) for line in description]
    for index, line in enumerate(lines):
        earlier, later = lines[index - 1] if index else "", "".join(lines[index + 1 : index + 2])
        words = _unbulleted(line)
        carries_on = bool(earlier) and not earlier.endswith((".", "!", "?", ":"))
        carries_on = carries_on and words == line and line[:1].islower()
        punctuated = line.endswith(_STOPS)
        keyword = _has_keyword(words)
        if _ROW.search(line) or (before_steps and _BADLY_SPACED.match(line)):
            yield index
        elif is_worded_as_step(line):
            in_sentence = punctuated or (not keyword and (carries_on or _is_prose(later)))
            if (keyword and not carries_on) or ((keyword or before_steps) and not in_sentence):
                yield index
        elif keyword and before_steps and not (carries_on or punctuated or _is_prose(later)):
            yield index


def is_worded_as_step(line: str) -> bool:
    """Whether a line is one of our steps, with any word or none for its keyword."""
    words = _unbulleted(_plain(line)).rstrip(".,;")
    unglued = re.sub(rf"(?i)^{_ANY}[\W_]*(?:that )?", "", words)
    rests = {words, unglued, words.partition(" ")[2]}
    return any(map(GRAMMAR.recognises, rests))


def _plain(line: str) -> str:
    """The line as it looks: every kind of space as one space, and nothing invisible."""
    visible = (each for each in normalize("NFKC", line) if category(each) != "Cf")
    return " ".join("".join(visible).split())


def _unbulleted(line: str) -> str:
    return _LEAD.sub("", line, count=1)


def _has_keyword(words: str) -> bool:
    first = words.partition(" ")[0].casefold()
    jumbled = any(sorted(first) == sorted(each) for each in _KEYWORDS)
    mistyped = first.isalpha() and get_close_matches(first, ["given"], cutoff=0.8)
    return bool(_KEYWORD.match(words) or jumbled or mistyped)


def _is_prose(line: str) -> bool:
    """Whether a line continues a sentence that the line before it began."""
    return line[:1].islower() and not _has_keyword(_unbulleted(line)) and not _ROW.search(line)
