"""Day trips from one base, as vehicle routing for PyVRP: a day is a vehicle, and every visit earns a prize."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from isa.phrases import counted, duration
from isa.trips.itinerary import Day, Travel, Unvisited, Visit
from isa.trips.options import MAX_DAYS
from isa.trips.timing import NEVER, Timing

# Counts end the search, so that one seed gives one plan; the clock only caps very large trips.
_IDLE_ITERATIONS = 1_500
_MOST_ITERATIONS = 6_000
DEFAULT_SECONDS = 20.0


def plan_from_base(
    timing: Timing, base: int, seed: int, seconds: float | None, give_up: Callable[[], bool]
) -> tuple[list[Day], list[Unvisited]]:
    others = [place for place in range(len(timing.places)) if place != base]
    obstacles = {place: obstacle for place in others if (obstacle := _obstacle(timing, base, place))}
    wanted, asked = [place for place in others if place not in obstacles], timing.options.days
    outings: list[list[int]] = []
    if wanted:
        outings = _search(timing, base, wanted, seed, seconds or DEFAULT_SECONDS, give_up)
    outings.sort(key=lambda outing: (-sum(map(timing.worth, outing)), outing))
    planned = {place for outing in outings for place in outing}
    obstacles |= {p: f"no room in {counted(asked or len(outings), 'day')}" for p in wanted if p not in planned}
    days = [
        Day(timing.date(index), _steps(timing, base, outing), base if index < len(outings) - 1 else None)
        for index, outing in enumerate(outings)
    ]
    return days, [Unvisited(place, obstacles[place]) for place in others if place in obstacles]


def _obstacle(timing: Timing, base: int, place: int) -> str:
    """Why the place does not fit even in a day of its own."""
    stay, there, back = timing.stays[place], timing.minutes[base, place], timing.minutes[place, base]
    if stay.leave(timing.options.day_start + there) + back <= timing.options.day_end:
        return ""
    way = f"{duration(there)} there and {duration(back)} back"
    if not stay.obstacle and there + stay.minutes + back > timing.options.day_minutes:
        return f"too far for a day trip: {way}"
    return stay.obstacle or f"its hours ({timing.places[place].hours}) cannot be met with {way}"


def _search(
    timing: Timing, base: int, wanted: list[int], seed: int, seconds: float, give_up: Callable[[], bool]
) -> list[list[int]]:
    """Ranks plans by must-see places, then all places, then (if not given) few days, then little travel."""
    import pyvrp
    from pyvrp.stop import MaxIterations, MaxRuntime, MultipleCriteria, NoImprovement

    options, stops = timing.options, [base, *wanted]
    vehicles = min(options.days or MAX_DAYS, len(wanted))
    day_cost = 0 if options.days else 3 * options.day_minutes
    prize = options.day_minutes * (vehicles if options.days else 4) + 1
    clients: list[pyvrp.Client] = []
    groups: list[pyvrp.ClientGroup] = []
    place_of = []
    for location, place in enumerate(wanted, 1):
        stay, group = timing.stays[place], None
        if len(stay.starts) > 1:  # One client for each span of its hours, of which at most one is served.
            group = len(groups)
            groups.append(pyvrp.ClientGroup(list(range(len(clients), len(clients) + len(stay.starts))), False))
        for first, last in stay.starts:
            window: dict[str, Any] = {"service_duration": stay.minutes, "tw_early": first, "tw_late": last}
            clients.append(
                pyvrp.Client(location, **window, prize=prize * timing.worth(place), required=False, group=group)
            )
            place_of.append(place)
    minutes: Any = timing.minutes[np.ix_(stops, stops)]
    day = pyvrp.VehicleType(vehicles, tw_early=options.day_start, tw_late=options.day_end, fixed_cost=day_cost)
    locations = [pyvrp.Location(timing.places[stop].lon, timing.places[stop].lat) for stop in stops]
    data = pyvrp.ProblemData(locations, clients, [pyvrp.Depot(0)], [day], [minutes], [minutes], groups)

    limits: list[Any] = [NoImprovement(_IDLE_ITERATIONS), MaxIterations(_MOST_ITERATIONS), MaxRuntime(seconds)]
    start = pyvrp.Solution(data, _greedy_routes(timing, base, wanted, vehicles, place_of))
    # A minute too late must be able to cost more than the dearest prize, or late plans always look best.
    penalties = pyvrp.PenaltyParams(max_penalty=2.0 * prize * max(map(timing.worth, wanted)))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = pyvrp.solve(
            data,
            MultipleCriteria([*limits, lambda best_cost: give_up()]),
            seed=seed % 2**32,
            collect_stats=False,
            params=pyvrp.SolveParams(penalty=penalties),
            initial_solution=start,
        )
    routes = (result.best if result.is_feasible() else start).routes()
    return [[place_of[activity.idx] for activity in route if activity.is_client()] for route in routes]


def _greedy_routes(timing: Timing, base: int, wanted: list[int], days: int, place_of: list[int]) -> list[list[int]]:
    """A feasible start, as lists of clients, so that there is a plan however early the search ends."""
    routes: list[list[int]] = []
    left = set(wanted)
    while left and len(routes) < days:
        route, here, now = [], base, timing.options.day_start
        while True:
            leaves = {place: _leave(timing, base, here, place, now) for place in left}
            choices = [(-timing.worth(place), leave, place) for place, leave in leaves.items() if leave < NEVER]
            if not choices:
                break
            _, now, here = min(choices)
            start, starts = now - timing.stays[here].minutes, timing.stays[here].starts
            route.append(place_of.index(here) + sum(last < start for _, last in starts))
            left.remove(here)
        routes.append(route)
    return routes


def _leave(timing: Timing, base: int, origin: int, place: int, now: int) -> int:
    """`NEVER` if the way home would not fit after it."""
    leave = int(timing.stays[place].leave(now + timing.minutes[origin, place]))
    return leave if leave + timing.minutes[place, base] <= timing.options.day_end else NEVER


def _steps(timing: Timing, base: int, outing: list[int]) -> tuple[Travel | Visit, ...]:
    steps: list[Travel | Visit] = []
    here, now = base, timing.options.day_start
    for place in outing:
        travel = timing.travel(here, place, now)
        visit = timing.visit(place, travel.arrive)
        steps += [travel, visit]
        here, now = place, visit.leave
    return (*steps, timing.travel(here, base, now))
