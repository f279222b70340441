"""Real algebraic numbers, and intervals between them."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from ._native import Error, RealNumber
from ._values import Value


@dataclass(frozen=True)
class StoredNumber:
    """All that a `RealNumber` tells, for a pickle."""

    value: float
    minimal: list[int]
    rank: int

    def nearest(self) -> float:
        return self.value

    def definition(self) -> tuple[list[int], int]:
        return self.minimal, self.rank


@dataclass(frozen=True)
class RealRoot:
    """A root in an open interval that holds no other, or a rational root as both ends.

    `float(root)` is the nearest float, and `root.exact()` is the root as a SymPy number.
    """

    interval: tuple[Fraction, Fraction]
    decimal: str
    multiplicity: int
    _number: RealNumber | StoredNumber | None = field(default=None, compare=False, repr=False)

    def __float__(self) -> float:
        return float(self.decimal) if self._number is None else self._number.nearest()

    def exact(self) -> Value:
        """A rational, a radical, or a `CRootOf`."""
        import sympy

        if self.interval[0] == self.interval[1]:
            return sympy.Rational(*self.interval[0].as_integer_ratio())
        if self._number is None:
            raise Error("only a root from an answer knows its polynomial")
        minimal, rank = self._number.definition()
        return sympy.rootof(sympy.Poly(minimal[::-1], sympy.Symbol("x")), rank)

    def _sympy_(self) -> Value:
        return self.exact()

    def __reduce__(self) -> tuple[Any, ...]:
        number = self._number and StoredNumber(float(self), *self._number.definition())
        return RealRoot, (self.interval, self.decimal, self.multiplicity, number)


@dataclass(frozen=True)
class Interval:
    """An interval or a point. An end of `None` is infinite."""

    lower: RealRoot | None
    upper: RealRoot | None
    includes_lower: bool
    includes_upper: bool

    def exact(self) -> Value:
        """It as a SymPy set."""
        import sympy

        low = -sympy.oo if self.lower is None else self.lower.exact()
        high = sympy.oo if self.upper is None else self.upper.exact()
        return sympy.Interval(low, high, not self.includes_lower, not self.includes_upper)


def real_root(parts: tuple[Any, ...]) -> RealRoot:
    (low, high), *rest = parts
    return RealRoot((Fraction(*low), Fraction(*high)), *rest)
