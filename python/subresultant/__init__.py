"""What the roots of polynomials do, at every value of their parameters.

`gcd`, `multiplicities`, `roots`, `stability`, `forall`, `exists` and `jordan` give an `Answer` with
cases, and `solve` gives intervals. `factor`, `lcm`, `charpoly`, `resultant`, `discriminant`, `prem`,
`subresultants` and `generic` give polynomials, and `verify` tries the theorems behind them.

A polynomial is a SymPy expression, an equation, a `Poly`, a matrix, a number or a string. Results
are SymPy objects in the caller's own symbols if any argument is one, and otherwise strings. `Options`
lists the keywords that every function takes.
"""

from ._answers import Answer, PrimesAnswer, RootsAnswer, Solutions, StabilityAnswer, TruthAnswer
from ._cases import (
    Case,
    GcdCase,
    JordanCase,
    MultiplicityCase,
    PrimeCase,
    RootLocation,
    RootsCase,
    StabilityCase,
)
from ._functions import exists, forall, gcd, jordan, multiplicities, roots, solve, stability
from ._native import Error, LimitError
from ._native import __version__ as __version__
from ._options import Options
from ._polynomials import (
    charpoly,
    discriminant,
    factor,
    generic,
    lcm,
    prem,
    resultant,
    subresultants,
    verify,
)
from ._reals import Interval, RealRoot

__all__ = [
    "Answer",
    "Case",
    "Error",
    "GcdCase",
    "Interval",
    "JordanCase",
    "LimitError",
    "MultiplicityCase",
    "Options",
    "PrimeCase",
    "PrimesAnswer",
    "RealRoot",
    "RootLocation",
    "RootsAnswer",
    "RootsCase",
    "Solutions",
    "StabilityAnswer",
    "StabilityCase",
    "TruthAnswer",
    "charpoly",
    "discriminant",
    "exists",
    "factor",
    "forall",
    "gcd",
    "generic",
    "jordan",
    "lcm",
    "multiplicities",
    "prem",
    "resultant",
    "roots",
    "solve",
    "stability",
    "subresultants",
    "verify",
]
