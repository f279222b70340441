"""The package as a user of SymPy calls it, checked against SymPy."""

import random
from fractions import Fraction

import pytest
import sympy
from sympy import GF, QQ, Dummy, Eq, I, Ne, Piecewise, Poly, Rational, Symbol, expand, sqrt

import subresultant as sr

x, a, b = sympy.symbols("x a b")


def test_cases_are_sympy_objects() -> None:
    answer = sr.gcd(x**3 + a * x + 1, x**4 + a * x**2 + 1, var=x)
    assert answer.piecewise() == Piecewise((x - 1, Eq(a, -2)), (1, True))
    assert answer.at({a: -2}) == x - 1 and answer.at({a: Rational(1, 3)}) == 1
    assert (answer.cases[0].condition, answer.cases[0].gcd) == (Eq(a, -2), x - 1)
    assert answer.parameters == (a,)


@pytest.mark.parametrize("seed", range(12))
def test_classical_values_agree_with_sympy(seed: int) -> None:
    rng = random.Random(seed)
    numbers = [1, -2, Rational(3, 7), -(10**30), a, a * b - 1, sqrt(2), -I, 1 / b]
    f, g = (sum(rng.choice(numbers[: 5 + seed % 5]) * x**j for j in range(d)) for d in (4, 3))
    assert expand(sr.resultant(f, g) - sympy.resultant(f, g, x)).simplify() == 0
    assert expand(sr.discriminant(g) - sympy.discriminant(g, x)).simplify() == 0
    assert expand(sr.prem(f, g) - sympy.prem(f, g, x)).simplify() == 0


def test_results_hold_the_callers_own_symbols() -> None:
    odd = [Symbol("a", positive=True), a, Dummy("a"), Symbol("λ'"), Symbol("I"), Symbol("sqrt")]
    odd += [
        Symbol("x2"),
        Symbol("e"),
        Symbol("or"),
        Symbol("__import__('os')"),
        sympy.IndexedBase("c")[1],
    ]
    t, value = Symbol("t 0"), sum(k * symbol**k for k, symbol in enumerate(odd, 1))
    assert sr.resultant(t, t + value, var=t) == value
    assert sr.gcd(t - odd[3], t - 2, var=t).piecewise() == Piecewise(
        (t - 2, Eq(odd[3], 2)), (1, True)
    )


def test_a_poly_brings_its_generator_and_domain() -> None:
    assert (
        sr.gcd(Poly(a**2 + 1, a, domain=GF(5)), Poly(a + 2, a, domain=GF(5))).cases[0].gcd == a + 2
    )
    assert sr.gcd(Poly(2 * x + 4, x, domain=QQ)).cases[0].gcd == x + 2
    assert sr.gcd(Poly(2 * x + 4, x)).cases[0].gcd == 2 * x + 4
    assert sr.resultant(Poly(b**2 - a / 2, b), Poly(b - x, b, x)) == x**2 - a / 2
    split = sr.gcd(Poly(x**2 - 2, x, extension=sqrt(2)), x - a)
    assert {case.condition for case in split.cases[:2]} == {Eq(a, sqrt(2)), Eq(a, -sqrt(2))}


def test_conditions_modulo_a_prime_hold_residues() -> None:
    answer = sr.gcd(x**2 - a, x - 1, mod=5)
    assert answer.cases[0].condition == Eq(a, 1) and answer.at({a: 6}) == x + 4
    with pytest.warns(UserWarning, match="modulo"):
        assert answer.piecewise().subs(a, 1) == x + 4


def test_algebraic_numbers_keep_their_meaning() -> None:
    for root in [
        I,
        -sqrt(6) / 2,
        -(2 ** Rational(2, 3)),
        sqrt(1 + sqrt(2)),
        (-1) ** Rational(1, 3),
    ]:
        assert expand(sr.resultant(x, x + root) - root) == 0
        assert (
            expand(sr.gcd(sympy.minimal_polynomial(root, x), x - root).cases[0].gcd - x + root) == 0
        )
    with pytest.raises(sr.Error, match=r"not sqrt\(1 \+ sqrt\(2\)\)"):
        sr.roots(x**2 - sqrt(1 + sqrt(2)))
    assert sr.discriminant(x**2 + b * x + 1, adjoin=b**2 + 1) == -5


def test_long_integers_pass_pythons_limit() -> None:
    n = -(7**9000)
    assert sr.resultant(x, x + Rational(n, 3**9100)) == Rational(n, 3**9100)


def test_a_long_result_is_the_expression_that_sympy_builds() -> None:
    value = expand((a / 2 - 3 * b + Symbol("c", positive=True) + 1) ** 12) + Dummy() - Symbol("d")
    found = sr.resultant(x, x + value, var=x)
    assert len(found.args) > 400 and found == value


def test_identities_hold() -> None:
    polys = [(x**2 - a**2) / b, (x - a) * (x + 1)]
    case = sr.gcd(polys, cofactors=True, bezout=True).cases[-1]
    assert case.cofactors and case.multipliers
    for f, q in zip(polys, case.cofactors, strict=True):
        assert expand(case.denominator * f - q * case.gcd) == 0
    total = sum(h * f for h, f in zip(case.multipliers, polys, strict=True))
    assert expand(total - case.constant * case.gcd) == 0


def test_no_value_is_claimed_outside_the_assumptions() -> None:
    assert sr.gcd(x - 1 / a, x - 1).piecewise().subs(a, 0) is sympy.nan
    answer = sr.roots(x**2 - a, assume=(a > -1) & Ne(a, 4))
    assert [answer.piecewise().subs(a, k) for k in (-2, 0, 1, 4)] == [sympy.nan, 1, 2, sympy.nan]
    with pytest.raises(sr.Error, match="assumption is false"):
        answer.at({a: 4})


def test_real_roots() -> None:
    answer = sr.roots(x**2 + a * x + 6, var=x)
    assert [answer.at({a: k}) for k in (7, 2 * sqrt(6), Fraction(1, 2))] == [2, 1, 0]
    assert all(case.condition.subs(case.sample) for case in answer.cases if case.sample)
    assert sr.roots(x**2 - a, where=[x > 0, x <= b]).at({a: 4, b: 2}) == 1
    (root,) = sr.roots((x**2 - 2) ** 2, where=x > 0).roots or ()
    assert root == sr.RealRoot((Fraction(1), Fraction(2)), "1.414213562", 2)
    classes = sr.multiplicities(x**3 + a * x + b, real=True)
    assert {case.real for case in classes.cases} == {(3,), (2, 1), (1, 1, 1), (1,)}
    assert classes.at({a: -3, b: 2}) == (x - 1) ** 2 * (x + 2)


def test_factors_and_tables() -> None:
    assert sr.discriminant(x**4 + a * x**2 + b, factor=True) == 16 * b * (a**2 - 4 * b) ** 2
    assert sr.resultant(x, 2 * a + 2, factor=True).args == (2, a + 1)
    assert sr.subresultants(x**2 + a, x + b) == {(2,): a + b**2, (1,): x + b, (0,): x**2 + a}
    assert sr.generic(1, 1, monic=True, var=b)[(0,)] == b + Symbol("a0_0")
    assert sr.verify(x**2 + a, x**2 + b * x, count=2)["generalized Sylvester", "given"] > 0


def test_a_notebook_gets_latex_and_a_picture() -> None:
    real, other = sr.roots(x**3 + a * x + b, window={a: (-2, 0.5)}), sr.gcd(x, x - Symbol("λ"))
    assert r"\begin{cases}" in real._repr_latex_() and "3 roots" in (real._repr_svg_() or "")
    assert "λ" in other._repr_latex_() and other._repr_svg_() is None


@pytest.mark.parametrize(
    ("poly", "cause"),
    [
        (x + 0.5, "float"),
        (Poly(x + 0.5, x), "float"),
        (x**0.5, "float"),
        (sympy.sin(x), "not a polynomial"),
        (x**a, "not a polynomial"),
        (x + sqrt(a), "root of a parameter"),
        (1 / x, "main variable"),
        (a + b, "var="),
        (Poly(x, x, modulus=5), "one whole number"),
    ],
)
def test_bad_input_names_its_cause(poly: sympy.Expr, cause: str) -> None:
    with pytest.raises(sr.Error, match=cause):
        sr.gcd(poly, mod=7 if cause == "one whole number" else None)  # type: ignore[arg-type]
