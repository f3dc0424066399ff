"""Checks a plan from the traveller's own inputs, with none of the planner's code."""

import math

from geopy.distance import geodesic

from isa.trips.itinerary import Visit

HOURS = {
    "": [(0, 1440)],
    "10:00-16:00": [(600, 960)],
    "06:00-10:30": [(360, 630)],
    "9:00-12:00, 14:00-19:00": [(540, 720), (840, 1140)],
    "20:00-23:00": [(1200, 1380)],
}


def minutes_between(a, b, options):
    return math.ceil(round(geodesic((a.lat, a.lon), (b.lat, b.lon)).km * options.detour / options.speed_kmh * 60, 6))


def visit_length(place, options):
    return options.visit_minutes if place.visit_minutes is None else place.visit_minutes


def check_plan(trip):
    places, options, plan = trip.picked, trip.day_options, trip.itinerary
    visited = [step.place for day in plan.days for step in day.steps if isinstance(step, Visit)]
    assert sorted(visited + [one.place for one in plan.unvisited]) == [
        i for i in range(len(places)) if i != options.base
    ]
    assert all(one.reason for one in plan.unvisited)
    assert options.days in (None, len(plan.days))

    home = trip.options.start if options.base is None else options.base
    here, travelled = home, 0
    for number, day in enumerate(plan.days):
        assert (day.date - options.start_date).days == number
        now = options.day_start
        for step in day.steps:
            if isinstance(step, Visit):
                place, here = places[step.place], step.place if here is None else here
                home = here if home is None else home
                assert (step.place, step.arrive, travelled) == (here, now, 0)
                assert step.arrive <= step.start == step.leave - visit_length(place, options)
                assert any(opens <= step.start and step.leave <= closes for opens, closes in HOURS[place.hours])
                now = step.leave
            else:
                assert (step.origin, step.depart) == (here, now)
                now, travelled = step.arrive, travelled + step.arrive - step.depart
                if travelled == minutes_between(places[here], places[step.destination], options):
                    here, travelled = step.destination, 0
            assert now <= options.day_end
        assert options.base in (None, here)
    assert travelled == 0
    if options.base is None and visited:
        assert here == (home if trip.route.closed else trip.options.end) or not (
            trip.route.closed or trip.options.end is not None
        )
