"""One call, asked and answered."""

from collections.abc import Mapping, Sequence
from typing import Any

from ._advice import advice
from ._arguments import Arguments
from ._native import LimitError, Reply, ask
from ._notebook import progress
from ._options import Options
from ._results import Results, SympyResults
from ._values import Value, warn


class Question:
    """`settings` are the keywords of the task's own function.

    It is pickled as its arguments, and answered again if more is wanted than its answer kept.
    """

    def __init__(
        self, task: str, polys: Sequence[Value], options: Mapping[str, Any], **settings: Value
    ) -> None:
        if unknown := options.keys() - Options.__optional_keys__:
            raise TypeError(f"{task}() got an unexpected keyword argument {min(unknown)!r}")
        self.task, self.polys, self.options, self.settings = task, polys, options, settings
        # Its warnings have been given already.
        self.is_repeated = settings.pop("is_repeated", False)
        self._answered: tuple[Arguments, Reply] | None = self._answer()

    def _answer(self) -> tuple[Arguments, Reply]:
        try:
            arguments = Arguments(self.task, self.polys, {**self.options, **self.settings})
        except RecursionError:
            raise LimitError("this expression is nested too deeply") from None
        arguments.require_polynomial(arguments.variable)
        with progress() as report:
            reply = ask(
                self.task, arguments.items, arguments.settings, self.options.get("timeout"), report
            )
        arguments.require_polynomial(reply.variable)
        if not self.is_repeated:
            for note in [*reply.notes, *advice(arguments, reply.variable)]:
                warn(note)
        return arguments, reply

    def _both(self) -> tuple[Arguments, Reply]:
        if self._answered is None:
            self._answered = self._answer()
        return self._answered

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_answered": None, "is_repeated": True}

    @property
    def arguments(self) -> Arguments:
        return self._both()[0]

    @property
    def reply(self) -> Reply:
        return self._both()[1]

    @property
    def results(self) -> Results:
        """SymPy objects if any argument is one, and otherwise strings."""
        return self.sympy_results if self.arguments.encoder.has_sympy else Results()

    @property
    def sympy_results(self) -> Results:
        return SympyResults(self.arguments.encoder.names.meanings, self.reply.modulus)
