"""Whole calls of the Python package beside SymPy's own functions, on the same expressions.

Run it where both are installed. It prints a table in Markdown.
"""

import random
import time
from collections.abc import Callable, Iterator
from typing import Any

import subresultant as sr
import sympy
from sympy.core.cache import clear_cache

x, a, b, c = sympy.symbols("x a b c")


def timed(work: Callable[..., Any], *arguments: object) -> tuple[float, Any]:
    """The best of five runs, or fewer if they last over a second."""
    times: list[float] = []
    while len(times) < 5 and sum(times) < 1:
        clear_cache()
        start = time.perf_counter()
        result = work(*arguments)
        times.append(time.perf_counter() - start)
    return min(times), result


def problems() -> Iterator[tuple[str, str, list[sympy.Expr]]]:
    rng = random.Random(0)

    def dense(degree: int, *names: sympy.Symbol) -> sympy.Expr:
        terms = (rng.randint(-99, 99) * name * x**j for j in range(degree) for name in (1, *names))
        return sympy.Add(x**degree, *terms)

    def sharing(degree: int, *names: sympy.Symbol) -> list[sympy.Expr]:
        common = sympy.Poly(dense(degree // 2, *names))
        return [(common * dense(degree // 2, *names)).as_expr() for _ in range(2)]

    yield "gcd", "x² − 1 and x + 1", [x**2 - 1, x + 1]
    yield "gcd", "degree 600", sharing(600)
    yield "gcd", "degree 20, 3 parameters", sharing(20, a, b, c)
    yield "resultant", "x² − a and x³ − 2", [x**2 - a, x**3 - 2]
    yield "resultant", "degree 100", [dense(100), dense(100)]
    yield "resultant", "degree 8, 2 parameters", [dense(8, a, b), dense(8, a, b)]
    yield "discriminant", "x² + ax + b", [x**2 + a * x + b]
    yield "discriminant", "degree 7, 3 parameters", [dense(7, a, b, c)]


OURS: dict[str, Callable[..., Any]] = {
    "gcd": lambda f, g: sr.gcd(f, g, no_cases=True).cases[0].gcd,
    "resultant": sr.resultant,
    "discriminant": sr.discriminant,
}


def main() -> None:
    print("| call | SymPy, ms | ours, ms | ratio |\n| --- | ---: | ---: | ---: |")
    for function, name, polys in problems():
        variable = [] if function == "gcd" else [x]
        theirs, expected = timed(getattr(sympy, function), *polys, *variable)
        own, found = timed(OURS[function], *polys)
        if sympy.expand(found - expected) != 0:
            raise SystemExit(f"{function} of {name}: the results differ")
        print(f"| {function}, {name} | {theirs * 1e3:.2f} | {own * 1e3:.2f} | {theirs / own:.3g} |")


if __name__ == "__main__":
    main()
