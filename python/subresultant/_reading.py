"""From the polynomials in a JSON answer to strings or SymPy objects, term by term."""

import re
from collections.abc import Mapping, Sequence

from ._digits import from_digits
from ._writing import Value

RELATIONS = {"zero": "=", "nonzero": "!=", "positive": ">", "nonnegative": ">="}
RADICAL = re.compile(r"sqrt\((-?\d+)\)|(\d+)\^\((\d+)/(\d+)\)")

Conditions = Sequence[tuple[str, str]]


def conditions_in(keys: Mapping[str, Sequence[str]]) -> list[tuple[str, str]]:
    """Each polynomial with its relation to zero."""
    return [(p, relation) for key, relation in RELATIONS.items() for p in keys.get(key, [])]


class Reader:
    """Gives strings, in the notation of the command."""

    def polynomial(self, text: str) -> Value:
        return text

    def product(self, factors: Sequence[tuple[str, int]]) -> Value:
        powers = [f"({text})" + f"^{exponent}" * (exponent != 1) for text, exponent in factors]
        return "*".join(powers) or "1"

    def quotient(self, above: Value, below: str | None) -> Value:
        return above if below is None else f"({above})/({below})"

    def symbol(self, name: str) -> Value:
        return name

    def condition(self, conditions: Conditions) -> Value:
        return ", ".join(f"{p} {relation} 0" for p, relation in conditions)


class SympyReader(Reader):
    def __init__(self, meanings: Mapping[str, Value], modulus: str | None = None) -> None:
        import sympy

        self.sympy, self.modulus = sympy, from_digits(modulus) if modulus else None
        self.factors = dict(meanings)
        self.has_numbers = not all(value.is_symbol for value in meanings.values())

    def symbol(self, name: str) -> Value:
        if name not in self.factors:
            self.factors[name] = self.sympy.Symbol(name)
        return self.factors[name]

    def factor(self, text: str) -> Value:
        sympy = self.sympy
        if text in self.factors:
            return self.factors[text]
        if radical := RADICAL.fullmatch(text):
            exponent = sympy.Rational(int(radical[3] or 1), int(radical[4] or 2))
            value = sympy.Integer(from_digits(radical[1] or radical[2])) ** exponent
        elif text.lstrip("-")[0].isdigit():
            above, _, below = text.partition("/")
            numerator = from_digits(above)
            return (
                sympy.Rational(numerator, from_digits(below)) if below else sympy.Integer(numerator)
            )
        else:
            name, _, power = text.partition("^")
            value = self.symbol(name) ** int(power or 1)
        self.factors[text] = value
        return value

    def term(self, text: str) -> list[Value]:
        if text[0] == "-" and (not text[1].isdigit() or RADICAL.match(text, 1)):
            text = "-1*" + text[1:]
        return [self.factor(factor) for factor in text.split("*")]

    def polynomial(self, text: str) -> Value:
        from ._sums import evaluated, sum_of_monomials

        terms = [self.term(term) for term in text.replace(" - ", " + -").split(" + ")]
        # Radicals and adjoined numbers may combine with each other.
        return evaluated(terms) if "(" in text or self.has_numbers else sum_of_monomials(terms)

    def product(self, factors: Sequence[tuple[str, int]]) -> Value:
        powers = [self.polynomial(text) ** exponent for text, exponent in factors if text != "1"]
        # SymPy would multiply a number into a lone sum.
        is_scaled_sum = len(powers) == 2 and powers[0].is_Rational and powers[1].is_Add
        return self.sympy.Mul(*powers, evaluate=not is_scaled_sum)

    def quotient(self, above: Value, below: str | None) -> Value:
        return above if below is None else above / self.polynomial(below)

    def relation(self, text: str, relation: str) -> Value:
        """Solved for its parameter, if it is linear in just one."""
        sympy, left, right = self.sympy, self.polynomial(text), 0
        if len(left.free_symbols) == 1:
            constant, rest = left.as_independent(*left.free_symbols, as_Add=True)
            slope, symbol = rest.as_coeff_Mul()
            if symbol.is_symbol:
                left, right = symbol, -constant / slope
                right = right % self.modulus if self.modulus and right.is_Integer else right
                relation = relation.replace(">", "<") if slope < 0 else relation
        return sympy.Rel(left, right, "==" if relation == "=" else relation)

    def condition(self, conditions: Conditions) -> Value:
        return self.sympy.And(*[self.relation(*condition) for condition in conditions])
