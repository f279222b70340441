"""Strings, errors, interruption and the manual."""

import doctest
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import subresultant as sr

ROOT = Path(__file__).parents[2]
# Hours of work in little memory.
SLOW = ("x^900 + a*x^450 + b*x + 1", "x^899 + b*x^7 + a")


def slow(timeout: float) -> None:
    sr.resultant(*SLOW, algorithm="determinant", timeout=timeout)


def test_strings_need_no_sympy() -> None:
    script = """
import sys
sys.modules["sympy"] = None
import subresultant as sr
answer = sr.gcd("x^2 - a", "x - 2")
assert (answer.cases[0].condition, answer.at({"a": 4})) == ("a - 4 = 0", "x - 2")
assert sr.resultant("x^2 - a", "x - 1/b") == "(-a*b^2 + 1)/(b^2)"
assert sr.roots("x^2 - a", where="x > 0").at({"a": "sqrt(2)"}) == 1
assert sr.gcd("x^3 - 8", "(x + 1)^3 - 27", mod=10403).cases[0].gcd == "x + 10401"
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_errors_name_the_cause_and_the_keyword() -> None:
    with pytest.raises(sr.Error, match="params="):
        sr.gcd("2*ax^2 + 1")
    with pytest.raises(sr.LimitError, match="max_exponent="):
        sr.gcd("x^100", max_exponent=10)
    with pytest.raises(sr.Error, match="whole number"):
        sr.gcd("x", budget=-1)
    with pytest.raises(sr.Error, match="value for b"):
        sr.gcd("x + a", "x + b").at({"a": 1})
    with pytest.raises(TypeError, match="modulus"):
        sr.gcd("x", modulus=7)  # type: ignore[call-overload]
    with pytest.raises(TypeError, match="Eq or Ne"):
        sr.gcd("x + a", assume=False)
    with pytest.raises(TypeError, match="Eq or Ne"):
        sr.gcd("x + a", assume=True)


def test_notes_are_warnings() -> None:
    with pytest.warns(UserWarning, match="adjoin="):
        sr.gcd("x + I")
    with pytest.warns(UserWarning, match="budget="):
        answer = sr.roots("x^2 + (a - b)^2 + 1", budget=0)
    assert not all(case.is_nonempty for case in answer.cases)


def test_a_long_call_times_out() -> None:
    with pytest.raises(TimeoutError):
        slow(0.05)


@pytest.mark.skipif(os.name != "posix", reason="it sends a signal")
def test_another_thread_runs_meanwhile_and_can_interrupt() -> None:
    # Python leaves the signal ignored if the tests run in the background.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        slow(60)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "python/README.md"])
def test_the_manual_shows_what_the_package_gives(page: str) -> None:
    text = (ROOT / page).read_text(encoding="utf-8").replace("\n```", "\n\n```")
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert tried > 0 and failed == 0
