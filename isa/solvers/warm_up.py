"""Compiles the kernels in the background, so that a page can open before they are ready.

Numba compiles one function at a time per process, and holds the GIL while it does. So only SA and ISA, which
are needed first, compile here. A child process fills the disk cache for the others.
"""

from __future__ import annotations

import atexit
import os
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path

from isa.solvers.annealing import ISA, SA
from isa.solvers.registry import ALGORITHMS, BEST
from isa.solvers.run import Algorithm

_ready = {name: threading.Event() for name in ALGORITHMS}
_started = threading.Lock()


def start() -> None:
    """Only the first call does anything."""
    if _started.acquire(blocking=False):
        others = [algorithm for algorithm in ALGORITHMS.values() if algorithm not in (SA, ISA, BEST)]
        for groups in ([[SA, ISA], others], [[BEST]]):
            threading.Thread(target=_prepare, args=groups, name="warm-up", daemon=True).start()


def is_ready(algorithm: Algorithm, wait_seconds: float = 0) -> bool:
    start()
    return _ready[algorithm.name].wait(wait_seconds)


def _prepare(*groups: list[Algorithm]) -> None:
    for group in groups:
        if SA not in group:
            _compile_in_child(group)
        for algorithm in group:
            # Whatever fails here fails again in the solve that needs it, where someone sees it.
            with suppress(Exception):
                algorithm.prepare()
            _ready[algorithm.name].set()


def _compile_in_child(group: list[Algorithm]) -> None:
    command = [sys.executable, "-m", __name__, *(algorithm.name for algorithm in group)]
    with suppress(OSError):
        child = subprocess.Popen(command, cwd=Path(__file__).parents[2], stderr=subprocess.DEVNULL)
        atexit.register(child.kill)
        child.wait()


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(5)
    for name in sys.argv[1:]:
        ALGORITHMS[name].prepare()
