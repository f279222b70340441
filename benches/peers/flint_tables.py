"""Whole tables of generic subresultants on FLINT's arithmetic. Each returns the number of terms."""

import itertools
from typing import Any

from flint import fmpz_mpoly_ctx

Degrees = tuple[int, ...]
Poly = list[Any]  # fmpz_mpoly coefficients, constant term first


def generic(degrees: Degrees, monic: bool) -> list[Poly]:
    names = [f"a{i}_{j}" for i, d in enumerate(degrees) for j in range(d, -1, -1)][int(monic) :]
    context = fmpz_mpoly_ctx.get(names, "lex")
    variables = dict(zip(names, context.gens(), strict=True))
    one = context.constant(1)
    return [[variables.get(f"a{i}_{j}", one) for j in range(d + 1)] for i, d in enumerate(degrees)]


def prem(f: Poly, g: Poly) -> Poly:
    f = list(f)
    while len(f) >= len(g):
        top = f.pop()
        shift = len(f) - len(g) + 1
        f = [c * g[-1] - top * g[i - shift] if i >= shift else c * g[-1] for i, c in enumerate(f)]
    return f


def epgcd(degrees: Degrees) -> int:
    """The paper's EPGCD, for a monic first polynomial."""
    polys = generic(degrees, monic=True)
    table: dict[Degrees, Poly] = {}

    def below(delta: Degrees, *positions: int) -> Poly:
        return table[tuple(entry - positions.count(i) for i, entry in enumerate(delta))]

    box = itertools.product(range(degrees[0] + 1), repeat=len(degrees) - 1)
    for delta in sorted((delta for delta in box if sum(delta) <= degrees[0]), key=sum):
        used = [i for i, entry in enumerate(delta) if entry]
        if sum(delta) <= 1:
            table[delta] = prem(polys[used[0] + 1], polys[0]) if used else polys[0]
        elif len(used) == 1:
            older, newer = below(delta, used[0], used[0]), below(delta, used[0])
            divisor = older[-1] ** 2
            table[delta] = [c / divisor for c in prem(older, newer)]
        else:
            p, q = used[:2]
            divisor = below(delta, p, q)[-1]
            table[delta] = [c / divisor for c in prem(below(delta, p), below(delta, q))]
    return sum(len(c) for poly in table.values() for c in poly)


def bezout_rows(base: Poly, poly: Poly) -> list[Poly]:
    """The rows of `poly`, highest power first, each times a power of the leading coefficient."""
    width, zero = len(base) - 1, base[0] * 0
    reduced = prem(poly, [zero, *base])
    rows: list[Poly] = [[zero] * width]
    for top in range(width, 0, -1):
        shifted = [zero, *rows[-1]]
        rows.append(
            [shifted[c] + base[top] * reduced[c] - reduced[top] * base[c] for c in range(width)]
        )
    return [row[::-1] for row in rows[1:]]


def minors(degrees: Degrees, monic: bool) -> int:
    """The shared Laplace expansion of the Bezout rows."""
    base, *others = generic(degrees, monic)
    width, zero = degrees[0], base[0] * 0
    blocks = [bezout_rows(base, poly) for poly in others]

    def expand(height: int, block: int, taken: int, known: dict[Degrees, Any]) -> int:
        leading = range(height - 1)
        ends = range(height - 1, width)
        terms = sum(len(known[(*leading, c)]) for c in ends) if height else width + 1
        for i in range(block, len(blocks) if height < width else 0):
            j = taken if i == block else 0
            wider = {}
            for columns in itertools.combinations(range(width), height + 1):
                total = zero
                for t, c in enumerate(columns):
                    product = blocks[i][j][c] * known[columns[:t] + columns[t + 1 :]]
                    total = total - product if t % 2 else total + product
                wider[columns] = total
            terms += expand(height + 1, i, j + 1, wider)
        return terms

    return expand(0, 0, 0, {(): zero + 1})
