"""Tell whether some text or JSON that was not read holds a figure."""

import re
from collections.abc import Iterable

from auction_terms.formats.written_numbers import CODES
from auction_terms.model.words import TIERS

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DAY = r"\d\d?(?:st|nd|rd|th)?"
_END = r"(?![\d%]|[.,]\d| ?(?:%|k|mm?|mn|bn|million|thousand)\b)"
# Numbers that are no figures: dates, times, references, paragraphs and telephone numbers.
_NO_FIGURE = re.compile(
    rf"""(?ix)
    \b(?:\d{{4}}-\d\d-\d\d | \d\d?[-/.]\d\d?[-/.](?:\d\d)?\d\d | \d\d?:\d\d(?::\d\d)?
      | {_DAY}[ -]{_MONTH}(?:[ ,-]+\d{{4}})? | {_MONTH}\ (?:{_DAY},?\ )?\d{{4}}
      | (?:steps?|lot|sheet|rule|para(?:graph)?s?|section|version|v|no|number|id|ref(?:erence)?
          |account|page)[ .:\#]*\d[-/\d]*(?:\.\d+)?(?:\ of\ \d\d?)?
      | \d\.\d\d?\.\d\d? | \d\.\d\d?(?=\([a-z]+\)|\]) | initial-\d\.\d
      | (?!{"|".join(sorted(CODES))})[a-z]+[-/]?\d[-/\w]*
    ){_END.replace(" ", "[ ]")}
    | ¶[\d ,.]+ | per\ 1(?:00)?\ ?% | (?<![\d,.])['’]?000['’]?s?\b | \+\d[\d ()-]{{8,}} | \S+@\S+"""
)


def holds_figure(value: object, names: Iterable[str] = ()) -> bool:
    """Whether a value is or has a number or a tier. `names`, such as a Lot's, may have digits."""
    if isinstance(value, dict | list):
        parts = value.values() if isinstance(value, dict) else value
        return any(holds_figure(each, names) for each in parts)
    if not isinstance(value, str):
        return value is not None
    text = value[:5000]
    for name in (each for each in names if not each.isdigit() and re.search(r"\d", each)):
        text = text.replace(name, " ")
    is_tier = re.sub(r"(?i) bidder$", "", text).title() in TIERS.values()
    return is_tier or bool(re.search(r"\d", _NO_FIGURE.sub(" ", text) + value[5000:]))
