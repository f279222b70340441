"""Warnings for a call that has an answer, but may not be the one that was meant."""

from collections.abc import Iterator

from ._arguments import REAL, Arguments
from ._values import Value, is_sympy

WITH_CASES = ("gcd", "multiplicities", "roots", "stability", "forall", "exists", "jordan")


def is_number(value: Value) -> bool:
    return value.is_number if is_sympy(value) else hasattr(value, "__float__")


def habits(call: Arguments) -> Iterator[str]:
    """Other libraries take the variable last, and a list as the coefficients."""
    fewest = {"roots": 2, "gcd": 3, "lcm": 3, "subresultants": 3}.get(call.task)
    if fewest is None or len(call.values) < fewest:
        return
    last = call.values[-1]
    if getattr(last, "is_Symbol", False) and call.given.get("var") is None:
        yield f"{last} is taken as one more polynomial; for the variable, write var={last}"
    elif call.task == "roots" and all(map(is_number, call.values)):
        yield "each number is taken as a polynomial; coefficients=True takes the list as one"


def advice(call: Arguments, variable: str | None) -> Iterator[str]:
    yield from habits(call)
    encoder = call.encoder
    for name in encoder.names.doubled:
        yield f"two different symbols are called {name}, and one is shown with a prime"
    for number in encoder.rounded[:1]:
        yield f"{number} is taken as exact, so rounding may have parted roots or moved one off a boundary"
    atoms = [str(atom) for atom in encoder.atoms if encoder.names.of[atom] != variable]
    if atoms and call.task in WITH_CASES and not call.given.get("no_cases"):
        yield f"the cases treat {', '.join(atoms)} as free to take any value, so some may never occur"
    if call.task in REAL and call.task != "stability" and call.given.get("where") is None:
        symbol = encoder.names.meanings.get(variable or "")
        if symbol is not None and (
            symbol.is_integer or symbol.is_nonnegative or symbol.is_nonpositive
        ):
            yield f"{symbol} ranges over all real numbers, whatever its own assumptions; where= restricts it"
