"""Put a call into English: of another rule, a helper, a primitive or a record's constructor."""

import ast
import re
from collections.abc import Mapping, Sequence
from numbers import Rational
from types import FunctionType

from auction_terms.citation import Clause
from auction_terms.clauses.provisions import DECLARED
from auction_terms.editions.quantities import UNITS
from auction_terms.model.exact import Exact, exactly, rounded_down
from auction_terms.readback import glossary, phrases
from auction_terms.readback.expressions import LOOSE, ExpressionReader, loop_of
from auction_terms.readback.glossary import GLOSSARY, polar
from auction_terms.readback.kinds import (
    RECORDS,
    TRUTH,
    ValueKind,
    annotated,
    fields_of,
    list_of,
    signature_of,
)
from auction_terms.readback.phrases import Binding, Phrase, items, say, series, term
from auction_terms.readback.tree import Role, Span, Unreadable

SETTINGS = ("rules", "readings", "parameters")


def signature(rule: Clause, provision: str) -> tuple[dict[str, ValueKind], ValueKind]:
    """A rule's arguments and answer, as its provision declares them if it fills one."""
    declared = DECLARED.get(provision)
    arguments, answer = signature_of(
        (declared and (declared.rule or declared.under_scheme)) or rule
    )
    return {name: glossary.refined(name, kind) for name, kind in arguments.items()}, answer


def rule_words(rule: Clause, provision: str, holds: bool = True) -> str:
    """The phrase for a rule, with each argument under its own name."""
    template = polar(glossary.rule_phrase(provision or rule.__name__), holds)
    if "{" not in template:
        return template
    arguments, _ = signature(rule, provision)
    return template.format_map(
        {it: glossary.name_phrase(it, arguments[it], provision) for it in arguments}
    )


class CallReader(ExpressionReader):
    """Words every expression, calls included."""

    def call(self, node: ast.Call, holds: bool = True) -> Phrase:
        """A call of a rule, a helper, a primitive or a record's constructor."""
        named = {each.arg or "": each.value for each in node.keywords}
        match node.func, node.args:
            case ast.Attribute(ast.Name("rules"), name), _ if self.edition.provisions.get(name):
                return self._link(node, self.edition.clauses[name], name, holds)
            case ast.Attribute(record, "_replace"), []:
                return self._changed(record, named)
            case ast.Attribute(table, "values"), []:
                whole = self.value(table)
                return whole._replace(kind=list_of(whole.kind.part(-1)))
            case ast.Attribute(ast.Name("dict"), "fromkeys"), [keys, start]:
                whole, first = self.value(keys), self.value(start)
                if whole.owner and phrases.is_for_each(whole):
                    kind = ValueKind("dict", (whole.kind.part(0), first.kind))
                    said = say(
                        "{0}, for {1} with {2} {3}",
                        first,
                        whole.owner,
                        phrases.article(whole.noun),
                        whole.noun,
                    )
                    return Phrase(said.line, kind, LOOSE)
            case ast.Attribute(text, "startswith"), [ast.Tuple(starts)]:
                listed = series([*map(self.value, starts)], "or")
                template = polar("{0} [begins|does not begin] with {1}", holds)
                return say(template, self.value(text), listed, binding=LOOSE)
            case ast.Attribute(table, "get"), [key, otherwise]:
                entry = self.entry(self.bare(table), key)
                template = "{0} or, if there is none, {1}"
                return say(template, entry, self.value(otherwise), kind=entry.kind, binding=LOOSE)
        return self._function(node, named, holds)

    def _function(self, node: ast.Call, named: dict[str, ast.expr], holds: bool) -> Phrase:
        function = self.resolve(node.func)
        name = getattr(function, "__name__", "")
        if (
            name == "Fraction"
            and all(isinstance(it, ast.Constant) for it in node.args)
            and not named
        ):
            return self.constant(function(*map(ast.literal_eval, node.args)))
        if function is rounded_down and not named:
            return self.rounded(node, GLOSSARY["rounding"][name])
        if RECORDS.get(name) is function:
            return self._record(name, dict(zip(fields_of(name), node.args, strict=False)) | named)
        if f"{getattr(function, '__module__', '')}.{name}" in GLOSSARY["primitives"]:
            return self._primitive(
                node, name, GLOSSARY["primitives"][f"{function.__module__}.{name}"], holds
            )
        if isinstance(function, FunctionType):
            return self._link(node, function, "", holds)
        raise Unreadable(f"the call of {ast.unparse(node.func)}")

    def _primitive(self, node: ast.Call, name: str, entry: Sequence[str], holds: bool) -> Phrase:
        named = {each.arg: each.value for each in node.keywords}
        match name, node.args, sorted(map(str, named)):
            case "min" | "max", [_, *_], []:
                return phrases.extreme(name, [*map(self.value, node.args)])
            case "min" | "max", [among], ["default"]:
                found, default = (
                    phrases.extreme(name, [self.value(among)]),
                    self.value(named["default"]),
                )
                kind = found.kind._replace(optional=default.kind.optional)
                otherwise = say(" or, if there are none, {0}", default)
                ending = ", if there are any" if default.text == "none" else otherwise
                return say("{0}{1}", found, ending, kind=kind, binding=LOOSE)
            case "any" | "all", [ast.GeneratorExp(test) as tests], []:
                return self._quantified(tests, test, name == "all", holds)
            case "len", [among], []:
                return self._counted(node, among) or self.filled(node, entry, holds)
            case "total", [ast.GeneratorExp() as terms], []:
                return self.comprehension(terms, summed=True)
            case "totals_by", [ast.GeneratorExp(ast.Tuple([key, amount])) as pairs], []:
                return self._totals_by(pairs, key, amount)
            case "evolve", [record], _:
                return self._changed(record, {str(key): value for key, value in named.items()})
            case "isinstance", [value, ast.Name(kind)], [] if kind in GLOSSARY["classes"]:
                return say(polar(GLOSSARY["classes"][kind], holds), self.value(value))
            case "hours" | "minutes", [ast.Attribute(ast.Name("parameters"), parameter)], [] if (
                f"{UNITS.get(parameter)}s".endswith(name)
            ):
                return self.parameter(parameter)._replace(kind=ValueKind("timedelta"))
            case "sorted", [among], ["key"] | ["key", "reverse"]:
                return self._sorted(among, named["key"], named.get("reverse", ast.Constant(False)))
            case "set" | "list" | "dict", [], []:
                return say("none", kind=annotated(ast.Name(name)))
        return self.filled(node, entry, holds)

    def _counted(self, node: ast.Call, among: ast.expr) -> Phrase | None:
        """A count without an article, as in "the number of bids", where that reads well."""
        listed = self.bare(among)
        if not isinstance(among, ast.SetComp) and (listed.owner or not listed.noun):
            return None
        bare = phrases.without_article(listed)
        counted = say("the number of {0}", bare, kind=ValueKind("int"), binding=bare.binding)
        return self.noted(counted, node, counted.kind)

    def filled(self, node: ast.Call, entry: Sequence[str], holds: bool = True) -> Phrase:
        """A call by its entry: a fixed phrase, and a kind if that is not the first argument's."""
        template, *stated = entry or [""]
        if node.keywords or len({*re.findall(r"\{\d\}", template)}) != len(node.args) or not entry:
            raise Unreadable(f"the call {ast.unparse(node)}")
        arguments = [self.value(each).within() for each in node.args]
        kind = annotated(ast.parse(stated[0], mode="eval").body) if stated else arguments[0].kind
        if kind.name == "item":
            kind = arguments[0].kind.part(0)
        if template == "{0}":
            return self.value(node.args[0])
        binding = Binding.TIGHT if kind == TRUTH or "," not in template else LOOSE
        return self.noted(
            say(polar(template, holds), *arguments, kind=kind, binding=binding), node, kind, holds
        )

    def rounded(self, node: ast.Call, how: str) -> Phrase:
        """Rounding to a unit that a reader can see: two places of a share are a whole percent."""
        figure, places = (self.value(each).within() for each in node.args)
        match node.args[1]:
            case ast.Constant(Rational() as count) | ast.UnaryOp(
                ast.USub(), ast.Constant(Rational() as count)
            ):
                unit = Exact(10) ** (1 if isinstance(node.args[1], ast.UnaryOp) else -1)
                unit **= int(count.numerator // count.denominator)
                is_share = figure.kind.name == "Share"
                stated = f"{exactly(unit * 100)}%" if is_share else self.constant(unit)
                said = say("{0}, {1} to a multiple of {2}", figure, how, stated)
            case _:
                template = "{0}, {1} to {2} decimal places, counting 100% as 1"
                said = say(template, figure, how, places)
        return self.noted(Phrase(said.line, figure.kind, LOOSE), node, figure.kind)

    def _quantified(
        self, tests: ast.GeneratorExp, test: ast.expr, every_one: bool, holds: bool
    ) -> Phrase:
        target, source, filters = loop_of(tests)
        if every_one and holds:
            with self.each(target, source, filters) as (item, every, _):
                said = self.test(test)
            if not filters and (rest := phrases.said_of(said, item)):
                return say("each {0}{1}", every, rest)
            return say("for each {0}, {1}", every, said, binding=LOOSE)
        sought = ast.UnaryOp(ast.Not(), test) if every_one else test
        with self.each(target, source, [*filters, sought]) as (item, every, _):
            none = "none" if every.text.startswith("of ") else "no"
            if holds == every_one and not filters and none == "none":
                rest = phrases.said_of(self.test(sought), item)
                if rest:
                    return say("none of {0}{1}", self.value(source), rest, binding=LOOSE)
            template = polar(f"there is [at least one|{none}] {{0}}", holds != every_one)
            return say(template, every, binding=LOOSE)

    def _totals_by(self, pairs: ast.GeneratorExp, key: ast.expr, amount: ast.expr) -> Phrase:
        with self.each(*loop_of(pairs)) as (item, every, those):
            by, added = self.value(key), self.value(amount)
        template = "found by adding {0} to a total for {1}, for each {2}"
        said = say(template, added.within(), by, every)
        if all(it.owner and it.owner.text == item.text for it in (by, added)):
            said = say("the total {0}, {1} by {1}, of {2}", added.noun, by.noun, those)
        return Phrase(said.line, ValueKind("dict", (by.kind, added.kind)), LOOSE)

    def _sorted(self, among: ast.expr, key: ast.expr, reverse: ast.expr) -> Phrase:
        match key, reverse:
            case ast.Lambda(ast.arguments(args=[argument]), body), ast.Constant(bool(backward)):
                with self.each(ast.Name(argument.arg), among) as (item, _, those):
                    keys = body.elts if isinstance(body, ast.Tuple) else [body]
                    orders = [self._order(item, each, backward) for each in keys]
                template = "; then ".join(f"{{{at + 1}}}" for at in range(len(orders)))
                said = say(f"{{0}}, sorted {template}", those.within(), *orders)
                return Phrase(said.line, those.kind, LOOSE)
        raise Unreadable(f"the order {ast.unparse(key)}")

    def _order(self, item: Phrase, key: ast.expr, backward: bool) -> Phrase:
        if isinstance(key, ast.UnaryOp) and isinstance(key.op, ast.USub):
            return self._order(item, key.operand, not backward)
        by = self.value(key)
        if by.kind == TRUTH:
            clause = phrases.relative_clause([self.test(key)], True, item, many=True)
            return say("so that those {0} come {1}", clause, "first" if backward else "last")
        words = GLOSSARY["orders"].get(by.kind.name, GLOSSARY["orders"]["any"])[backward]
        if by.owner and by.owner.text == item.text:
            return say("by {0}, {1}", by.noun, words)
        return say(
            "by {0}, {1}", "name" if by.text == item.text and by.kind != item.kind else by, words
        )

    def _link(self, node: ast.Call, rule: Clause, provision: str, holds: bool) -> Phrase:
        """The rule's phrase. An argument is named unless it is what the rule itself calls it."""
        kinds, answer = signature(rule, provision)
        given = dict(zip(kinds, node.args, strict=False)) | {
            str(it.arg): it.value for it in node.keywords
        }
        if given.keys() != kinds.keys() or len(node.args) > len(kinds):
            raise Unreadable(f"the arguments of {ast.unparse(node)}")
        template = polar(glossary.rule_phrase(provision or rule.__name__), holds)
        fillers: list[Phrase] = []
        used: list[Phrase] = []
        notes = (
            [say(it.paragraph) for it in self.edition.citations(provision)[:1]] if provision else []
        )
        for name, argument in given.items():
            if name in SETTINGS and ast.unparse(argument) == name:
                continue
            own, value = glossary.name_phrase(name, kinds[name], provision), self.value(argument)
            alike = [it for it in kinds.values() if it.name == kinds[name].name]
            if f"{{{name}}}" in template:
                template = template.replace(f"{{{name}}}", f"{{{len(fillers)}}}")
                fillers.append(value.within())
            elif self.bare(argument).text == polar(own, True):
                continue
            elif kinds[name] == TRUTH and isinstance(argument, ast.Constant):
                notes.append(say("given that {0}", polar(own, bool(argument.value))))
            elif kinds[name] == TRUTH:
                notes.append(say("where {0} if {1}", polar(own, True), self.test(argument)))
            elif value.text == "none":
                notes.append(say("with no {0}", term(own, kinds[name]).noun))
            elif value.noun and (len(alike) == 1 or value.noun == term(own, kinds[name]).noun):
                used.append(value)  # there is no doubt which argument it is
            else:
                notes.append(say("with {0} as {1}", value.within(), own))
        if used:
            notes.insert(bool(provision), say("for {0}", series(used, "and")))
        answer = glossary.refined(provision, answer)
        said = say(template, *fillers, kind=answer, like=Span("", Role.LINK, rule, provision))
        if notes:
            places = "; ".join(f"{{{at + 1}}}" for at in range(len(notes)))
            said = say(f"{{0}} ({places})", said, *notes, kind=answer)
        return self.noted(said, node, answer, holds)

    def _parts(
        self, record: str, given: Mapping[str, ast.expr], changed: ast.expr | None = None
    ) -> list[Phrase]:
        """A line for each field, but one line for all that are copied from the same record."""
        lines, copied = list[Phrase](), dict[str, list[str]]()
        for name, node in given.items():
            label = glossary.field_label(record, name)
            match node:
                case ast.Attribute(ast.Name(source), field) if (
                    field == name
                    and source in self.scope
                    and self.scope[source].kind.name == record
                ):
                    copied.setdefault(source, []).append(label)
                case ast.Call(ast.Attribute(ast.Attribute(whole, field), "_replace"), [], new) if (
                    field == name and changed and ast.dump(whole) == ast.dump(changed)
                ):
                    inner = {str(each.arg): each.value for each in new}
                    lines += self._parts(fields_of(record)[name].name, inner)
                case _:
                    value = self.value(node)
                    needs_label = value.text != f"the {label}"
                    lines.append(say("{0}: {1}", label, value) if needs_label else value)
        for source, labels in copied.items():
            lines.append(say("as for {0}: {1}", self.scope[source], "; ".join(labels)))
        return lines

    def _record(self, record: str, given: Mapping[str, ast.expr]) -> Phrase:
        kind = ValueKind(record)
        if not given:
            return say("none", kind=kind)
        values = {name: self.value(node).within() for name, node in given.items()}
        template = GLOSSARY["constructions"].get(record)
        is_short = not any(each.has_list for each in values.values())
        if template and is_short and len(values) == len(fields_of(record)):
            return say(
                template, *map(values.__getitem__, fields_of(record)), kind=kind, binding=LOOSE
            )
        parts = items(self._parts(record, given))
        if issubclass(RECORDS[record], tuple):
            return Phrase((parts,), kind, LOOSE)
        return say("made up afresh of these, and nothing else:{0}", parts, kind=kind, binding=LOOSE)

    def _changed(self, record: ast.expr, given: Mapping[str, ast.expr]) -> Phrase:
        old = self.value(record)
        changes = items(self._parts(old.kind.name, given, record))
        return say("{0}, but with:{1}", old.within(), changes, kind=old.kind, binding=LOOSE)
