"""Plain arithmetic in a sheet, worked out only to tell whether the value stored with it is current."""

import ast
import operator
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from openpyxl.utils import rows_from_range

_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
    ast.USub: operator.neg, ast.UAdd: operator.pos,
}  # fmt: skip
_SUM = re.compile(r"SUM\(([A-Z]\d{1,3}:[A-Z]\d{1,3})\)")


class Arithmetic:
    """``typed`` has what is typed into each cell, by its address."""

    def __init__(self, typed: Mapping[str, Any]) -> None:
        self._typed, self._found = typed, dict[str, float | None]()

    def value(self, address: str) -> float | None:
        """None for anything but numbers, cells of this sheet, the four operations and SUM of a range."""
        if address not in self._found:
            self._found[address], typed = None, self._typed.get(address, 0)
            with suppress(SyntaxError, ValueError, TypeError, KeyError, ArithmeticError, RecursionError):
                self._found[address] = self._formula(typed) if isinstance(typed, str) else float(typed)
        return self._found[address]

    def _formula(self, text: str) -> float:
        if not text.startswith("=") or len(text) > 300:
            raise ValueError(text)
        return self._worked(ast.parse(_SUM.sub(self._sum, text[1:].replace("$", "").strip()), mode="eval").body)

    def _sum(self, match: re.Match[str]) -> str:
        cells = (each for row in rows_from_range(match[1]) for each in row if each in self._typed)
        return repr(sum(self._worked(ast.Name(each)) for each in cells)).join("()")

    def _worked(self, node: ast.expr) -> float:
        if isinstance(node, ast.BinOp):
            return _OPERATORS[type(node.op)](self._worked(node.left), self._worked(node.right))
        if isinstance(node, ast.UnaryOp):
            return _OPERATORS[type(node.op)](self._worked(node.operand))
        is_cell = isinstance(node, ast.Name) and re.fullmatch(r"[A-Z]{1,3}\d+", node.id)
        value = self.value(node.id) if isinstance(node, ast.Name) and is_cell else getattr(node, "value", None)
        if not isinstance(value, int | float):
            raise TypeError(node)
        return float(value)
