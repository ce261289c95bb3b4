"""Find the cross-references in a wording, and the terms that it defines or uses."""

import re

NUMBER = r"\d+\.\d+[A-Z]?(?:\([a-z]{1,4}\))?"

_LABEL = r"\([a-z]{1,4}\)"
_LINK = r"\s*(?:,|,?\s*(?:and/or|and|or|to|through))\s*"
_ELSEWHERE = r"(?![\d(]|\s+of\s+(?:the\s+)?(?:Rules|CFTC|SEC)\b)"
_REFERENCE = re.compile(
    rf"\b(?i:paragraphs?|sections?|clauses?)\s+"
    rf"(?:{NUMBER}(?:{_LINK}{NUMBER})*|{_LABEL}(?:{_LINK}{_LABEL})*){_ELSEWHERE}|\bAnnex [A-Z]\b"
)
_TARGET = re.compile(rf"{NUMBER}|{_LABEL}|Annex [A-Z]")
_QUOTED = re.compile(r"""(?<!\w)["“]([A-Z][^"“”]{0,80}?)[,.]?["”]""")


def references_in(wording: str) -> list[str]:
    """Each cross-reference once: "2.4", "3.3(i)", "Annex A", or "(b)" for a limb nearby."""
    found = (each for match in _REFERENCE.findall(wording) for each in _TARGET.findall(match))
    return list(dict.fromkeys(found))


def terms_defined(wording: str) -> list[str]:
    """The terms that a wording defines, which the Terms put in quotation marks."""
    return [" ".join(each.split()) for each in _QUOTED.findall(wording)]


def uses_term(wording: str, term: str) -> bool:
    """True if the wording uses the term, in the singular or the plural."""
    return bool(re.search(rf"\b{re.escape(term.removesuffix('s'))}s?\b", " ".join(wording.split())))
