"""Servers on 127.0.0.1 that play outside services."""

import json
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import pairwise
from urllib.parse import parse_qs, unquote, urlsplit


@contextmanager
def stand_in(answer):
    """`answer(path)` gives a status, a body and perhaps headers. The server has `url` and a list of `requests`."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.requests.append(self.path)
            server.agents.append(self.headers["User-Agent"])
            status, body, *headers = answer(self.path)
            with suppress(OSError):
                self.send_response(status)
                for name, value in (headers[0] if headers else {}).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body if isinstance(body, bytes) else json.dumps(body).encode())

        def log_message(self, *_):
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.url, server.requests, server.agents = f"http://127.0.0.1:{server.server_port}", [], []
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    try:
        yield server
    finally:
        server.shutdown()
        server.server_close()


def asked_pairs(path):
    """The sources and the destinations of an OSRM table request, as longitude, latitude."""
    points, query = _points(path), parse_qs(urlsplit(path).query, separator="&")
    return [[points[int(i)] for i in query[side][0].split(";")] for side in ("sources", "destinations")]


def grid_roads(path):
    """An OSRM whose roads run along meridians and parallels, 100 km to a degree, at 60 km/h."""
    if path.startswith("/route"):
        corners = ([a, (b[0], a[1]), b] for a, b in pairwise(_points(path)))
        legs = [{"steps": [{"geometry": {"coordinates": shape}}]} for shape in corners]
        return 200, {"code": "Ok", "routes": [{"legs": legs}]}
    sources, destinations = asked_pairs(path)
    metres = [[1e5 * (abs(a[0] - b[0]) + abs(a[1] - b[1])) for b in destinations] for a in sources]
    return 200, {
        "code": "Ok",
        "distances": metres,
        "durations": [[cell * 0.06 for cell in row] for row in metres],
        "sources": [{"distance": 1}] * len(sources),
        "destinations": [{"distance": 1}] * len(destinations),
    }


def _points(path):
    listed = unquote(urlsplit(path).path).rpartition("/")[2]
    return [tuple(map(float, point.split(","))) for point in listed.split(";")]
