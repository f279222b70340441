"""Stability, inequalities, matrices and factors, and how a notebook shows them."""

from pathlib import Path
from typing import Any

import control
import nbclient
import nbformat
import numpy as np
import pytest
import sympy
from sympy import Abs, Eq, Interval, Matrix, Rational, oo, sqrt
from sympy.physics.control.lti import Feedback, TransferFunction

import subresultant as sr

pytestmark = pytest.mark.filterwarnings("error")
x, a, s, z, K = sympy.symbols("x a s z K")


def test_a_loop_in_every_form() -> None:
    below = s * (s + 1) * (s + 2)
    plant = TransferFunction(K, below, s)
    for answer in [
        sr.stability(below + K),
        sr.stability(Eq(1 + K / below, 0)),
        sr.stability(K / below, feedback=True),
        sr.stability(plant, feedback=True),
        sr.stability(Feedback(plant)),
        sr.stability([1, 3, 2, K], coefficients=True),
        sr.stability(Matrix([[0, 1, 0], [0, 0, 1], [-K, -2, -3]])),
    ]:
        assert answer.condition.as_set() == Interval.open(0, 6)
        assert [answer.at({K: k}) for k in (0.5, 6, 7)] == ["stable", "marginal", "unstable"]
    with pytest.raises(sr.Error, match="feedback="):
        sr.stability(K / s)
    assert sr.stability(z - K, disc=True, counts=True).at({K: -1}) == (0, 1, 0)
    assert sr.stability(s + K, bound=-Rational(1, 2)).condition == (K > Rational(1, 2))


def test_systems_and_arrays_of_numbers() -> None:
    def verdict(system: object, feedback: bool = False) -> object:
        return sr.stability(system, feedback=feedback).cases[0].verdict

    assert verdict(control.tf([6], [1, 3, 2, 0]), feedback=True) == "marginal"
    assert verdict(control.tf([1], [1, -0.5])) == "unstable"
    assert verdict(control.tf([1], [1, -0.5], dt=0.1)) == "stable"
    assert verdict(control.ss([[0, 1], [-2, -0.1]], [[0], [1]], [[1, 0]], 0)) == "stable"
    assert sr.stability(np.array([1, 1, 2, 2, 3, 15])).cases[0].counts == (3, 0, 2)
    assert sr.stability(s + 1) and not sr.stability(s - 1)
    assert sr.stability(s**2 + s / a + 1).condition == (a > 0)
    assert sr.jordan(np.eye(2)).cases[0].blocks == ((1, 1),)


def test_claims() -> None:
    answer = sr.forall(a * x**2 + (a - 1) * x + a - 1 < 0)
    assert answer.condition == (a < -Rational(1, 3))
    assert answer.at({a: -1}) is True and answer.at({a: 0}) is False
    assert sr.exists(Abs(x - 1) < a, where=x < 0).condition == (a > 1)
    assert sr.forall(x**2 + 1 > 0) and not sr.exists("x^2 < 0")
    with pytest.raises(TypeError, match="depends on"):
        bool(answer)


def test_solutions_are_exact() -> None:
    assert sr.solve(1 / x < x).set == Interval.open(-1, 0) | Interval.open(1, oo)
    assert sr.solve(Abs(x**2 - 3) <= 1, "x > 0").set == Interval(sqrt(2), 2)
    assert sr.solve(x**2 < 0).set == sympy.EmptySet
    (root,) = sr.roots(x**5 - x - 1).roots or ()
    assert sympy.sympify(root) == sympy.CRootOf(x**5 - x - 1, 0)
    assert float(root) == pytest.approx(1.1673039782614187, abs=1e-15)
    assert sr.roots(Abs(x) - 1 / x).cases[0].count == 1


def test_matrices() -> None:
    answer = sr.jordan(Matrix([[1, K], [1, 3]]))
    assert answer.at({K: -1}) == ((2,),) and answer.at({K: 0}) == ((1,), (1,))
    assert [case.is_diagonalisable for case in answer.cases] == [False, True]
    assert sr.charpoly([[a, 1], [0, 2]], var=s, factor=True) == (s - a) * (s - 2)
    with pytest.raises(sr.Error, match="not square"):
        sr.jordan(Matrix([[1, 2]]))


def test_factors_multiples_and_primes() -> None:
    assert sr.factor(x**3 - a**2 * x) == x * (x - a) * (x + a)
    assert sr.lcm(x**2 - 1, x + 1) == x**2 - 1
    answer = sr.gcd(x**2 + 1, x + 2, primes=True)
    assert [(case.prime, case.gcd) for case in answer.cases] == [(5, x + 2), (None, 1)]
    assert (answer.at(5), answer.at(7)) == (x + 2, 1)


def test_the_example_notebook_runs_and_shows_everything() -> None:
    book = nbformat.read(Path(__file__).parents[1] / "example.ipynb", as_version=4)
    slow = "sr.resultant('x^900 + m*x + k', 'x^899 + k', algorithm='determinant', timeout=1.2)"
    # The line of progress is emptied when a call ends, so it is read as it is sent.
    for source in ["sr.gcd(x**2 + 1, x + k, mod=5)", "sr.roots(x**2 - 2)", slow]:
        book.cells.append(
            nbformat.from_dict({**book.cells[1], "id": str(len(source)), "source": source})
        )
    sent = []

    class Client(nbclient.NotebookClient):  # type: ignore[misc]
        def process_message(self, msg: dict[str, object], *rest: Any) -> Any:  # noqa: ANN401
            sent.append(str(msg["content"]))
            return super().process_message(msg, *rest)

    Client(book, allow_error_names=["TimeoutError"]).execute()
    for part in ["image/svg+xml", "text/latex", "<pre>", "modulo 5", "1.414213562", "working for"]:
        assert part in "".join(sent)
