"""What every answer can do: print, show itself in a notebook, compare, and be pickled."""

from functools import cached_property
from typing import Any, Literal

from ._native import Error
from ._notebook import show
from ._question import Question


class Shown:
    """Two answers are equal if they are of one kind and have the same content."""

    def __init__(self, question: Question) -> None:
        self._question = question

    def _content(self) -> tuple[object, ...]:
        """The values of its cached properties."""
        raise NotImplementedError

    def write(self, format: Literal["text", "latex", "mathematica", "json", "svg"] = "text") -> str:
        """The answer as the command writes it. "svg" is a picture of one or two real parameters."""
        return self._text if format == "text" else self._question.reply.write(format)

    @cached_property
    def _text(self) -> str:
        return self._question.reply.write("text")

    def __repr__(self) -> str:
        return self._text

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Shown):
            return NotImplemented
        return (self._question.task, self._content()) == (other._question.task, other._content())

    def __hash__(self) -> int:
        return hash(self._content())

    def __getstate__(self) -> dict[str, Any]:
        # Once these are cached, a copy need not compute again to give them.
        self._content()
        return {**self.__dict__, "_text": self._text}

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.write('latex')}$"

    def _repr_svg_(self) -> str | None:
        try:
            return self.write("svg")
        except Error:
            return None

    def _ipython_display_(self) -> None:
        show(self._text, self._repr_latex_(), self._repr_svg_())
