"""The work that is compared. Every answer of `subres` that a peer also gives is checked against it."""

import functools
import itertools
import random
from collections.abc import Callable, Iterator
from typing import Any

from flint import fmpz_mod_poly_ctx, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly, nmod_poly

from flint_tables import Degrees, epgcd, minors
from measure import Row, cgsdr_seconds, pari_seconds, require_equal, subres, timed

PAPER_TABLE: list[Degrees] = [
    (3, 4, 4), (3, 4, 5), (4, 4, 4), (4, 4, 5), (5, 5, 5), (3, 3, 3, 3), (3, 3, 3, 4), (4, 4, 5, 5),
    (3, 3, 3, 3, 3), (3, 3, 4, 4, 4), (3, 3, 3, 4, 4, 4), (4, 4, 4, 5, 5, 5),
]  # fmt: skip
WORD_PRIME = 2**61 - 1


def table_seconds(degrees: Degrees, terms: int, flags: str) -> float:
    seconds, summary = subres("generic", *degrees, "--summary", *flags.split())
    require_equal(summary["terms"], terms, str(degrees))
    return seconds


def paper() -> Iterator[Row]:
    peer = {degrees: timed(epgcd, degrees) for degrees in PAPER_TABLE}
    total = sum(seconds for seconds, _ in peer.values())
    for name, flags in [("default", ""), ("EPGCD, one thread", "--algorithm habicht --threads 1")]:
        ours = sum(table_seconds(d, terms, f"--monic {flags}") for d, (_, terms) in peer.items())
        yield Row(f"twelve tables, {name}", total, ours)


def generic() -> Iterator[Row]:
    sizes: list[tuple[Degrees, bool]] = [
        ((7, 7, 7), True), ((5, 6, 7, 8), True), ((8, 8), True), ((6, 6, 6, 6), False), ((6, 7, 8), False),
        ((3, 24), False),
    ]  # fmt: skip
    for degrees, monic in sizes:
        peer, terms = timed(minors, degrees, monic)
        name, flag = (f"{degrees} monic", "--monic") if monic else (str(degrees), "")
        for variant, flags in [
            ("one thread", "--threads 1"),
            ("two threads", "--threads 2"),
            ("Bezout minors, one thread", "--threads 1 --algorithm minors"),
        ]:
            yield Row(f"{name}, {variant}", peer, table_seconds(degrees, terms, f"{flag} {flags}"))


def dense(rng: random.Random, parameters: int, degree: int, inner: int) -> Any:  # noqa: ANN401
    context = fmpz_mpoly_ctx.get(["x", *"abcd"[:parameters]], "lex")
    box = itertools.product(range(inner + 1), repeat=parameters)
    support = itertools.product(range(degree + 1), (e for e in box if sum(e) <= inner))
    return context.from_dict({(j, *e): rng.randint(-99, 99) for j, e in support})


def resultants() -> Iterator[Row]:
    rng = random.Random(0)
    for parameters, degree, inner in [(1, 24, 10), (2, 10, 4), (3, 7, 2), (4, 5, 2)]:
        f, g = (dense(rng, parameters, degree, inner) for _ in range(2))
        flint, right = timed(f.resultant, g, "x")
        pari = pari_seconds(f"f={f};g={g}", "polresultant(f,g,x)")
        seconds, answer = subres("resultant", "--threads", 1, polys=[f, g])
        name = f"{parameters} parameters, degree {degree}"
        require_equal(fmpz_mpoly(answer["result"].replace(" ", ""), f.context()), right, name)
        yield Row(name, min(flint, pari), seconds)


def text(coefficients: list[Any]) -> str:
    return "+".join(f"({int(c)})*x^{j}" for j, c in enumerate(coefficients))


def gcd_row(
    name: str, draw: Callable[[int], Any], shape: tuple[int, int, int], *flags: object
) -> Row:
    count, degree, shared = shape
    common = draw(shared)
    polys = [common * draw(degree - shared) for _ in range(count)]
    peer, right = timed(functools.reduce, lambda f, g: f.gcd(g), polys)
    seconds, answer = subres("gcd", "--threads", 1, *flags, polys=[text(f.coeffs()) for f in polys])
    context = fmpz_mpoly_ctx.get(["x"], "lex")
    ours = fmpz_mpoly(answer["cases"][0]["gcd"].replace(" ", ""), context)
    require_equal(
        ours, context.from_dict({(j,): int(c) for j, c in enumerate(right.coeffs())}), name
    )
    return Row(f"{count} of degree {degree}, gcd {shared}, {name}", peer, seconds)


def integers(rng: random.Random, bits: int, degree: int) -> list[int]:
    return [rng.getrandbits(bits) - 2 ** (bits - 1) for _ in range(degree + 1)]


def large_prime_row(rng: random.Random, bits: int) -> Row:
    prime = 2**bits - 1
    field = fmpz_mod_poly_ctx(prime)
    return gcd_row(
        f"modulo 2^{bits} - 1",
        lambda degree: field(integers(rng, bits + 8, degree)),
        (2, 1000, 500),
        *("--mod", prime),
    )


def concrete() -> Iterator[Row]:
    rng = random.Random(0)

    def over_integers(bits: int, shape: tuple[int, int, int]) -> Row:
        return gcd_row(f"{bits} bits", lambda degree: fmpz_poly(integers(rng, bits, degree)), shape)

    yield over_integers(64, (10, 1000, 500))
    yield over_integers(1000, (3, 1000, 500))
    yield over_integers(64, (3, 10000, 5000))
    yield over_integers(64, (100, 200, 20))
    yield over_integers(64, (3, 10000, 0))
    yield gcd_row(
        "modulo 2^61 - 1",
        lambda degree: nmod_poly(integers(rng, 70, degree), WORD_PRIME),
        (3, 30000, 15000),
        *("--mod", WORD_PRIME),
    )
    yield large_prime_row(rng, 127)


def cases() -> Iterator[Row]:
    for parameters, polys in [
        ("a", ["x^3+a*x+1", "x^4+a*x^2+1"]),
        ("a,b", ["x^3-a*x", "x^2+b*x+1"]),
        ("a,b", ["x^4+a*x+b", "x^3+b*x^2+a", "x^3+x+a-b"]),
        ("p,q,r", ["x^4+p*x^2+q*x+r", "4*x^3+2*p*x+q"]),
        ("a,b,c,d,e,f", ["a*x^2+b*x+c", "d*x^2+e*x+f"]),
    ]:
        yield Row("; ".join(polys), cgsdr_seconds(parameters, polys), subres("gcd", polys=polys)[0])


def weak_spots() -> Iterator[Row]:
    rng = random.Random(0)
    yield large_prime_row(rng, 607)
    yield gcd_row("100,000 bits", lambda d: fmpz_poly(integers(rng, 100_000, d)), (2, 20, 10))

    f, g = (fmpz_poly(integers(rng, 64, 150)) for _ in range(2))
    pair = [text(f.coeffs()), text(g.coeffs())]
    peer, right = timed(f.resultant, g)
    seconds, answer = subres("resultant", "--threads", 1, polys=pair)
    require_equal(answer["result"], str(right), "the integer resultant")
    yield Row("resultant of degree 150, 64 bits", peer, seconds)

    common, left, right = (dense(rng, 3, 4, 4) for _ in range(3))
    f, g = common * left, common * right
    peer, right = timed(f.gcd, g)
    seconds, answer = subres("gcd", "--no-cases", "--threads", 1, polys=[f, g])
    require_equal(fmpz_mpoly(answer["cases"][0]["gcd"].replace(" ", ""), f.context()), right, "gcd")
    yield Row("one dense gcd in 4 variables", peer, seconds)


SUITES: dict[str, tuple[str, Callable[[], Iterator[Row]]]] = {
    "paper": ("The paper's timing table, against EPGCD on FLINT", paper),
    "generic": ("Generic tables, against Bezout minors on FLINT", generic),
    "resultants": ("Dense resultants, against the faster of FLINT and PARI", resultants),
    "concrete": ("gcd of concrete lists, against FLINT", concrete),
    "cases": ("Simplified cases, against Singular's cgsdr", cases),
    "weak": ("Where we lose, against FLINT", weak_spots),
}
