"""Normalize a function's or class's syntax to its shape: only what can change its behaviour.

Variables are numbered. Each name from outside it becomes `@`, and is listed in `uses`.
"""

import ast
import builtins
import inspect
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from enum import Enum
from functools import partial
from types import FunctionType, ModuleType
from typing import Any, NamedTuple, get_args

from auction_terms.citation import clause
from auction_terms.review import scopes
from auction_terms.review.scopes import Comprehension, Function

# Syntax fields with no effect on a run. Python versions also differ in which of these they have.
_IGNORED_FIELDS = {"annotation", "returns", "type_comment", "type_params", "kind", "ctx", "simple"}
# Methods that compare their argument with something, so that its very words matter.
_LOOK_UPS = {"get", "pop", "setdefault", "add", "count", "index", "startswith", "endswith"}
_COMPARING = (ast.Compare, ast.Subscript, ast.Set, ast.MatchValue)
_ABSENT = object()
PROSE = "prose"


class Signature(NamedTuple):
    """Parameter or member names that other code may use. `owner` is their method, if any."""

    owner: str
    names: Sequence[str]


class _Scope(NamedTuple):
    names: set[str]
    numbers: dict[str, int]
    of_class: bool = False


def is_prose(text: object) -> bool:
    """Whether a value is text of three words or more, and so is taken for a message."""
    return isinstance(text, str) and len(text.split()) > 2 and any(map(str.isalpha, text))


def keywords_of(function: object) -> Sequence[str]:
    """The names by which a function can be given arguments."""
    code = getattr(inspect.unwrap(function), "__code__", None)  # type: ignore[arg-type]
    return code.co_varnames[: code.co_argcount + code.co_kwonlyargcount] if code else ()


def _is_python_table(module: ModuleType, value: object) -> bool:
    """True of a table such as `dis.hasname`. It varies with the Python, so only its name counts."""
    in_python = module.__name__.partition(".")[0] in sys.stdlib_module_names
    return in_python and isinstance(value, list | tuple | dict | set | frozenset)


class SyntaxShape:
    """The shape of one definition, in `text`.

    `outside` holds the globals that it can see. A class that `inherits` keeps its private names,
    since its base class may use them.
    """

    def __init__(self, tree: ast.AST, outside: Mapping[str, Any], inherits: bool = False) -> None:
        self.uses: list[tuple[str, object]] = []
        self.attributes: set[str] = set()
        # Keywords whose callee is known only at run time, and the functions that it might be.
        self.unresolved: list[tuple[str, str | None]] = []
        self.signatures: list[Signature] = []
        self._tree, self._outside = tree, dict(outside)
        self._scopes: list[_Scope] = []
        self._is_verbatim = False
        self._catch_alls: set[str] = set()
        own = isinstance(tree, ast.ClassDef) and not inherits
        self._private = scopes.private_members(tree) if own else set()  # type: ignore[arg-type]
        self._members: dict[str, int] = {}
        self.text = self._text_of(tree)
        self.signatures.append(Signature("", list(self._members)))

    def _text_of(self, node: Any) -> str:
        """Like `ast.dump`, whose own output changes from one Python version to the next."""
        if isinstance(node, list):
            return f"[{','.join(filter(None, map(self._text_of, node)))}]"
        if not isinstance(node, ast.AST):
            return ascii(node)
        is_field = self._in_class and isinstance(node, ast.Assign | ast.AnnAssign)
        if not self._is_verbatim and (is_field or isinstance(node, _COMPARING)):
            return self._verbatim(node)
        return _SPECIAL[type(node)](self, node) if type(node) in _SPECIAL else self._fields(node)

    def _statement(self, node: ast.Expr | ast.Pass | ast.Nonlocal) -> str:
        acts = isinstance(node, ast.Expr) and not isinstance(node.value, ast.Constant)
        return self._fields(node) if acts else ""

    def _import(self, node: ast.Import | ast.ImportFrom) -> str:
        try:
            self._outside |= scopes.imported(node, self._outside.get("__package__"))
        except ImportError:
            return self._fields(node)
        return ""

    def _constant(self, node: ast.Constant) -> str:
        return PROSE if is_prose(node.value) and not self._is_verbatim else ascii(node.value)

    def _dict(self, node: ast.Dict) -> str:
        return f"Dict({self._verbatim(node.keys)},{self._text_of(node.values)})"

    def _fields(self, node: ast.AST, *but: str) -> str:
        binder = scopes.BINDERS.get(type(node))
        shown = [
            f"{name}={self._variable(value) if name == binder else self._text_of(value)}"
            for name, value in ast.iter_fields(node)
            if name not in _IGNORED_FIELDS and name not in but and value not in (None, [])
        ]
        return f"{type(node).__name__}({','.join(shown)})"

    def _verbatim(self, node: object) -> str:
        before, self._is_verbatim = self._is_verbatim, True
        text = self._text_of(node)
        self._is_verbatim = before
        return text

    def _formatted(self, node: ast.JoinedStr) -> str:
        words = [each.value if isinstance(each, ast.Constant) else "0" for each in node.values]
        if is_prose("".join(map(str, words))) and not self._is_verbatim:
            figures = [each for each in node.values if not isinstance(each, ast.Constant)]
            return PROSE + self._text_of(figures) if figures else PROSE
        # 3.12 leaves empty pieces in some f-strings.
        pieces = [each for each, word in zip(node.values, words, strict=True) if word]
        return f"f{self._verbatim(pieces)}"

    @contextmanager
    def _within(self, scope: _Scope) -> Iterator[None]:
        self._scopes.append(scope)
        yield
        self._scopes.pop()

    @property
    def _in_class(self) -> bool:
        return bool(self._scopes) and self._scopes[-1].of_class

    def _depth(self, name: str) -> int | None:
        """Which of the enclosing functions has this variable, if any has."""
        found = (n for n, s in enumerate(self._scopes) if name in s.names and not s.of_class)
        return max(found, default=None)

    def _variable(self, name: str) -> str:
        if self._in_class and name in self._scopes[-1].names:
            return self._member(name)
        if (depth := self._depth(name)) is None:
            return name
        numbers = self._scopes[depth].numbers
        return f"${depth}.{numbers.setdefault(name, len(numbers))}"

    def _member(self, name: str) -> str:
        if name in self._private:
            return f"_{self._members.setdefault(name, len(self._members))}"
        if scopes.is_private(name):
            self.unresolved.append(("", name))
        return name

    def _resolved(self, node: ast.AST) -> object:
        """The outside value that a name stands for, such as WHOLE or Tier.SPLIT."""
        if isinstance(node, ast.Name) and self._depth(node.id) is None:
            if isinstance(node.ctx, ast.Load):
                return self._outside.get(node.id, _ABSENT)
        elif isinstance(node, ast.Attribute):
            holder = self._resolved(node.value)
            if isinstance(holder, ModuleType):
                value = getattr(holder, node.attr, _ABSENT)
                return _ABSENT if _is_python_table(holder, value) else value
            if isinstance(holder, type) and issubclass(holder, Enum):
                return holder.__members__.get(node.attr, _ABSENT)
        return _ABSENT

    def _reference(self, node: ast.Name | ast.Attribute, called: bool = False) -> str:
        value = self._resolved(node)
        if value is not _ABSENT:
            last = node.id if isinstance(node, ast.Name) else node.attr
            self.uses.append((ast.unparse(node) if isinstance(value, Enum) else last, value))
            if not called and callable(value) and not isinstance(value, type):
                self.signatures.append(Signature("", keywords_of(value)))
            shadowed = self._in_class and last in self._scopes[-1].names
            return f"@{self._variable(last)}" if shadowed else "@"
        if isinstance(node, ast.Name):
            return self._variable(node.id)
        self.attributes.add(node.attr)
        if scopes.is_private(node.attr) and not scopes.on_self(node):
            self.unresolved.append(("", node.attr))
            return f"{self._verbatim(node.value)}.{node.attr}"
        return f"{self._verbatim(node.value)}.{self._member(node.attr)}"

    def _call(self, node: ast.Call) -> str:
        named = node.func if isinstance(node.func, ast.Name | ast.Attribute) else None
        head = self._reference(named, called=True) if named else self._text_of(node.func)
        looks_up = isinstance(named, ast.Attribute) and named.attr in _LOOK_UPS
        arguments = self._verbatim(node.args) if looks_up else self._text_of(node.args)
        keywords = [
            f"{self._keyword(node.func, k)}={self._text_of(k.value)}" for k in node.keywords
        ]
        return f"Call({head},{arguments},{','.join(keywords)})"

    def _keyword(self, callee: ast.expr, keyword: ast.keyword) -> str:
        """A keyword argument as its position among the callee's parameters, where that is known."""
        target, name = self._resolved(callee), keyword.arg
        if name is None and getattr(keyword.value, "id", None) in self._catch_alls:
            self.signatures.append(Signature("", keywords_of(target)))
            return "**"  # only handed on: each keyword counts where it was first given
        if target is _ABSENT and isinstance(callee, ast.Name) and self._depth(callee.id) is None:
            target = getattr(builtins, callee.id, _ABSENT)
        if isinstance(target, type) and target is not partial:
            target = vars(target).get("__init__")
            written = isinstance(target, FunctionType) and target.__code__.co_filename[0] != "<"
            if not written:  # a record, whose keywords are its fields
                return str(name)
        if target is not _ABSENT and target is not partial:
            if scopes.is_library(inspect.unwrap(target)):  # type: ignore[arg-type]
                return str(name)
            names = keywords_of(target)
            if name is None:
                return f"**{list(names)}"
            if name in names:
                return f"#{names.index(name)}"
        self.unresolved.append((callee.attr if isinstance(callee, ast.Attribute) else "", name))
        return "?"

    def _annotated(self, node: ast.AnnAssign) -> str:
        if not self._in_class:
            return self._text_of(ast.Assign([node.target], node.value)) if node.value else ""
        marks: list[ast.expr] = []
        match node.annotation:  # a case key's kind decides how it is read; its help does not
            case ast.Subscript(value=ast.Name(id="Annotated"), slice=ast.Tuple(elts=[_, *rest])):
                marks = rest[:-1]
        return f"Field({self._text_of([node.target, node.value, marks])})"

    def _function(self, node: Function) -> str:
        names, given = scopes.parameters(node), node.args
        title = getattr(node, "name", "")
        self._catch_alls |= {given.kwarg.arg} if given.kwarg else set()
        if node is not self._tree:
            self.signatures.append(Signature(title if self._in_class else "", names))
        decorators = [
            each
            for each in getattr(node, "decorator_list", [])
            if self._resolved(getattr(each, "func", each)) is not clause
        ]
        head = [
            type(node).__name__,
            self._variable(title) if title and node is not self._tree else "",
            str([*map(len, (given.posonlyargs, given.args, given.kwonlyargs))]),
            ("*" if given.vararg else "") + ("+" if given.kwarg else ""),
            self._text_of([decorators, given.defaults, given.kw_defaults]),
        ]
        numbers = {name: number for number, name in enumerate(names)}
        with self._within(_Scope({*names, *scopes.bound_in(node.body)}, numbers)):
            return f"{','.join(head)}:{self._text_of(node.body)}"

    def _class(self, node: ast.ClassDef) -> str:
        def order(member: ast.stmt) -> tuple[bool, bool, str]:
            if not isinstance(member, ast.FunctionDef):
                return False, False, ""
            private = member.name in self._private
            return True, private, "" if private else member.name

        head = self._fields(node, "body", "name" if node is self._tree else "")
        with self._within(_Scope(scopes.bound_in(node.body), {}, of_class=True)):
            return head + self._text_of(sorted(node.body, key=order))

    def _comprehension(self, node: Comprehension) -> str:
        first, *others = node.generators
        source = self._text_of(first.iter)  # the one part that belongs to the scope outside
        names = set().union(*(scopes.bound_in(each.target) for each in node.generators))
        with self._within(_Scope(names, {})):
            loops = self._fields(first, "iter") + self._text_of(others)
            return f"{self._fields(node, 'generators')}{source}{loops}"


_SPECIAL: dict[type, Callable[[SyntaxShape, Any], str]] = {
    **dict.fromkeys([ast.Expr, ast.Pass, ast.Nonlocal], SyntaxShape._statement),
    **dict.fromkeys([ast.Import, ast.ImportFrom], SyntaxShape._import),
    **dict.fromkeys([ast.Name, ast.Attribute], SyntaxShape._reference),
    **dict.fromkeys(get_args(Function), SyntaxShape._function),
    **dict.fromkeys(get_args(Comprehension), SyntaxShape._comprehension),
    ast.AnnAssign: SyntaxShape._annotated,
    ast.Call: SyntaxShape._call,
    ast.ClassDef: SyntaxShape._class,
    ast.Constant: SyntaxShape._constant,
    ast.Dict: SyntaxShape._dict,
    ast.JoinedStr: SyntaxShape._formatted,
}
