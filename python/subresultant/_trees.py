"""From the caller's values to trees for the library. SymPy is imported only if the caller uses it.

A tree is an `int`, a name, or a tuple that starts with its kind, as `trees.rs` lists them.
"""

import math
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from ._foreign import Coefficients, Rows, Terms, adapted, library_of, modulus_of
from ._names import Names
from ._native import Error
from ._values import Value, is_sympy, warn

Tree: TypeAlias = Any

FLOAT = (
    "{} is a float, which is not exact; write a Rational, a Fraction, or the decimal in a string"
)
# A float with so many digits comes from arithmetic, and was not typed.
ROUNDED_DIGITS = 15
DECIDED = (
    "SymPy made a condition {} from a symbol's own assumptions, before the call; "
    'write it as a string, such as "x > 0", or make the symbol without them'
)


def fraction(above: int, below: int) -> Tree:
    return above if below == 1 else ("/", above, below)


def is_bound_at_infinity(relation: Value) -> bool:
    """As in `x < oo`, which `Interval.as_relational` writes."""
    if relation.rel_op in ("==", "!="):
        return False
    sides = ((relation.gts, True), (relation.lts, False))
    return any(
        side.is_Number and side.is_infinite and side.is_extended_positive == sign
        for side, sign in sides
    )


class Encoder:
    """Makes the trees of one question, and remembers what they hold."""

    def __init__(self, takes_floats: bool) -> None:
        self.takes_floats = takes_floats
        self.names = Names()
        self.known: dict[Value, Tree] = {}
        self.has_sympy = False
        # Values such as cos(t) or pi, which stand as parameters.
        self.atoms: list[Value] = []
        # Roots of rational numbers, and the other irrational algebraic numbers.
        self.radicals: list[Value] = []
        self.numbers: list[Value] = []
        self.rounded: list[Decimal] = []
        # What the domains of `Poly` objects say.
        self.moduli: set[int] = set()
        self.relations: list[Tree] = []
        self.is_over_field = False

    def item(self, value: Value) -> Tree:
        """A polynomial, a matrix or a relation, which has been `adapted`."""
        if isinstance(value, Rows):
            return ("matrix", [[self.scalar(entry) for entry in row] for row in value.rows])
        if isinstance(value, Coefficients | Terms):
            self.moduli |= {value.modulus} if value.modulus else set()
        if isinstance(value, Coefficients):
            return ("coefficients", [self.scalar(c) for c in value.values] or [0])
        if isinstance(value, Terms):
            return (
                "+",
                [self.term(self.scalar(c), value.names, powers) for powers, c in value.terms],
            )
        if is_sympy(value) and value.is_Relational:
            self.has_sympy = True
            left, right, sign = value.lhs, value.rhs, value.rel_op
            if left.is_number and sign not in ("==", "!="):
                left, right, sign = right, left, sign.translate(str.maketrans("<>", "><"))
            terms = [self.expression(left), *[("*", [-1, self.expression(right)])] * (right != 0)]
            return (sign, ("+", terms))
        if isinstance(value, bool) or is_sympy(value) and value.is_Boolean and not value.is_symbol:
            raise TypeError(
                f"expected a polynomial, not {value!r}; == compares SymPy objects, so write Eq"
            )
        return self.scalar(value)

    def term(self, coefficient: Tree, bases: Value, exponents: Value) -> Tree:
        powers = zip(bases, exponents, strict=True)
        return ("*", [coefficient, *[("^", base, int(n), 1) for base, n in powers if n]])

    def scalar(self, value: Value) -> Tree:
        if isinstance(value, str):
            return ("text", value)
        if is_sympy(value):
            self.has_sympy = True
            return self.poly(value) if value.is_Poly else self.expression(value)
        if library_of(value) == "flint" and (modulus := modulus_of(value)):
            self.moduli.add(modulus)
            return int(value)
        value = adapted(value)
        if hasattr(value, "__index__") and not isinstance(value, bool):
            return operator.index(value)
        if isinstance(value, Fraction | Decimal):
            return self.decimal(value)
        if hasattr(value, "is_integer"):
            return self.floating(value)
        if hasattr(value, "imag") and not isinstance(value, bool):
            imaginary = ("*", [self.floating(value.imag), ("^", -1, 1, 2)])
            return ("+", [self.floating(value.real), imaginary])
        hint = "; coefficients=True takes a list as a polynomial" * isinstance(value, list | tuple)
        raise TypeError(f"expected a polynomial, a number or a string, not {value!r}{hint}")

    def decimal(self, value: Fraction | Decimal) -> Tree:
        if isinstance(value, Decimal):
            if not value.is_finite():
                raise Error(f"{value} is not a finite number")
            # The library bounds the exponent, which could be too large to multiply out here.
            if abs(exponent := int(value.as_tuple().exponent)) > 1000:
                return (
                    "*",
                    [int(Decimal((*value.as_tuple()[:2], 0))), ("^", 10, exponent, 1)],
                )
        return fraction(*value.as_integer_ratio())

    def floating(self, value: Value) -> Tree:
        """The decimal that a float prints as."""
        # SymPy prints only 15 digits of a float that Python gave it.
        is_double = getattr(value, "_prec", None) == 53 and 0 < abs(float(value)) < math.inf
        printed = Decimal(str(float(value) if is_double else value))
        is_whole = printed.is_finite() and abs(printed) < 2**53 and printed == int(printed)
        if not is_whole and not self.takes_floats:
            raise Error(FLOAT.format(printed))
        if len(printed.normalize().as_tuple().digits) >= ROUNDED_DIGITS:
            self.rounded.append(printed)
        return self.decimal(printed)

    def conditions(self, value: Value) -> list[Tree]:
        if value is None:
            return []
        if isinstance(value, str):
            return [("text", value)]
        if isinstance(value, list | tuple):
            return [tree for part in value for tree in self.conditions(part)]
        if not is_sympy(value):
            hint = "; == and != compare SymPy objects, so write Eq or Ne" * isinstance(value, bool)
            raise TypeError(f"expected a condition, not {value!r}{hint}")
        self.has_sympy = True
        kind = type(value).__name__
        if value.is_Relational:
            return [] if is_bound_at_infinity(value) else [self.item(value)]
        if kind == "And":
            return self.conditions(value.args)
        if kind == "BooleanTrue":
            warn(DECIDED.format("true"))
            return []
        if kind == "BooleanFalse":
            raise Error(DECIDED.format("false"))
        hint = (
            f"; for the variable, write var={value}"
            if value.is_Symbol
            else f"; write Eq({value}, 0)"
        )
        cause = f"{value} is not an equation or inequality, or several joined by &"
        raise Error(cause + hint * hasattr(value, "as_expr"))

    def expression(self, value: Value) -> Tree:
        if value.is_Rational:
            return fraction(value.p, value.q)
        if value.is_Add or value.is_Mul:
            return ("+" if value.is_Add else "*", [self.expression(part) for part in value.args])
        if (tree := self.known.get(value)) is None:
            tree = self.known[value] = self.factor(value)
        return tree

    def factor(self, value: Value) -> Tree:
        if value.is_Symbol and value.is_commutative:
            return self.names.add(value)
        if value.is_Pow and value.exp.is_Integer:
            return ("^", self.expression(value.base), value.exp.p, 1)
        if value.is_Float:
            return self.floating(value)
        import sympy

        if isinstance(value, sympy.AlgebraicNumber):
            return self.expression(value.as_expr())
        if isinstance(value, sympy.Abs):
            return ("abs", self.expression(value.args[0]))
        if value.has(sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
            raise Error(f"{value} is not finite")
        if not isinstance(value, sympy.Expr) or not value.is_commutative:
            raise Error(f"{value} is not a polynomial")
        if value.has(sympy.Float) and not self.takes_floats:
            raise Error(FLOAT.format(value))
        return self.irrational(value)

    def irrational(self, value: Value) -> Tree:
        """A root, another algebraic number, or a value that stands as a parameter."""
        base, exponent = value.as_base_exp()
        is_root = exponent.is_Rational and not exponent.is_Integer
        if is_root and base.is_Rational and (base.p > 0 or exponent.q == 2):
            self.radicals.append(value)
        elif value.is_number and value.is_algebraic:
            self.numbers.append(value)
            return self.names.add(value)
        elif not value.is_Pow or not is_root or value.is_number:
            self.atoms += [] if value.is_symbol else [value]
            return self.names.add(value)
        return ("^", self.expression(base), exponent.p, exponent.q)

    def domain(self, domain: Value) -> list[Tree]:
        """Records the modulus or the relations of a domain, and gives the numbers that extend ℚ in it."""
        while domain.is_Composite or domain.is_FiniteExtension:
            if (
                domain.is_FiniteExtension
                and (own := self.poly(domain.modulus)) not in self.relations
            ):
                self.relations.append(own)
            domain = domain.domain
        self.moduli |= {int(domain.mod)} if domain.is_FiniteField else set()
        self.is_over_field |= bool(domain.is_QQ)
        if domain.is_ZZ_I or domain.is_QQ_I:
            return [self.expression(domain.to_sympy(domain(0, 1)))]
        return (
            [self.expression(number) for number in domain.orig_ext]
            if domain.is_AlgebraicField
            else []
        )

    def poly(self, poly: Value) -> Tree:
        domain, generators = poly.domain, [self.expression(g) for g in poly.gens]
        # The field counts even if no coefficient shows it, since conditions split over it.
        terms = [("*", [0, number]) for number in self.domain(domain)]
        is_whole = domain.is_ZZ or domain.is_FiniteField
        for exponents, c in poly.as_dict(native=True).items():
            number = int(c) if is_whole else self.expression(domain.to_sympy(c))
            terms.append(self.term(number, generators, exponents))
        return ("+", terms)

    def through_one_number(self) -> "Encoder":
        """A new encoder that writes every algebraic number of this one as a polynomial in one.

        The library adjoins a root by its polynomial, and so cannot tell how two such roots are related.
        """
        import sympy

        numbers = self.numbers + self.radicals
        numbers.sort(key=lambda own: -sympy.minimal_polynomial(own, polys=True).degree())
        minimal, weights, images = sympy.primitive_element(
            numbers, sympy.Dummy(), ex=True, polys=True
        )
        other = Encoder(self.takes_floats)
        other.numbers = [sympy.Add(*[k * own for k, own in zip(weights, numbers, strict=True)])]
        name = other.names.add(other.numbers[0])

        def in_powers(coefficients: Value) -> Tree:
            rationals = [fraction(int(c.numerator), int(c.denominator)) for c in coefficients]
            return ("+", [other.term(c, [name], [n]) for n, c in enumerate(rationals[::-1])])

        other.known = {own: in_powers(image) for own, image in zip(numbers, images, strict=True)}
        other.relations = [in_powers(minimal.all_coeffs())]
        return other
