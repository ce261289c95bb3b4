"""Build phrases, and word each operator to suit the kind of its operands."""

import ast
import re
from collections.abc import Sequence
from enum import IntEnum, auto
from typing import NamedTuple

from attrs import evolve

from auction_terms.readback.glossary import GLOSSARY, polar
from auction_terms.readback.kinds import TRUTH, ValueKind
from auction_terms.readback.tree import Items, Line, Role, Span, Unreadable, line_text

_LONGEST_INLINE = 120
_OPPOSITES = [("Lt", "GtE"), ("Gt", "LtE"), ("Eq", "NotEq")]
_DENIALS = dict(_OPPOSITES) | {second: first for first, second in _OPPOSITES}
_PLURAL_VERBS = {"is": "are", "has": "have", "was": "were", "does": "do"}


class Binding(IntEnum):
    """How tightly a phrase holds together. A looser one is put in parentheses."""

    LOOSE = auto()
    SUM = auto()
    PRODUCT = auto()
    TIGHT = auto()


_SIGNS = {
    ast.Add: ("+", Binding.SUM),
    ast.Sub: ("\N{MINUS SIGN}", Binding.SUM),
    ast.Mult: ("\N{MULTIPLICATION SIGN}", Binding.PRODUCT),
    ast.Div: ("÷", Binding.PRODUCT),
}


class Phrase(NamedTuple):
    """Words for a value or a condition. "The bid's size" has an `owner` and a `noun`."""

    line: Line
    kind: ValueKind = ValueKind()
    binding: Binding = Binding.TIGHT
    noun: str = ""
    owner: "Phrase | None" = None

    @property
    def text(self) -> str:
        return line_text(tuple(it for it in self.line if getattr(it, "role", 0) != Role.VALUE))

    @property
    def has_list(self) -> bool:
        return any(isinstance(each, Items) for each in self.line)

    def within(self, binding: Binding = Binding.TIGHT) -> "Phrase":
        """The phrase as part of one that binds so tightly."""
        is_only_a_list = isinstance(self.line[-1], Items) and len(self.line) <= 3
        if self.binding >= binding or is_only_a_list:
            return self
        return say("({0})", self, kind=self.kind)


def say(
    template: str,
    *fillers: Phrase | Items | str,
    kind: ValueKind = TRUTH,
    binding: Binding = Binding.TIGHT,
    like: Span = Span(""),  # noqa: B008
) -> Phrase:
    """Fill the places {0}, {1}... of a template, whose own words become spans `like` this one."""
    line: list[Span | Items] = []
    for index, piece in enumerate(re.split(r"\{(\d+)\}", template)):
        filler = fillers[int(piece)] if index % 2 else piece
        if isinstance(filler, Phrase):
            if line and isinstance(last := line[-1], Span) and isinstance(filler.line[0], Items):
                line[-1] = evolve(last, text=last.text.rstrip(" ,:") + ":")
            line += filler.line
        elif isinstance(filler, Items):
            line.append(filler)
        else:
            if line and isinstance(line[-1], Items):  # a list needs no stop after it
                filler = filler.lstrip(".,:;")
            line += [Span(filler, like.role, like.rule, like.provision)] if filler else []
    return Phrase(tuple(line), kind, binding)


def items(phrases: Sequence[Phrase]) -> Items:
    return Items(tuple(each.line for each in phrases))


def term(text: str, kind: ValueKind) -> Phrase:
    """A phrase of the glossary, with its noun and any owner picked out."""
    owner, owns, noun = text.partition("'s ")
    if owns and kind != TRUTH and len(owner.split()) <= 3:
        return owned(term(owner, ValueKind()), noun, kind)
    return Phrase((Span(text, Role.TERM),), kind, noun=text.removeprefix("the "))


def owned(owner: Phrase, noun: str, kind: ValueKind) -> Phrase:
    """ "The bid's size", or "the size of..." where the owner is more than a plain noun."""
    template = "{0}'s {1}" if owner.noun and not owner.owner else "the {1} of {0}"
    if not owner.noun and owner.kind.name == "str":
        template = "the {1} for {0}"
    said = say(template, owner.within(), Phrase((Span(noun, Role.TERM),)), kind=kind)
    return said._replace(noun=noun, owner=owner)


def plural(noun: str) -> str:
    """ "Times of receipt" for "time of receipt"."""
    return re.sub(r"( of | to | by | for |$)", r"s\1", noun, count=1)


def series(phrases: Sequence[Phrase], word: str) -> Phrase:
    """A, B and C."""
    *first, last = (f"{{{index}}}" for index in range(len(phrases)))
    template = f"{', '.join(first)} {word} {last}" if first else last
    binding = Binding.LOOSE if first else Binding.TIGHT
    return say(template, *(each.within(Binding.SUM) for each in phrases), binding=binding)


def junction(tests: Sequence[Phrase], every: bool, inline: bool = True) -> Phrase:
    """Conditions joined by "and" or "or". Any but two short and simple ones are set out."""
    simple = inline and all(each.binding is Binding.TIGHT and not each.has_list for each in tests)
    if simple and len(tests) == 2 and sum(len(each.text) for each in tests) < _LONGEST_INLINE:
        return say("{0}, and {1}" if every else "{0}, or {1}", *tests, binding=Binding.LOOSE)
    all_of = "both of these hold" if len(tests) == 2 else "all of these hold"
    any_of = "either of these holds" if len(tests) == 2 else "any of these holds"
    return say("{0}:{1}", all_of if every else any_of, items(tests), binding=Binding.LOOSE)


def _by_kind(table: str, *phrases: Phrase) -> dict[str, str]:
    """The glossary's words for the first of the operands' kinds that has its own."""
    words = GLOSSARY[table]
    return dict(
        next((words[it.kind.name] for it in phrases if it.kind.name in words), words["any"])
    )


def comparison(left: Phrase, operator: str, right: Phrase, holds: bool) -> Phrase:
    words = _by_kind("comparisons", left, right)[operator if holds else _DENIALS[operator]]
    return say(f"{{0}} {words} {{1}}", left.within(Binding.SUM), right.within(Binding.SUM))


def extreme(function: str, among: Sequence[Phrase]) -> Phrase:
    """The least or greatest of several values, or of the items of one list."""
    kind = among[0].kind if among[1:] else among[0].kind.part(0)
    words = _by_kind("extremes", *among, Phrase((), kind))[function][len(among) != 2]
    if among[2:] or (among[1:] and any(it.binding is Binding.LOOSE or it.has_list for it in among)):
        return say(f"the {words} of:{{0}}", items(among), kind=kind, binding=Binding.LOOSE)
    listed = series([each.within() for each in among], "and") if among[1:] else among[0]
    return say(f"the {words} of {{0}}", listed, kind=kind, binding=Binding.LOOSE)


def arithmetic(left: Phrase, operator: ast.operator, right: Phrase) -> Phrase:
    if left.kind.name == "datetime" and isinstance(operator, ast.Add | ast.Sub):
        left, right = left.within(), right.within()
        if right.kind.name == "datetime" and isinstance(operator, ast.Sub):
            return say("the interval from {1} to {0}", left, right, kind=ValueKind("timedelta"))
        template = "{1} after {0}" if isinstance(operator, ast.Add) else "{1} before {0}"
        return say(template, left, right, kind=left.kind, binding=Binding.SUM)
    if left.kind.name == "list" and isinstance(operator, ast.Add):
        said = say("{0}, followed by {1}", left.within(), right.within(), kind=left.kind)
        return said._replace(binding=Binding.LOOSE)
    if left.kind.name == "dict" and isinstance(operator, ast.BitOr):
        return Phrase((items([left, right]),), left.kind, Binding.LOOSE)
    if type(operator) not in _SIGNS or left.kind.name in ("list", "dict", "str"):
        raise Unreadable(f"the operator {type(operator).__name__}")
    sign, binding = _SIGNS[type(operator)]
    # A product inside a sum is put in parentheses too, so that nobody need know which comes first.
    first = left if left.binding is binding and "÷" not in left.text else left.within()
    takes_right = right.kind.name in ("Money", "Price") or left.kind.name == "Exact"
    kind = right.kind if takes_right else left.kind
    if binding is Binding.PRODUCT and {left.kind.name, right.kind.name} & {"Money", "Price"}:
        is_ratio = isinstance(operator, ast.Div) and right.kind.name in ("Money", "Price")
        kind = ValueKind("Share" if is_ratio else "Money")
    return say(f"{{0}} {sign} {{1}}", first, right.within(), kind=kind, binding=binding)


def article(noun: str) -> str:
    return "an" if noun.lower().startswith(("a", "e", "i", "o", "un")) else "a"


def without_article(phrase: Phrase) -> Phrase:
    first, *rest = phrase.line
    bare = evolve(first, text=first.text.removeprefix("the ")) if isinstance(first, Span) else first
    return phrase._replace(line=(bare, *rest))


def existence(value: Phrase, holds: bool) -> Phrase:
    """That there is such a value, or any item of such a list; or that there is none."""
    many = value.kind.name in ("list", "dict")
    if not (value.noun or many) and value.text.startswith("the "):
        bare = without_article(value)
        return say("there is {0} {1}", article(bare.text) if holds else "no", bare.within())
    if not value.noun or value.kind.name == "dict":
        template = "there is [something|nothing] in {0}" if many else "{0} [exists|does not exist]"
        return say(polar(template, holds), value.within())
    some = "any" if many else article(value.noun)
    noun = Phrase((Span(value.noun, Role.TERM),))
    if value.owner:
        return say("{0} has {1} {2}", value.owner, some if holds else "no", noun)
    return say("there {0} {1} {2}", "are" if many else "is", some if holds else "no", noun)


def truth(value: Phrase, holds: bool) -> Phrase:
    """What Python means by using a value as a condition."""
    if value.kind.is_number and value.kind.optional:
        template = "{0} is [stated and is not zero|unstated or zero]"
        return say(polar(template, holds), value.within(), binding=Binding.LOOSE)
    if value.kind.is_number:
        return say(polar("{0} is [not |]zero", holds), value.within(Binding.SUM))
    if not value.kind.name:
        raise Unreadable(f"a condition on {value.text}, whose kind is not stated")
    return existence(value, holds)


def names_its_items(whole: Phrase, item: Phrase) -> bool:
    """True of "the ranked bids" and "the bid", which then needs no introduction."""
    return f" {plural(item.noun)} ".lower() in f" {whole.noun} ".lower()


def items_of(whole: Phrase, item: Phrase, with_entries: bool) -> Phrase:
    """What follows "each": "bid", "of the ranked bids" or "holding among..."."""
    if whole.text == plural(item.text):
        return say("{0}", item.noun)
    if is_for_each(whole):
        named = with_entries and whole.text.startswith(f"each {item.noun}'s")
        return say(
            "{0}" if named else "{0} with {2} {1}", item.noun, whole.noun, article(whole.noun)
        )
    if names_its_items(whole, item):
        return say("of {0}", whole)
    return say("{0} among {1}", item.noun, whole.within())


def relative_clause(tests: Sequence[Phrase], every: bool, subject: Phrase, many: bool) -> Phrase:
    """What picks some items out: "that are late and whose size is...", or "for which..."."""
    clauses = [it for test in tests if (it := _about(test, subject, many))]
    if len(clauses) == len(tests) <= 2:
        return series(clauses, "and" if every else "or")
    return say("for which {0}", junction(tests, every, inline=False) if tests[1:] else tests[0])


def said_of(test: Phrase, subject: Phrase) -> Phrase | None:
    """The "is late" of "the bid is late", if the test has that form."""
    clause = _about(test, subject, many=False)
    is_plain = clause and clause.text.startswith("that ")
    return Phrase(test.line[len(subject.line) :]) if is_plain else None


def _about(test: Phrase, subject: Phrase, many: bool) -> Phrase | None:
    start = len(subject.line)
    following = test.line[start] if test.line[:start] == subject.line else None
    if test.binding is not Binding.TIGHT or not isinstance(following, Span):
        return None
    rest = test.line[start + 1 :]
    verb, space, more = following.text.lstrip().partition(" ")
    if following.text == "'s ":
        return Phrase((Span("whose "), *rest))
    if verb not in _PLURAL_VERBS:
        return None
    words = f"that {_PLURAL_VERBS[verb] if many else verb}{space}{more}"
    return Phrase((evolve(following, text=words), *rest))


def is_for_each(table: Phrase) -> bool:
    """True of a mapping with a phrase such as "each bidder's minimum"."""
    return table.kind.name == "dict" and table.text.startswith("each ") and bool(table.owner)
