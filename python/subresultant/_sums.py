"""Sums of distinct monomials, built without SymPy's search for terms to combine."""

from collections.abc import Sequence
from functools import cache, cmp_to_key

import sympy

from ._values import Value

# Each term is a list of factors: at most one rational, which is first, and powers of distinct symbols.
Terms = Sequence[Sequence[Value]]


def evaluated(terms: Terms) -> Value:
    return sympy.Add(*[sympy.Mul(*factors) for factors in terms])


def arranged(terms: Terms) -> Value:
    """The sum with its arguments in SymPy's own order, by comparing each distinct factor only once."""
    order = cmp_to_key(sympy.Basic.compare)
    distinct = sorted({own for factors in terms if len(factors) > 1 for own in factors}, key=order)
    ranks = {factor: rank for rank, factor in enumerate(distinct)}
    products: list[list[int]] = []
    constants: list[Value] = []
    others: list[Value] = []
    for factors in terms:
        start = int(factors[0].is_Rational)
        if len(factors) > 1:
            own = [ranks[factor] for factor in factors]
            products.append(own[:start] + sorted(own[start:]))
        else:
            (constants if start else others).append(factors[0])
    products.sort(key=lambda own: (len(own), own))
    built = [sympy.Mul._from_args([distinct[rank] for rank in own], True) for own in products]
    others.sort(key=order)
    before = sum(other.compare(built[0]) < 0 for other in others) if built else 0
    return sympy.Add._from_args([*constants, *others[:before], *built, *others[before:]], True)


@cache
def is_order_known() -> bool:
    """Neither the order nor `_from_args` is part of SymPy's contract, so a sample checks this version."""
    a, b, entry = sympy.Symbol("a"), sympy.Dummy("b"), sympy.IndexedBase("c")[0]
    numbers = [[], [sympy.Integer(-1)], [sympy.Integer(7)], [sympy.Rational(-2, 3)]]
    monomials = [[a], [b], [entry], [a**2], [b**10], [b, a], [a**3, b], [entry**2, a, b**2]]
    samples = [
        [[sympy.S.Half], *[numbers[k * step % 4] + own for k, own in enumerate(monomials)]]
        for step in range(3)
    ]
    return hasattr(sympy.Add, "_from_args") and all(
        arranged(own) == evaluated(own) for own in samples
    )


def sum_of_monomials(terms: Terms) -> Value:
    return arranged(terms) if is_order_known() else evaluated(terms)
