"""Factoring beside FLINT, and real roots beside PARI, on the usual families."""

import math
import random
from collections.abc import Iterator

from flint import fmpz_mpoly_ctx, fmpz_poly, nmod_poly

from measure import Row, output, pari_seconds, require_equal, subres, timed
from rings import WORD_PRIME, Polynomial, text

X = fmpz_poly([0, 1])


def drawn(rng: random.Random, degree: int, bits: int) -> Polynomial:
    return fmpz_poly([rng.getrandbits(bits + 1) - 2**bits for _ in range(degree)] + [2**bits - 1])


def three_sparse_factors(rng: random.Random, names: str, degree: int, terms: int) -> Polynomial:
    ring = fmpz_mpoly_ctx.get(list(names), "lex")

    def one() -> Polynomial:
        exponents = (tuple(rng.randint(0, degree) for _ in names) for _ in range(terms))
        return ring.from_dict({own: rng.randint(1, 99) for own in exponents}) + 1

    return one() * one() * one()


def factoring() -> Iterator[Row]:
    rng = random.Random(0)
    jobs: list[tuple[str, Polynomial, int]] = [
        ("irreducible, degree 300", drawn(rng, 300, 32), 0),
        ("forty cubics", math.prod(drawn(rng, 3, 16) for _ in range(40)), 0),
        ("two of degree 12, 2000 bits", drawn(rng, 12, 2000) * drawn(rng, 12, 2000), 0),
        ("Chebyshev, degree 300", fmpz_poly.chebyshev_t(300), 0),
        ("Swinnerton-Dyer, degree 128", fmpz_poly.swinnerton_dyer(7)(X + 1), 0),
        ("three in 2 variables", three_sparse_factors(rng, "xa", 15, 150), 0),
        ("three in 6 variables", three_sparse_factors(rng, "xabcdf", 3, 25), 0),
    ]
    for name, prime, degree in [
        ("2", 2, 3000),
        ("32003", 32003, 600),
        ("60 bits", WORD_PRIME, 300),
    ]:
        f = nmod_poly([rng.randrange(prime) for _ in range(degree)] + [1], prime)
        jobs.append((f"degree {degree}, modulo {name}", f, prime))
    for name, f, prime in jobs:
        peer, (_, factors) = timed(f.factor)
        modulus = ["--mod", prime] if prime else []
        seconds, answer = subres("factor", "--threads", 1, *modulus, polys=[text(f)])
        require_equal(len(answer["factors"]), len(factors), name)
        yield Row(name, peer, seconds)


def isolation() -> Iterator[Row]:
    rng = random.Random(0)
    pairs = ((2**60 * X - rng.getrandbits(60)) ** 2 - 2 for _ in range(20))
    for name, f in [
        ("random, degree 1000", drawn(rng, 1000, 32)),
        ("random, degree 200, 10000 bits", drawn(rng, 200, 10000)),
        ("Chebyshev, degree 400", fmpz_poly.chebyshev_t(400)),
        ("Wilkinson, degree 300", math.prod(X - k for k in range(1, 301))),
        ("Mignotte, degree 64", X**64 - 2 * (101 * X - 1) ** 2),
        ("twenty close pairs", math.prod(pairs)),
    ]:
        setup = f"f={text(f)}"
        count = int(output(["gp", "-q", "-s", "2G"], f"{setup};print(#polrootsreal(f))"))
        seconds, answer = subres("roots", "--threads", 1, polys=[text(f)])
        require_equal(len(answer["roots"]), count, name)
        yield Row(name, pari_seconds(setup, "polrootsreal(f)"), seconds)
