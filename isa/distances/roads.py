"""Travel times, kilometres and shapes on real roads, and which stops the roads do not reach."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np
from scipy.sparse.csgraph import connected_components

from isa.distances.osrm import GiveUp, Osrm, Point, TooBig
from isa.distances.pair_cache import KM, KM_OFF_ROAD, MINUTES, PairCache, missing_blocks
from isa.errors import InputError, UnreachableStops
from isa.phrases import amount
from isa.places import Places

Shape = tuple[tuple[float, float], ...]

MAX_ROAD_STOPS = 1_000
# OSRM moves a point to the nearest road however far that is. Near enough to walk, it is worth a notice.
NOTICE_KM_OFF_ROAD, MAX_KM_OFF_ROAD = 0.5, 5.0
_TABLE_SIDE = 100
_LEGS_A_REQUEST = 50
_CACHED_SHAPES = 3_000


@dataclass(frozen=True)
class RoadTable:
    """From the row's stop to the column's, along the fastest road."""

    minutes: np.ndarray
    km: np.ndarray
    notices: tuple[str, ...]


class Roads:
    """One server and what it has answered. Threads may share it."""

    def __init__(self, server: Osrm, max_stops: int = MAX_ROAD_STOPS) -> None:
        self.server, self.max_stops = server, max_stops
        self._pairs = PairCache(capacity=3 * max_stops // 2)
        self._shapes: dict[tuple[Point, Point], Shape] = {}
        self._table_side, self._legs_a_request = _TABLE_SIDE, _LEGS_A_REQUEST

    def table(self, places: Places, anchor: int | None = None, give_up: GiveUp = lambda: False) -> RoadTable:
        """Raises `UnreachableStops`. Of two road networks that serve as many stops, the `anchor`'s is kept."""
        if len(places) > self.max_stops:
            raise InputError(f"This road server takes at most {self.max_stops:,} stops, not {len(places):,}.")
        own = _points(places)
        spots = {point: index for index, point in enumerate(dict.fromkeys(own))}
        rows = [spots[point] for point in own]
        values = self._values(list(spots), give_up)[np.ix_(range(3), rows, rows)]
        off_road = values[KM_OFF_ROAD].diagonal()
        if faults := _faults(np.isfinite(values[MINUTES] + values[KM]), off_road, anchor):
            self._pairs.forget([own[stop] for stop in faults])  # The server may be given a better map.
            lines = [f'Stop {stop + 1} ("{places[stop].name}") {fault}.' for stop, fault in faults.items()]
            raise UnreachableStops("\n".join(lines), tuple(faults))
        notices = (
            f'"{places[stop].name}" is {amount(off_road[stop], "km")} from the nearest road. The way from there is '
            "not counted."
            for stop in np.flatnonzero(off_road > NOTICE_KM_OFF_ROAD).tolist()
        )
        return RoadTable(values[MINUTES], values[KM], tuple(notices))

    def shapes(self, places: Places, path: Sequence[int], give_up: GiveUp = lambda: False) -> list[Shape]:
        """Latitude, longitude pairs for each leg of a path through the stops."""
        points = _points(places)
        hops = list(pairwise(points[stop] for stop in path))
        found = {hop: shape for hop in hops if (shape := self._shapes.get(hop))}
        for known, run in groupby(hops, found.__contains__):
            wanted = [] if known else list(run)
            while wanted:
                part = wanted[: self._legs_a_request]
                try:
                    roads = self.server.shapes([part[0][0], *(end for _, end in part)], give_up)
                except TooBig:
                    if len(part) == 1:
                        raise
                    self._legs_a_request = len(part) // 2
                    continue
                found.update(zip(part, map(_shape, roads), strict=True))
                del wanted[: len(part)]
        self._shapes = (self._shapes if len(self._shapes) < _CACHED_SHAPES else {}) | found
        return [found[hop] for hop in hops]

    def _values(self, points: list[Point], give_up: GiveUp) -> np.ndarray:
        values = self._pairs.recall(points)
        try:
            for rows, columns in missing_blocks(np.isnan(values[MINUTES])):
                self._fill(values, points, rows, columns, give_up)
        finally:  # What came before a failure need not be asked again.
            self._pairs.remember(points, values)
        return values

    def _fill(
        self, values: np.ndarray, points: list[Point], rows: np.ndarray, columns: np.ndarray, give_up: GiveUp
    ) -> None:
        if max(len(rows), len(columns)) <= self._table_side:
            try:
                answer = self.server.table([points[i] for i in rows], [points[i] for i in columns], give_up)
            except TooBig:
                if len(rows) == len(columns) == 1:
                    raise
                self._table_side = max(1, max(len(rows), len(columns)) // 2)
            else:
                for layer, cells, per_unit in ((MINUTES, answer.durations, 60), (KM, answer.distances, 1000)):
                    block = np.nan_to_num(np.array(cells, dtype=float), nan=np.inf)
                    values[layer][np.ix_(rows, columns)] = np.maximum(block, 0) / per_unit
                values[KM_OFF_ROAD, rows, rows] = [source.distance / 1000 for source in answer.sources]
                return
        side = self._table_side
        for top in range(0, len(rows), side):
            for left in range(0, len(columns), side):
                self._fill(values, points, rows[top : top + side], columns[left : left + side], give_up)


def _points(places: Places) -> list[Point]:
    return [(round(place.lon, 6), round(place.lat, 6)) for place in places]


def _shape(road: list[Point]) -> Shape:
    return tuple((lat, lon) for (lon, lat), _ in groupby(road))


def _faults(joined: np.ndarray, off_road: np.ndarray, anchor: int | None) -> dict[int, str]:
    far = off_road > MAX_KM_OFF_ROAD
    faults = {int(i): f"is {amount(off_road[i], 'km')} from the nearest road" for i in np.flatnonzero(far)}
    near = np.flatnonzero(~far)
    if len(near) > 1 and not joined[np.ix_(near, near)].all():
        _, network = connected_components(joined[np.ix_(near, near)], connection="strong")
        served = np.bincount(network, weights=1 + 0.5 * (near == anchor))
        kept = near[network == served.argmax()]
        # Real roads join all pairs within one network, but a server with a search limit may not.
        while not (among := joined[np.ix_(kept, kept)]).all():
            kept = np.delete(kept, (among.sum(axis=0) + among.sum(axis=1)).argmin())
        faults |= {int(i): "has no road to the other stops and back" for i in np.setdiff1d(near, kept)}
    return dict(sorted(faults.items()))
