"""The name under which the library knows each of the caller's symbols."""

import re

from ._values import Value

# What can stand as a factor: a word, perhaps with an index or arguments, or a name in LaTeX.
IS_FACTOR = re.compile(r"[^\W\d][\w']*([(\[].*[)\]])?|.*[\\{].*")


def natural_key(name: str) -> list[tuple[int, str]]:
    return [(len(run) * run.isdigit(), run) for run in re.findall(r"\d+|\D+", name)]


class Names:
    """Each object is called as it prints. Of two that print alike, the second gets a prime."""

    def __init__(self) -> None:
        self.meanings: dict[str, Value] = {}
        self.of: dict[Value, str] = {}
        self.doubled: list[str] = []

    def add(self, value: Value) -> str:
        if value not in self.of:
            name = value.name if value.is_Symbol else str(value)
            if not IS_FACTOR.fullmatch(name) or value.is_Add or value.is_Mul:
                name = f"({name})"
            self.doubled += [name] if name in self.meanings else []
            while name in self.meanings:
                name += "'"
            self.meanings[name], self.of[value] = value, name
        return self.of[value]
