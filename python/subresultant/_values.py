"""What all the modules say about the values that a caller passes."""

import sys
import warnings
from pathlib import Path
from typing import Any, TypeAlias

# A SymPy object, a string, a number, or another library's value. Those have no type information.
Value: TypeAlias = Any

PACKAGE = str(Path(__file__).parent)


def is_sympy(value: object) -> bool:
    return hasattr(value, "is_Relational")


def listed(value: Value) -> list[Value]:
    return [] if value is None else list(value) if isinstance(value, list | tuple) else [value]


def warn(message: str) -> None:
    """A warning at the caller's own line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and str(Path(frame.f_code.co_filename).parent) == PACKAGE:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
