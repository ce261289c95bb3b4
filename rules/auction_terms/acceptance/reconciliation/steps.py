"""Tell which step of the priority (3.3) some text names, by its number or in words."""

import re

from auction_terms.formats.phrases import NUMERALS, ORDINALS

_ROMANS, _ORDINALS = NUMERALS[:8], ORDINALS[:8]
_NUMBERED = re.compile(
    r"(?:(?:step|para(?:graph)?\.?|§) *)?(?:[0-9]+\.[0-9]+ *(?=\())?\(?(?:new )?"
    r"([1-9][0-9]?(?!\.[0-9])|[iv]+)\b\)?"
)
_CITED = re.compile(r"(?:para(?:graph)? *)?3\.3 *\(([iv]+)\)|\bstep *\(?([0-9]+|[iv]+)\b")
_PARTS = {
    "non-bidder": r"non ?bid(?:ders?|ding)|failure to bid",
    "subordinate": r"sub(?:ord(?:inated?)?)?|junior(?:i[sz]ed)?|jr",
    "senior": r"senior(?:i[sz]ed)?|snr|sr",
    "fund": r"(?:(?:guarant(?:y|ee)|gty|default|clearing) )?fund|gf|df",
    "assessment": r"assessments?|assmt",
    "contribution": r"contrib(?:ution)?s?",
    "icc": r"(?:additional )?icc(?: additional)?(?: collateral)? deposit",
    "failed": r"failed lots?",
}
# Any other word, such as "remaining" or "interest", makes the text something other than a charge.
_FILLERS = (
    r"tranches?|layer|step|portion|part|share|charged?s?|applied|allocat(?:ed|ion)|used|drawn?|"
    r"utili[sz](?:ed|ation)|loss|resources|deposits?|participants?|members?|bidders?|lot|pro rata|"
    r"direct|customers?|auction|required|amount|your|our|the|of|on|at|to|from|and|against|under|s"
)
_STEPS = {
    ("non-bidder", "fund"): 1,
    ("subordinate", "fund"): 2,
    ("senior", "fund"): 3,
    ("icc",): 4,
    ("non-bidder", "assessment"): 5,
    ("subordinate", "assessment"): 6,
    ("senior", "assessment"): 7,
    ("failed",): 8,
}


def step_named(text: str, may_be_bare: bool = False) -> int:
    """The one step that all of the text fits, or else 0. A bare number counts if it may."""
    text = text[:200].strip().lower()
    numbers = [roman or other for roman, other in _CITED.findall(text)]
    if leading := _NUMBERED.match(text):
        if leading[0] == text == leading[1] and not may_be_bare:
            return 0
        numbers.append(leading[1])
    words = " ".join(re.findall(r"\w+", _CITED.sub(" ", text[leading.end() if leading else 0 :])))
    for step, ordinal in enumerate(_ORDINALS, start=1):
        words, count = re.subn(rf"^{ordinal}\b", "", words)
        numbers += [str(step)] if count and ("step" in words or may_be_bare) else []
    steps = {int(it) if it.isdigit() else _roman(it) for it in numbers}
    parts = set()
    for part, pattern in _PARTS.items():
        words, count = re.subn(rf"\b(?:{pattern})\b", " ", words)
        parts |= {part} if count else set()
    if re.sub(rf"\b(?:{_FILLERS})\b", "", words).strip() or len(steps) > 1:
        return 0
    if "contribution" in parts and "assessment" not in parts:
        parts.add("fund")
    parts.discard("contribution")
    if not steps:
        return next((step for named, step in _STEPS.items() if parts == {*named}), 0)
    fitting = {step for named, step in _STEPS.items() if parts <= {*named}}
    return min(steps) if not parts or steps <= fitting else 0


def _roman(numeral: str) -> int:
    return _ROMANS.index(numeral) + 1 if numeral in _ROMANS else 0
