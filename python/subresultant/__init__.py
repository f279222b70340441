"""Gcds, resultants and real roots of polynomials, for every value of their parameters.

`gcd`, `multiplicities` and `roots` give an `Answer` with cases. `resultant`, `discriminant`, `prem`,
`subresultants` and `generic` give polynomials, and `verify` tries the theorems behind them.

A polynomial is a SymPy expression, an equation, a `Poly`, an `int`, a `Fraction` or a string. Results
are SymPy objects in the caller's own symbols if any argument is one, and otherwise strings. `Options`
lists the keywords that every function takes.
"""

from ._answers import Answer, Case, GcdCase, MultiplicityCase, RealRoot, RootsAnswer, RootsCase
from ._functions import (
    discriminant,
    gcd,
    generic,
    multiplicities,
    prem,
    resultant,
    roots,
    subresultants,
    verify,
)
from ._native import Error, LimitError
from ._native import __version__ as __version__
from ._question import Options

__all__ = [
    "Answer",
    "Case",
    "Error",
    "GcdCase",
    "LimitError",
    "MultiplicityCase",
    "Options",
    "RealRoot",
    "RootsAnswer",
    "RootsCase",
    "discriminant",
    "gcd",
    "generic",
    "multiplicities",
    "prem",
    "resultant",
    "roots",
    "subresultants",
    "verify",
]
