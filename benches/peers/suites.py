"""The work that is compared. Every answer of `subres` that a peer also gives is checked against it."""

import itertools
import random
from collections.abc import Callable, Iterator
from typing import Any

from flint import fmpz_mpoly, fmpz_mpoly_ctx

from everyday import factoring, isolation
from flint_tables import Degrees, epgcd, minors
from matrices import characteristic
from measure import Row, cgsdr_seconds, output, pari_seconds, require_equal, subres, timed
from rings import modulo_primes, over_integers, with_parameters

PAPER_TABLE: list[Degrees] = [
    (3, 4, 4), (3, 4, 5), (4, 4, 4), (4, 4, 5), (5, 5, 5), (3, 3, 3, 3), (3, 3, 3, 4), (4, 4, 5, 5),
    (3, 3, 3, 3, 3), (3, 3, 4, 4, 4), (3, 3, 3, 4, 4, 4), (4, 4, 4, 5, 5, 5),
]  # fmt: skip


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
    sizes: list[tuple[Degrees, bool]] = [((7, 7, 7), True), ((8, 8), True), ((6, 6, 6, 6), False)]
    for degrees, monic in sizes:
        peer, terms = timed(minors, degrees, monic)
        name, flag = (f"{degrees} monic", "--monic") if monic else (str(degrees), "")
        for variant, flags in [
            ("one thread", "--threads 1"),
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


def cases() -> Iterator[Row]:
    for parameters, polys in [
        ("a", ["x^3+a*x+1", "x^4+a*x^2+1"]),
        ("a,b", ["x^4+a*x+b", "x^3+b*x^2+a", "x^3+x+a-b"]),
        ("p,q,r", ["x^4+p*x^2+q*x+r", "4*x^3+2*p*x+q"]),
        ("a,b,c,d,e,f", ["a*x^2+b*x+c", "d*x^2+e*x+f"]),
    ]:
        yield Row("; ".join(polys), cgsdr_seconds(parameters, polys), subres("gcd", polys=polys)[0])


def fields() -> Iterator[Row]:
    rng = random.Random(0)
    for prime, minimal, size, degree in [
        (0, "t^2+1", 2, 300),
        (0, "t^5-t-1", 5, 80),
        (0, "t^16+1", 16, 30),
        (2, "t^8+t^4+t^3+t+1", 8, 2000),
        (32003, "t^2+1", 2, 2000),
    ]:
        field = f"t=ffgen(Mod(1,{prime})*({minimal}))" if prime else f"t=Mod(t,{minimal})"
        numbers = (
            "+".join(f"({rng.randint(-99, 99)})*t^{j}" for j in range(size))
            for _ in range(3 * (degree // 2))
        )
        h, f, g = (f"Pol([1,{','.join(next(numbers) for _ in range(degree // 2))}])" for _ in "hfg")
        script = f"x;t;{field};h=t^0*{h};f=h*{f};g=h*{g};print(lift(f));print(lift(g))"
        polys = output(["gp", "-q", "-s", "2G"], script).splitlines()
        peer = pari_seconds(
            f"t;{field};f=t^0*({polys[0]});g=t^0*({polys[1]})", "for(i=1,5,gcd(f,g))"
        )
        modulus = ["--mod", prime] if prime else []
        seconds, answer = subres("gcd", "--adjoin", minimal, *modulus, "--threads", 1, polys=polys)
        name = f"degree {degree}, {minimal} = 0" + (f" modulo {prime}" if prime else "")
        require_equal(answer["cases"][0]["degree"], degree // 2, name)
        yield Row(name, peer / 5, seconds)


SUITES: dict[str, tuple[str, Callable[[], Iterator[Row]]]] = {
    "paper": ("The paper's timing table, against EPGCD on FLINT", paper),
    "generic": ("Generic tables, against Bezout minors on FLINT", generic),
    "resultants": ("Dense resultants, against the faster of FLINT and PARI", resultants),
    "integers": ("Over the integers, against FLINT", over_integers),
    "primes": ("Modulo a prime, against the faster of FLINT and NTL", modulo_primes),
    "parameters": ("Several variables, against FLINT", with_parameters),
    "fields": ("Gcds over algebraic fields, against PARI", fields),
    "factoring": ("Factoring, against FLINT", factoring),
    "roots": ("Real roots to 56 bits, against PARI's polrootsreal", isolation),
    "matrices": (
        "Characteristic polynomials, against the faster of FLINT and PARI",
        characteristic,
    ),
    "cases": ("Simplified cases, against Singular's cgsdr", cases),
}
