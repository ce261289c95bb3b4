"""Small faults to put into the law and the engine. They are made in memory; no file is changed."""

import ast
import inspect
import pkgutil
from collections import Counter, defaultdict
from contextlib import contextmanager
from functools import reduce
from importlib import import_module
from types import CodeType, ModuleType
from typing import NamedTuple

from attrs import asdict

from auction_terms import EDITIONS, clauses, model, procedure
from tests.mutation.changes import variants

PARAMETERS = "parameters"
# These parts of `model` only word or print what has been worked out, or describe a case's keys.
LEFT_OUT = ("model.keys.", "model.problems.", "model.words.", "model.exact.")
# These parts of `procedure` only make findings, which are not figures.
LEFT_OUT += ("procedure.outcome_findings.", "procedure.time_limits.")
ARITHMETIC = tuple(f"model.exact.{name}:" for name in ("total", "to_cents", "rough_order"))


class CodeMutant(NamedTuple):
    name: str
    module: ModuleType
    path: tuple[str, ...]  # a constant, a function, or a class and its method
    statement: ast.stmt  # that definition, with the fault
    scope: range  # the lines of the function
    lines: range  # a run that executes none of these cannot meet the fault

    @property
    def file(self):
        return self.module.__file__

    @contextmanager
    def applied(self):
        """Editions hold the functions themselves, so it is their code that is swapped."""
        tree = ast.fix_missing_locations(ast.Module([self.statement], []))
        code = compile(tree, self.file, "exec")
        if isinstance(self.statement, ast.FunctionDef):
            owner, attribute = self.function, "__code__"
            bodies = (each for each in code.co_consts if isinstance(each, CodeType))
            faulty = next(each for each in bodies if each.co_name == self.path[-1])
        else:
            owner, attribute, names = self.module, self.path[0], dict(vars(self.module))
            exec(code, names)
            faulty = names[attribute]
        original = getattr(owner, attribute)
        self._set(owner, attribute, faulty)
        try:
            yield
        finally:
            self._set(owner, attribute, original)

    @property
    def function(self):
        found = reduce(getattr, self.path, self.module)
        for holder in ("fget", "func", "__func__"):  # a property, a cached one, a class method
            found = getattr(found, holder, found)
        return inspect.unwrap(found)

    def _set(self, owner, attribute, value):
        setattr(owner, attribute, value)
        for each in vars(self.module).values():
            if hasattr(each, "cache_clear"):
                each.cache_clear()


class ParameterMutant(NamedTuple):
    name: str
    parameter: str
    old: object
    new: object
    file = None  # any run may meet it

    @contextmanager
    def applied(self):
        """Editions inherit a value, so a fault in it is a fault in all that have it."""
        having = [each.parameters for each in EDITIONS.values()]
        having = [each for each in having if getattr(each, self.parameter) == self.old]
        for each in having:
            object.__setattr__(each, self.parameter, self.new)
        try:
            yield
        finally:
            for each in having:
                object.__setattr__(each, self.parameter, self.old)


def part_of(name):
    """Where a mutant lies: clauses, parameters, procedure or model."""
    return name.partition(".")[0]


def all_mutants(prefixes=("",)):
    """Those whose names start with any of the prefixes."""
    prefixes = tuple(prefixes)
    mutants = list(_of_parameters())
    for package in (clauses, procedure, model):
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            name = found.name.removeprefix("auction_terms.")
            if name.startswith(prefixes) or any(each.startswith(name) for each in prefixes):
                mutants += _of_module(name, import_module(found.name))
    return [
        each
        for each in mutants
        if each.name.startswith(prefixes)
        and (each.name.startswith(ARITHMETIC) or not each.name.startswith(LEFT_OUT))
    ]


def _of_parameters():
    values = defaultdict(dict)
    for edition in EDITIONS.values():
        for parameter, value in asdict(edition.parameters, recurse=False).items():
            values[parameter][value] = None
    for parameter, distinct in values.items():
        for old in distinct:
            for new in _near(old):
                yield ParameterMutant(
                    f"{PARAMETERS}.{parameter}: {old} -> {new}", parameter, old, new
                )


def _near(value):
    if not isinstance(value, tuple):
        return [value * 101 / 100, value * 99 / 100] if value else [value + 1]
    places = range(len(value))
    swapped = [(*value[: n - 1], value[n], value[n - 1], *value[n + 1 :]) for n in places[1:]]
    return swapped + [value[:n] + value[n + 1 :] for n in places]


def _of_module(name, module):
    source = inspect.getsource(module) if module.__loader__.get_source(module.__name__) else ""
    everywhere = range(source.count("\n") + 2)
    for path, definition in _definitions(ast.parse(source).body):
        is_function = isinstance(definition, ast.FunctionDef)
        scope = range(definition.lineno, definition.end_lineno + 1) if is_function else everywhere
        sources, changes = {ast.unparse(definition)}, Counter()
        for old, new, mutated in variants(definition, vars(module)):
            if (text := ast.unparse(mutated)) not in sources:
                sources.add(text)
                change = f"{ast.unparse(old)} -> {ast.unparse(new)}"
                changes[change] += 1
                repeat = f" (#{changes[change]})" if changes[change] > 1 else ""
                title = f"{name}.{'.'.join(path)}: {change}{repeat}"
                lines = _lines_leading_to(old, definition) if is_function else everywhere
                yield CodeMutant(title, module, path, mutated, scope, lines)


def _definitions(body, within=()):
    for statement in body:
        match statement:
            case ast.FunctionDef(name):
                yield (*within, name), statement
            case ast.ClassDef(name):
                yield from _definitions(statement.body, (*within, name))
            case ast.Assign([ast.Name(name)]) | ast.AnnAssign(ast.Name(name)) if not within:
                if name.isupper():  # any other is a type's alias
                    yield (name,), statement


def _lines_leading_to(node, function):
    """From the start of the innermost statement that holds the node, to the node's end."""
    start = max(
        each.lineno
        for each in ast.walk(function)
        if isinstance(each, ast.stmt) and each.lineno <= node.lineno <= each.end_lineno
    )
    return range(start, node.end_lineno + 1)
