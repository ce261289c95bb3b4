"""Format a fraction by a format spec, such as `,.2f`, as Python 3.13 does and with no float."""

import re
from decimal import ROUND_HALF_EVEN, Context
from fractions import Fraction

_SPEC = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>=^]))?(?P<sign>[-+ ]?)(?P<unsigned_zero>z?)(?P<alternate>#?)"
    r"(?P<zeros>0(?=[0-9]))?(?P<width>[0-9]*)(?P<grouping>[,_]?)"
    r"(?:(?:\.(?P<precision>[0-9]+))?(?P<style>[eEfFgG%]))?",
    re.DOTALL,
)


def format_fraction(number: Fraction, spec: str) -> str:
    """A decimal if the spec has a style such as `f`, and otherwise a ratio. Halves go to even."""
    parts = _SPEC.fullmatch(spec)
    if parts is None or (not parts["style"] and (parts["zeros"] or parts["unsigned_zero"])):
        return _as_integer_or_text(number, spec)
    negative, width = number < 0, int(parts["width"] or 0)
    if parts["style"]:
        whole, decimals, suffix = _rounded(abs(number), parts)
        point = "." if decimals or parts["alternate"] else ""
        rest = point + decimals + suffix
        if parts["unsigned_zero"] and not whole and not decimals.strip("0"):
            negative = False
    else:
        whole, rest = abs(number.numerator), ""
        if number.denominator != 1 or parts["alternate"]:
            rest = f"/{number.denominator:{parts['grouping']}}"

    sign = "-" if negative else parts["sign"].strip("-")
    zero_padded = parts["zeros"] and not parts["align"]
    least_digits = max(width - len(sign + rest), 1) if zero_padded else 1
    digits = f"{whole:0{least_digits}{parts['grouping']}}{rest}"
    fill, align = parts["fill"] or parts["zeros"] or " ", parts["align"] or ">"
    if align == "=":
        return sign + digits.rjust(width - len(sign), fill)
    return format(sign + digits, f"{fill}{align}{width or ''}")


def _rounded(size: Fraction, parts: re.Match[str]) -> tuple[int, str, str]:
    """The whole part, the decimal digits, and the exponent or percent sign that follows them."""
    style, precision = parts["style"], int(parts["precision"] or 6)
    if style in "fF":
        return *_split(size, precision), ""
    if style == "%":
        return *_split(size * 100, precision), "%"
    figures = precision + 1 if style in "eE" else max(precision, 1)
    context = Context(prec=figures, rounding=ROUND_HALF_EVEN, traps=[])
    power = context.divide(size.numerator, size.denominator).adjusted()
    if style in "gG" and -4 <= power < figures:
        whole, decimals = _split(size, figures - 1 - power)
        exponent = ""
    else:
        whole, decimals = _split(size / Fraction(10) ** power, figures - 1)
        exponent = f"{'E' if style.isupper() else 'e'}{power:+03}"
    if style in "gG" and not parts["alternate"]:
        decimals = decimals.rstrip("0")
    return whole, decimals, exponent


def _split(size: Fraction, places: int) -> tuple[int, str]:
    whole, part = divmod(round(size * 10**places), 10**places)
    return whole, f"{part:0{places}}" if places else ""


def _as_integer_or_text(number: Fraction, spec: str) -> str:
    """Specs such as `,d`, `08` and `>9s`, which Python's own fractions refuse."""
    if "." in spec:  # as text, a precision would cut 1/3 down to "1/"
        raise ValueError(f"the format {spec!r} needs a style after its precision, such as '.2f'")
    if number.denominator == 1:
        return format(number.numerator, spec)
    grouping = "," if spec.endswith(",") else ""
    ratio = f"{number.numerator:{grouping}}/{number.denominator:{grouping}}"
    layout = spec.removesuffix(grouping)
    return format(ratio, f">{layout}" if layout.isdigit() else layout)
