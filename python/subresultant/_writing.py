"""From Python values to the text that the library reads. SymPy is imported only if the caller uses it."""

import re
from fractions import Fraction
from typing import Any, TypeAlias

from ._digits import fraction_text
from ._native import Error

# A SymPy object, a string or a number. SymPy has no type information.
Value: TypeAlias = Any

NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)*")
RESERVED = {"and", "or", "sqrt", "cbrt"}
FLOAT = (
    "{} is a float, which is not exact; write a Rational, a Fraction, or the decimal in a string"
)


def is_sympy(value: object) -> bool:
    return hasattr(value, "is_Relational")


class Writer:
    """Writes the arguments of one question, and remembers what each name stands for."""

    def __init__(self) -> None:
        self.meanings: dict[str, Value] = {}
        self.names: dict[Value, str] = {}
        self.has_sympy = False
        self.is_renamed = False
        # The minimal polynomial of each algebraic number that is no plain radical, by its name.
        self.adjoined: dict[str, str] = {}
        # What the domains of `Poly` objects say.
        self.moduli: set[int] = set()
        self.is_over_field = False

    def name(self, value: Value, wanted: str) -> str:
        """The symbol's own name, unless that is taken or cannot be read."""
        if value not in self.names:
            name, number = wanted, 0
            while not NAME.fullmatch(name) or name.lower() in RESERVED or name in self.meanings:
                number += 1
                name = f"p_{number}"
            self.is_renamed |= name != wanted
            self.meanings[name], self.names[value] = value, name
        return self.names[value]

    def text(self, value: Value) -> str:
        if isinstance(value, str):
            return value
        if isinstance(value, float):
            raise Error(FLOAT.format(value))
        if isinstance(value, int | Fraction) and not isinstance(value, bool):
            return fraction_text(value.numerator, value.denominator)
        if not is_sympy(value):
            raise TypeError(f"expected a polynomial, a number or a string, not {value!r}")
        self.has_sympy = True
        if value.is_Poly:
            return self.poly(value)
        if value.is_Equality:
            return f"{self.expression(value.lhs)} - ({self.expression(value.rhs)})"
        return self.expression(value)

    def conditions(self, value: Value) -> list[str]:
        if value is None:
            return []
        if isinstance(value, str):
            return [value]
        if isinstance(value, list | tuple):
            return [text for part in value for text in self.conditions(part)]
        if not is_sympy(value):
            hint = "; == and != compare SymPy objects, so write Eq or Ne" * isinstance(value, bool)
            raise TypeError(f"expected a condition, not {value!r}{hint}")
        self.has_sympy = True
        if value.is_Relational:
            return [f"{self.expression(value.lhs)} {value.rel_op} {self.expression(value.rhs)}"]
        if type(value).__name__ in ("And", "BooleanTrue"):
            return self.conditions(value.args)
        raise Error(f"{value} is not an equation or inequality, or several joined by &")

    def expression(self, value: Value) -> str:
        if value in self.names:
            return self.names[value]
        if value.is_Rational:
            return fraction_text(value.p, value.q)
        if value.is_Add:
            return " + ".join([self.expression(term) for term in value.args])
        if value.is_Mul:
            return "*".join([self.factor(factor) for factor in value.args])
        if value.is_Float:
            raise Error(FLOAT.format(value))
        if value.is_symbol and value.is_commutative:
            return self.name(value, str(value.name))
        if value.is_Pow and value.exp.is_Rational:
            base, is_number = value.base, not value.exp.is_Integer and value.is_number
            if not is_number or base.is_Rational and (base.p > 0 or value.exp.q == 2):
                inner = self.expression(base)
                return f"{inner if base.is_symbol else f'({inner})'}^{self.expression(value.exp)}"
        return self.number(value)

    def factor(self, value: Value) -> str:
        return f"({self.expression(value)})" if value.is_Add else self.expression(value)

    def number(self, value: Value) -> str:
        """An algebraic number that is no rational or radical is adjoined."""
        import sympy

        if value is sympy.I:
            return "sqrt(-1)"
        if isinstance(value, sympy.AlgebraicNumber):
            return f"({self.expression(value.as_expr())})"
        if value.has(sympy.Float):
            raise Error(FLOAT.format(value))
        if not (value.is_number and value.is_algebraic):
            raise Error(f"{value} is not a polynomial with algebraic coefficients")
        name = self.name(value, "")
        terms = sympy.minimal_polynomial(value, polys=True).terms()
        self.adjoined[name] = " + ".join(f"{self.expression(c)}*{name}^{e}" for (e,), c in terms)
        return name

    def poly(self, poly: Value) -> str:
        domain, generators = poly.domain, [f"({self.expression(g)})" for g in poly.gens]
        ground = domain.domain if domain.is_Composite else domain
        self.moduli |= {ground.mod} if ground.is_FiniteField else set()
        self.is_over_field |= bool(ground.is_QQ)
        generators = [g[1:-1] if NAME.fullmatch(g[1:-1]) else g for g in generators]
        terms = []
        for exponents, c in poly.as_dict(native=True).items():
            if domain.is_ZZ or domain.is_FiniteField:
                number = fraction_text(int(c), 1)
            else:
                number = self.factor(domain.to_sympy(c))
            powers = [f"*{g}^{e}" for g, e in zip(generators, exponents, strict=True) if e]
            terms.append(number + "".join(powers))
        # The field counts even if no coefficient shows it, since conditions split over it.
        if ground.is_AlgebraicField:
            terms += [f"0*{self.factor(number)}" for number in ground.orig_ext]
        elif ground.is_ZZ_I or ground.is_QQ_I:
            terms.append("0*sqrt(-1)")
        return " + ".join(terms) or "0"
