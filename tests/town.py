"""A small road network for a real OSRM: a ring, a one-way street across it, and an island.

NW ─── N ─── NE
│      ↓      │          ISLAND ─── SHORE
SW ─── S ─── SE
"""

from contextlib import contextmanager

from isa.distances.local_router import local_router, osrm_folder
from isa.errors import InputError
from isa.places import Place, Places
from tests.support import missing_tool

NODES = {
    "NW": (47.01, 9.00),
    "N": (47.01, 9.02),
    "NE": (47.01, 9.05),
    "SE": (47.00, 9.05),
    "S": (47.00, 9.02),
    "SW": (47.00, 9.00),
    "ISLAND": (47.00, 9.10),
    "SHORE": (47.00, 9.11),
}
RING = ["NW", "N", "NE", "SE", "S", "SW"]
OFF_ROAD = {"HUT": (47.025, 9.02), "FAR": (39.9, 116.4)}
_WAYS = [
    *(([a, b], "no") for a, b in zip(RING, [*RING[1:], RING[0]], strict=True)),
    (["N", "S"], "yes"),
    (["ISLAND", "SHORE"], "no"),
]


def town(*names):
    return Places("town", tuple(Place(name, *(NODES | OFF_ROAD)[name]) for name in names))


@contextmanager
def serve_town(folder):
    try:
        osrm_folder()
    except InputError as error:
        missing_tool(str(error))
    ids = {name: number for number, name in enumerate(NODES, 1)}
    nodes = [f'<node id="{ids[name]}" version="1" lat="{lat}" lon="{lon}"/>' for name, (lat, lon) in NODES.items()]
    ways = [
        f'<way id="{number}" version="1"><nd ref="{ids[a]}"/><nd ref="{ids[b]}"/>'
        f'<tag k="highway" v="residential"/><tag k="oneway" v="{one_way}"/></way>'
        for number, ((a, b), one_way) in enumerate(_WAYS, 1)
    ]
    (folder / "town.osm").write_text(f'<osm version="0.6">{"".join(nodes + ways)}</osm>')
    with local_router(folder / "town.osm", max_table_size=4) as (url, _):
        yield url
