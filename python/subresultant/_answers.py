"""Answers with cases."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Generic, Literal, TypeVar

from ._digits import to_fraction
from ._native import Error
from ._question import Question
from ._reading import Reader, conditions_in
from ._writing import Value

Keys = Mapping[str, Any]


@dataclass(frozen=True)
class Case:
    """One region of the parameters, and what holds on it.

    condition: where it holds, as a SymPy boolean or a string. Real assumptions are not repeated.
    is_nonempty: whether it is proved to hold a point. It is `False` only if the budget ran out.
    sample: rational values at which it holds, for an open region of real parameters.
    """

    condition: Value
    is_nonempty: bool
    sample: Mapping[Value, Fraction | str] | None


@dataclass(frozen=True)
class GcdCase(Case):
    """The gcd up to a non-zero constant. It is 0, of degree `None`, where all the inputs vanish.

    If they were asked for, denominator*F[i] == cofactors[i]*gcd, and the sum of multipliers[i]*F[i]
    is constant*gcd.
    """

    gcd: Value
    degree: int | None
    cofactors: tuple[Value, ...] | None
    denominator: Value
    multipliers: tuple[Value, ...] | None
    constant: Value


@dataclass(frozen=True)
class MultiplicityCase(Case):
    """The multiplicity of each distinct root, or `None` for the zero polynomial; those of the real
    roots under `real=True`; and the square-free factors with their exponents."""

    multiplicities: tuple[int, ...] | None
    real: tuple[int, ...] | None
    factors: tuple[tuple[Value, int], ...]


@dataclass(frozen=True)
class RootsCase(Case):
    """The number of real roots, or `None` where every input vanishes."""

    count: int | None


@dataclass(frozen=True)
class RealRoot:
    """A root in an open interval that holds no other, or a rational root as both ends."""

    interval: tuple[Fraction, Fraction]
    decimal: str
    multiplicity: int


def shared_fields(question: Question, keys: Keys) -> tuple[Value, bool, Any]:
    reader, sample = question.reader, None
    if "sample" in keys:
        values = zip(question.json["parameters"], keys["sample"], strict=True)
        sample = {
            reader.symbol(name): text if "(" in text else to_fraction(text) for name, text in values
        }
    return reader.condition(conditions_in(keys)), bool(keys["nonempty"]), sample


def gcd_case(question: Question, keys: Keys) -> GcdCase:
    read = question.reader.polynomial
    cofactors, multipliers = (
        tuple(map(read, keys[key])) if key in keys else None for key in ("cofactors", "multipliers")
    )
    denominator, constant = (
        read(keys[key]) if key in keys else None for key in ("denominator", "constant")
    )
    gcd = read(keys["gcd"])
    return GcdCase(
        *shared_fields(question, keys),
        gcd,
        keys["degree"],
        cofactors,
        denominator,
        multipliers,
        constant,
    )


def factors_in(keys: Keys) -> list[tuple[str, int]]:
    return [(factor["polynomial"], factor["multiplicity"]) for factor in keys["factors"]]


def multiplicity_case(question: Question, keys: Keys) -> MultiplicityCase:
    whole, real = (
        None if keys.get(key) is None else tuple(keys[key]) for key in ("multiplicities", "real")
    )
    factors = tuple((question.reader.polynomial(text), n) for text, n in factors_in(keys))
    return MultiplicityCase(*shared_fields(question, keys), whole, real, factors)


def roots_case(question: Question, keys: Keys) -> RootsCase:
    return RootsCase(*shared_fields(question, keys), keys["count"])


def value_of(reader: Reader, keys: Keys) -> Value:
    if "count" in keys:
        return keys["count"]
    if "gcd" in keys:
        return reader.polynomial(keys["gcd"])
    return (
        reader.polynomial("0")
        if keys["multiplicities"] is None
        else reader.product(factors_in(keys))
    )


Case_co = TypeVar("Case_co", bound=Case, covariant=True)


class Answer(Generic[Case_co]):
    """Cases that cover every value of the parameters, or all that were assumed. It prints as a table.

    The *value* of a case is its gcd, its product of square-free factors, or its number of roots.
    """

    def __init__(self, question: Question, make_case: Callable[[Question, Keys], Case_co]) -> None:
        self._question, self._make_case = question, make_case

    @cached_property
    def cases(self) -> tuple[Case_co, ...]:
        """From special to generic, or from the most roots to the fewest."""
        return tuple(self._make_case(self._question, keys) for keys in self._question.json["cases"])

    @property
    def parameters(self) -> tuple[Value, ...]:
        """The symbols, or their names, in order."""
        return tuple(map(self._question.reader.symbol, self._question.json["parameters"]))

    def at(self, values: Mapping[Value, Value]) -> Value:
        """The value where every parameter has an exact value. A gcd is monic here.

        Raises `Error` if a parameter is left out, or an assumption is false there.
        """
        question = self._question
        options = {**question.options, "at": {**(question.options.get("at") or {}), **values}}
        given = {question.name("at", symbol) for symbol in options["at"]}
        if missing := [name for name in question.json["parameters"] if name not in given]:
            raise Error(
                f"at() needs a value for {', '.join(missing)}; the keyword at= takes only some"
            )
        if "modulus" not in question.json:
            options["over"] = "q"
        kept = {
            key: question.settings.get(key)
            for key in ("assume", "where", "with_multiplicity", "real")
        }
        there = Question(question.task, question.polys, options, **kept)
        if not there.json["cases"]:
            raise Error("an assumption is false at the given values")
        return value_of(there.reader, there.json["cases"][0])

    def piecewise(self) -> Value:
        """The values as a SymPy `Piecewise`, which is `nan` outside the cases.

        Where every input vanishes, the count of roots is `oo`, or `nan` if `where` was given.
        """
        import sympy

        question, cases = self._question, self._question.json["cases"]
        reader, assumed = (
            question.sympy_reader(),
            conditions_in(question.json.get("assumed", {})),
        )
        vanishing = sympy.oo if question.settings.get("where") is None else sympy.nan
        if "modulus" in question.json:
            warnings.warn(
                "SymPy will not test these conditions modulo a prime; at() does", stacklevel=2
            )
        is_restricted = "nonzero" in question.json or any(
            {**question.options, **question.settings}.get(key) is not None
            for key in ("assume", "at", "degree", "count")
        )
        values = [
            vanishing if value is None else value
            for value in (value_of(reader, keys) for keys in cases)
        ]
        pieces = [
            (value, reader.condition(conditions_in(keys) + assumed))
            for value, keys in zip(values, cases, strict=True)
            if is_restricted or value != values[-1]
        ]
        pieces += [] if is_restricted else [(values[-1], True)]
        return sympy.Piecewise(*pieces) if pieces else sympy.nan

    def write(self, format: Literal["text", "latex", "mathematica", "json", "svg"] = "text") -> str:
        """The answer as the command writes it. "svg" is a picture of one or two real parameters."""
        return self._question.reply.write(format)

    def __repr__(self) -> str:
        return self.write()

    def _repr_latex_(self) -> str:
        if self._question.writer.is_renamed:
            import sympy

            return f"$\\displaystyle {sympy.latex(self.piecewise())}$"
        return f"$\\displaystyle {self.write('latex')}$"

    def _repr_svg_(self) -> str | None:
        try:
            return self.write("svg")
        except Error:
            return None

    def _ipython_display_(self) -> None:
        """Shows both, where a notebook would choose one."""
        from IPython.display import display

        show: Callable[..., object] = display
        show({"text/plain": repr(self), "text/latex": self._repr_latex_()}, raw=True)
        if picture := self._repr_svg_():
            show({"image/svg+xml": picture}, raw=True)


class RootsAnswer(Answer[RootsCase]):
    """The answer of `roots`."""

    @property
    def roots(self) -> tuple[RealRoot, ...] | None:
        """The roots themselves in order, if no parameter is left and they are finitely many."""
        found = self._question.json.get("roots")
        if found is None:
            return None
        ends = [
            (to_fraction(root["interval"][0]), to_fraction(root["interval"][1])) for root in found
        ]
        return tuple(
            RealRoot(own, root["decimal"], root["multiplicity"])
            for own, root in zip(ends, found, strict=True)
        )
