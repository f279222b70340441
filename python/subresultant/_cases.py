"""The cases of each kind of answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from ._results import Results
from ._values import Value

Keys = Mapping[str, Any]
# The fields that every case has.
Shared = tuple[Value, bool, Any]


@dataclass(frozen=True)
class Case:
    """One region of the parameters, and what holds on it.

    condition: where it holds, as a SymPy boolean or a string. Real assumptions are not repeated.
    is_nonempty: whether it is proved to hold a point. It is `False` only if the budget ran out.
    sample: rational values at which it holds, for an open region of real parameters.
    """

    condition: Value
    is_nonempty: bool
    sample: Mapping[Value, Fraction] | None = field(hash=False)

    def __getstate__(self) -> dict[str, Any]:
        """SymPy would rebuild a relation with its symbol's own assumptions, so its sides are kept apart."""
        if isinstance(self.condition, str):
            return self.__dict__
        parts = [self.condition] if self.condition.is_Relational else self.condition.args
        return {**self.__dict__, "condition": [(own.lhs, own.rhs, own.rel_op) for own in parts]}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        if not isinstance(self.condition, str):
            import sympy

            parts = [sympy.Rel(*own, evaluate=False) for own in self.condition]
            self.__dict__["condition"] = sympy.And(*parts)


@dataclass(frozen=True)
class GcdCase(Case):
    """The gcd up to a non-zero constant. It is 0, of degree `None`, where all the inputs vanish.

    If they were asked for, denominator*F[i] == cofactors[i]*gcd, and the sum of multipliers[i]*F[i]
    is constant*gcd.
    """

    gcd: Value
    degree: int | None
    cofactors: tuple[Value, ...] | None
    denominator: Value
    multipliers: tuple[Value, ...] | None
    constant: Value


@dataclass(frozen=True)
class MultiplicityCase(Case):
    """The multiplicity of each distinct root, or `None` for the zero polynomial; those of the real
    roots under `real=True`; and the square-free factors with their exponents."""

    multiplicities: tuple[int, ...] | None
    real: tuple[int, ...] | None
    factors: tuple[tuple[Value, int], ...]


@dataclass(frozen=True)
class RootsCase(Case):
    """The number of real roots, or `None` where every input vanishes."""

    count: int | None


class RootLocation(NamedTuple):
    """The numbers of roots on each side of the stable region's boundary, with multiplicity."""

    inside: int
    boundary: int
    outside: int


@dataclass(frozen=True)
class StabilityCase(Case):
    """The verdict, or under `counts=True` the counts. It has both if there is no parameter, and
    neither where the polynomial is zero."""

    verdict: Literal["stable", "marginal", "unstable"] | None
    counts: RootLocation | None


@dataclass(frozen=True)
class JordanCase(Case):
    """The sizes of the blocks at each distinct eigenvalue; the invariant factors, of which the last is
    the minimal polynomial; and polynomials, each with the sizes at every one of its roots."""

    blocks: tuple[tuple[int, ...], ...]
    invariant_factors: tuple[Value, ...]
    eigenvalues: tuple[tuple[Value, tuple[int, ...]], ...]

    @property
    def is_diagonalisable(self) -> bool:
        """Over the complex numbers."""
        return all(sizes[0] == 1 for sizes in self.blocks)


@dataclass(frozen=True)
class PrimeCase:
    """The gcd modulo each prime that `divides` a number. That is the `prime` itself, unless it could not
    be split. The last case has neither, and holds for all other primes."""

    prime: int | None
    divides: int | None
    gcd: Value
    degree: int | None


def gcd_case(shared: Shared, keys: Keys, results: Results) -> GcdCase:
    def one(key: str) -> Value:
        return None if keys[key] is None else results.polynomial(keys[key])

    def several(key: str) -> Value:
        return None if keys[key] is None else tuple(map(results.polynomial, keys[key]))

    quotients = several("cofactors"), one("denominator")
    return GcdCase(
        *shared, one("gcd"), keys["degree"], *quotients, several("multipliers"), one("constant")
    )


def multiplicity_case(shared: Shared, keys: Keys, results: Results) -> MultiplicityCase:
    whole, real = (
        None if keys[key] is None else tuple(keys[key]) for key in ("multiplicities", "real")
    )
    factors = tuple((results.polynomial(f), n) for f, n in keys["factors"])
    return MultiplicityCase(*shared, whole, real, factors)


def roots_case(shared: Shared, keys: Keys, _: Results) -> RootsCase:
    return RootsCase(*shared, keys["count"])


def truth_case(shared: Shared, _keys: Keys, _: Results) -> Case:
    return Case(*shared)


def stability_case(shared: Shared, keys: Keys, _: Results) -> StabilityCase:
    return StabilityCase(
        *shared, keys.get("verdict"), keys["counts"] and RootLocation(*keys["counts"])
    )


def jordan_case(shared: Shared, keys: Keys, results: Results) -> JordanCase:
    factors = tuple(map(results.polynomial, keys["invariant_factors"]))
    eigenvalues = tuple((results.polynomial(f), tuple(sizes)) for f, sizes in keys["eigenvalues"])
    return JordanCase(*shared, tuple(map(tuple, keys["blocks"])), factors, eigenvalues)


def value_of(keys: Keys, results: Results) -> Value:
    """What `at` gives for a case."""
    if "gcd" in keys:
        return results.polynomial(keys["gcd"])
    if "multiplicities" in keys:
        return (
            results.zero() if keys["multiplicities"] is None else results.product(keys["factors"])
        )
    if "blocks" in keys:
        return tuple(map(tuple, keys["blocks"]))
    if "counts" in keys and "verdict" not in keys:
        return keys["counts"] and RootLocation(*keys["counts"])
    return keys.get("verdict", keys.get("count", True))
