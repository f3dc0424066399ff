"""Days and timetables. Clock times are whole minutes after that day's midnight; places are indices."""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass

from isa.errors import InputError
from isa.places import Places


@dataclass(frozen=True, slots=True)
class Travel:
    """Time on the way. A leg that is cut by a night appears on each of its days, with that day's share.

    `shape` is the road (latitude, longitude pairs), or empty for a straight line.
    """

    origin: int
    destination: int
    depart: int
    arrive: int
    km: float
    shape: tuple[tuple[float, float], ...] = ()


@dataclass(frozen=True, slots=True)
class Visit:
    """From `arrive` to `start` is a wait for the gates to open."""

    place: int
    arrive: int
    start: int
    leave: int


@dataclass(frozen=True)
class Day:
    """`steps` are in order of time. `sleep_near` is None on the last day and for a night on the way."""

    date: dt.date
    steps: tuple[Travel | Visit, ...]
    sleep_near: int | None = None

    @property
    def visits(self) -> list[Visit]:
        return [step for step in self.steps if isinstance(step, Visit)]

    @property
    def travels(self) -> list[Travel]:
        return [step for step in self.steps if isinstance(step, Travel)]


@dataclass(frozen=True, slots=True)
class Unvisited:
    place: int
    reason: str


@dataclass(frozen=True)
class Itinerary:
    """Every place but the `base` is visited once or listed in `unvisited`.

    `estimated` is true when travel times and kilometres come from a speed and a detour factor.
    """

    places: Places
    days: tuple[Day, ...]
    unvisited: tuple[Unvisited, ...]
    estimated: bool
    base: int | None = None
    notices: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        listed = [visit.place for day in self.days for visit in day.visits] + [one.place for one in self.unvisited]
        passed = {end for day in self.days for hop in day.travels for end in (hop.origin, hop.destination)}
        passed |= {day.sleep_near for day in self.days if day.sleep_near is not None}
        everyone = list(range(len(self.places)))
        if sorted(listed + ([] if self.base is None else [self.base])) != everyone or not passed <= set(everyone):
            raise InputError("The days must account for every picked place once.")


def clock(minutes: int) -> str:
    return f"{minutes // 60:02d}:{minutes % 60:02d}"
