"""One function for each command."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from ._answers import (
    Answer,
    GcdCase,
    MultiplicityCase,
    RootsAnswer,
    factors_in,
    gcd_case,
    multiplicity_case,
    roots_case,
)
from ._native import Error
from ._question import Options, Question
from ._reading import SympyReader
from ._writing import Value

if TYPE_CHECKING:
    from typing_extensions import Unpack

Window = Mapping[Value, tuple[Value, Value]]


def gcd(
    *polys: Value,
    assume: Value = None,
    real: bool = False,
    degree: int | None = None,
    cofactors: bool = False,
    bezout: bool = False,
    flat: bool = False,
    no_cases: bool = False,
    window: Window | None = None,
    **options: Unpack[Options],
) -> Answer[GcdCase]:
    """The gcd of polynomials, or of one list of them, for every value of the parameters.

    assume: a condition, such as `Ne(a, 0)` or "a != 0", or a list of them.
    real: whether the parameters are real, and not complex. Then inequalities can be assumed.
    degree: keeps only the cases where the gcd has this degree.
    cofactors, bezout: whether each case has the quotients by the gcd, or Bezout multipliers.
    flat: gives the conditions as they come, not simplified.
    no_cases: gives one case, with the gcd in all the symbols together, as SymPy's `gcd` does.
    window: what a picture shows, as in `{a: (-2, 2)}`.
    """
    if flat and no_cases:
        raise Error("flat= and no_cases= exclude each other")
    switches = {
        "real": real,
        "cofactors": cofactors,
        "bezout": bezout,
        "flat": flat,
        "no_cases": no_cases,
    }
    question = Question(
        "gcd", polys, options, assume=assume, degree=degree, window=window, **switches
    )
    return Answer(question, gcd_case)


def multiplicities(
    poly: Value,
    *,
    assume: Value = None,
    real: bool = False,
    window: Window | None = None,
    **options: Unpack[Options],
) -> Answer[MultiplicityCase]:
    """The pattern of repeated roots and the square-free factors, for every value of the parameters.

    With `real=True` the parameters are real, and each case also says which roots are. The other
    keywords are as for `gcd`.
    """
    question = Question("multiplicities", [poly], options, assume=assume, real=real, window=window)
    return Answer(question, multiplicity_case)


def roots(
    *polys: Value,
    where: Value = None,
    assume: Value = None,
    with_multiplicity: bool = False,
    count: int | None = None,
    window: Window | None = None,
    **options: Unpack[Options],
) -> RootsAnswer:
    """How many distinct real roots the polynomials share, for every real value of the parameters.

    where: counts only the roots that meet a condition, such as `x > 0` or "0 < x <= a", or a list.
    with_multiplicity: whether a repeated root counts repeatedly.
    count: keeps only the cases with this many roots.
    The other keywords are as for `gcd`.
    """
    settings = {"where": where, "assume": assume, "with_multiplicity": with_multiplicity}
    question = Question("roots", polys, options, count=count, window=window, **settings)
    return RootsAnswer(question, roots_case)


def result_of(question: Question) -> Value:
    keys, reader = question.json, question.reader
    if "unit" in keys:
        above = reader.product([(keys["unit"], 1), *factors_in(keys)])
    else:
        above = reader.polynomial(keys["result"])
    return reader.quotient(above, keys.get("denominator"))


def resultant(f: Value, g: Value, *, factor: bool = False, **options: Unpack[Options]) -> Value:
    """The determinant of the Sylvester matrix. `factor=True` gives it as a product of irreducibles."""
    return result_of(Question("resultant", [f, g], options, factor=factor))


def discriminant(f: Value, *, factor: bool = False, **options: Unpack[Options]) -> Value:
    """The discriminant. `factor=True` gives it as a product of irreducibles."""
    return result_of(Question("discriminant", [f], options, factor=factor))


def prem(f: Value, g: Value, **options: Unpack[Options]) -> Value:
    """The pseudo-remainder of `f` by `g`."""
    return result_of(Question("prem", [f, g], options))


def table_of(question: Question) -> dict[tuple[int, ...], Value]:
    if "subresultants" not in question.json:
        raise Error("the recursive algorithm gives cases, and no table; call gcd(flat=True)")
    reader = question.reader
    return {
        tuple(entry["delta"]): reader.quotient(
            reader.polynomial(entry["polynomial"]), entry.get("denominator")
        )
        for entry in question.json["subresultants"]
    }


def subresultants(
    *polys: Value, delta: Sequence[int] | None = None, **options: Unpack[Options]
) -> dict[tuple[int, ...], Value]:
    """Every generalized subresultant by its index, in decreasing order, or only that of `delta`."""
    return table_of(Question("subresultants", polys, options, delta=delta))


def generic(
    *degrees: int,
    monic: bool = False,
    delta: Sequence[int] | None = None,
    **options: Unpack[Options],
) -> dict[tuple[int, ...], Value]:
    """`subresultants` of polynomials of these degrees, where `ai_j` multiplies x**j in the i-th.

    `monic=True` gives the first the leading coefficient 1. The results are strings, unless `var` is
    a SymPy symbol, which then stands for x.
    """
    question = Question("generic", [], options, degrees=degrees, monic=monic, delta=delta)
    if question.writer.has_sympy:
        question.reader = SympyReader({"x": options.get("var")})
    return table_of(question)


def verify(
    *polys: Value, seed: int = 0, count: int = 60, **options: Unpack[Options]
) -> dict[tuple[str, str], int]:
    """Tries the theorems on `count` random inputs over several rings, or on the given polynomials.

    Returns how many claims held for each check and ring. Raises `AssertionError` at a counterexample.
    """
    if not 1 <= count <= 1_000_000:
        raise Error("count= must be from 1 to 1,000,000")
    keys = Question("verify", polys, options, seed=seed, count=count).json
    if failure := keys["counterexample"]:
        raise AssertionError(f"{failure['claim']}: {failure['witness']}")
    return {(check["check"], check["ring"]): check["claims"] for check in keys["checks"]}
