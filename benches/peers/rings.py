"""Each classical command over each ring, against FLINT, and against NTL too for a gcd modulo p."""

import functools
import itertools
import random
from collections.abc import Iterator
from typing import Any

from flint import (
    fmpq_mpoly,
    fmpq_mpoly_ctx,
    fmpq_poly,
    fmpz_mod_poly_ctx,
    fmpz_mpoly_ctx,
    fmpz_poly,
    nmod_mpoly_ctx,
    nmod_poly,
)

from measure import Row, ntl_seconds, require_equal, subres, timed

# FLINT's polynomials share no base class.
Polynomial = Any

WORD_PRIME = 2**60 - 93
PRIMES = {"2": 2, "32003": 32003, "60 bits": WORD_PRIME, "255 bits": 2**255 - 19}
PRIMES["1279 bits"] = 2**1279 - 1


def text(f: Polynomial) -> str:
    if not hasattr(f, "coeffs") or hasattr(f, "terms"):
        return str(f)
    return "+".join(f"({c})*x^{j}" for j, c in enumerate(f.coeffs()) if c != 0)


def ours(command: str, polys: list[Polynomial], prime: int) -> tuple[float, str]:
    flags = ["--var", "x", "--threads", 1, *(["--mod", prime] if prime else [])]
    seconds, answer = subres(*command.split(), *flags, polys=[text(f) for f in polys])
    return seconds, answer.get("result") or answer["cases"][0]["gcd"]


def terms(source: str, prime: int) -> dict[tuple[int, ...], Any]:
    """Read one term at a time, because FLINT's reader is slow on long sums."""
    context = fmpq_mpoly_ctx.get(["x", *"abcdefg"], "lex")
    parts = source.replace(" - ", " + -").replace("+(", " + (").split(" + ")
    pairs = (pair for part in parts for pair in fmpq_mpoly(part, context).terms())
    return {tuple(e): int(c.p) % prime if prime else c for e, c in pairs}


def checked(name: str, command: str, polys: list[Polynomial], prime: int = 0) -> Row:
    """One row, with the two answers compared."""
    f, g = polys[:2]
    if command == "resultant":
        peer, right = timed(f.resultant, g, *(["x"] if hasattr(f, "terms") else []))
    else:
        peer, right = timed(functools.reduce, lambda f, g: f.gcd(g), polys)
    if command == "gcd --bezout":
        peer = timed(f.xgcd, g)[0] if prime else timed(fmpq_poly(f).xgcd, fmpq_poly(g))[0]
    elif command == "gcd" and prime:
        peer = min(peer, ntl_seconds(prime, f.coeffs(), g.coeffs()))
    seconds, answer = ours(command, polys, prime)
    require_equal(terms(answer, prime), terms(text(right), prime), name)
    return Row(name, peer, seconds)


def integral(rng: random.Random, bits: int, degree: int) -> Polynomial:
    return fmpz_poly([rng.getrandbits(bits) - 2 ** (bits - 1) for _ in range(degree + 1)])


def modular(rng: random.Random, prime: int, degree: int) -> Polynomial:
    coefficients = [*(rng.randrange(prime) for _ in range(degree)), 1]
    if prime > WORD_PRIME:
        return fmpz_mod_poly_ctx(prime)(coefficients)
    return nmod_poly(coefficients, prime)


def over_integers() -> Iterator[Row]:
    rng = random.Random(0)
    for count, degree, bits in [(10, 1000, 64), (3, 10000, 64), (3, 1000, 1000), (2, 20, 100_000)]:
        common = integral(rng, bits, degree // 2)
        polys = [common * integral(rng, bits, degree // 2) for _ in range(count)]
        yield checked(f"gcd of {count}, degree {degree}, {bits} bits", "gcd", polys)
    for name, command, degree, bits in [
        ("resultant", "resultant", 150, 64),
        ("resultant", "resultant", 30, 5000),
        ("multipliers", "gcd --bezout", 200, 32),
    ]:
        pair = [integral(rng, bits, degree) for _ in range(2)]
        yield checked(f"{name}, degree {degree}, {bits} bits", command, pair)


def modulo_primes() -> Iterator[Row]:
    rng = random.Random(0)
    for kind, degree in [
        ("2", 100_000), ("32003", 2000), ("32003", 100_000), ("60 bits", 2000),
        ("60 bits", 50_000), ("255 bits", 3000), ("1279 bits", 1000),
    ]:  # fmt: skip
        common, *rest = (modular(rng, PRIMES[kind], degree // 2) for _ in range(3))
        polys = [common * f for f in rest]
        yield checked(f"gcd, degree {degree}, modulo {kind}", "gcd", polys, PRIMES[kind])
    for (kind, degree), (name, command) in itertools.product(
        [("60 bits", 2000), ("255 bits", 3000)],
        [("resultant", "resultant"), ("multipliers", "gcd --bezout")],
    ):
        pair = [modular(rng, PRIMES[kind], degree) for _ in range(2)]
        yield checked(f"{name}, degree {degree}, modulo {kind}", command, pair, PRIMES[kind])


def from_terms(count: int, prime: int, coefficients: dict[tuple[int, ...], int]) -> Polynomial:
    names = ["x", *"abcdefg"[:count]]
    if prime:
        return nmod_mpoly_ctx.get(names, modulus=prime).from_dict(coefficients)
    return fmpz_mpoly_ctx.get(names, "lex").from_dict(coefficients)


def with_parameters() -> Iterator[Row]:
    rng = random.Random(0)
    for count, degree, inner, prime in [(1, 24, 10, WORD_PRIME), (2, 9, 4, 32003), (2, 9, 4, 7)]:
        box = itertools.product(range(inner + 1), repeat=count)
        support = [(j, *e) for e in box if sum(e) <= inner for j in range(degree + 1)]
        pair = [
            from_terms(count, prime, {e: rng.randrange(1, prime) for e in support}) for _ in "fg"
        ]
        kind = "60 bits" if prime == WORD_PRIME else prime
        name = f"resultant, {count + 1} variables, degree {degree}, modulo {kind}"
        yield checked(name, "resultant", pair, prime)

    def sparse(count: int, size: int, degree: int, prime: int) -> Polynomial:
        draws = (tuple(rng.randint(0, degree) for _ in range(count + 1)) for _ in range(size))
        # A leading term of x alone makes both programs' normal forms agree.
        lead = {(degree + 1, *[0] * count): 1}
        return from_terms(count, prime, {e: rng.randint(1, 99) for e in draws} | lead)

    for shape in [(1, 400, 50, 0), (2, 300, 10, 0), (7, 150, 6, 0), (4, 100, 10, 32003)]:
        common, *rest = (sparse(*shape) for _ in range(3))
        polys, (count, _, _, prime) = [common * f for f in rest], shape
        name = f"gcd, {count + 1} variables, {len(polys[0])} terms"
        yield checked(name + f", modulo {prime}" * (prime > 0), "gcd --no-cases", polys, prime)
