"""Strip Markdown, LaTeX and HTML entities from text.

Converters leave a mixture that no one grammar accepts, and a Markdown parser would take the minus
sign at the start of a wrapped line for a bullet. So each kind of markup is removed by itself.
"""

import html
import re
import unicodedata

from auction_terms.formats.documents.marked_digits import DIVIDER

_CHARACTERS = str.maketrans(
    {"\u2010": "-", "\u2011": "-", "\u2028": "\n", "\u2029": "\n", "\v": "\n", "\x85": "\n"}
    | {chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
)
_SOFT_HYPHEN_AT_WRAP = re.compile(r"\xad(?= ?[\n\f])")
_INVISIBLE = re.compile(
    r"[\x00-\x08\x0e-\x1f\x7f\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff]"
)

_MATHS = re.compile(r"(?<!\\)(\$\$?)(?=\S)((?:\\.|[^$\\]){1,300}?)(?<=\S)\1(?!\d)", re.DOTALL)
_WRAPPED_COMMAND = re.compile(r"\\\n+(?=[$%_]|text|frac)")
_FRACTION = re.compile(r"\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}")
_LATEX_STYLE = re.compile(r"\\(?:text[a-z]*|math[a-z]+|left|right)\b|\\[,;! ]|[{}]")

_IN_PARAGRAPH = r"(?:.|\n(?!\n))"
_REPLACEMENTS = [
    (re.compile(pattern, re.MULTILINE), replacement)
    for pattern, replacement in [
        # A negative price set as LaTeX, once a Markdown converter has taken its backslashes.
        (r"\$(-\s?\$[\d,./%]+)\$", r"\1"),
        (r".[\u0335\u0336]+", ""),  # struck out by a combining stroke
        (r"\[([^][]*)\]\((?:https?:|mailto:|#)[^()\s]*\)", r"\1"),
        (r"^[ >]*#{1,6} |^ ?(?:> )+", ""),
        (r"^[ |:]*--[-: ]*\|[-|: ]*$", ""),
        (r"^[ \t]?\| ?| ?\|[ \t]?$", ""),
        (r" ?\| ?", "\t"),
        (r"(?<=\d)(?:\*{2,}|`+)(?=[.,/]?\d|[¼-¾⅐-⅞])", DIVIDER),
        (r":?-{3,}:?|^={3,}$|`|\\$", ""),
        (r"^[ \t]?(?:[*+] |[•◦▪●○■\uf0b7\uf0a7][ \t]?)", "\n"),
        # Emphasis comes in pairs. A mark by itself multiplies, cites a note or is a blank.
        (rf"\*\*({_IN_PARAGRAPH}*?)\*\*", r"\1"),
        (rf"(?<![\w\\])\*(?=\S)((?:(?!\*){_IN_PARAGRAPH})+)(?<=[^\s\\])\*(?!\w)", r"\1"),
        (rf"(?<![\w\\])(__?)(?=[^\s_])((?:(?!_){_IN_PARAGRAPH})+)(?<=[^\s\\])\1(?!\w)", r"\2"),
        (r"\\([!-/:-@\[-`{-~])", r"\1"),
    ]
]
_ENTITY = re.compile(r"&#?\w{1,10};")
_LEADING_DASH = re.compile(r"^[ \t]?-[ \t](?!\(?\$|\d(?!\d?\.\d{0,2}[A-Z]?\.?\s))", re.MULTILINE)
_OPERAND = re.compile(r"[(\[]\w+ ?\n\Z")


def plain_text(text: str) -> str:
    """`text` without markup or invisible characters. A bullet becomes a blank line."""
    text = _MATHS.sub(_plain_maths, _WRAPPED_COMMAND.sub(r"\\", _plain_characters(text)))
    for pattern, replacement in _REPLACEMENTS:
        text = pattern.sub(replacement, text)
    text = _plain_characters(_ENTITY.sub(lambda entity: html.unescape(entity[0]), text))
    return _LEADING_DASH.sub(_bullet_or_minus, text)


def _plain_characters(text: str) -> str:
    text = re.sub(r"[^\S\n\t\f]+", " ", text.translate(_CHARACTERS))
    text = _INVISIBLE.sub("", _SOFT_HYPHEN_AT_WRAP.sub("-", text))
    return re.sub(r"[ \t]{2,}", lambda gap: "\t" * gap[0].count("\t") or " ", text)


def _plain_maths(maths: re.Match[str]) -> str:
    if "\\" not in maths[2]:
        return maths[0]  # two dollar amounts
    text = _FRACTION.sub(r" \1/\2", maths[2]).replace(r"\times", "×")
    return _LATEX_STYLE.sub("", text)


def _bullet_or_minus(dash: re.Match[str]) -> str:
    """A dash that opens a line is a minus sign if the line before has just opened a formula."""
    before = dash.string[max(0, dash.start() - 40) : dash.start()]
    return dash[0] if _OPERAND.search(before) else "\n"
