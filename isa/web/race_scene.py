"""A race as the player takes it."""

from __future__ import annotations

import base64
import math
import secrets
from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from isa.phrases import amount
from isa.places import Places
from isa.solvers.race import Entrant
from isa.solvers.run import Result
from isa.solvers.trace import Frame
from isa.web.assets import saved_page
from isa.web.markup import paragraph
from isa.web.scenes import Scene, ground_of, points_of

T = TypeVar("T")

_MOST_STEPS = 360
# Frames times stops for one racer, which keeps a large race to a few megabytes.
_MOST_STOPS_SENT = 300_000
_SECOND_COLOUR = "#767676"


def race_scene(places: Places, entrants: Sequence[Entrant], results: Sequence[Result], detailed: bool) -> Scene:
    """`detailed` adds the best tours, the temperature and the acceptance rate. `optimum` is filled in later."""
    racers = [_racer(entrant, result, detailed) for entrant, result in zip(entrants, results, strict=True)]
    if entrants[0].algorithm is entrants[-1].algorithm:
        racers[-1]["colour"] = _SECOND_COLOUR
    return {
        "id": secrets.token_hex(6),
        "ground": ground_of(places),
        "points": points_of(places),
        "closed": results[0].closed,
        "unit": results[0].unit,
        "racers": racers,
        "timeline": _timeline(racers),
        "verdict": verdict(entrants, results),
        "detailed": detailed,
        "optimum": None,
    }


def race_page(scene: Scene, title: str) -> bytes:
    keys = paragraph("Space plays and pauses, the arrow keys step.", "isa-quiet")
    return saved_page(title, "", "player", scene | {"announce": False}, keys)


def verdict(entrants: Sequence[Entrant], results: Sequence[Result]) -> str:
    ranked = sorted(zip(entrants, results, strict=True), key=lambda pair: pair[1].length)
    (winner, best), (loser, worst) = ranked[0], ranked[-1]
    lengths = amount(best.length, best.unit), amount(worst.length, worst.unit)
    if any(result.stopped for result in results):
        return f"Stopped early, so no winner: {winner.label} had {lengths[0]} and {loser.label} {lengths[1]}."
    if not math.isclose(best.length, worst.length, rel_tol=1e-9):
        lead = (1 - best.length / worst.length) * 100
        better = "faster" if best.unit == "minutes" else "shorter"
        margin = f"{lead:.1f} %" if lead >= 1 else f"{lead:.2g} %" if lead >= 0.001 else "a hair"
        seen = worst.trace.frames[-1].best
        forgot = f" {loser.label} passed {amount(seen, worst.unit)} on the way, but has no memory."
        sentence = f"{winner.label} wins: {lengths[0]} against {lengths[1]} for {loser.label}, {margin} {better}."
        return sentence + forgot * (seen < worst.length * 0.999 and not getattr(loser.settings, "best_memory", False))
    (early, first), (late, _) = sorted((_reached_at(result), entrant.label) for entrant, result in ranked)
    if early == late:
        return f"A tie: both reach {lengths[0]}."
    return f"A tie at {lengths[0]}, but {first} got there first: within {early:,} evaluations, against {late:,}."


def _reached_at(result: Result) -> int:
    """To the nearest recorded frame."""
    good = (frame for frame in result.trace.frames if frame.best <= result.length * (1 + 1e-9))
    return next((frame.evaluations for frame in good), result.evaluations)


def _racer(entrant: Entrant, result: Result, detailed: bool) -> Scene:
    frames = _spread(result.trace.frames, _MOST_STOPS_SENT // len(result.order))
    # A search may keep lower estimates of lengths, and what is shown last must be the result itself.
    last, order = frames[-1], np.array(result.order)
    best = result.length if math.isclose(last.best, result.length, rel_tol=1e-4) else last.best
    frames[-1] = Frame(last.evaluations, result.length, best, last.temperature, last.acceptance, order, last.best_order)
    tours: dict[bytes, int] = {}

    def number(tour: np.ndarray | None) -> int:
        assert tour is not None
        return tours.setdefault(tour.astype("<u2").tobytes(), len(tours))

    return {
        "label": entrant.label,
        "colour": entrant.algorithm.colour,
        "evaluations": [frame.evaluations for frame in frames],
        "current": [frame.current for frame in frames],
        "best": [frame.best for frame in frames],
        "temperature": [None if math.isnan(frame.temperature) else frame.temperature for frame in frames],
        "acceptance": [None if math.isnan(frame.acceptance) else 100 * frame.acceptance for frame in frames],
        "tour": [number(frame.order) for frame in frames],
        "bestTour": [number(frame.best_order) for frame in frames if detailed],
        "tours": [base64.b64encode(tour).decode() for tour in tours],
        "jumps": list(result.trace.jumps),
        "reheats": list(result.trace.reheats),
    }


def _timeline(racers: list[Scene]) -> list[int]:
    """The moments at which some route changes, so that no step of the player shows nothing new."""
    moments = {0, *(racer["evaluations"][-1] for racer in racers)}
    for racer in racers:
        lengths = racer["current"]
        changes = zip(racer["evaluations"][1:], lengths, lengths[1:], strict=False)
        moments |= {moment for moment, before, after in changes if not math.isclose(before, after, rel_tol=1e-12)}
    return _spread(sorted(moments), _MOST_STEPS)


def _spread(items: Sequence[T], most: int) -> list[T]:
    """At most that many, evenly chosen, with the first and the last."""
    return [
        items[index] for index in np.unique(np.linspace(0, len(items) - 1, min(len(items), most)).round().astype(int))
    ]
