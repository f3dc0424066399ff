"""A road trip: follow the route, and sleep near each day's last stop.

A day ends after a visit. Only a leg that no morning can hold together with its visit gets travel days.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from isa.errors import InputError
from isa.phrases import counted
from isa.trips.itinerary import Day, Travel, Unvisited, Visit
from isa.trips.options import MAX_DAYS
from isa.trips.timing import NEVER, Stay, Timing

# In place of a stop: a trip with no fixed start or end comes from, or goes to, nowhere at no cost.
_NOWHERE = -1
_MOST_STARTS = 20


def plan_road_trip(
    timing: Timing, order: Sequence[int], closed: bool, start: int | None, end: int | None
) -> tuple[list[Day], list[Unvisited]]:
    """A `start` or `end` that the traveller chose is driven from or to even if it is not visited."""
    planner = _Planner(timing, _NOWHERE if start is None else start, end, closed)
    unvisited = [Unvisited(stop, timing.stays[stop].obstacle) for stop in order if not timing.stays[stop].starts]
    stops, asked = [stop for stop in order if timing.stays[stop].starts], timing.options.days
    days = planner.days(stops, asked)
    if asked is None and len(days) > MAX_DAYS:
        raise InputError(f"This trip needs {len(days):,} days, and the limit is {MAX_DAYS}. Ask for fewer days.")
    if asked is not None and len(days) > asked:
        reason = f"no room in {counted(asked, 'day')}: the whole route needs {len(days)}"
        kept = planner.most_worth(stops, asked)
        unvisited += [Unvisited(stop, reason) for stop in stops if stop not in kept]
        days = planner.days(kept, asked)
        if len(days) > asked:
            raise InputError(f"The way from the start to the end alone takes {counted(len(days), 'day')}.")
    return days, unvisited


class _Planner:
    def __init__(self, timing: Timing, origin: int, end: int | None, closed: bool) -> None:
        self.timing, self.options, self.origin, self.closed = timing, timing.options, origin, closed
        self.end = _NOWHERE if end is None else end
        self.minutes = np.pad(timing.minutes, (0, 1))
        self.homecoming = Stay(0, ((self.options.day_start, self.options.day_end),))

    def days(self, stops: list[int], asked: int | None) -> list[Day]:
        """As many as `asked` if the stops can fill them, and never fewer than they need."""
        path, stays = [self.origin, *stops], [self.timing.stays[stop] for stop in stops]
        if (goal := self._goal(stops[0] if stops else _NOWHERE)) not in (_NOWHERE, path[-1]):
            path, stays = [*path, goal], [*stays, self.homecoming]
        legs = self.minutes[path[:-1], path[1:]]
        travel_days = [int(self._morning(leg, stay)[0]) for leg, stay in zip(legs, stays, strict=True)]
        # The way home is no day of its own unless it has to be.
        wanted = min(len(stops), (asked or 0) - sum(travel_days))
        firsts = self._even_cut(legs, stays, wanted)

        day_steps: list[list[Travel | Visit]] = []
        for index, (origin, stop) in enumerate(pairwise(path)):
            leg = None if origin in (_NOWHERE, stop) else self.timing.travel(origin, stop, 0)
            left = leg.arrive if leg else 0
            for _ in range(travel_days[index]):
                assert leg
                part = min(left, self.options.day_minutes)
                day_steps.append([_share(leg, self.options.day_start, part)])
                left -= part
            if index in firsts:
                day_steps.append([])
                now = self.options.day_start
            if leg and (left or not travel_days[index]):
                day_steps[-1].append(_share(leg, now, left))
            if index < len(stops):
                day_steps[-1].append(visit := self.timing.visit(stop, now + left))
                now = visit.leave
        return [
            Day(self.timing.date(index), tuple(steps), _night(steps, following))
            for index, (steps, following) in enumerate(zip(day_steps, [*day_steps[1:], None], strict=False))
        ]

    def most_worth(self, stops: list[int], days: int) -> list[int]:
        """The stops, in their order, that are worth most and fit in the days."""
        if not self.closed or self.origin != _NOWHERE:
            return self._best_subsequence(stops, days, self._goal(_NOWHERE))
        # A loop with no chosen start begins at the route's first stop, or at a must-see one if that is worth more.
        starts = [0, *[i for i, stop in enumerate(stops) if self.timing.places[stop].must_see][:_MOST_STARTS]]
        loops = (self._best_subsequence(stops[i:] + stops[:i], days, stops[i], keep_first=True) for i in starts)
        return max(loops, key=lambda kept: sum(map(self.timing.worth, kept)))

    def _goal(self, first_stop: int) -> int:
        return (first_stop if self.origin == _NOWHERE else self.origin) if self.closed else self.end

    def _morning(self, leg: np.ndarray, stay: Stay) -> tuple[np.ndarray, np.ndarray]:
        """For a leg begun in the morning: its travel days, and when the visit ends on the day after those."""
        start, length = self.options.day_start, self.options.day_minutes
        travel_days = np.maximum(0, -((stay.starts[-1][1] - start - leg) // length))
        return travel_days, stay.leave(start + np.maximum(0, leg - travel_days * length))

    def _even_cut(self, legs: np.ndarray, stays: list[Stay], wanted: int) -> set[int]:
        """Where each day begins, with the least sum of squared day lengths. `least[i, d]` is that sum for the
        first i stays in d days, and `clocks[i]` the time on a day that began with stay i."""
        count = len(stays)
        least, first_of = np.full((count + 1, count + 1), np.inf), np.zeros((count + 1, count + 1), int)
        least[0, 0], clocks = 0, np.zeros(0, np.int64)
        for index, (leg, stay) in enumerate(zip(legs, stays, strict=True)):
            clocks = np.append(stay.leave(clocks + leg), self._morning(leg, stay)[1])
            firsts = np.flatnonzero(clocks < NEVER)
            sums = least[firsts, :-1] + (clocks[firsts, None] - self.options.day_start) ** 2.0
            least[index + 1, 1:], first_of[index + 1, 1:] = sums.min(axis=0), firsts[sums.argmin(axis=0)]
        cuts, position = set(), count
        for day in range(max(wanted, int(np.isfinite(least[count]).argmax())), 0, -1):
            position = first_of[position, day]
            cuts.add(position)
        return cuts

    def _best_subsequence(self, stops: list[int], days: int, goal: int, keep_first: bool = False) -> list[int]:
        """Each label is a way to end at a stop. One that is later and worth no more than another is dropped."""
        last, worth, day, clock, parent = (
            np.array([value]) for value in (self.origin, 0, 0, self.options.day_start, -1)
        )
        for index, stop in enumerate(stops):
            new_day, new_clock = self._advance(day, clock, self.minutes[last, stop], self.timing.stays[stop])
            usable = np.flatnonzero((new_day < days) & ((parent >= 0) | (not keep_first or index == 0)))
            moment = new_day[usable] * NEVER + new_clock[usable]
            ranked = np.lexsort((moment, -worth[usable]))
            earliest_before = np.minimum.accumulate(np.append(days * NEVER, moment[ranked]))[:-1]
            kept = usable[ranked[moment[ranked] < earliest_before]]
            last, parent = np.append(last, np.full(len(kept), stop)), np.append(parent, kept)
            worth = np.append(worth, worth[kept] + self.timing.worth(stop))
            day, clock = np.append(day, new_day[kept]), np.append(clock, new_clock[kept])
        day, clock = self._advance(day, clock, self.minutes[last, goal], self.homecoming)
        label, chosen = np.lexsort((clock, day, -worth, day >= days))[0], []
        while parent[label] >= 0:
            chosen.append(int(last[label]))
            label = parent[label]
        return chosen[::-1]

    def _advance(
        self, day: np.ndarray, clock: np.ndarray, leg: np.ndarray, stay: Stay
    ) -> tuple[np.ndarray, np.ndarray]:
        today, (travel_days, later) = stay.leave(clock + leg), self._morning(leg, stay)
        # Label 0 is the trip's first morning, which needs no night before it.
        nights = travel_days + (np.arange(len(day)) > 0)
        return np.where(today < NEVER, day, day + nights), np.where(today < NEVER, today, later)


def _share(leg: Travel, depart: int, minutes: int) -> Travel:
    km = leg.km * minutes / leg.arrive if leg.arrive else leg.km
    return Travel(leg.origin, leg.destination, depart, depart + minutes, km)


def _night(steps: list[Travel | Visit], following: list[Travel | Visit] | None) -> int | None:
    if not following:
        return None
    if isinstance(steps[-1], Visit):
        return steps[-1].place
    return steps[-1].destination if isinstance(following[0], Visit) else None
