"""Talks to one OSRM server over HTTP: time-outs, bounded retries, and answers that are checked before use."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Sequence, Sized
from typing import Annotated, TypeVar
from urllib.parse import urlsplit

import msgspec
from msgspec import Meta, Struct

from isa.distances.costs import Abandoned
from isa.errors import InputError, RoutingError
from isa.shipped import USER_AGENT

T = TypeVar("T")
Point = tuple[float, float]  # Longitude, latitude, as OSRM has them.
GiveUp = Callable[[], bool]

TIMEOUT_SECONDS = (4.0, 20.0)  # To connect, and to answer.
RETRY_WAITS = (0.5, 2.0)
LONGEST_WAIT_SECONDS = 30.0

# The server ignores this word, and routes with the profile that it was built with.
_PROFILE_WORDS = {"car": "driving", "bike": "cycling", "foot": "walking"}
# OSRM's rounding can put a cost a hair below zero.
_Amount = Annotated[float, Meta(ge=-60, le=1e9)]


class TooBig(RoutingError):
    """The server takes fewer points in one request."""


class Waypoint(Struct):
    distance: _Amount


class TableAnswer(Struct):
    durations: list[list[_Amount | None]]
    distances: list[list[_Amount | None]]
    sources: list[Waypoint]
    destinations: list[Waypoint]


class _Geometry(Struct):
    coordinates: list[tuple[Annotated[float, Meta(ge=-180, le=180)], Annotated[float, Meta(ge=-90, le=90)]]]


class _Step(Struct):
    geometry: _Geometry


class _Leg(Struct):
    steps: list[_Step]


class _Route(Struct):
    legs: list[_Leg]


class _RouteAnswer(Struct):
    routes: Annotated[list[_Route], Meta(min_length=1)]


class _Verdict(Struct):
    code: str
    message: str = ""


class Pace:
    """Spaces requests, over all threads."""

    def __init__(self, seconds_between: float) -> None:
        self._seconds_between = seconds_between
        self._next = 0.0
        self._lock = threading.Lock()

    def wait_for_turn(self, give_up: GiveUp) -> None:
        with self._lock:
            turn = max(time.monotonic(), self._next)
            self._next = turn + self._seconds_between
        _sleep(turn - time.monotonic(), give_up)


class Osrm:
    def __init__(self, url: str, profile: str = "car", pace: Pace | None = None) -> None:
        try:
            parts = urlsplit(url)
            usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            usable = False
        if not usable:
            raise InputError("The road server's URL must look like http://127.0.0.1:5000.")
        self.url, self.profile, self.pace = url.rstrip("/"), profile, pace or Pace(0)
        # Messages reach visitors, so they never carry a password from the URL.
        self.name = f"The road server at {parts.netloc.rpartition('@')[2]}"

    def table(self, origins: Sequence[Point], destinations: Sequence[Point], give_up: GiveUp) -> TableAnswer:
        """Seconds and metres, or None where there is no way."""
        index = {point: i for i, point in enumerate(dict.fromkeys([*origins, *destinations]))}
        sources, targets = (";".join(str(index[point]) for point in side) for side in (origins, destinations))
        query = f"sources={sources}&destinations={targets}&annotations=duration,distance"
        points = list(index) * (2 if len(index) == 1 else 1)  # OSRM wants two at least.
        answer = self._ask("table", points, query, TableAnswer, give_up)
        columns: list[Sized] = [*answer.durations, *answer.distances, answer.destinations]
        rows: list[Sized] = [answer.durations, answer.distances, answer.sources]
        if {len(row) for row in rows} != {len(origins)} or {len(c) for c in columns} != {len(destinations)}:
            raise self._garbage()
        return answer

    def shapes(self, path: Sequence[Point], give_up: GiveUp) -> list[list[Point]]:
        """The road of each leg. Turning round at a stop is allowed, as it is in the table."""
        query = "steps=true&overview=false&geometries=geojson&continue_straight=false"
        legs = self._ask("route", path, query, _RouteAnswer, give_up).routes[0].legs
        if len(legs) != len(path) - 1:
            raise self._garbage()
        return [[point for step in leg.steps for point in step.geometry.coordinates] for leg in legs]

    def _ask(self, service: str, points: Sequence[Point], query: str, kind: type[T], give_up: GiveUp) -> T:
        places = ";".join(f"{lon:.6f},{lat:.6f}" for lon, lat in points)
        status, body = self._get(f"{self.url}/{service}/v1/{_PROFILE_WORDS[self.profile]}/{places}?{query}", give_up)
        if status in (413, 414):
            raise TooBig(f"{self.name} refuses even the smallest request as too large.")
        try:
            verdict = msgspec.json.decode(body, type=_Verdict)
            if verdict.code == "Ok":
                return msgspec.json.decode(body, type=kind)
        except (msgspec.DecodeError, UnicodeError, RecursionError):
            raise self._garbage(status) from None
        error = TooBig if verdict.code == "TooBig" else RoutingError
        raise error(f"{self.name} refused the request: {verdict.code[:40]}. {verdict.message[:200]}".strip())

    def _get(self, url: str, give_up: GiveUp) -> tuple[int, bytes]:
        import requests

        for wait in (*RETRY_WAITS, None):
            self.pace.wait_for_turn(give_up)
            try:
                response = requests.get(url, timeout=TIMEOUT_SECONDS, headers={"User-Agent": USER_AGENT})
            except requests.Timeout:
                trouble = "did not answer in time"
            except requests.RequestException:
                trouble = "cannot be reached"
            else:
                status = response.status_code
                if status != 429 and status < 500:
                    return status, response.content
                trouble = "is too busy (HTTP 429)" if status == 429 else f"is failing (HTTP {status})"
                asked = response.headers.get("Retry-After", "")
                wait = wait and (float(asked) if asked.isdecimal() else wait)
            if wait is None or wait > LONGEST_WAIT_SECONDS:
                break
            _sleep(wait, give_up)
        raise RoutingError(f"{self.name} {trouble}. Try again later, or use straight lines (geodesic).")

    def _garbage(self, status: int = 200) -> RoutingError:
        how = "" if status == 200 else f" (HTTP {status})"
        return RoutingError(f"{self.name} gave an answer that is not OSRM's{how}. Is its URL right?")


def _sleep(seconds: float, give_up: GiveUp) -> None:
    until = time.monotonic() + seconds
    while not give_up():
        if (left := until - time.monotonic()) <= 0:
            return
        time.sleep(min(left, 0.1))
    raise Abandoned
