"""The functions that give polynomials, and `verify`."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ._cases import Keys
from ._native import Error
from ._options import Options
from ._question import Question
from ._results import Results, SympyResults
from ._values import Value, is_sympy

if TYPE_CHECKING:
    from typing_extensions import Unpack


def quotient_in(keys: Keys, results: Results) -> Value:
    factors = keys["factors"]
    above = results.polynomial(keys["result"]) if factors is None else results.product(factors)
    return results.quotient(above, keys["denominator"])


def result_of(question: Question) -> Value:
    return quotient_in(question.reply.content, question.results)


def resultant(f: Value, g: Value, *, factor: bool = False, **options: Unpack[Options]) -> Value:
    """The determinant of the Sylvester matrix. `factor=True` gives it as a product of irreducibles."""
    return result_of(Question("resultant", [f, g], options, factor=factor))


def discriminant(f: Value, *, factor: bool = False, **options: Unpack[Options]) -> Value:
    """The discriminant. `factor=True` gives it as a product of irreducibles."""
    return result_of(Question("discriminant", [f], options, factor=factor))


def prem(f: Value, g: Value, **options: Unpack[Options]) -> Value:
    """The pseudo-remainder of `f` by `g`."""
    return result_of(Question("prem", [f, g], options))


def factor(f: Value, **options: Unpack[Options]) -> Value:
    """A number times powers of irreducible polynomials, in all the symbols together."""
    return result_of(Question("factor", [f], options))


def lcm(*polys: Value, factor: bool = False, **options: Unpack[Options]) -> Value:
    """The least common multiple, in all the symbols together."""
    return result_of(Question("lcm", polys, options, factor=factor))


def charpoly(matrix: Value, /, *, factor: bool = False, **options: Unpack[Options]) -> Value:
    """det(x*I - matrix), or the same in `var`."""
    return result_of(Question("charpoly", [matrix], options, factor=factor))


def table_of(question: Question, results: Results) -> dict[tuple[int, ...], Value]:
    if "subresultants" not in question.reply.content:
        raise Error("the recursive algorithm gives cases, and no table; call gcd(flat=True)")
    entries = question.reply.content["subresultants"]
    return {tuple(delta): quotient_in(keys, results) for delta, keys in entries}


def subresultants(
    *polys: Value, delta: Sequence[int] | None = None, **options: Unpack[Options]
) -> dict[tuple[int, ...], Value]:
    """Every generalized subresultant by its index, in decreasing order, or only that of `delta`."""
    question = Question("subresultants", polys, options, delta=delta)
    return table_of(question, question.results)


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
    variable = options.get("var")
    return table_of(question, SympyResults({"x": variable}) if is_sympy(variable) else Results())


def verify(
    *polys: Value, seed: int = 0, count: int = 60, **options: Unpack[Options]
) -> dict[tuple[str, str], int]:
    """Tries the theorems on `count` random inputs over several rings, or on the given polynomials.

    Returns how many claims held for each check and ring. Raises `AssertionError` at a counterexample.
    """
    if not 1 <= count <= 1_000_000:
        raise Error("count= must be from 1 to 1,000,000")
    keys = json.loads(
        Question("verify", polys, options, seed=seed, count=count).reply.write("json")
    )
    if failure := keys["counterexample"]:
        raise AssertionError(f"{failure['claim']}: {failure['witness']}")
    return {(check["check"], check["ring"]): check["claims"] for check in keys["checks"]}
