"""From a function's arguments to a request for the library, and its reply."""

import json
import re
import warnings
from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict

from ._digits import to_digits
from ._native import Error, ask
from ._reading import Reader, SympyReader
from ._writing import NAME, Value, Writer, is_sympy


class Options(TypedDict, total=False):
    """The keywords that every function takes, as the command takes its options.

    var: the main variable; by default a `Poly`'s first generator, the only symbol, or x.
    params: the parameters, in order.
    at: values to put in first, as a dictionary.
    mod: a modulus, which is a prime unless only a gcd of numbers is wanted.
    over: "z" or "q"; by default the integers, unless a fraction or a field appears.
    adjoin: a polynomial whose one new symbol becomes its root, or a list of such.
    algorithm: how subresultants are computed.
    threads: the most to use; by default one for each core.
    timeout: the seconds after which `TimeoutError` is raised.
    budget: the work allowed for simplifying cases.
    max_memory (in MiB), max_exponent, max_expansion, max_indices: limits, past which `LimitError`
        is raised.
    """

    var: Value
    params: Sequence[Value]
    at: Mapping[Value, Value]
    mod: int
    over: Literal["z", "q"]
    adjoin: Value
    algorithm: Literal[
        "auto", "determinant", "habicht", "recursive", "minors", "elimination", "interpolation"
    ]
    threads: int
    timeout: float
    budget: int
    max_memory: int
    max_exponent: int
    max_expansion: int
    max_indices: int


AMOUNTS = (
    "budget",
    "max_memory",
    "max_exponent",
    "max_expansion",
    "max_indices",
    "degree",
    "count",
    "seed",
    "threads",
)
SWITCHES = (
    "real",
    "flat",
    "no_cases",
    "cofactors",
    "bezout",
    "factor",
    "with_multiplicity",
    "monic",
)


def whole(keyword: str, value: Value) -> int:
    """Takes 2e9 too."""
    if isinstance(value, str) or not 0 <= value < 2**64 or value != int(value):
        raise Error(f"{keyword}= must be a whole number from 0 to 2**64 - 1, not {value!r}")
    return int(value)


def listed(value: Value) -> list[Value]:
    return [] if value is None else list(value) if isinstance(value, list | tuple) else [value]


def natural_key(name: str) -> list[tuple[int, str]]:
    return [(len(run) * run.isdigit(), run) for run in re.findall(r"\d+|\D+", name)]


class Question:
    """One call, asked and answered. `settings` are the keywords of its own function."""

    def __init__(
        self, task: str, polys: Sequence[Value], options: Mapping[str, Any], **settings: Value
    ) -> None:
        if unknown := options.keys() - Options.__optional_keys__:
            raise TypeError(f"{task}() got an unexpected keyword argument {min(unknown)!r}")
        self.task, self.options, self.settings = task, options, settings
        self.polys = listed(polys[0]) if len(polys) == 1 else list(polys)
        if not self.polys and task not in ("generic", "verify"):
            raise Error("no polynomial was given")
        self.writer = Writer()
        texts = [self.writer.text(f) for f in self.polys]
        request = self.request({**options, **settings})
        self.reply = ask(task, texts, request, options.get("timeout"))
        self.json: dict[str, Any] = json.loads(self.reply.json)
        self.reader = self.sympy_reader() if self.writer.has_sympy else Reader()
        readings, gaps = self.reply.notes
        for note in gaps + (readings if self.has_strings() else []):
            warnings.warn(note, stacklevel=3)

    def sympy_reader(self) -> Reader:
        return SympyReader(self.writer.meanings, self.json.get("modulus"))

    def has_strings(self) -> bool:
        return any(isinstance(f, str) for f in self.polys)

    def name(self, keyword: str, symbol: Value) -> str:
        if not isinstance(symbol, str) and not getattr(symbol, "is_symbol", False):
            raise TypeError(f"{keyword}= takes symbols or their names, not {symbol!r}")
        return self.writer.text(symbol)

    def variable(self, given: Value, names: Sequence[str]) -> str | None:
        generators = {f.gen for f in self.polys if is_sympy(f) and f.is_Poly}
        if given is not None or len(generators) == 1:
            return self.name("var", generators.pop() if given is None else given)
        if self.has_strings():
            return None
        if generators or len(names) > 1 and "x" not in names:
            raise Error(f"var= must say which of {', '.join(names)} is the main variable")
        return names[0] if len(names) == 1 else "x"

    def request(self, given: Mapping[str, Any]) -> list[tuple[str, str]]:
        """The settings by name and as text. The writer must have seen the polynomials."""
        writer = self.writer
        adjoin = [writer.text(f) for f in listed(given.get("adjoin"))]
        roots = {name for text in adjoin for name in NAME.findall(text)}

        def symbols() -> list[str]:
            own = (name for name in writer.meanings if name not in writer.adjoined)
            return sorted((name for name in own if name not in roots), key=natural_key)

        var = self.variable(given.get("var"), symbols())
        assume, filters = (writer.conditions(given.get(key)) for key in ("assume", "where"))
        params = [name for name in symbols() if name != var] if not self.has_strings() else None
        if given.get("params") is not None:
            params = [self.name("params", symbol) for symbol in listed(given["params"])]
        values = (given.get("at") or {}).items()
        at = [f"{self.name('at', key)} = {writer.text(value)}" for key, value in values]
        window = [
            f"{self.name('window', key)} = {'..'.join(map(self.end, ends))}"
            for key, ends in (given.get("window") or {}).items()
        ]
        if writer.adjoined and (self.task == "roots" or given.get("real")):
            number = writer.meanings[min(writer.adjoined)]
            raise Error(
                f"for real parameters only roots of rationals can be used, and not {number}"
            )
        moduli = writer.moduli | set(listed(given.get("mod")))
        if len(moduli) > 1 or any(modulus != int(modulus) for modulus in moduli):
            raise Error(f"the modulus must be one whole number, not {moduli}")
        is_rational = writer.is_over_field and not moduli
        values_by_name: dict[str, Value] = {
            "var": var,
            "params": None if params is None else ", ".join(params),
            "mod": to_digits(int(moduli.pop())) if moduli else None,
            "over": given.get("over") or ("q" if is_rational else None),
            "adjoin": [*writer.adjoined.values(), *adjoin],
            "assume": assume,
            "at": at,
            "where": filters,
            "window": window,
            "algorithm": given.get("algorithm"),
            **{key: "true" for key in SWITCHES if given.get(key)},
            **{key: whole(key, given[key]) for key in AMOUNTS if given.get(key) is not None},
        }
        for key in ("degrees", "delta"):
            if given.get(key) is not None:
                values_by_name[key] = ",".join(str(whole(key, k)) for k in given[key])
        return [(key, str(one)) for key, value in values_by_name.items() for one in listed(value)]

    def end(self, value: Value) -> str:
        """The end of a window need not be exact."""
        return repr(value) if isinstance(value, float) else self.writer.text(value)
