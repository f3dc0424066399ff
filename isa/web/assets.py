"""Where the scripts and styles lie, and pages that carry them inline."""

from __future__ import annotations

import html
import json
from pathlib import Path
from typing import Any

from xstatic.pkg import leaflet

from isa.shipped import DATA

LEAFLET = Path(leaflet.BASE_DIR)
STATIC = Path(__file__).parent / "static"
BASEMAP = DATA / "basemap"

COMMON = (
    *(LEAFLET / name for name in ("leaflet.css", "leaflet.js")),
    *(STATIC / name for name in ("maps.css", "views.css", "base.js", "maps.js", "pins.js")),
)
VIEWS = {
    "placeList": ("place_list.js",),
    "routeMap": ("route_map.js",),
    "player": ("chart.js", "race_charts.js", "player.js"),
    "moves": ("moves.js",),
    "beat": ("beat.js",),
}


def saved_page(title: str, above: str, view: str, scene: dict[str, Any], below: str = "") -> bytes:
    """One file that needs no network. It has no street tiles, which OpenStreetMap refuses to a local file."""
    ground = scene["ground"] | {"tiles": None}
    if not ground["plane"]:
        ground["basemap"] = {path.stem: json.loads(path.read_bytes()) for path in BASEMAP.glob("*.geojson")}
    files = (*COMMON, *(STATIC / name for name in (*VIEWS[view], "saved_page.css")))
    inline = "".join(
        "<{0}>{1}</{0}>".format("style" if file.suffix == ".css" else "script", file.read_text(encoding="utf-8"))
        for file in files
    )
    # With every < escaped, no name can close the script.
    data = json.dumps(scene | {"ground": ground}, separators=(",", ":")).replace("<", "\\u003c")
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8"><link rel="icon" href="data:,">'
        f'<meta name="viewport" content="width=device-width,initial-scale=1"><title>{html.escape(title)}</title>'
        f'{inline}</head><body><h1>{html.escape(title)}</h1>{above}<div id="view"></div>{below}'
        f'<script>Isa.views.{view}(document.getElementById("view"), {data});</script></body></html>'
    ).encode()
