"""Uses the SymPy output of `subres`, whose path is the argument, as a user of SymPy would."""

import subprocess
import sys

from sympy import Expr, Matrix, expand, resultant, symbols, sympify

x, a, b = symbols("x a b")
PAIR = [x**2 - a**2, (x - a) * (x + b)]


def answer(command: str, polys: list[Expr], *flags: str) -> Expr:
    arguments = [sys.argv[1], command, *map(str, polys), *flags, "--format", "sympy"]
    return sympify(subprocess.run(arguments, capture_output=True, text=True, check=True).stdout)


def check_identities(*flags: str) -> None:
    whole = answer("gcd", PAIR, "--cofactors", "--bezout", *flags)
    assert whole.free_symbols == {x, a, b}
    for point in [{a: 2, b: 5}, {a: 3, b: 3}][: 1 if "--no-cases" in flags else 2]:
        gcd, cofactors, denominator, multipliers, constant = values = whole.subs(point)
        assert values.free_symbols == {x} and constant != 0 and denominator != 0
        polys = Matrix(PAIR).subs(point)
        assert expand(gcd * Matrix(cofactors) - denominator * polys).is_zero_matrix
        assert expand(polys.dot(Matrix(multipliers)) - constant * gcd) == 0


def check_product() -> None:
    pair = [x**2 - a**2, 2 * x**2 - 2 * b**2]
    product = answer("resultant", pair, "--factor")
    assert product.is_Mul and expand(product - resultant(*pair, x)) == 0


if __name__ == "__main__":
    check_identities()
    check_identities("--flat")
    check_identities("--no-cases")
    check_product()
