"""A made-up text that stands in for initial-1.2, and writers of redlines of it in each format.

A redline is written as [-deleted-]{+inserted+}, with <sup>, <sub>, <red> and <blue> for marks.
"""

import re
import zipfile
from contextlib import contextmanager
from html import escape

import pytest

from auction_terms.texts import shipped_fingerprints
from auction_terms.texts.regenerate import regenerate


def filler(topic, count):
    """Sentences that put the next one where the catalogue expects its figure."""
    return " ".join(f"The {topic} clerk keeps ledger {letter}x dry." for letter in LETTERS[:count])


LETTERS = "abcdefghijklmnopqrstuvwxyzABCD"
TEXT = f"""\
ORCHARD RULES
1. OPENING
1.1 These rules cover the autumn auction of windfall fruit.
2. THE SALE
2.1 A bell opens the sale. Growers get one hour of warning from the crier.
2.2 {filler("gate", 4)} Quotas add up to between 100% and 150% of the crop.
2.3 Offers are ranked from the top.
2.4 Nobody shouts.
2.5 Crates are weighed at dawn.
2.6 The list goes up one hour ahead. {filler("barn", 7)} A visitor may join if: (i) a grower \
vouches for them; (ii) they lodge US$10 million with the steward (the "Gate Bond"); \
and (iii) they wipe their boots. \
{filler("yard", 2)} Each visitor offers for 1% of the crate.
3. SHARING A SHORTFALL
3.1 Growers meet any shortfall together.
3.2 The steward counts it.
3.3 A shortfall is met in this order:
(i) first, from growers who stayed at home;
(ii) second, the Timid Pot, split by the Timid Stakes;
(iii) third, the Bold Pot, in proportion to the Bold Stakes;
(iv) fourth, whatever is in the tin;
(v) fifth, a levy on absent friends;
(vi) sixth, next year's pears; and
(vii) seventh, the sale of the ladder.
{filler("loft", 20)} The upper mark is the price less ½ of the margin. \
{filler("shed", 7)} The lower mark lies 1.5 times the margin below it.
3.4 A grower may appeal on the next market day.
Revision History
May 2020\t1.0\tFirst Issue
"""

_WORD_MARKS = {
    "sup": '<w:vertAlign w:val="superscript"/>',
    "sub": '<w:vertAlign w:val="subscript"/>',
    "red": '<w:color w:val="FF0000"/>',
    "blue": '<w:color w:val="0000FF"/>',
}


@contextmanager
def as_the_held_text(folder):
    """Make TEXT the wording whose fingerprints initial-1.2 has."""
    caches = [
        getattr(shipped_fingerprints, name)
        for name in ("held_fingerprints", "held_headings", "held_outer_matter", "sentence_prints")
    ]
    regenerate("initial-1.2", markdown(TEXT, folder / "held.md"), folder / "fingerprints.json")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(shipped_fingerprints, "FILE", folder / "fingerprints.json")
        patch.setattr(shipped_fingerprints, "SENTENCES", folder / "sentence_fingerprints")
        for each in caches:
            each.cache_clear()
        yield
    for each in caches:
        each.cache_clear()


def accepted(redline):
    return re.sub(r"\[-.*?-\]|\{\+|\+\}", "", redline)


def _html(redline):
    for mark, tag in {"[-": "<del>", "-]": "</del>", "{+": "<ins>", "+}": "</ins>"}.items():
        redline = redline.replace(mark, tag)
    return re.sub(r"<(red|blue)>(.*?)</\1>", r'<font color="\1">\2</font>', redline).splitlines()


def markdown(redline, path):
    path.write_text("\n\n".join(_html(redline)), "utf-8")
    return path


def web_page(redline, path):
    path.write_text("<html><body><p>" + "</p><p>".join(_html(redline)) + "</p>", "utf-8")
    return path


def pdf(redline, path):
    from reportlab.lib.styles import ParagraphStyle
    from reportlab.platypus import Paragraph, SimpleDocTemplate

    style = ParagraphStyle("prose", spaceAfter=8)
    lines = (re.sub("(</?)del>", r"\1strike>", each) for each in _html(redline))
    story = [Paragraph(re.sub("(</?)ins>", r"\1u>", each), style) for each in lines]
    SimpleDocTemplate(str(path)).build(story)
    return path


def _runs(line):
    for piece in re.split(r"(\[-.*?-\]|\{\+.*?\+\}|<\w+>.*?</\w+>)", line):
        if piece.startswith(("[-", "{+")):
            kind = "del" if piece[0] == "[" else "ins"
            yield f"<w:{kind}>{''.join(_runs(piece[2:-2]))}</w:{kind}>"
        elif piece:
            mark = re.fullmatch(r"<(\w+)>(.*)</\1>", piece)
            marks, words = (_WORD_MARKS[mark[1]], mark[2]) if mark else ("", piece)
            yield f"<w:r><w:rPr>{marks}</w:rPr><w:t>{escape(words)}</w:t></w:r>"


def word(redline, path, header="ORCHARD RULES", xml=("", "")):
    """A Word file with tracked changes. `xml` is a replacement to make in its markup."""

    def part(text):
        return "".join(f"<w:p>{''.join(_runs(line))}</w:p>" for line in text.splitlines())

    parts = {"main": f"<w:body>{part(redline).replace(*xml)}</w:body>", "top": part(header)}
    links = {"": ("officeDocument", "main"), "main": ("header", "top")}
    with zipfile.ZipFile(path, "w") as archive:
        for name, (kind, target) in links.items():
            link = f'<R Id="1" Type="a/{kind}" Target="{target}"/>'
            archive.writestr(f"_rels/{name}.rels", f"<Relationships>{link}</Relationships>")
        for name, content in parts.items():
            archive.writestr(name, f'<w:part xmlns:w="w">{content}</w:part>')
    return path
