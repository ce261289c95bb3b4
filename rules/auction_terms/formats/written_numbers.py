"""Parse numbers as people write them: ($12,000,000), -1.234,50 EUR, 20 %, USD 10m."""

import re
from typing import NamedTuple

from auction_terms.formats import limits
from auction_terms.formats.faults import BadValue, shown
from auction_terms.model.exact import Exact

SCALES = {
    **dict.fromkeys(["k", "thousand", "thousands"], 10**3),
    **dict.fromkeys(["m", "mm", "mn", "mio", "million", "millions"], 10**6),
    **dict.fromkeys(["bn", "billion", "billions"], 10**9),
}
# The currencies that each sign may stand for. A three-letter code stands for itself.
SIGNS = {
    "US$": ("USD",),
    "$": ("USD", "AUD", "CAD", "HKD", "MXN", "NZD", "SGD"),
    "€": ("EUR",),
    "£": ("GBP",),
    "¥": ("JPY", "CNY"),
}
CODES = {code for codes in SIGNS.values() for code in codes} | {"CHF", "DKK", "NOK", "SEK"}

# Dashes as a minus, other spaces as a space, and no Markdown escape or invisible direction mark.
_TIDY = str.maketrans("−–‒‑‐’\xa0\u202f\u2009\u2007", "-----'    ", "\\\u200b\u200e\u200f\ufeff")
_TIDY |= {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # full-width forms
_DIGITS = r"([.,]?[0-9](?:[0-9.,' ]*[0-9])?)(?:[eE]([-+]?[0-9]+))?"
# Most numbers are like this, and need no closer look.
_SIMPLE = re.compile(r"-?[0-9]{1,18}(\.(?![0-9]{3}$)[0-9]{1,30})?%?").fullmatch
_AMBIGUOUS = r"[1-9][0-9]{0,2}[.,][0-9]{3}"
# Thousands, or the lakhs of India, with one separator throughout.
_GROUPED = r"[1-9][0-9]{0,2}([., '])(?:[0-9]{3}\1)*[0-9]{3}|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"
_OTHER_MARK = {".": ",", ",": "."}


class WrittenNumber(NamedTuple):
    """A parsed number, with its text and any percent sign, currency or scale."""

    value: Exact  # 20% is 1/5, and 12m is 12,000,000
    text: str
    percent: bool = False
    currency: str = ""  # a sign or a code
    scaled: bool = False

    def __str__(self) -> str:
        return self.text


class Misgrouped(BadValue):
    """Digits whose separators fit no convention, such as 1,0000,000."""


class _NumberParts(NamedTuple):
    digits: str
    exponent: int
    negative: bool
    percent: bool
    currency: str
    scale: int


def is_currency(word: str) -> bool:
    """Whether a word is a currency's sign or code."""
    return word.upper() in SIGNS or word.upper() in CODES


def could_be_currency(written: str, currency: str) -> bool:
    """Whether a currency sign or code, if there is one, can stand for this currency."""
    return not written or currency in SIGNS.get(written, (written,))


def read(text: str, mark: str | None) -> WrittenNumber:
    """Parse a number. `mark` is the decimal mark, which only the like of 1,000 needs."""
    if _SIMPLE(text):
        percent = text.endswith("%")
        return WrittenNumber(Exact(text.replace("%", "e-2")), text, percent)
    parts = _split_number(text)
    # No share is in the thousands of percent, so 1,000% is not ambiguous.
    if parts.percent or not re.fullmatch(_AMBIGUOUS, parts.digits):
        mark = _infer_decimal_mark(parts)
    elif mark is None:
        whole, part = re.split("[.,]", f"-{parts.digits}" if parts.negative else parts.digits)
        cause = f"{shown(text)} could mark thousands or decimals, and nothing else says which"
        raise BadValue(cause, f"Write {whole}{part} for the one, or {whole}.{part}0 for the other.")
    whole, _, part = parts.digits.partition(mark or ".")
    grouped = bool(whole) and not whole.isdigit()
    if (grouped and not re.fullmatch(_GROUPED, whole)) or (part and not part.isdigit()):
        cause = f"{shown(text)} has its separators in the wrong places"
        raise Misgrouped(cause, "Check the number, and write it like -12,000,000.50.")
    value = Exact(f"{re.sub('[^0-9]', '', whole) or 0}.{part or 0}e{parts.exponent}")
    value *= parts.scale
    value /= (100 if parts.percent else 1) * (-1 if parts.negative else 1)
    return WrittenNumber(value, text, parts.percent, parts.currency, parts.scale > 1)


def decimal_mark(text: str) -> str | None:
    """The decimal mark that a number's writer uses, if the number shows it."""
    if _SIMPLE(text):
        return "." if "." in text else None
    try:
        parts = _split_number(text)
        read(text, ".")
    except BadValue:
        return None
    if parts.percent or not re.fullmatch(_AMBIGUOUS, parts.digits):
        return _infer_decimal_mark(parts)
    # Those who put a dollar or pound sign first write a comma for thousands. The rest put it last.
    english = re.search(r"(?i)(\$|£|USD|GBP)[^0-9]*[0-9]+,", text) and parts.scale == 1
    return "." if english else None


def is_figure(text: str) -> bool:
    """Whether the text has the shape of a number, readable or not."""
    try:
        return bool(_SIMPLE(text) or _split_number(text))
    except BadValue:
        return False


def _infer_decimal_mark(parts: _NumberParts) -> str | None:
    """The last separator is the decimal mark, unless it repeats."""
    marks = re.findall("[.,]", parts.digits)
    if not marks:
        return None
    return _OTHER_MARK[marks[-1]] if marks.count(marks[-1]) > 1 else str(marks[-1])


def _split_number(text: str) -> _NumberParts:
    tidy = text.translate(_TIDY).strip()
    found = re.search(_DIGITS, tidy[: limits.DIGITS])
    exponent = int(found[2] or 0) if found else 0
    if found and (len(tidy) > limits.DIGITS or abs(exponent) > limits.DIGITS):
        cause = f"{shown(text)} runs past the limit of {limits.DIGITS} digits"
        raise BadValue(cause, "Check the number.")
    if found:
        # Each thing around the digits becomes one letter, so that a short pattern gives the order.
        before, after = (
            re.findall(r"US\$|[A-Z]+|\S", side.upper())
            for side in (tidy[: found.start()], tidy[found.end() :])
        )
        roles = {_role(word): word for word in before + after}
        shape = "".join([*map(_role, before), "9", *map(_role, after)])
        signed = re.fullmatch(
            r"[-+]?9[s%]?|9[s%]?-|\(9[s%]?\)|\(9\)[s%]", shape.replace("c", "", 1)
        )
        if signed and not {"c", "%"} <= roles.keys():
            negative = "-" in roles or "(" in roles
            scale = SCALES.get(roles.get("s", "").lower(), 1)
            return _NumberParts(
                found[1], exponent, negative, "%" in roles, roles.get("c", ""), scale
            )
    raise BadValue(f"{shown(text)} is not a number", "Write it like -12,000,000.50, or 20%.")


def _role(word: str) -> str:
    """The letter that stands for a word beside a number: c for a currency, s for a scale."""
    if is_currency(word):
        return "c"
    return "s" if word.lower() in SCALES else word if word in "-+()%" else "?"
