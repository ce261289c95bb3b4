"""Seeded single edits to the wording of a Markdown text: a digit, a sign or a word."""

import random
import re

KINDS = {
    "digit changed": (r"\d", lambda old: str((int(old) + 1) % 10)),
    "digit dropped": (r"\d", lambda old: ""),
    "digit added": (r"\d", lambda old: old + "0"),
    "minus dropped": (r"(?<=[\t $])-(?= ?\\[$t])", lambda old: ""),
    "minus added": (r"\\\$(?=\d)", lambda old: "-" + old),
    "brackets dropped": (r"\(\\\$[\d,]+\)|\([a-z]\)", lambda old: old[1:-1]),
    "brackets added": (r"\\\$[\d,]+", lambda old: f"({old})"),
    "point dropped": (r"(?<=\d)\.(?=\d)", lambda old: ""),
    "comma to point": (r"(?<=\d),(?=\d)", lambda old: "."),
    "percent dropped": (r"%", lambda old: ""),
    "word changed": (r"(?<= )[A-Za-z]+(?= )", lambda old: old + "s"),
    "word dropped": (r"(?<= )[A-Za-z]+ ", lambda old: ""),
    "word added": (r"(?<= )[a-z]+ ", lambda old: "not " + old),
}
NOT_WORDING = r"(?s:\A.*?(?=^- 1\.1))|(?s:### Revision.*)|^#.*|^.*PROCEDURES.*|<[^>]*>|^-? ?\d\.\d+"


def single_edits(text, count, seed=0):
    """`count` pairs of a description and the edited text, taking the kinds of edit in turn."""
    wording = re.sub(NOT_WORDING, lambda found: "\0" * len(found[0]), text, flags=re.MULTILINE)
    sites = [(kind, list(re.finditer(pattern, wording))) for kind, (pattern, _) in KINDS.items()]
    chance = random.Random(seed)
    for turn in range(count):
        kind, found = sites[turn % len(sites)]
        site = chance.choice(found)
        before, after = text[: site.start()], text[site.end() :]
        yield f"{kind} before {after[:30]!r}", before + KINDS[kind][1](site[0]) + after
