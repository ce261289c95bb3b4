"""The small changes that can be made to a piece of source."""

import ast
from copy import copy
from enum import EnumType

COMPARISONS = {
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE, ast.Eq],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE, ast.Eq],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
}
OPERATORS = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.FloorDiv: ast.Mult,
    ast.Mod: ast.FloorDiv,
    ast.Pow: ast.Mult,
    ast.LShift: ast.RShift,
    ast.BitOr: ast.BitAnd,
    ast.BitAnd: ast.BitOr,
    ast.And: ast.Or,
    ast.Or: ast.And,
}
NAMES = {
    "min": "max",
    "max": "min",
    "any": "all",
    "all": "any",
    "ZERO": "ZERO + 1",
    "WHOLE": "WHOLE / 2",
}
ATTRIBUTES = {"senior": "subordinate", "subordinate": "senior"}
_NOT_IN_THE_BODY = ("decorator_list", "returns", "annotation", "defaults", "kw_defaults")


def variants(node, names, function=None):
    """Each way to change one thing under a node: the old part, the new, and the node with it."""
    if isinstance(node, ast.FunctionDef):
        function = node
    for field, value in ast.iter_fields(node):
        if field in _NOT_IN_THE_BODY:
            continue
        for index, child in enumerate(value if isinstance(value, list) else [value]):
            if not isinstance(child, ast.AST) or _is_docstring(child):
                continue
            swaps = [*_of_expression(child, names), *_of_statement(child, function)]
            if field in ("test", "ifs"):
                swaps += [ast.Constant(False)]
                swaps += [] if isinstance(node, ast.While) else [ast.Constant(True)]
            deeper = variants(child, names, function)
            for old, new, whole in [*((child, each, each) for each in swaps), *deeper]:
                replaced = _put(value, index, whole) if isinstance(value, list) else whole
                yield old, new, _with(node, **{field: replaced})


def _of_expression(node, names):
    match node:
        case ast.Compare(ops=ops):
            for index, op in enumerate(ops):
                for other in COMPARISONS[type(op)]:
                    yield _with(node, ops=_put(ops, index, other()))
        case ast.BinOp(op=op, left=left, right=right):
            yield from (_with(node, op=OPERATORS[type(op)]()), left, right)
        case ast.BoolOp(op=op, values=values):
            yield from (_with(node, op=OPERATORS[type(op)]()), *values)
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.Call(func=ast.Name("min" | "max" | "to_cents"), keywords=[], args=args):
            yield from args
        case ast.Call(func=ast.Name("sorted" | "reversed"), args=[items]):
            yield ast.Call(ast.Name("list", ast.Load()), [items], [])
        case ast.Tuple(elts=[_, _, *_] as elements, ctx=ast.Load()):
            for index in range(len(elements)):
                yield _with(node, elts=elements[:index] + elements[index + 1 :])
        case _:
            yield from _of_value(node, names)


def _of_value(node, names):
    match node:
        case ast.Constant(bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(int(value)):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Name(name, ast.Load()) if name in NAMES:
            yield ast.parse(NAMES[name], mode="eval").body
        case ast.Attribute(ast.Name(name), member) if _is_member(names.get(name), member):
            members = list(names[name].__members__)
            yield _with(node, attr=members[members.index(member) - 1])
        case ast.Attribute(attr=name) if name in ATTRIBUTES:
            yield _with(node, attr=ATTRIBUTES[name])


def _of_statement(node, function):
    returns = ast.unparse(function.returns) if function and function.returns else ""
    match node:
        case ast.Return(value) if function.name.endswith("_carried") and "None" not in returns:
            yield from map(ast.Return, _carrying_otherwise(value, function.args.args[0].arg))
        case ast.AugAssign(op=op):
            yield from (_with(node, op=OPERATORS[type(op)]()), ast.Pass())
        case ast.Break():
            yield ast.Continue()
        case ast.Expr() | ast.Continue():
            yield ast.Pass()
        case ast.Return(value) if returns == "bool":
            yield from (ast.Return(ast.Constant(True)), ast.Return(ast.Constant(False)))
        case ast.Return(value) if returns in ("Money", "Share"):
            yield ast.Return(ast.BinOp(value, ast.Add(), ast.Constant(1)))
        case ast.Return() if returns.startswith(("Stakes", "dict", "list")):
            yield ast.Return(ast.List([], ast.Load()) if "list" in returns else ast.Dict([], []))
        case ast.Return() if returns.endswith("| None"):
            yield ast.Return(ast.Constant(None))


def _carrying_otherwise(value, earlier):
    """A clause on what passes to the next auction could pass on everything, or nothing."""
    carries_all = isinstance(value, ast.Name) and value.id == earlier
    yield ast.Constant(None) if carries_all else ast.Name(earlier, ast.Load())


def _is_member(owner, name):
    return isinstance(owner, EnumType) and name in owner.__members__


def _is_docstring(node):
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _put(items, index, item):
    return [*items[:index], item, *items[index + 1 :]]


def _with(node, **fields):
    changed = copy(node)
    vars(changed).update(fields)
    return changed
