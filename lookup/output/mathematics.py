"""Symbols and formulas as a reader sees them: as plain text, or typeset in MathML, which needs no script or font.

A formula is a Python expression. `Writer` walks it once for either form, with its symbols or with numbers for them.
"""

import ast
import math
import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from functools import lru_cache
from html import escape
from typing import NamedTuple

_GREEK = {
    **{"alpha": "α", "beta": "β", "gamma": "γ", "epsilon": "ε", "lambda": "λ", "pi": "π", "rho": "ρ", "sigma": "σ"},
    **{"tau": "τ", "phi": "φ", "chi": "χ", "psi": "ψ", "Sigma": "Σ", "Phi": "Φ", "Omega": "Ω"},
}
# Symbols that are written as a ratio.
_RATIOS = {"ct": "(c/t)", "Lr": "(L_c/r)"}
_SIGNS = {ast.Lt: ("<", "<"), ast.LtE: ("<=", "≤"), ast.Gt: (">", ">"), ast.GtE: (">=", "≥")}
_OPERATIONS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {"sqrt": math.sqrt, "min": min, "max": max, "abs": abs}
_RANKS = {ast.Add: 0, ast.Sub: 0, ast.Mult: 1, ast.Div: 1, ast.Pow: 2}


class Number(NamedTuple):
    """`digits` × 10 to the `power`."""

    digits: str
    power: int = 0

    def __float__(self) -> float:
        return float(f"{self.digits}e{self.power}" if self.power else self.digits)


@lru_cache(maxsize=4096)
def parsed(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def evaluate(node: ast.expr, values: Mapping[str, Number]) -> float:
    match node:
        case ast.BinOp(left, operation, right):
            return _OPERATIONS[type(operation)](evaluate(left, values), evaluate(right, values))
        case ast.UnaryOp(_, operand):
            return -evaluate(operand, values)
        case ast.Call(ast.Name(name), arguments):
            return _FUNCTIONS[name](*(evaluate(argument, values) for argument in arguments))
        case ast.Name(name) if name in values:
            return float(values[name])
        case ast.Name("pi"):
            return math.pi
    return float(ast.unparse(node))


class Writer(ABC):
    """With `values`, each symbol is written as its number."""

    def __init__(self, values: Mapping[str, Number] | None = None) -> None:
        self._values = values or {}

    def write(self, node: ast.expr) -> str:
        match node:
            case ast.BinOp(left, ast.Div(), right):
                return self.fraction(left, right)
            case ast.BinOp(left, ast.Pow(), right):
                return self.power(self.operand(left, 3), right)
            case ast.BinOp(left, ast.Mult(), right):
                has_sign = bool(self._values) or _starts_with_number(right)
                return self.product(self.operand(left, 1), self.operand(right, 1), has_sign)
            case ast.BinOp(left, operation, right):
                is_sum = isinstance(operation, ast.Add)
                return self.joined(self.write(left), "+" if is_sum else "-", self.operand(right, 0 if is_sum else 1))
            case ast.UnaryOp(_, operand):
                return self.joined("", "-", self.operand(operand, 1))
            case ast.Call(ast.Name(name), arguments):
                return self.call(name, [self.write(argument) for argument in arguments])
            case ast.Name(name):
                return self.number(self._values[name]) if name in self._values else self.symbol(name)
        return self.number(Number(ast.unparse(node).removesuffix(".0")))

    def operand(self, node: ast.expr, least_rank: int) -> str:
        """In brackets, if it holds together less tightly than its place needs."""
        rank = 3
        if isinstance(node, ast.BinOp):
            rank = _RANKS[type(node.op)]
        elif isinstance(node, ast.UnaryOp):
            rank = -1
        elif isinstance(node, ast.Name) and (number := self._values.get(node.id)):
            rank = -1 if number.digits.startswith("-") else 1 if number.power else 3
        return self.bracketed(self.write(node)) if rank < least_rank else self.write(node)

    @abstractmethod
    def symbol(self, name: str) -> str: ...

    @abstractmethod
    def number(self, number: Number) -> str: ...

    @abstractmethod
    def joined(self, left: str, sign: str, right: str) -> str: ...

    @abstractmethod
    def product(self, left: str, right: str, has_sign: bool) -> str: ...

    @abstractmethod
    def fraction(self, above: ast.expr, below: ast.expr) -> str: ...

    @abstractmethod
    def power(self, base: str, exponent: ast.expr) -> str: ...

    @abstractmethod
    def call(self, name: str, arguments: list[str]) -> str: ...

    @abstractmethod
    def bracketed(self, inner: str) -> str: ...

    @abstractmethod
    def relation(self, comparison: ast.cmpop) -> str: ...


def _starts_with_number(node: ast.expr) -> bool:
    return _starts_with_number(node.left) if isinstance(node, ast.BinOp) else isinstance(node, ast.Constant)


class PlainText(Writer):
    """
    >>> PlainText().write(parsed("sqrt(A_eff * f_y / N_cr_z)")), PlainText().symbol("N_b_z_Rd")
    ('sqrt(A_eff f_y/N_cr,z)', 'N_b,z,Rd')
    """

    def symbol(self, name: str) -> str:
        stem, has_bar, subscripts = _parts(name)
        stem = _RATIOS.get(stem, stem) + ("_bar" if has_bar else "")
        return f"{stem}_{','.join(subscripts)}" if subscripts else stem

    def number(self, number: Number) -> str:
        return f"{number.digits}e{number.power}" if number.power else number.digits

    def joined(self, left: str, sign: str, right: str) -> str:
        return f"{left} {sign} {right}" if left else f"{sign}{right}"

    def product(self, left: str, right: str, has_sign: bool) -> str:
        return f"{left} x {right}" if has_sign or "/" in left.rpartition(" ")[2] else f"{left} {right}"

    def fraction(self, above: ast.expr, below: ast.expr) -> str:
        return f"{self.operand(above, 1)}/{self.operand(below, 2)}"

    def power(self, base: str, exponent: ast.expr) -> str:
        return f"{base}^{self.operand(exponent, 3)}"

    def call(self, name: str, arguments: list[str]) -> str:
        return f"{name}({', '.join(arguments)})"

    def bracketed(self, inner: str) -> str:
        return f"({inner})"

    def relation(self, comparison: ast.cmpop) -> str:
        return _SIGNS[type(comparison)][0]


class MathML(Writer):
    """Each method gives one element. Symbols come from the code, and are escaped all the same."""

    def symbol(self, name: str) -> str:
        stem, has_bar, subscripts = _parts(name)
        element = f"<mi>{escape(_GREEK.get(stem, stem))}</mi>"
        if stem in _RATIOS:
            above, below = _RATIOS[stem].strip("()").split("/")
            element = self.bracketed(self.joined(self.symbol(above), "/", self.symbol(below)))
        if has_bar:
            element = f'<mover accent="true">{element}<mo>¯</mo></mover>'
        if not subscripts:
            return element
        return f"<msub>{element}<mtext>{escape(','.join(_GREEK.get(one, one) for one in subscripts))}</mtext></msub>"

    def number(self, number: Number) -> str:
        digits = f"<mn>{number.digits.replace('-', '−').replace('inf', '∞')}</mn>"
        if not number.power:
            return digits
        return self.joined(digits, "×", f"<msup><mn>10</mn><mn>{str(number.power).replace('-', '−')}</mn></msup>")

    def joined(self, left: str, sign: str, right: str) -> str:
        return f"<mrow>{left}<mo>{escape(sign.replace('-', '−'))}</mo>{right}</mrow>"

    def product(self, left: str, right: str, has_sign: bool) -> str:
        return (
            self.joined(left, "×", right) if has_sign else f'<mrow>{left}<mspace width="0.2em"></mspace>{right}</mrow>'
        )

    def fraction(self, above: ast.expr, below: ast.expr) -> str:
        return f"<mfrac>{self.write(above)}{self.write(below)}</mfrac>"

    def power(self, base: str, exponent: ast.expr) -> str:
        return f"<msup>{base}{self.write(exponent)}</msup>"

    def call(self, name: str, arguments: list[str]) -> str:
        if name == "sqrt":
            return f"<msqrt>{arguments[0]}</msqrt>"
        return f"<mrow><mi>{name}</mi>{self.bracketed('<mo>;</mo>'.join(arguments))}</mrow>"

    def bracketed(self, inner: str) -> str:
        return f"<mrow><mo>(</mo>{inner}<mo>)</mo></mrow>"

    def relation(self, comparison: ast.cmpop) -> str:
        return _SIGNS[type(comparison)][1]


def _parts(name: str) -> tuple[str, bool, list[str]]:
    """The stem of a symbol, whether it has a bar, and its subscripts."""
    stem, *rest = name.split("_")
    has_bar = rest[:1] == ["bar"]
    return stem, has_bar, rest[1:] if has_bar else rest
