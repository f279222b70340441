"""The keywords that all functions share."""

from collections.abc import Mapping, Sequence
from typing import Literal, TypedDict

from ._values import Value

Window = Mapping[Value, tuple[Value, Value]]


class Options(TypedDict, total=False):
    """The keywords that every function takes, as the command takes its options.

    var: the main variable; by default a `Poly`'s first generator, x, or the only symbol.
    params: the parameters, in order.
    at: values to put in first, as a dictionary.
    coefficients: whether each polynomial is a list of its coefficients, the highest first.
    matrix: whether a string such as "[a, 1; 0, b]" is a matrix, and not a list.
    mod: a modulus, which is a prime unless only a gcd of numbers is wanted.
    over: "z" or "q"; by default the integers, unless a fraction or a field appears.
    adjoin: a polynomial whose one new symbol becomes its root, or a list of such.
    algorithm: how subresultants are computed.
    threads: the most to use; by default one for each core.
    timeout: the seconds after which `TimeoutError` is raised.
    budget: the work allowed for simplifying cases.
    max_memory (in MiB), max_exponent, max_expansion, max_indices: limits, past which `LimitError`
        is raised.
    """

    var: Value
    params: Sequence[Value]
    at: Mapping[Value, Value]
    coefficients: bool
    matrix: bool
    mod: int
    over: Literal["z", "q"]
    adjoin: Value
    algorithm: Literal[
        "auto", "determinant", "habicht", "recursive", "minors", "elimination", "interpolation"
    ]
    threads: int
    timeout: float
    budget: int
    max_memory: int
    max_exponent: int
    max_expansion: int
    max_indices: int
