"""No ordinary call is misread, and other libraries' values are taken."""

import copy
import pickle
import time
from decimal import Decimal

import flint
import numpy as np
import pytest
import sympy
from sympy import GF, Eq, I, Interval, Poly, Rational, Symbol, cos, exp, expand, pi, sqrt
from sympy.polys.agca.extensions import FiniteExtension

import subresultant as sr

pytestmark = pytest.mark.filterwarnings("error")
x, a, b, s, t = sympy.symbols("x a b s t")


def test_a_symbols_own_assumptions_decide_nothing() -> None:
    p = Symbol("p", positive=True)
    with pytest.warns(UserWarning, match="own assumptions"):
        sr.roots(p**2 - 2, where=p > 0)
    with pytest.warns(UserWarning, match="own assumptions"):
        sr.roots(x**2 - p, assume=p > 0)
    with pytest.raises(sr.Error, match="own assumptions"):
        sr.roots(p**2 - 2, where=p < 0)
    assert sr.roots(p**2 - 2, where="p > 0").cases[0].count == 1
    answer = sr.roots(x**2 - p)
    assert [case.condition.rel_op for case in answer.cases] == [">", "==", "<"]
    assert [value for value, _ in answer.piecewise().args] == [2, 1, 0]
    assert pickle.loads(pickle.dumps(answer)) == answer == copy.deepcopy(answer)
    with pytest.warns(UserWarning, match="all real numbers"):
        sr.solve(p**2 < 4)
    with pytest.warns(UserWarning, match="two different symbols"):
        sr.roots(x**2 - p, assume=Symbol("p") > 1)


def test_other_libraries_habits_get_a_warning() -> None:
    with pytest.warns(UserWarning, match="var=x") as caught:
        sr.roots(x**2 - 2, x)
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match="var=x"):
        sr.gcd(x**2 - 1, x - 1, x)
    with pytest.warns(UserWarning, match="coefficients="):
        sr.roots([1, 0, -2])
    assert sr.roots([1, 0, -2], coefficients=True).cases[0].count == 2
    assert sr.gcd(x**2, x).cases[0].gcd == x


def test_a_symbol_is_never_read_as_text() -> None:
    gain = Symbol("Kq")
    assert sr.resultant(s + gain, "s+1", var=s) == 1 - gain
    assert sr.resultant(s + gain, "s + 2Kq", var=s) == gain
    alpha = Symbol("α")
    assert sr.resultant(x + alpha, "x + p_1") == Symbol("p_1") - alpha
    assert sr.resultant(x + alpha, "x + 2α") == alpha
    assert sr.roots(x**2 - alpha, assume="α > 1").at({"α": 4}) == 2


def test_the_callers_names_stand_everywhere() -> None:
    lam, alpha, omega = sympy.symbols("λ α ω_0")
    entry = sympy.IndexedBase("A")[0]
    answer = sr.roots(lam**2 + alpha * lam + omega, var="λ", window={omega: (-1, 3)})
    assert repr(answer).startswith("distinct real roots in λ, for real α, ω_0:")
    assert ">ω_0<" in answer.write("svg") and "ω_{0}" in answer.write("latex")
    assert "if A[0] = 2" in repr(sr.gcd(x - entry, x - 2))
    with pytest.raises(sr.Error, match="denominator α is zero"):
        sr.gcd(x - 1 / alpha, at={alpha: 0})


def test_a_nested_domain_keeps_its_modulus_and_its_relation() -> None:
    assert sr.resultant(Poly(x + 3 * a, x, domain=GF(5)[a][b]), x - 2 * a) == 0
    field = FiniteExtension(Poly(t**2 + 1, t))
    assert sr.gcd(Poly(x**2 + 1, x, domain=field), x - t).cases[0].gcd == x - t


def test_functions_and_constants_are_parameters() -> None:
    m = sympy.MatrixSymbol("M", 2, 2)
    assert sr.charpoly(m) == expand(x**2 - (m[0, 0] + m[1, 1]) * x + m.as_explicit().det())
    for value in [m[0, 1], cos(t), exp(-t), sympy.Function("f")(t), pi, sympy.E, sqrt(pi)]:
        assert sr.discriminant(x**2 + value * x + 1) == value**2 - 4
    with pytest.warns(UserWarning, match=r"treat cos\(t\) as free"):
        answer = sr.roots(x**2 - cos(t))
    assert answer.cases[0].condition == (cos(t) > 0) and answer.at({t: pi}) == 0
    with pytest.raises(sr.Error, match="not a polynomial in s"):
        sr.stability(s + exp(-s))


def test_algebraic_numbers_may_be_related() -> None:
    zeta, nested = exp(2 * pi * I / 5), sqrt(2 + sqrt(2))
    assert sr.gcd(x - zeta, x**2 - zeta**2).cases[0].gcd == x - zeta
    assert sr.resultant(x - nested, x**2 - sqrt(2)) == 2
    assert expand(sr.resultant(x - nested, x - sqrt(3)) - nested + sqrt(3)).equals(0)


def test_numbers_of_other_libraries() -> None:
    for three in [np.int64(3), Decimal("3.0"), flint.fmpz(3), flint.fmpq(6, 2)]:
        assert sr.resultant(x, x + a, at={a: three}) == 3
    assert sr.gcd(flint.fmpz_poly([-1, 0, 1]), np.poly1d([1, 1])).cases[0].gcd == "x + 1"
    assert sr.factor(flint.nmod_poly([1, 0, 1], 2)) == "(1)*(x + 1)^2"
    assert sr.charpoly(flint.fmpq_mat([[1, 2], [3, 4]])) == "x^2 - 5*x - 2"
    assert sr.roots(np.polynomial.Polynomial([0, -1, 0, 2])).cases[0].count == 3
    for where in [Interval(0, sympy.oo), Interval(0, sympy.oo).as_relational(x)]:
        assert sr.roots(x**3 - x, where=where).cases[0].count == 2


def test_real_questions_take_floats_as_they_print() -> None:
    assert sr.solve(Eq(x, 0.1)).set == {Rational(1, 10)}
    assert sr.roots(x**2 - a).at({a: np.float32(0.25)}) == 2
    assert sr.gcd(x**2 - 1.0, x - 1).cases[0].gcd == x - 1
    with pytest.warns(UserWarning, match="rounding"):
        sr.roots(np.poly([0.1, 0.1]))
    with pytest.raises(sr.Error, match="finite"):
        sr.roots([1, float("nan")], coefficients=True)


def test_answers_can_be_stored_and_compared() -> None:
    def all_answers() -> list[object]:
        cubic = sr.roots(x**3 + a * x + b)
        others = [
            sr.gcd("x^2 - a", "x - 1"),
            sr.gcd(x, x + 6, primes=True),
            sr.jordan([[a, 1], [0, 1]]),
        ]
        return [cubic, cubic.cases[0], sr.roots(x**3 - 2), sr.solve(x**2 < 2), *others]

    for one, again in zip(all_answers(), all_answers(), strict=True):
        for twin in (again, copy.deepcopy(one), pickle.loads(pickle.dumps(one))):
            assert (twin, hash(twin), repr(twin)) == (one, hash(one), repr(one))
    assert len(set(all_answers())) == 7
    assert pickle.loads(pickle.dumps(sr.roots(x**2 - a))).at({a: 1}) == 2
    assert pickle.loads(pickle.dumps(sr.roots(x**2 - 2))).roots[1].exact() == sqrt(2)


def test_an_answer_in_part_is_given() -> None:
    with pytest.warns(UserWarning, match="not complete"):
        answer = sr.roots(x**14 + a * (x + 2) ** 12 + b * (x - 1) ** 11 - x, budget=0)
    assert answer.cases and answer.piecewise().args[-1][1] != sympy.true


def test_a_table_heeds_the_limit_on_memory() -> None:
    with pytest.raises(sr.LimitError, match="max_memory="):
        sr.generic(8, 8, 8, max_memory=300)


def test_work_stops_after_a_timeout() -> None:
    with pytest.raises(TimeoutError):
        sr.gcd("(x+a+b+c+1)^150", "x", max_expansion=10**15, timeout=0.3)

    def is_idle() -> bool:
        start = time.process_time()
        time.sleep(0.1)
        return time.process_time() - start < 0.02

    assert any(is_idle() for _ in range(100))
