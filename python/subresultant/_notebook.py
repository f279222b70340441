"""What a notebook shows: an answer, and the progress of a long call."""

import html
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

Report = Callable[[float, tuple[str, int, int | None] | None], None]


def display(bundle: dict[str, str], **keywords: object) -> Any:  # noqa: ANN401
    return sys.modules["IPython.display"].display(bundle, raw=True, **keywords)


def is_in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython.display" in sys.modules else None
    return hasattr(shell, "kernel")


def show(text: str, latex: str, picture: str | None) -> None:
    """All three, where a notebook would choose one. Only the text has moduli, roots and decimals."""
    if is_in_notebook():
        display({"text/latex": latex})
    display({"text/plain": text, "text/html": f"<pre>{html.escape(text)}</pre>"})
    if picture and is_in_notebook():
        display({"image/svg+xml": picture})


@contextmanager
def progress() -> Iterator[Report | None]:
    """A callback that keeps one line up to date. The line is emptied at the end."""
    handles: list[Any] = []

    def report(seconds: float, step: tuple[str, int, int | None] | None) -> None:
        steps = (
            "" if step is None else f", {step[1]}{f' of {step[2]}' if step[2] else ''} {step[0]}"
        )
        line = {"text/plain": f"working for {seconds:.0f} s{steps}"}
        if handles:
            handles[0].update(line, raw=True)
        else:
            handles.append(display(line, display_id=True))

    try:
        yield report if is_in_notebook() else None
    finally:
        for handle in handles:
            handle.update({"text/plain": ""}, raw=True)
