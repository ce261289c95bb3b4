"""Settle in a syntax tree what the edition decides: which rules it has, and any fixed reading."""

import ast

from auction_terms.editions import Edition
from auction_terms.readback.kinds import TRUTH, annotated


def settled(definition: ast.FunctionDef, edition: Edition) -> ast.FunctionDef:
    """The function without the tests that the edition answers, or the branches that they shut."""
    definition.body = _Settler(edition, annotated(definition.returns) == TRUTH).block(
        definition.body
    )
    return ast.fix_missing_locations(definition)


def _known(node: ast.expr) -> bool | None:
    return bool(node.value) if isinstance(node, ast.Constant) and node.kind == "settled" else None


def _answer(holds: bool) -> ast.expr:
    return ast.Constant(holds, "settled")


class _Settler(ast.NodeTransformer):
    def __init__(self, edition: Edition, answers_yes_or_no: bool) -> None:
        self._edition, self._answers_yes_or_no = edition, answers_yes_or_no

    def block(self, statements: list[ast.stmt]) -> list[ast.stmt]:
        kept: list[ast.stmt] = []
        for statement in statements:
            visited = self.visit(statement)
            kept += visited if isinstance(visited, list) else [visited]
            if kept and isinstance(kept[-1], ast.Return):
                break
        return kept

    def condition(self, node: ast.expr) -> ast.expr:
        """Only where it is tested is `rules.x` a yes or a no."""
        match node:
            case ast.Attribute(ast.Name("rules"), name) if name in self._edition.provisions:
                return _answer(self._edition.provisions[name] is not None)
            case ast.UnaryOp(ast.Not(), operand):
                node.operand = self.condition(operand)
                return node if (known := _known(node.operand)) is None else _answer(not known)
            case ast.BoolOp(operator, values):
                deciding = isinstance(operator, ast.Or)
                tests = [self.condition(each) for each in values]
                if any(_known(each) is deciding for each in tests):
                    return _answer(deciding)
                node.values = [each for each in tests if _known(each) is None]
                return node if node.values[1:] else (*node.values, _answer(not deciding))[0]
        visited: ast.expr = self.visit(node)
        return visited

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        match node.left, node.ops, node.comparators:
            case ast.Attribute(ast.Name("rules")), [ast.Is() | ast.IsNot()], [ast.Constant(None)]:
                if (has := _known(self.condition(node.left))) is not None:
                    return _answer(has == isinstance(node.ops[0], ast.IsNot))
            case ast.Attribute(ast.Name("readings"), name), [ast.Eq() | ast.NotEq()], [
                ast.Constant(choice)
            ]:
                if fixed := self._edition.readings.get(name.replace("_", "-")):
                    return _answer((fixed == choice) == isinstance(node.ops[0], ast.Eq))
        return self.generic_visit(node)

    def visit_Return(self, node: ast.Return) -> ast.AST:
        if node.value and self._answers_yes_or_no:
            node.value = self.condition(node.value)
            return node
        return self.generic_visit(node)

    def visit_If(self, node: ast.If) -> ast.stmt | list[ast.stmt]:
        node.test = self.condition(node.test)
        node.body, node.orelse = self.block(node.body), self.block(node.orelse)
        if (known := _known(node.test)) is None:
            node.body = node.body or [ast.Pass()]
            return node
        return node.body if known else node.orelse

    def visit_IfExp(self, node: ast.IfExp) -> ast.expr:
        node.test = self.condition(node.test)
        node.body, node.orelse = self.visit(node.body), self.visit(node.orelse)
        known = _known(node.test)
        return node if known is None else node.body if known else node.orelse

    def visit_comprehension(self, node: ast.comprehension) -> ast.comprehension:
        node.iter = self.visit(node.iter)
        node.ifs = [test for test in map(self.condition, node.ifs) if not _known(test)]
        return node
