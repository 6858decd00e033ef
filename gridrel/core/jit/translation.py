"""Rewriting a kernel so that Python follows numba's rules. File and line numbers stay, so a debugger can step in."""

import ast
import copy
import functools
from collections.abc import Callable
from types import FunctionType
from typing import Any

from gridrel.core.jit import attempt, semantics

_REPLACED = {ast.Div: "divide", ast.FloorDiv: "floor_divide", ast.Mod: "remainder", ast.Pow: "power"}
_OVERFLOWING = (ast.Add, ast.Sub, ast.Mult, ast.LShift)
_INTEGER_TYPES = {f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)}
# Under names that no source can spell.
_HELPERS = {f"<{name}>": helper for name, helper in vars(semantics).items()}
_HELPERS |= {"<checkpoint>": attempt.checkpoint, "<each>": attempt.each}


def _call(helper: str, place: ast.AST, *arguments: ast.expr) -> ast.expr:
    name = ast.copy_location(ast.Name(f"<{helper}>", ast.Load()), place)
    return ast.copy_location(ast.Call(name, list(arguments), []), place)


def _may_overflow(operator: ast.operator, *operands: ast.expr) -> bool:
    """Leaves out the commonest sums, such as `index + 1`, for speed."""
    constants = [item.value for item in operands if isinstance(item, ast.Constant)]
    is_step = isinstance(operator, ast.Add | ast.Sub) and 1 in constants
    return isinstance(operator, _OVERFLOWING) and not is_step and all(type(value) is int for value in constants)


class _Rules(ast.NodeTransformer):
    def visit_Constant(self, node: ast.Constant) -> ast.expr:
        return node

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return node

    def visit_Subscript(self, node: ast.Subscript) -> ast.expr:
        self.generic_visit(node)
        return _call("item", node, node) if isinstance(node.ctx, ast.Load) else node

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if helper := _REPLACED.get(type(node.op)):
            return _call(helper, node, node.left, node.right)
        return _call("wrapped", node, node) if _may_overflow(node.op, node.left, node.right) else node

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.expr:
        self.generic_visit(node)
        return _call("invert", node, node.operand) if isinstance(node.op, ast.Invert) else node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST:
        is_plain = type(node.op) not in _REPLACED and not _may_overflow(node.op, node.value)
        # A target that calls something must be worked out only once.
        if is_plain or any(isinstance(part, ast.Call) for part in ast.walk(node.target)):
            return self.generic_visit(node)
        before = copy.deepcopy(node.target)
        before.ctx = ast.Load()
        value = self.visit(ast.copy_location(ast.BinOp(before, node.op, node.value), node))
        if isinstance(before, ast.Name):
            value = _call("assigned", node, before, value)
        return ast.copy_location(ast.Assign([self.visit(node.target)], value), node)

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        if node.attr == "view" and isinstance(node.value, ast.Call):
            # Only a NumPy number can be viewed as another type.
            node.value = self._numpy_call(node.value)
        else:
            self.generic_visit(node)
        return node

    def _numpy_call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.func, ast.Attribute) and node.func.attr in _INTEGER_TYPES:
            return _call("cast", node, node.func, *node.args)
        return node

    def visit_Call(self, node: ast.Call) -> ast.expr:
        call = self._numpy_call(node)
        return _call("entering", node, call) if isinstance(node.func, ast.Attribute) else call

    def visit_For(self, node: ast.For) -> ast.AST:
        self.generic_visit(node)
        node.iter = _call("each", node.iter, node.iter)
        return node

    def visit_comprehension(self, node: ast.comprehension) -> ast.AST:
        self.generic_visit(node)
        node.iter = _call("each", node.iter, node.iter)
        return node

    def visit_While(self, node: ast.While) -> ast.AST:
        self.generic_visit(node)
        node.body.insert(0, ast.copy_location(ast.Expr(_call("checkpoint", node.test)), node.test))
        return node


@functools.cache
def _lines(source: bytes) -> list[bytes]:
    return source.splitlines(keepends=True)


def _definition(function: FunctionType, source: bytes) -> ast.FunctionDef:
    """Parses the function's own lines only, which keeps the first answer quick."""
    code = function.__code__
    first, last = code.co_firstlineno, max(end or 0 for _, end, _, _ in code.co_positions())
    lines = _lines(source)
    depth = len(lines[first - 1]) - len(lines[first - 1].lstrip())
    while last < len(lines) and not lines[last][: depth + 1].strip():
        last += 1
    opening = b"\n" * (first - 2) + (b"if 1:\n" if depth else b"\n")
    tree = ast.parse(opening + b"".join(lines[first - 1 : last]))
    return next(node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))


def translate(function: FunctionType, source: bytes) -> Callable[..., Any]:
    """The caller must still fill in the new function's globals."""
    definition = _definition(function, source)
    definition.body = [_Rules().visit(statement) for statement in definition.body]
    definition.decorator_list, definition.returns, definition.args.defaults = [], None, []
    for parameter in definition.args.args:
        parameter.annotation = None
    namespace: dict[str, Any] = dict(_HELPERS)
    exec(compile(ast.Module([definition], []), function.__code__.co_filename, "exec"), namespace)
    translated = namespace[definition.name]
    translated.__defaults__ = function.__defaults__
    return translated
