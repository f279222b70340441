"""The functions whose answers have cases."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, overload

from ._answers import Answer, PrimesAnswer, RootsAnswer, Solutions, StabilityAnswer, TruthAnswer
from ._cases import (
    GcdCase,
    JordanCase,
    MultiplicityCase,
    gcd_case,
    jordan_case,
    multiplicity_case,
    roots_case,
    stability_case,
    truth_case,
)
from ._native import Error
from ._options import Options, Window
from ._question import Question
from ._values import Value

if TYPE_CHECKING:
    from typing_extensions import Unpack


@overload
def gcd(*polys: Value, primes: Literal[True], **options: Unpack[Options]) -> PrimesAnswer: ...


@overload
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
) -> Answer[GcdCase]: ...


def gcd(
    *polys: Value,
    assume: Value = None,
    real: bool = False,
    degree: int | None = None,
    cofactors: bool = False,
    bezout: bool = False,
    flat: bool = False,
    no_cases: bool = False,
    primes: bool = False,
    window: Window | None = None,
    **options: Unpack[Options],
) -> Answer[GcdCase] | PrimesAnswer:
    """The gcd of polynomials, or of one list of them, for every value of the parameters.

    assume: a condition, such as `Ne(a, 0)` or "a != 0", or a list of them.
    real: whether the parameters are real, and not complex. Then inequalities can be assumed.
    degree: keeps only the cases where the gcd has this degree.
    cofactors, bezout: whether each case has the quotients by the gcd, or Bezout multipliers.
    flat: gives the conditions as they come, not simplified.
    no_cases: gives one case, with the gcd in all the symbols together, as SymPy's `gcd` does.
    primes: gives the gcd of integer polynomials modulo every prime.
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
        "primes": primes,
    }
    question = Question(
        "gcd", polys, options, assume=assume, degree=degree, window=window, **switches
    )
    return PrimesAnswer(question) if primes else Answer(question, gcd_case)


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


def stability(
    *system: Value,
    disc: bool | None = None,
    bound: Value = None,
    poles: bool = False,
    feedback: bool = False,
    counts: bool = False,
    only: Literal["stable", "marginal", "unstable"] | None = None,
    assume: Value = None,
    window: Window | None = None,
    **options: Unpack[Options],
) -> StabilityAnswer:
    """Where a polynomial, an equation, a matrix or a system is stable, for real parameters.

    disc: whether stable means |z| < 1, and not Re s < 0. By default it does for a sampled system.
    bound: makes stable mean Re s < bound, or |z| < bound.
    poles, feedback: takes a fraction N/D, or N and D, and classifies D, or D + N. A transfer function of
        SymPy or python-control needs neither for its poles.
    counts: gives the numbers of roots on each side, and not verdicts.
    only: finds only the cases with this verdict, which can be far quicker.
    The other keywords are as for `gcd`.
    """
    region = {"disc": disc, "bound": bound, "assume": assume, "window": window}
    question = Question(
        "stability",
        system,
        options,
        poles=poles,
        feedback=feedback,
        counts=counts,
        only=only,
        **region,
    )
    return StabilityAnswer(question, stability_case)


def forall(
    *relations: Value,
    where: Value = None,
    assume: Value = None,
    window: Window | None = None,
    **options: Unpack[Options],
) -> TruthAnswer:
    """The real parameters for which all the relations hold at every real x, or at every x `where` allows."""
    return TruthAnswer(
        Question("forall", relations, options, where=where, assume=assume, window=window),
        truth_case,
    )


def exists(
    *relations: Value,
    where: Value = None,
    assume: Value = None,
    window: Window | None = None,
    **options: Unpack[Options],
) -> TruthAnswer:
    """The real parameters for which all the relations hold at some real x that `where` allows."""
    return TruthAnswer(
        Question("exists", relations, options, where=where, assume=assume, window=window),
        truth_case,
    )


def solve(
    *relations: Value, where: Value = None, window: Window | None = None, **options: Unpack[Options]
) -> Solutions:
    """The real x at which all the relations hold. Any parameter needs a value, by `at`."""
    return Solutions(Question("solve", relations, options, where=where, window=window))


def jordan(
    matrix: Value,
    /,
    *,
    assume: Value = None,
    real: bool = False,
    window: Window | None = None,
    **options: Unpack[Options],
) -> Answer[JordanCase]:
    """The Jordan blocks of a square matrix, for every value of the parameters. The keywords are as for `gcd`."""
    return Answer(
        Question("jordan", [matrix], options, assume=assume, real=real, window=window), jordan_case
    )
