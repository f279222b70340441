"""Answers with cases."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Generic, TypeVar

from ._cases import Case, Keys, PrimeCase, RootsCase, Shared, StabilityCase, value_of
from ._native import Error
from ._question import Question
from ._reals import Interval, RealRoot, real_root
from ._results import Results
from ._shown import Shown
from ._values import Value, is_sympy, warn

Case_co = TypeVar("Case_co", bound=Case, covariant=True)

# The settings that say what is asked. The others only choose among the cases, or add to them.
KEPT_AT_A_POINT = (
    "assume",
    "where",
    "with_multiplicity",
    "real",
    "disc",
    "bound",
    "counts",
    "poles",
    "feedback",
)


class Answer(Shown, Generic[Case_co]):
    """Cases that cover every value of the parameters, or all that were assumed. It prints as a table.

    The *value* of a case is its gcd, its product of square-free factors, its number of roots, its
    verdict, or its blocks.
    """

    def __init__(
        self, question: Question, make_case: Callable[[Shared, Keys, Results], Case_co]
    ) -> None:
        super().__init__(question)
        self._make_case = make_case

    def _content(self) -> tuple[object, ...]:
        return self.parameters, self.cases

    @cached_property
    def cases(self) -> tuple[Case_co, ...]:
        """In the order in which they print."""
        results = self._question.results

        def case(keys: Keys) -> Case_co:
            point = keys.get("sample")
            sample = point and {
                own: Fraction(*value) for own, value in zip(self.parameters, point, strict=True)
            }
            shared = (
                results.condition(keys.get("conditions", ())),
                keys.get("nonempty", True),
                sample,
            )
            return self._make_case(shared, keys, results)

        return tuple(map(case, self._question.reply.content["cases"]))

    @cached_property
    def parameters(self) -> tuple[Value, ...]:
        """The symbols, or their names, in order."""
        return tuple(map(self._question.results.symbol, self._question.reply.content["parameters"]))

    def _point(self, values: Mapping[Value, Value]) -> dict[Value, Value]:
        """The values, with those that they give to a parameter such as cos(t)."""
        if not isinstance(values, Mapping):
            raise TypeError(f"at() takes a dictionary from parameters to values, not {values!r}")
        question = self._question
        point = {**(question.options.get("at") or {}), **values}
        names, atoms = question.reply.content["parameters"], question.arguments.encoder.atoms
        for atom in atoms:
            if atom not in point and atom.free_symbols and atom.free_symbols <= point.keys():
                point[atom] = atom.subs(point)
        inner = {symbol for atom in atoms for symbol in atom.free_symbols} - set(self.parameters)
        point = {key: value for key, value in point.items() if key not in inner}
        given = {question.arguments.name("at", key) for key in point}
        # The parser may spell a string in another way, and will then say if one is wrong.
        is_spelled = len(given) >= len(names) and not all(map(is_sympy, point))
        if (missing := [name for name in names if name not in given]) and not is_spelled:
            raise Error(
                f"at() needs a value for {', '.join(missing)}; to keep a parameter, ask again with at="
            )
        return point

    def at(self, values: Mapping[Value, Value] | None = None) -> Value:
        """The value where every parameter has an exact value. A gcd is monic here.

        Raises `Error` if a parameter is left out, or an assumption is false there.
        """
        question = self._question
        options = {**question.options, "at": self._point({} if values is None else values)}
        if question.reply.modulus is None:
            options["over"] = "q"
        kept = {key: question.settings.get(key) for key in KEPT_AT_A_POINT}
        there = Question(question.task, question.polys, options, is_repeated=True, **kept)
        cases = there.reply.content["cases"]
        if not cases and not isinstance(self, TruthAnswer):
            raise Error("an assumption is false at the given values")
        return value_of(cases[0], there.results) if cases else False

    def _require_no_parameter(self) -> None:
        if len(self.parameters) > len(self._question.options.get("at") or ()):
            raise TypeError("its truth depends on the parameters; use condition or at()")

    def _pieces(self) -> list[tuple[Value, Value]]:
        """Each value with its whole condition, in SymPy."""
        content, results = self._question.reply.content, self._question.sympy_results
        return [
            (
                value_of(keys, results),
                results.condition(keys.get("conditions", []) + keys.get("assumed", [])),
            )
            for keys in content["cases"]
        ]

    def piecewise(self) -> Value:
        """The values as a SymPy `Piecewise`, which is `nan` outside the cases. A verdict is a symbol.

        Where every input vanishes, the count of roots is `oo`, or `nan` if `where` was given.
        """
        import sympy

        question, content = self._question, self._question.reply.content
        is_count = question.task == "roots" and question.settings.get("where") is None
        if question.reply.modulus:
            warn("SymPy will not test these conditions modulo a prime; at() does")
        is_restricted = content.get("is_restricted") or any(
            question.settings.get(key) is not None for key in ("degree", "count", "only")
        )

        def as_sympy(value: Value) -> Value:
            if value is None:
                return sympy.oo if is_count else sympy.nan
            return sympy.Symbol(value) if isinstance(value, str) else sympy.sympify(value)

        pieces = [(as_sympy(value), condition) for value, condition in self._pieces()]
        if not is_restricted:
            pieces = [piece for piece in pieces if piece[0] != pieces[-1][0]] + [
                (pieces[-1][0], True)
            ]
        # SymPy would drop the cases that a symbol's own assumptions exclude.
        is_plain = all(len(own.assumptions0) < 2 for own in self.parameters if is_sympy(own))
        return (
            sympy.Piecewise(*pieces, evaluate=is_plain or pieces[0][1] is True)
            if pieces
            else sympy.nan
        )


class RootsAnswer(Answer[RootsCase]):
    """The answer of `roots`."""

    def _content(self) -> tuple[object, ...]:
        return *super()._content(), self.roots

    @cached_property
    def roots(self) -> tuple[RealRoot, ...] | None:
        """The roots themselves in order, if no parameter is left and they are finitely many."""
        found = self._question.reply.content.get("roots")
        return None if found is None else tuple(map(real_root, found))


def is_stable(value: Value) -> bool:
    """Of a verdict, or of counts."""
    return bool(value[1:] == (0, 0) if isinstance(value, tuple) else value == "stable")


class StabilityAnswer(Answer[StabilityCase]):
    """The answer of `stability`. If no parameter is left, it is true exactly if it is stable."""

    def __bool__(self) -> bool:
        self._require_no_parameter()
        return is_stable(self.at())

    @property
    def condition(self) -> Value:
        """Where it is stable and the assumptions hold, as a SymPy boolean."""
        import sympy

        if self._question.settings.get("only") not in (None, "stable"):
            raise Error("only= has left out the stable cases")

        return sympy.Or(*[condition for value, condition in self._pieces() if is_stable(value)])


class TruthAnswer(Answer[Case]):
    """The answer of `forall` or `exists`, with cases only where the claim is true.

    If no parameter is left, it is itself true or false.
    """

    @property
    def condition(self) -> Value:
        """Where the claim and the assumptions hold, as a SymPy boolean."""
        import sympy

        return sympy.Or(*[condition for _, condition in self._pieces()])

    def piecewise(self) -> Value:
        """The same as `condition`."""
        return self.condition

    def __bool__(self) -> bool:
        self._require_no_parameter()
        return bool(self.cases)


class PrimesAnswer(Shown):
    """The gcd modulo every prime."""

    def _content(self) -> tuple[object, ...]:
        return self.cases

    @cached_property
    def cases(self) -> tuple[PrimeCase, ...]:
        """The special primes, and then all the others."""
        read = self._question.results.polynomial
        every = self._question.reply.content["cases"]
        return tuple(
            PrimeCase(own["prime"], own["divides"], read(own["gcd"]), own["degree"])
            for own in every
        )

    def at(self, prime: int) -> Value:
        """The monic gcd modulo one prime."""
        there = Question("gcd", self._question.polys, {**self._question.options, "mod": prime})
        return value_of(there.reply.content["cases"][0], there.results)


class Solutions(Shown):
    """The answer of `solve`."""

    def _content(self) -> tuple[object, ...]:
        return self.intervals

    @cached_property
    def intervals(self) -> tuple[Interval, ...]:
        """In increasing order."""
        return tuple(
            Interval(low and real_root(low), high and real_root(high), has_low, has_high)
            for (low, has_low), (high, has_high) in self._question.reply.content["intervals"]
        )

    @property
    def set(self) -> Value:
        """The solutions as a SymPy set with exact ends."""
        import sympy

        return sympy.Union(*[interval.exact() for interval in self.intervals])
