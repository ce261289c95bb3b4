"""Read a draft's `[facts]`, `[[rules]]` and `[[steps]]`, and make provisions of them."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import count
from typing import Any, NamedTuple

from attrs import evolve

from auction_terms.cases import values
from auction_terms.cases.facts import declared_fact, fact_name
from auction_terms.editions import Edition
from auction_terms.formats.formulas.formula import Formula, read_formula
from auction_terms.formats.formulas.kinds import NUMBER, FormulaType, kind_of, one_of
from auction_terms.formats.formulas.tree import is_name
from auction_terms.model.case import ICC
from auction_terms.model.citation import Citation
from auction_terms.model.drafted import FIRST_NEW_STEP, PARTICIPANTS, STEP, Drafted, Fact
from auction_terms.model.formula_names import (
    LATER_FIGURES,
    SETS,
    Example,
    Name,
    can_sum_lots,
    names_of,
    names_on_lots,
    subjects_of,
)
from auction_terms.model.problems import Problem, nearest

_EXAMPLES = {
    "paragraph": '"2.4"',
    "says": '"An Affiliate of the defaulter need not bid."',
    "sets": '"excused"',
    "formula": '"OR(current, defaulter_affiliate)"',
    "after": "2",
    "payer": '"ICC"',
    "amount": '"50000000"',
}
KEYS = {
    "rules": ("paragraph", "says", "sets", "formula"),
    "steps": ("paragraph", "says", "after", "payer", "amount"),
}
_MOST_TABLES = 100  # rules, and steps
_LONGEST_SAYS = 1000
_ANNEX = "(?:Annex|Appendix|Schedule|Rider) [A-Z0-9]{1,3}"
_NUMBER = r"[0-9]{1,3}(?:\.[0-9]{1,3}){0,2}[A-Za-z]{0,2}|" + _ANNEX
_PARAGRAPH = re.compile(rf"({_NUMBER})\.?\s*(\(.+|(?<= )\w.*)?")


class Readable(NamedTuple):
    """A name that a formula can use."""

    kind: FormulaType
    about: str


def available_names(
    sets: str, facts: Mapping[str, Fact] | None = None, payer: str | None = None
) -> dict[str, Readable]:
    """The names that a rule on a figure can read; or with "step", a `payer`'s amount can."""
    by_participant = payer == PARTICIPANTS
    readable_facts = facts if subjects_of(sets, by_participant) else None
    return _readable(names_of(sets, by_participant), readable_facts or {})


def _readable(names: Mapping[str, Name], facts: Mapping[str, Fact]) -> dict[str, Readable]:
    own = {name: Readable(_kind(each.like), each.about) for name, each in names.items()}
    return own | {name: Readable(kind_of(it.default), "A fact") for name, it in facts.items()}


def _kind(like: Example) -> FormulaType:
    return one_of(*like) if isinstance(like, tuple) else kind_of(like)


def with_formulas(
    place: str, data: Mapping[str, Any], base: Edition | None, problems: list[Problem]
) -> dict[str, Drafted]:
    """The provisions that the draft adds, after any of the base's, by name."""
    before = len(problems)
    inherited = base.facts if base else {}
    facts = inherited | _facts(f"{place}, facts", data.get("facts", {}), inherited, problems)
    if len(problems) > before:
        return {}  # every formula that reads a bad fact would be reported too
    drafted = [_with_facts(rule, facts) for rule in (base.drafted if base else ())]
    own_steps = base.parameters.priority_order if base else range(1, FIRST_NEW_STEP)
    for key, read in (("rules", _rule), ("steps", partial(_step, own_steps=own_steps))):
        for table in _tables(f"{place}, {key}", key, data.get(key, []), problems):
            if rule := read(table, facts, drafted):
                drafted.append(_with_facts(rule, facts))
    return {rule.name: rule for rule in drafted}


def _with_facts(rule: Drafted, facts: Mapping[str, Fact]) -> Drafted:
    read = sorted(rule.formula.names & facts.keys())
    return evolve(rule, facts=facts, defaults=tuple((name, facts[name].default) for name in read))


def _facts(
    place: str, table: object, inherited: Mapping[str, Fact], problems: list[Problem]
) -> dict[str, Fact]:
    if not isinstance(table, dict):
        problems.append(Problem(place, "is not a table", "Begin it with [facts]."))
        return {}
    facts: dict[str, Fact] = {}
    for written, default in table.items():
        try:
            name, fact = fact_name(written), declared_fact(default)
            is_taken = name not in LATER_FIGURES and any(name in names_of(it) for it in SETS)
            if name in facts or not is_name(name) or is_taken:
                raise values.BadValue("is a name that formulas already have", "Choose another.")
            if inherited.get(name, fact).read is not fact.read:
                cause = "is another kind of value in the draft that this one amends"
                raise values.BadValue(cause, "Keep to that kind, or choose another name.")
            facts[name] = fact
        except values.BadValue as bad:
            problems.append(Problem(f"{place}, {written:.60}", bad.cause, bad.suggestion))
    return facts


class _RuleTable(NamedTuple):
    """One `[[rules]]` or `[[steps]]`."""

    place: str
    stated: Mapping[str, Any]
    problems: list[Problem]

    def read(self, key: str, parse: Callable[[Any], Any]) -> Any:
        """The key's value; or None, once the problem is noted."""
        try:
            if self.stated.get(key, "") == "":
                raise values.BadValue("is missing", f"Write it like {key} = {_EXAMPLES[key]}.")
            return parse(self.stated[key])
        except values.BadValue as bad:
            place = f"{self.place}, {key}"
            self.problems.append(Problem(place, bad.cause, bad.suggestion, character=bad.position))
            return None

    def common(self) -> dict[str, Any]:
        """Read the keys that rules and steps both have."""
        citation, says = self.read("paragraph", _citation), self.read("says", _says)
        return {"citation": citation, "says": says, "place": self.place}


def _tables(place: str, kind: str, tables: object, problems: list[Problem]) -> Iterator[_RuleTable]:
    tables = [tables] if isinstance(tables, dict) else tables
    if not isinstance(tables, list) or not all(isinstance(each, dict) for each in tables):
        problems.append(Problem(place, "is not a list of tables", f"Begin each with [[{kind}]]."))
    elif len(tables) > _MOST_TABLES:
        problems.append(Problem(place, f"has more than the limit of {_MOST_TABLES}", "Merge some."))
    else:
        for number, table in enumerate(tables, start=1):
            for key in table:
                if key not in KEYS[kind]:
                    where, cause = f"{place} {number}, {key:.60}", f"is not a key of [[{kind}]]"
                    problems.append(Problem(where, cause, nearest(key, KEYS[kind])))
            yield _RuleTable(f"{place} {number}", table, problems)


def _rule(
    table: _RuleTable, facts: Mapping[str, Fact], earlier: Sequence[Drafted]
) -> Drafted | None:
    stated, sets = table.common(), table.read("sets", partial(_chosen, SETS, "a figure to set"))
    if sets is None:
        return None
    stated["formula"] = table.read("formula", partial(formula_for, sets, facts, None))
    if None in stated.values():
        return None
    stem = f"{sets}_rule_{re.sub('[^0-9A-Za-z]', '_', stated['citation'].paragraph)}"
    candidates = (stem if turn == 1 else f"{stem}_no{turn}" for turn in count(1))
    name = next(each for each in candidates if all(each != rule.name for rule in earlier))
    return Drafted(name=name, sets=sets, number=_last_number(earlier, sets, 0) + 1, **stated)


def _step(
    table: _RuleTable,
    facts: Mapping[str, Fact],
    earlier: Sequence[Drafted],
    own_steps: Sequence[int],
) -> Drafted | None:
    steps = [*sorted(own_steps), *(rule.number for rule in earlier if rule.sets == STEP)]
    stated = table.common() | {"after": table.read("after", partial(_after, steps))}
    payer = table.read("payer", partial(_chosen, (ICC, PARTICIPANTS), "a payer"))
    amount = table.read("amount", partial(formula_for, STEP, facts, payer or PARTICIPANTS))
    stated |= {"payer": payer, "formula": amount}
    if None in stated.values():
        return None
    number = _last_number(earlier, STEP, FIRST_NEW_STEP - 1) + 1
    return Drafted(name=f"step_{number}", sets=STEP, number=number, **stated)


def _last_number(rules: Sequence[Drafted], sets: str, default: int) -> int:
    return max((rule.number for rule in rules if rule.sets == sets), default=default)


def _citation(value: object) -> Citation:
    # A bare 2.10 is read as a decimal, which keeps its last zero.
    if not (found := _PARAGRAPH.fullmatch(values.name(str(value)))):
        advice = 'Write it like "2.4", "2.4(d)", "3.4A", "3.3 Senior Bidder" or "Annex C".'
        raise values.BadValue(f"{values.shown(value)} is not a paragraph", advice)
    return Citation(found[1] if " " in found[1] else found[1].upper(), found[2])


def _says(value: object) -> str:
    text = " ".join(value.split()) if isinstance(value, str) else ""
    if not text or not text.isprintable() or len(text) > _LONGEST_SAYS:
        cause = f"is not plain text of up to {_LONGEST_SAYS:,} characters"
        raise values.BadValue(cause, "Say in a sentence what it does.")
    return text


def _chosen(choices: Any, what: str, value: object) -> str:
    word = "_".join(str(value).casefold().split())
    if found := next((str(each) for each in choices if each.casefold() == word), None):
        return found
    raise values.BadValue(f"{values.shown(value)} is not {what}", nearest(str(value), choices))


def _after(steps: Sequence[int], value: object) -> int:
    if type(value) is not int or value not in (0, *steps):
        advice = f"Give one of {', '.join(map(str, steps))}, or 0 to come first."
        raise values.BadValue(f"{values.shown(value)} is not a step to come after", advice)
    return value


def formula_for(sets: str, facts: Mapping[str, Fact], payer: str | None, value: object) -> Formula:
    """Read the formula of a rule on a figure; or with "step", of a `payer`'s amount."""
    if isinstance(value, list | dict):
        raise values.BadValue(f"{values.shown(value)} is not a formula", "Put it in quotes.")
    names = {name: each.kind for name, each in available_names(sets, facts, payer).items()}
    on_lots = {name: each.kind for name, each in _readable(names_on_lots(), facts).items()}
    gives = NUMBER if sets == STEP else _kind(SETS[sets].like)
    has_lots = can_sum_lots(sets, payer == PARTICIPANTS)
    elsewhere = {name for figure in SETS for name in names_of(figure)}
    return read_formula(str(value), names, gives, on_lots if has_lots else None, elsewhere)
