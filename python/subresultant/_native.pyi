from collections.abc import Callable, Sequence
from typing import Any

__version__: str

class Error(ValueError): ...
class LimitError(Error): ...

class Polynomial:
    def text(self) -> str: ...
    def terms(
        self,
    ) -> tuple[list[tuple[str | int, int, int]], list[tuple[int, int, list[int]]]]: ...

class RealNumber:
    def nearest(self) -> float: ...
    def definition(self) -> tuple[list[int], int]: ...

class Reply:
    content: dict[str, Any]
    notes: list[str]
    variable: str | None
    modulus: int | None
    def write(self, format: str) -> str: ...

def ask(
    command: str,
    items: Sequence[object],
    settings: Sequence[tuple[str, object]],
    timeout: float | None,
    report: Callable[[float, tuple[str, int, int | None] | None], None] | None,
) -> Reply: ...
