"""Characteristic polynomials beside FLINT and PARI."""

import random
from collections.abc import Iterator, Sequence

from flint import fmpz_mat, fmpz_mpoly_ctx, nmod_mat

from measure import Row, pari_seconds, require_equal, subres, timed
from rings import WORD_PRIME, Polynomial

Matrix = Sequence[Sequence[Polynomial]]


def berkowitz(rows: Matrix) -> list[Polynomial]:
    """The coefficients from the highest down, by the method that FLINT has for polynomial entries."""

    def dot(left: Sequence[Polynomial], right: Sequence[Polynomial]) -> Polynomial:
        return sum(a * b for a, b in zip(left, right, strict=False))

    poly: list[Polynomial] = [1]
    for k, row in enumerate(rows):
        series, column = [row[k]], [own[k] for own in rows[:k]]
        for power in range(1, k + 1):
            series.append(dot(row, column))
            column = [dot(own, column) for own in rows[:k] if power < k]
        poly = [c - dot(series, poly[:i][::-1]) for i, c in enumerate([*poly, 0])]
    return poly


def row(name: str, rows: Matrix, flint: tuple[float, int], prime: int = 0) -> Row:
    """`flint` has FLINT's time, and the number of terms that it found."""
    text = ";".join(",".join(map(str, own)) for own in rows)
    # PARI's clock counts milliseconds.
    times = max(1, min(10000, int(0.05 / flint[0])))
    setup = f"M=[{text}]" + (f"*Mod(1,{prime})" if prime else "")
    pari = pari_seconds(setup, f"for(k=1,{times},charpoly(M))") / times
    modulus = ["--mod", prime] if prime else []
    seconds, answer = subres("charpoly", "--summary", "--threads", 1, *modulus, polys=[f"[{text}]"])
    require_equal(answer["terms"], flint[1], name)
    return Row(name, min(pari, flint[0]), seconds)


def characteristic() -> Iterator[Row]:
    rng = random.Random(0)
    for size, bits, prime in [
        (30, 8, 0),
        (150, 8, 0),
        (20, 1000, 0),
        (200, 14, 32003),
        (200, 59, WORD_PRIME),
    ]:
        numbers = [[rng.getrandbits(bits) for _ in range(size)] for _ in range(size)]
        seconds, f = timed((nmod_mat(numbers, prime) if prime else fmpz_mat(numbers)).charpoly)
        kind = f"modulo {prime.bit_length()} bits" if prime else f"{bits} bits"
        yield row(
            f"{size} rows, {kind}", numbers, (seconds, sum(c != 0 for c in f.coeffs())), prime
        )
    for size, names in [(30, "a"), (16, "ab"), (12, "abc"), (10, "abcd")]:
        basis = [1, *fmpz_mpoly_ctx.get(list(names), "lex").gens()]
        entries = [
            [sum(rng.randint(-9, 9) * p for p in basis) for _ in range(size)] for _ in range(size)
        ]
        seconds, poly = timed(berkowitz, entries)
        terms = 1 + sum(len(c) for c in poly[1:])
        yield row(f"{size} rows, linear in {len(names)}", entries, (seconds, terms))
