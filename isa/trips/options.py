"""What a traveller chooses about their days."""

from __future__ import annotations

import datetime as dt
import re
from dataclasses import dataclass, field

from isa.errors import InputError
from isa.trips.itinerary import clock

MAX_DAYS = 366
MINUTES_A_DAY = 24 * 60


@dataclass(frozen=True)
class DayOptions:
    """With a `base` (a place's index) each day leaves from it and returns; without one it is a road trip.

    `days` of None asks for the fewest that hold every place. `visit_minutes` is for places with no
    length of their own. Without roads, a leg takes its straight-line distance × `detour` at `speed_kmh`.
    """

    days: int | None = None
    base: int | None = None
    start_date: dt.date = field(default_factory=dt.date.today)
    day_start: int = 9 * 60
    day_end: int = 18 * 60
    visit_minutes: int = 90
    speed_kmh: float = 60.0
    detour: float = 1.3

    def __post_init__(self) -> None:
        if self.days is not None and not 1 <= self.days <= MAX_DAYS:
            raise InputError(f"The number of days must be from 1 to {MAX_DAYS}, not {self.days}.")
        if not 0 <= self.day_start < self.day_end <= MINUTES_A_DAY:
            raise InputError(
                f"The day must end after it starts, by 24:00: it runs from {clock(self.day_start)} "
                f"to {clock(self.day_end)}."
            )
        if not 0 <= self.visit_minutes <= MINUTES_A_DAY:
            raise InputError(f"A visit must last 0 to {MINUTES_A_DAY} minutes, not {self.visit_minutes}.")
        if not 1 <= self.speed_kmh <= 1000:
            raise InputError(f"The speed must be from 1 to 1000 km/h, not {self.speed_kmh:g}.")
        if not 1 <= self.detour <= 5:
            raise InputError(f"The detour factor must be from 1 to 5, not {self.detour:g}.")
        if not 1900 <= self.start_date.year <= 9000:
            raise InputError(f"The start date {self.start_date} is not one to travel on.")

    @property
    def day_minutes(self) -> int:
        return self.day_end - self.day_start


def parse_clock(text: str) -> int:
    """Minutes after midnight."""
    found = re.fullmatch(r"(\d{1,2})(?:[:.]([0-5]\d))?", text.strip())
    if not found or (minutes := 60 * int(found[1]) + int(found[2] or 0)) > MINUTES_A_DAY:
        raise InputError(f'"{text}" is not a time of day. Write it like 09:00.')
    return minutes
