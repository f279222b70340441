"""Long sums of distinct monomials, built without SymPy's search for terms to combine."""

from collections.abc import Sequence
from functools import cmp_to_key

import sympy

from ._values import Value

# Each term is a list of factors: at most one rational, which is first, and powers of distinct symbols.
Terms = Sequence[Sequence[Value]]

SAMPLE = 50


def evaluated(terms: Terms) -> Value:
    return sympy.Add(*[sympy.Mul(*factors) for factors in terms])


def arranged(terms: Terms) -> Value:
    """The sum with its arguments in SymPy's own order, by comparing each distinct factor only once."""
    order = cmp_to_key(sympy.Basic.compare)
    distinct = sorted({factor for factors in terms for factor in factors}, key=order)
    ranks = {factor: rank for rank, factor in enumerate(distinct)}
    products: list[list[int]] = []
    constants: list[Value] = []
    others: list[Value] = []
    for factors in terms:
        own, start = [ranks[factor] for factor in factors], int(factors[0].is_Rational)
        if len(own) > 1:
            products.append(own[:start] + sorted(own[start:]))
        else:
            (constants if start else others).append(factors[0])
    products.sort(key=lambda own: (len(own), own))
    built = [sympy.Mul(*[distinct[rank] for rank in own], evaluate=False) for own in products]
    others.sort(key=order)
    before = sum(other.compare(built[0]) < 0 for other in others) if built else 0
    return sympy.Add(*constants, *others[:before], *built, *others[before:], evaluate=False)


def sum_of_monomials(terms: Terms) -> Value:
    if len(terms) < 4 * SAMPLE:
        return evaluated(terms)
    # The order is not part of SymPy's contract, so a sample checks that this version keeps it.
    sample = [*terms[:: len(terms) // SAMPLE][:-1], terms[-1]]
    return arranged(terms) if arranged(sample) == evaluated(sample) else evaluated(terms)
