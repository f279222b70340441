"""Values of NumPy, python-flint and python-control, and SymPy's matrices and systems.

Each is known by its attributes, so none of these libraries is imported.
"""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ._native import Error
from ._values import Value, is_sympy


@dataclass(frozen=True)
class Rows:
    """A matrix."""

    rows: Sequence[Sequence[Value]]


@dataclass(frozen=True)
class Coefficients:
    """A polynomial by its coefficients, the highest first."""

    values: Sequence[Value]
    modulus: int | None = None


@dataclass(frozen=True)
class Terms:
    """A polynomial in several names, by the exponents and the coefficient of each term."""

    names: Sequence[str]
    terms: Sequence[tuple[Sequence[int], Value]]
    modulus: int | None


@dataclass(frozen=True)
class System:
    """A numerator and a denominator, or a state matrix."""

    parts: Sequence[Value]
    variable: Value
    is_sampled: bool


def library_of(value: Value) -> str:
    return type(value).__module__.partition(".")[0]


def modulus_of(value: Value) -> int | None:
    """That of a value of python-flint's, which may keep it in its context."""
    for holder in (value, value.context() if hasattr(value, "context") else None):
        if holder is not None and hasattr(holder, "modulus"):
            return int(holder.modulus())
    return None


def entries(array: Value) -> Value:
    """An array's entries as lists. Each keeps its type, and so prints as it did."""
    plain = sys.modules["numpy"].asarray(array)
    return [list(row) for row in plain] if plain.ndim > 1 else list(plain)


def from_numpy(value: Value) -> Value:
    if hasattr(value, "convert"):
        plain = value.convert(kind=sys.modules["numpy"].polynomial.Polynomial)
        return Coefficients(entries(plain.coef)[::-1])
    array = value.coeffs if hasattr(value, "coeffs") else value
    if array.ndim > 2:
        raise Error(f"an array with {array.ndim} dimensions is no matrix")
    return (Coefficients, Rows)[array.ndim - 1](entries(array)) if array.ndim else array[()]


def from_flint(value: Value) -> Value:
    kind = type(value).__name__
    if not kind.startswith(("fmpz", "fmpq", "nmod")) or kind.endswith(("series", "_q")):
        return value
    modulus = modulus_of(value)
    if kind.endswith("_mpoly"):
        return Terms(value.context().names(), list(value.terms()), modulus)
    if kind.endswith("_poly"):
        own = value.coeffs()[::-1]
        return Coefficients([int(c) for c in own] if modulus else own, modulus)
    if kind.endswith("_mat") and not kind.startswith("fmpz_mod"):
        return Rows(value.tolist())
    return Fraction(int(value.p), int(value.q)) if kind == "fmpq" else value


def from_control(system: Value) -> Value:
    is_sampled = system.dt is not None and system.dt != 0
    variable = "z" if is_sampled else "s"
    if hasattr(system, "A"):
        return System([Rows(entries(system.A))], variable, is_sampled)
    if not hasattr(system, "den") or (system.ninputs, system.noutputs) != (1, 1):
        raise Error("a system must have one input and one output, or be in state space")
    parts = [Coefficients(entries(own[0][0])) for own in (system.num, system.den)]
    return System(parts, variable, is_sampled)


def fraction_of(system: Value) -> tuple[Value, Value]:
    """A numerator and a denominator. SymPy's own `doit` gives a loop the poles of the open one too."""
    kind = type(system).__name__
    if kind == "Feedback":
        (p, q), (r, s) = fraction_of(system.sys1), fraction_of(system.sys2)
        return p * s, q * s - system.sign * p * r
    if kind in ("Series", "Parallel"):
        (p, q), *rest = map(fraction_of, system.args)
        for r, s in rest:
            p, q = p * r if kind == "Series" else p * s + r * q, q * s
        return p, q
    if not hasattr(system, "den"):
        raise Error("a system must have one input and one output, or be in state space")
    return system.num, system.den


def from_sympy_system(system: Value) -> Value:
    is_sampled = type(system).__name__.startswith("Discrete") or not getattr(
        system, "is_continuous", True
    )
    if getattr(system, "is_StateSpace_object", False):
        system = system.doit()
    if hasattr(system, "state_matrix"):
        return System([Rows(system.state_matrix.tolist())], None, is_sampled)
    return System(fraction_of(system), system.var, is_sampled)


def adapted(value: Value) -> Value:
    """One of the classes here, or else a number or the value itself."""
    library = library_of(value)
    if library == "numpy":
        return from_numpy(value)
    if library == "flint":
        return from_flint(value)
    if library == "control":
        return from_control(value)
    if type(value).__module__.startswith("sympy.physics.control"):
        return from_sympy_system(value)
    if getattr(value, "is_Matrix", False):
        return Rows(
            (value.as_explicit() if is_sympy(value) and value.is_MatrixExpr else value).tolist()
        )
    return value
