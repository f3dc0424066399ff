"""Everything that a traveller has chosen and got: what is saved, shared and exported."""

from __future__ import annotations

from dataclasses import dataclass, field

from isa.distances import METRICS
from isa.errors import InputError
from isa.places import Places
from isa.route import Route
from isa.trips.itinerary import Itinerary
from isa.trips.options import DayOptions

PROFILES = ("car", "bike", "foot")


@dataclass(frozen=True)
class RouteOptions:
    """A `metric` of None is the places' own. `start` and `end` index all the trip's places, picked or not.

    The road server is deliberately not here: a file or a link must not choose whom the app calls.
    """

    metric: str | None = None
    profile: str = "car"
    closed: bool = True
    start: int | None = None
    end: int | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        if self.metric is not None and self.metric not in METRICS:
            raise InputError(f'There is no metric "{self.metric}". Choose {", ".join(METRICS)}.')
        if self.profile not in PROFILES:
            raise InputError(
                f'There is no way to travel called "{self.profile}". Choose {", ".join(PROFILES)}.'
            )
        if not 0 <= self.seed < 2**64:
            raise InputError(f"The seed must be a whole number from 0 to {2**64 - 1:,}, not {self.seed}.")


@dataclass(frozen=True)
class Trip:
    """`picks` are ascending indices of `places`, and `day_options.base` indexes `places` too.

    The route and the itinerary index `picked`. `day_options` is None when no days are wanted.
    """

    places: Places
    picks: tuple[int, ...]
    options: RouteOptions = field(default_factory=RouteOptions)
    day_options: DayOptions | None = None
    route: Route | None = None
    itinerary: Itinerary | None = None

    def __post_init__(self) -> None:
        picked = set(self.picks)
        if list(self.picks) != sorted(picked) or not all(0 <= pick < len(self.places) for pick in picked):
            raise InputError("The picks must be places of the trip, each once and in ascending order.")
        base = self.day_options.base if self.day_options else None
        for role, stop in (("start", self.options.start), ("end", self.options.end), ("base", base)):
            if stop is not None and stop not in picked:
                raise InputError(f"The {role} must be one of the picked places.")

    @classmethod
    def of(cls, places: Places) -> Trip:
        return cls(places, tuple(range(len(places))))

    @property
    def picked(self) -> Places:
        return self.places if len(self.picks) == len(self.places) else self.places.subset(self.picks)

    def among_picked(self, stop: int | None) -> int | None:
        """From an index of `places` to one of `picked`."""
        return None if stop is None else self.picks.index(stop)
