"""From the polynomials of an answer to strings or SymPy objects."""

from collections.abc import Mapping, Sequence

from ._native import Polynomial
from ._values import Value

# Each polynomial with its relation to zero, and each with its exponent.
Conditions = Sequence[tuple[Polynomial, str]]
Powers = Sequence[tuple[Polynomial, int]]


class Results:
    """Gives strings, in the notation of the command."""

    def polynomial(self, f: Polynomial) -> Value:
        return f.text()

    def zero(self) -> Value:
        return "0"

    def product(self, factors: Powers) -> Value:
        powers = [f"({f.text()})" + f"^{exponent}" * (exponent != 1) for f, exponent in factors]
        return "*".join(powers) or "1"

    def quotient(self, above: Value, below: Polynomial | None) -> Value:
        return above if below is None else f"({above})/({below.text()})"

    def symbol(self, name: str) -> Value:
        return name

    def condition(self, conditions: Conditions) -> Value:
        return ", ".join(f"{p.text()} {relation} 0" for p, relation in conditions)


class SympyResults(Results):
    def __init__(self, meanings: Mapping[str, Value], modulus: int | None = None) -> None:
        import sympy

        self.sympy, self.meanings, self.modulus = sympy, meanings, modulus

    def symbol(self, name: str) -> Value:
        return self.meanings[name] if name in self.meanings else self.sympy.Symbol(name)

    def zero(self) -> Value:
        return self.sympy.S.Zero

    def polynomial(self, f: Polynomial) -> Value:
        from ._sums import evaluated, sum_of_monomials

        integer, rational = self.sympy.Integer, self.sympy.Rational
        powers, terms = f.terms()
        bases = [self.symbol(b) if isinstance(b, str) else integer(b) for b, _, _ in powers]
        factors = [
            base if p == q else base ** (integer(p) if q == 1 else rational(p, q))
            for base, (_, p, q) in zip(bases, powers, strict=True)
        ]
        products = []
        for p, q, positions in terms:
            number = [] if p == q and positions else [integer(p) if q == 1 else rational(p, q)]
            products.append(number + [factors[k] for k in positions])
        if all(base.is_symbol for base in bases):
            return sum_of_monomials(products)
        # Powers of numbers and of functions may combine with each other.
        whole = evaluated(products)
        return (
            whole.expand(deep=True, power_exp=False, log=False)
            if any(b.is_Add for b in bases)
            else whole
        )

    def product(self, factors: Powers) -> Value:
        powers = [self.polynomial(f) ** exponent for f, exponent in factors]
        powers = [power for power in powers if power != 1]
        # SymPy would multiply a number into a lone sum.
        is_scaled_sum = len(powers) == 2 and powers[0].is_Rational and powers[1].is_Add
        return self.sympy.Mul(*powers, evaluate=not is_scaled_sum)

    def quotient(self, above: Value, below: Polynomial | None) -> Value:
        return above if below is None else above / self.polynomial(below)

    def relation(self, p: Polynomial, relation: str) -> Value:
        """Solved for its parameter, if it is linear in just one."""
        left, right = self.polynomial(p), self.zero()
        if len(left.free_symbols) == 1:
            constant, rest = left.as_independent(*left.free_symbols, as_Add=True)
            slope, symbol = rest.as_coeff_Mul()
            if symbol.is_symbol:
                left, right = symbol, -constant / slope
                right = right % self.modulus if self.modulus and right.is_Integer else right
                relation = relation.replace(">", "<") if slope < 0 else relation
        # A symbol's own assumptions must not decide it.
        return self.sympy.Rel(left, right, "==" if relation == "=" else relation, evaluate=False)

    def condition(self, conditions: Conditions) -> Value:
        return self.sympy.And(*[self.relation(*condition) for condition in conditions])
