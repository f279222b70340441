"""Timing `subres` and its peers."""

import functools
import json
import os
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

Result = TypeVar("Result")


@dataclass(frozen=True)
class Row:
    """The seconds that a peer and `subres` spent computing the same thing."""

    name: str
    peer: float
    ours: float

    @property
    def ratio(self) -> float:
        return self.peer / self.ours


def best_of_three(run: Callable[[], tuple[float, Result]]) -> tuple[float, Result]:
    """One run is enough when it takes over a second."""
    seconds, result = run()
    if seconds < 1:
        seconds = min(seconds, run()[0], run()[0])
    return seconds, result


def timed(work: Callable[..., Result], *arguments: object) -> tuple[float, Result]:
    def once() -> tuple[float, Result]:
        start = time.perf_counter()
        result = work(*arguments)
        return time.perf_counter() - start, result

    return best_of_three(once)


def output(command: list[str], script: str) -> str:
    return subprocess.run(command, input=script, capture_output=True, text=True, check=True).stdout


def subres(*arguments: object, polys: Sequence[object] = ()) -> tuple[float, Any]:
    """The time that `subres` reports for computing, and its JSON."""
    program = os.environ.get("SUBRES", "target/release/subres")
    command = [program, *map(str, arguments), "--format", "json", "--time"]

    def once() -> tuple[float, Any]:
        source = ["--file", "-"] if polys else []
        answer = json.loads(output(command + source, "\n".join(map(str, polys))))
        return answer["seconds"], answer

    return best_of_three(once)


def pari_seconds(setup: str, work: str) -> float:
    script = f"x;{setup};gettime();{work};print(gettime())"
    return best_of_three(lambda: (int(output(["gp", "-q", "-s", "2G"], script)) / 1e3, None))[0]


@functools.cache
def ntl_program() -> str:
    """Built on first use, unless the variable NTL_GCD names a build."""
    if program := os.environ.get("NTL_GCD"):
        return program
    source, program = Path(__file__).with_name("ntl_gcd.cpp"), "target/ntl_gcd"
    subprocess.run(["c++", "-O2", source, "-o", program, "-lntl", "-lgmp", "-pthread"], check=True)
    return program


def ntl_seconds(prime: int, *coefficients: Sequence[object]) -> float:
    lists = (f"[{' '.join(map(str, f))}]" for f in coefficients)
    script = "\n".join([str(prime), *lists])
    return best_of_three(lambda: (float(output([ntl_program()], script)), None))[0]


def cgsdr_seconds(parameters: str, polys: Sequence[str]) -> float:
    script = (
        f'LIB "grobcov.lib"; system("--ticks-per-sec",1000000); ring R=(0,{parameters}),(x),lp;'
        f"ideal I={','.join(polys)}; int T=rtimer; def G=cgsdr(I); print(rtimer-T); quit;"
    )
    command = ["Singular", "-q", "--no-warn"]

    def once() -> tuple[float, None]:
        printed = output(command, script)
        # Singular marks an error with "?", carries on, and exits with 0.
        if "?" in printed:
            raise SystemExit(f"Singular failed: {printed}")
        return int(printed.split()[-1]) / 1e6, None

    return best_of_three(once)[0]


def require_equal(ours: object, theirs: object, name: str) -> None:
    if ours != theirs:
        raise SystemExit(f"{name}: subres and its peer disagree")
