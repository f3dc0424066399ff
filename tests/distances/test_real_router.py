"""Against a real osrm-routed on the network in `tests.town`."""

import re
from dataclasses import replace
from itertools import pairwise

import pytest
import requests
from geopy.distance import geodesic

import isa
from isa.distances.osrm import Osrm
from isa.distances.roads import Roads
from isa.errors import UnreachableStops
from isa.trips.options import DayOptions
from isa.trips.trip import RouteOptions, Trip
from tests.support import solved
from tests.town import NODES, RING, town


@pytest.fixture
def roads(town_router):
    return Roads(Osrm(town_router))


def km_along(*points):
    return sum(geodesic(NODES.get(a, a), NODES.get(b, b)).km for a, b in pairwise(points))


def test_a_one_way_street_is_short_one_way_and_a_detour_the_other(roads):
    table = roads.table(town("N", "S"))
    assert table.km[0, 1] == pytest.approx(km_along("N", "S"), rel=0.01)
    assert table.km[1, 0] == pytest.approx(km_along("S", "SW", "NW", "N"), rel=0.01)
    assert table.minutes[1, 0] > 3 * table.minutes[0, 1]


def test_a_shape_follows_the_road_round_its_corners(roads):
    down, back = roads.shapes(town("N", "S"), [0, 1, 0])
    assert down == (NODES["N"], NODES["S"])
    assert back == tuple(NODES[name] for name in ("S", "SW", "NW", "N"))


def test_a_matrix_past_the_table_limit_is_split_and_put_together_right(roads, town_router):
    def ask(names):
        path = ";".join(f"{NODES[name][1]},{NODES[name][0]}" for name in names)
        return requests.get(f"{town_router}/table/v1/driving/{path}", timeout=10).json()

    assert ask(RING)["code"] == "TooBig"
    minutes = roads.table(town(*RING)).minutes
    for row, a in enumerate(RING):
        assert minutes[row] * 60 == pytest.approx([ask([a, b])["durations"][0][1] for b in RING], abs=0.11)


def test_an_island_and_a_far_stop_are_named(roads):
    with pytest.raises(UnreachableStops) as caught:
        roads.table(town("NW", "ISLAND", "S", "FAR", "NE"))
    assert caught.value.stops == (1, 3)
    assert '"ISLAND") has no road' in str(caught.value)
    assert re.search(r'"FAR"\) is \d,\d{3}.* km from the nearest road', str(caught.value))


def test_a_stop_within_a_walk_of_the_road_gets_a_notice(roads):
    assert ['"HUT" is 1.67 km' in notice for notice in roads.table(town("S", "HUT")).notices] == [True]


def test_legs_have_the_kilometres_of_their_shapes_and_the_days_use_road_times(roads, town_router):
    trip = solved(replace(Trip.of(town(*RING)), options=RouteOptions("road"), day_options=DayOptions()), roads)
    for leg in trip.route.legs:
        assert leg.km == pytest.approx(km_along(*leg.shape), rel=0.01)
    assert trip.route.km == pytest.approx(km_along(*RING, RING[0]), rel=0.01)
    assert not trip.itinerary.estimated
    assert all(travel.shape for day in trip.itinerary.days for travel in day.travels)
    result = isa.solve(town(*RING), metric="road", osrm_url=town_router)
    assert (result.length, result.minutes, result.unit) == pytest.approx((trip.route.km, trip.route.minutes, "km"))
