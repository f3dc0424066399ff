"""Work in the background, so that a page stays alive while it runs."""

from __future__ import annotations

import logging
import math
import os
import threading
import time
from collections.abc import Callable
from typing import Generic, TypeVar

from isa.distances.costs import Abandoned
from isa.errors import InputError
from isa.solvers import warm_up
from isa.solvers.run import Algorithm, Control

T = TypeVar("T")

DEFAULT_JOB_SECONDS = 300.0
# Long enough for a dropped connection to come back.
_SECONDS_UNWATCHED = 3.0


def job_seconds() -> float:
    """The most time that one request may take."""
    try:
        return float(os.environ.get("ISA_JOB_SECONDS", DEFAULT_JOB_SECONDS))
    except ValueError:
        return DEFAULT_JOB_SECONDS


class Job(Generic[T]):
    """`work` runs in a thread and publishes results as it gets them. It is told to stop by `stop` or `drop`, by the
    time cap, and when `watched` has been false for a few seconds."""

    def __init__(self, work: Callable[[Job[T]], None], watched: Callable[[], bool] = lambda: True) -> None:
        self.result: T | None = None
        self.error: InputError | None = None
        self.label, self.progress, self.news = "Starting", 0.0, 0
        self.capped = self._dropped = False
        self._watched, self._watched_at = watched, time.monotonic()
        self._ends_at = time.monotonic() + job_seconds()
        self._stop, self._done = threading.Event(), threading.Event()
        threading.Thread(target=self._run, args=(work,), name="job", daemon=True).start()

    @property
    def running(self) -> bool:
        return not self._done.is_set()

    def wait(self, seconds: float | None = None) -> None:
        self._done.wait(seconds)

    def stop(self) -> None:
        self._stop.set()

    def drop(self) -> None:
        self._dropped = True

    def is_dropped(self) -> bool:
        """Whether nobody waits for a result any more, not even for the best so far."""
        if self._watched():
            self._watched_at = time.monotonic()
        self._dropped = self._dropped or time.monotonic() - self._watched_at > _SECONDS_UNWATCHED
        return self._dropped

    def must_stop(self) -> bool:
        self.capped = self.capped or (time.monotonic() > self._ends_at and not self._stop.is_set())
        if self.capped or self.is_dropped():
            self._stop.set()
        return self._stop.is_set()

    def publish(self, result: T) -> None:
        self.result = result
        self.news += 1

    def begin(self, label: str) -> None:
        self.label, self.progress = label, 0.0

    def control(self, seed: int, evaluations: int | None = None, time_limit: float | None = None) -> Control:
        def report(fraction: float) -> None:
            self.progress = fraction

        return Control(seed, time_limit, None, evaluations, stop_requested=self.must_stop, on_progress=report)

    def wait_for_kernels(self, *algorithms: Algorithm) -> None:
        """Raises `Abandoned` if stopped first. The wait does not count toward the time cap."""
        left, self._ends_at = self._ends_at - time.monotonic(), math.inf
        for algorithm in algorithms:
            while not warm_up.is_ready(algorithm, wait_seconds=0.1):
                self.begin(f"Preparing {algorithm.label}. The very first start compiles it, in up to a minute")
                if self.must_stop():
                    raise Abandoned
        self._ends_at = time.monotonic() + left

    def _run(self, work: Callable[[Job[T]], None]) -> None:
        try:
            work(self)
        except Abandoned:
            self.error = None if self.result else InputError("Stopped before there was a result.")
        except InputError as error:
            self.error = error
        except Exception:
            logging.getLogger("isa").exception("A job failed")
            self.error = InputError("Something went wrong while solving. Your places are kept: try again.")
        finally:
            self.news += 1
            self._done.set()
