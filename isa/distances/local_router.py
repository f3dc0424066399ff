"""Builds and serves a road router on 127.0.0.1 from an OpenStreetMap extract, with `osrm-bindings`."""

from __future__ import annotations

import importlib.util
import shutil
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from isa.errors import InputError

HOST = "127.0.0.1"
_PROFILE_FILES = {"car": "car.lua", "bike": "bicycle.lua", "foot": "foot.lua"}


def osrm_folder() -> Path:
    spec = importlib.util.find_spec("osrm")
    if spec is None or spec.origin is None or not (Path(spec.origin).parent / "bin").is_dir():
        raise InputError("A local router needs Python 3.12 or later and `pip install osrm-bindings`.")
    return Path(spec.origin).parent


def free_port(wanted: int = 0) -> int:
    """The wanted port if nothing listens there, or with 0 any free one."""
    with socket.socket() as probe:
        if wanted and probe.connect_ex((HOST, wanted)) == 0:
            raise InputError(f"Port {wanted} is in use. Choose another with --port.")
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return wanted or probe.getsockname()[1]


@contextmanager
def local_router(
    extract: Path, profile: str = "car", port: int = 0, max_table_size: int = 100
) -> Iterator[tuple[str, subprocess.Popen[bytes]]]:
    """Gives the router's URL and its process. The built files are temporary."""
    home, port = osrm_folder(), free_port(port)
    if not extract.is_file() or extract.suffix.lower() not in (".pbf", ".osm"):
        raise InputError(f'"{extract}" is not an OpenStreetMap extract (.osm.pbf or .osm).')
    with tempfile.TemporaryDirectory(prefix="isa-router-") as folder:
        copy = shutil.copy(extract, Path(folder) / ("map.osm.pbf" if extract.suffix.lower() == ".pbf" else "map.osm"))
        graph = Path(folder) / "map.osrm"
        _build(
            extract,
            home / "bin" / "osrm-extract",
            "-p",
            home / "share" / "profiles" / _PROFILE_FILES[profile],
            copy,
        )
        _build(extract, home / "bin" / "osrm-contract", graph)
        options = [
            "-i",
            HOST,
            "-p",
            str(port),
            "--max-table-size",
            str(max_table_size),
            "--max-trip-size",
            "1000",
        ]
        with subprocess.Popen([home / "bin" / "osrm-routed", *options, graph], stdout=subprocess.DEVNULL) as server:
            try:
                _wait_until_listening(server, port)
                yield f"http://{HOST}:{port}", server
            finally:
                server.kill()


def _build(extract: Path, *command: str | Path) -> None:
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
    if done.returncode:
        last_words = (done.stderr.strip() or done.stdout.strip() or "it may have run out of memory").splitlines()[-1]
        raise InputError(f'No router could be built from "{extract}": {last_words}')


def _wait_until_listening(server: subprocess.Popen[bytes], port: int) -> None:
    while server.poll() is None:
        with socket.socket() as probe:
            if probe.connect_ex((HOST, port)) == 0:
                return
        time.sleep(0.05)
    raise InputError(f"The router stopped before it could listen on port {port}.")
