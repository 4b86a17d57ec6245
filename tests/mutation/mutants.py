"""Each way to change one operator in a file's functions: signs, ratios, comparisons and dropped terms."""

import ast
import copy
from typing import NamedTuple

_OPERATORS = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.And: ast.Or,
    ast.Or: ast.And,
}
_COMPARISONS = {
    ast.Lt: ast.GtE,
    ast.LtE: ast.Gt,
    ast.Gt: ast.LtE,
    ast.GtE: ast.Lt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
}
_PAIRS = (("min", "max"), ("minimum", "maximum"), ("argmin", "argmax"), ("any", "all"), ("floor", "ceil"))
_OPPOSITES = dict(_PAIRS) | {b: a for a, b in _PAIRS}


class Mutant(NamedTuple):
    path: str
    function: str  # the outermost that holds it
    line: int
    before: str
    after: str
    source: str


def _changed(node, **fields):
    twin = copy.copy(node)
    vars(twin).update(fields)
    return twin


def _changes(node):
    if isinstance(node, ast.BinOp | ast.AugAssign | ast.BoolOp) and type(node.op) in _OPERATORS:
        yield _changed(node, op=_OPERATORS[type(node.op)]())
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div):
        yield _changed(node, left=node.right, right=node.left)
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub | ast.Mult | ast.Div | ast.Pow):
        yield node.left
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub | ast.Not):
        yield node.operand
    if isinstance(node, ast.Compare) and type(node.ops[0]) in _COMPARISONS:
        yield _changed(node, ops=[_COMPARISONS[type(node.ops[0])](), *node.ops[1:]])
    for field in ("id", "attr"):
        if getattr(node, field, None) in _OPPOSITES:
            yield _changed(node, **{field: _OPPOSITES[getattr(node, field)]})


def _nodes(node):
    """All under `node` but the text of messages."""
    if not isinstance(node, ast.JoinedStr):
        yield node
        for child in ast.iter_child_nodes(node):
            yield from _nodes(child)


def mutants(path, source):
    lines, tree = source.encode().splitlines(keepends=True), ast.parse(source)
    tops = [inner for top in tree.body for inner in (top.body if isinstance(top, ast.ClassDef) else [top])]
    for function in (top for top in tops if isinstance(top, ast.FunctionDef)):
        for node in (node for statement in function.body for node in _nodes(statement)):
            for change in _changes(node):
                # Spliced into the text, so that every function keeps its first line.
                after, padding = ast.unparse(change), "\n" * (node.end_lineno - node.lineno)
                text = after + padding if isinstance(node, ast.stmt) else f"({after}{padding})"
                head = b"".join(lines[: node.lineno - 1]) + lines[node.lineno - 1][: node.col_offset]
                tail = lines[node.end_lineno - 1][node.end_col_offset :] + b"".join(lines[node.end_lineno :])
                yield Mutant(
                    path,
                    function.name,
                    node.lineno,
                    ast.unparse(node),
                    after,
                    (head + text.encode() + tail).decode(),
                )
