"""From a function's arguments to the items and the settings of a request."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from ._foreign import Coefficients, Rows, System, adapted
from ._names import natural_key
from ._native import Error
from ._trees import Encoder, Tree
from ._values import Value, is_sympy, listed

AMOUNTS = ("budget", "max_memory", "max_exponent", "max_expansion", "max_indices")
AMOUNTS_OF_TASKS = ("degree", "count", "seed", "threads")
WORDS = ("algorithm", "only", "over")
SWITCHES = (
    *("real", "flat", "no_cases", "primes", "cofactors", "bezout", "factor", "with_multiplicity"),
    *("monic", "disc", "counts", "poles", "feedback", "matrix", "coefficients"),
)
ON_RELATIONS = ("forall", "exists", "solve")
REAL = ("roots", "stability", *ON_RELATIONS)
# These have no need of `var` where s, z, lambda or t occurs.
BY_CUSTOM = ("stability", "factor", "lcm", *ON_RELATIONS)
CUSTOMARY = ("x", "s", "z", "lambda", "λ", "t")


def whole(keyword: str, value: Value) -> str:
    """Takes 2e9 too."""
    if isinstance(value, str) or not 0 <= value < 2**64 or value != int(value):
        raise Error(f"{keyword}= must be a whole number from 0 to 2**64 - 1, not {value!r}")
    return str(int(value))


def items_in(polys: Sequence[Value], as_coefficients: bool) -> list[Value]:
    """One list holds the polynomials, unless it is a matrix or their coefficients."""

    def is_list(value: Value) -> bool:
        return isinstance(value, list | tuple)

    def is_table(value: Value) -> bool:
        return is_list(value) and len(value) > 0 and all(map(is_list, value))

    if len(polys) == 1 and is_list(polys[0]) and is_table(polys[0]) == as_coefficients:
        polys = polys[0]
    if as_coefficients:
        return [Coefficients(f) if is_list(f) else adapted(f) for f in polys]
    return [Rows(f) if is_table(f) else adapted(f) for f in polys]


class Arguments:
    """`items` and `settings` are ready for `ask`. `given` has the keywords of the call."""

    def __init__(self, task: str, polys: Sequence[Value], given: Mapping[str, Any]) -> None:
        self.task, self.given = task, dict(given)
        self.values = items_in(polys, bool(given.get("coefficients")))
        if not self.values and task not in ("generic", "verify"):
            raise Error(f"no {'relation' if task in ON_RELATIONS else 'polynomial'} was given")
        if any(isinstance(value, System) for value in self.values):
            self.take_system()
        self.has_strings = any(isinstance(value, str) for value in self.values)
        is_real = task in REAL or bool(given.get("real"))
        self.encode(Encoder(takes_floats=is_real))
        if numbers := self.encoder.numbers:
            if is_real:
                raise Error(
                    f"for real parameters only roots of rationals can be used, and not {numbers[0]}"
                )
            self.encode(self.encoder.through_one_number())
        self.settings += self.plain_settings()

    def take_system(self) -> None:
        system, given = self.values[0], self.given
        if self.task != "stability":
            raise TypeError("only stability() takes a system")
        if len(self.values) > 1:
            raise TypeError(
                "give one system; for a gain or a controller with symbols, write the loop as a SymPy fraction"
            )
        if len(system.parts) == 1 and given.get("feedback"):
            raise Error(
                "feedback= needs a transfer function; close the loop of a state space first"
            )
        self.values = list(system.parts)
        given["disc"] = system.is_sampled if given.get("disc") is None else given["disc"]
        given["poles"] = len(system.parts) == 2 and not given.get("feedback")
        given["var"] = system.variable if given.get("var") is None else given["var"]

    def name(self, keyword: str, symbol: Value) -> str:
        """A string is the name of one of the symbols, or else is left to the parser."""
        if isinstance(symbol, str):
            return symbol
        if not is_sympy(symbol) or not isinstance(name := self.encoder.scalar(symbol), str):
            raise TypeError(f"{keyword}= needs a symbol or its name, not {symbol!r}")
        return name

    def encode(self, encoder: Encoder) -> None:
        self.encoder, given = encoder, self.given
        if self.task in ON_RELATIONS:
            self.items = encoder.conditions(self.values) or [("==", 0)]
        else:
            self.items = [encoder.item(value) for value in self.values]
        if any(is_sympy(f) and f.is_number for f in listed(given.get("adjoin"))):
            raise Error(
                "adjoin= takes a polynomial in a new symbol; for a number, give a Poly with extension="
            )
        adjoin = [encoder.item(f) for f in listed(given.get("adjoin"))]
        self.adjoined = {name for tree in encoder.relations + adjoin for name in names_in(tree)}
        self.variable = self.main_variable()
        settings: list[tuple[str, object]] = [
            *(("assume", tree) for tree in encoder.conditions(given.get("assume"))),
            *(("where", tree) for tree in encoder.conditions(self.restriction())),
            *(("bound", encoder.scalar(bound)) for bound in listed(given.get("bound"))),
        ]
        if given.get("params") is not None:
            settings.append(
                ("params", [self.name("params", own) for own in listed(given["params"])])
            )
        elif settings and self.values and all(map(is_sympy, self.values)):
            # A symbol that only a condition has is a parameter too.
            settings.append(("params", [name for name in self.symbols() if name != self.variable]))
        for key, value in (given.get("at") or {}).items():
            settings.append(("at", (self.name("at", key), encoder.scalar(value))))
        self.settings = [("adjoin", tree) for tree in encoder.relations + adjoin] + settings

    def restriction(self) -> Value:
        """`where`, which may be a SymPy interval."""
        where: Value = self.given.get("where")
        if getattr(where, "is_Interval", False) and self.variable in self.encoder.names.meanings:
            return where.as_relational(self.encoder.names.meanings[self.variable])
        return where

    def symbols(self) -> list[str]:
        own = (name for name in self.encoder.names.meanings if name not in self.adjoined)
        return sorted(own, key=natural_key)

    def main_variable(self) -> str | None:
        """`None` leaves the choice to the library."""
        generators = {f.gen for f in self.values if is_sympy(f) and f.is_Poly}
        if (given := self.given.get("var")) is not None or len(generators) == 1:
            return self.name("var", generators.pop() if given is None else given)
        if self.has_strings or not any(map(is_sympy, self.values)):
            return None
        # A variable that only stands in a function is still the one that was meant.
        inner = [
            self.encoder.names.add(s)
            for atom in self.encoder.atoms
            for s in atom.free_symbols
            if s.name == "x"
        ]
        meanings = self.encoder.names.meanings
        names = [name for name in self.symbols() if meanings[name].is_symbol] + inner
        usual = [
            name for name in CUSTOMARY[: None if self.task in BY_CUSTOM else 1] if name in names
        ]
        if not generators and (usual or len(names) < 2 or self.task in ("factor", "lcm")):
            return (usual or names or ["x"])[0]
        raise Error(f"var= must say which of {', '.join(names)} is the main variable")

    def require_polynomial(self, variable: str | None) -> None:
        """A function of the main variable is no parameter."""
        for atom in self.encoder.atoms:
            others = atom.free_symbols if self.encoder.names.of[atom] != variable else ()
            if any(self.encoder.names.of.get(symbol, str(symbol)) == variable for symbol in others):
                raise Error(f"{atom} is not a polynomial in {variable}")

    def plain_settings(self) -> list[tuple[str, object]]:
        given, encoder = self.given, self.encoder
        moduli = encoder.moduli | set(listed(given.get("mod")))
        if len(moduli) > 1 or any(modulus != int(modulus) for modulus in moduli):
            raise Error(f"the modulus must be one whole number, not {moduli}")
        settings: list[tuple[str, object]] = [("mod", int(modulus)) for modulus in moduli]
        if encoder.is_over_field and not moduli:
            settings.append(("over", "q"))
        if self.variable is not None:
            settings.append(("var", self.variable))
        for key, value in given.items():
            if value is None:
                continue
            if key in SWITCHES and value:
                settings.append((key, "true"))
            elif key in AMOUNTS or key in AMOUNTS_OF_TASKS:
                settings.append((key, whole(key, value)))
            elif key in WORDS:
                settings.append((key, str(value)))
            elif key in ("degrees", "delta"):
                settings.append((key, ",".join(whole(key, k) for k in value)))
            elif key == "window":
                settings += [(key, self.window(*one)) for one in value.items()]
        return settings

    def window(self, symbol: Value, ends: Sequence[Value]) -> str:
        """Its ends need not be exact."""
        low, high = (end if isinstance(end, str) else repr(float(end)) for end in ends)
        return f"{self.name('window', symbol)} = {low}..{high}"


def names_in(tree: Tree) -> list[str]:
    if isinstance(tree, str):
        return [tree]
    if isinstance(tree, int) or tree[0] == "/":
        return []
    if tree[0] == "text":
        return re.findall(r"[^\W\d]\w*", tree[1])
    return [
        name
        for part in (tree[1] if isinstance(tree[1], list) else [tree[1]])
        for name in names_in(part)
    ]
