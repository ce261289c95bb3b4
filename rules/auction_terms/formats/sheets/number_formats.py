"""Read a workbook's stored numbers and dates in the light of their number formats."""

import re
from datetime import date, datetime, time, timedelta
from decimal import Context
from functools import lru_cache
from typing import NamedTuple

from auction_terms.formats import written_numbers
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.written_numbers import WrittenNumber
from auction_terms.model.exact import Exact, exactly

# The formats that a workbook names by number alone. The others show a number as it is.
BUILT_IN_FORMATS = {
    **dict.fromkeys([9, 10], "0%"),
    **dict.fromkeys([14, 15, 16, 17], "yyyy-mm-dd"),
    **dict.fromkeys([18, 19, 20, 21, 45, 46, 47], "h:mm"),
    22: "yyyy-mm-dd h:mm",
}
EPOCH = datetime(1899, 12, 30)
_AS_SHOWN = Context(prec=15)  # a spreadsheet's digits; the rest is noise from binary arithmetic
_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|.', re.IGNORECASE | re.DOTALL)


class _FormatSection(NamedTuple):
    """The part of a format for positive numbers, or the part for negative ones."""

    code: str  # the placeholders
    literal: str  # the text around them
    brackets: str  # colours and conditions


def read_number(stored: str, number_format: str, epoch: datetime) -> WrittenNumber | date | time:
    """Read a numeric cell. It is refused if its format shows something other than it holds."""
    if not re.fullmatch(r"[-+]?[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?", stored[:200]):
        raise BadValue(f"{shown(stored)} is not a number", "Retype it.")
    if re.search("[eE]", stored) or len(stored) > 30:
        written_numbers.read(stored, ".")  # for the limit on digits
    value = Exact(_AS_SHOWN.create_decimal(stored))
    sections = _sections(number_format)
    for_negatives = value < 0 and len(sections) > 1
    section = sections[1 if for_negatives else 0]
    if re.search("[ymdhs]", section.code):
        return _serial_date(value, section.code, epoch)

    words = re.findall(r"US\$|[A-Z]+|\S", section.literal.upper())
    scale = max((written_numbers.SCALES.get(word.lower(), 1) for word in words), default=1)
    if value and (fault := _misleading_effect(section, for_negatives, scale)):
        cause = f"holds {exactly(value)}, but its format {shown(number_format)} {fault}"
        raise BadValue(cause, "Give the cell a plain number format, and check the figure.")
    currency = next(filter(written_numbers.is_currency, words), "")
    if "%" in section.code or "%" in words:
        # A percent sign in quotes is only a label, on a number that is already in percent.
        value /= 1 if "%" in section.code else 100
        return WrittenNumber(value, f"{exactly(value * 100)}%", percent=True)
    return WrittenNumber(value, exactly(value), currency=currency, scaled=scale > 1)


@lru_cache(maxsize=1000)
def added_words(number_format: str) -> str:
    """The words that a format shows beside a number, unless they are only a currency or a scale."""
    for literal in (each.literal for each in _sections(number_format)):
        words = re.findall(r"US\$|[^\W\d_]+", literal.upper())
        if any(
            not (written_numbers.is_currency(it) or it.lower() in written_numbers.SCALES)
            for it in words
        ):
            return literal.strip()
    return ""


def read_date(stored: str, number_format: str) -> date | time | str:
    """Read a date that is stored as ISO text, rounded to the millisecond to drop float noise."""
    try:
        moment = datetime.fromisoformat(f"1899-12-30T{stored}" if stored[2:3] == ":" else stored)
        moment += timedelta(microseconds=round(moment.microsecond, -3) - moment.microsecond)
    except (ValueError, OverflowError):
        return stored
    if moment.year < 1900:
        return moment.time()
    timed = moment.time() != time() or moment.tzinfo or "h" in _sections(number_format)[0].code
    return moment if timed else moment.date()


def read_text_cell(stored: str, number_format: str) -> str:
    """Read a text cell, with any words that its format puts around it."""
    if "@" not in number_format:
        return stored
    tokens = _TOKEN.findall(number_format[:255])
    while ";" in tokens:  # the section for text is the last
        del tokens[: tokens.index(";") + 1]
    if tokens.count("@") != 1:
        return stored
    seen = (token for token in tokens if token[0] not in "[_*")
    return "".join(stored if token == "@" else token.strip('"\\') for token in seen).strip()


def _misleading_effect(section: _FormatSection, for_negatives: bool, scale: int) -> str | None:
    """How a format misrepresents a number, or None if it does not."""
    signed = re.search("[-−–(]", section.literal) is not None
    commas = re.search(r"[0#?](,+)(?![0#?,])", section.code)
    if re.search("[<>=]", section.brackets):
        return "has conditions"
    if not re.search("[0#?@]", section.code):
        return "hides it"
    if for_negatives and not signed and "red" not in section.brackets:
        return "hides the minus sign"
    if signed and not for_negatives:
        return "shows another sign"
    if 1000 ** len(commas[1] if commas else "") != scale or section.code.count("%") > 1:
        return "shows it on another scale"
    return None


@lru_cache(maxsize=1000)
def _sections(number_format: str) -> list[_FormatSection]:
    sections = [["", "", ""]]
    for token in _TOKEN.findall(number_format[:255] or "0"):
        code, literal, brackets = "", "", ""
        if token == ";":
            sections.append(["", "", ""])
        elif token.startswith("[$"):  # a currency and a locale, as in [$€-407]
            literal = f" {token[2:-1].partition('-')[0]} "
        elif token[0] == "[":
            brackets = token.lower()
        elif token[0] in '"\\':
            literal = token.strip('"\\')
        elif token.lower() == "general":
            code = "0"
        elif token.lower() in "0#?.,%@ymdhs":
            code = token.lower()
        elif token[0] not in "_*" and not (token in "+-" and sections[-1][1][-1:] in ("E", "e")):
            literal = token
        sections[-1] = [a + b for a, b in zip(sections[-1], (code, literal, brackets), strict=True)]
    return [_FormatSection(*section) for section in sections]


def _serial_date(days: Exact, code: str, epoch: datetime) -> date | time:
    if not 0 <= days < 400_000:
        raise BadValue(f"holds {exactly(days)}, but is formatted as a date", "Correct its format.")
    moment = epoch + timedelta(milliseconds=round(days * 86_400_000))
    if days < 1:
        return moment.time()
    return moment if days % 1 or "h" in code else moment.date()
