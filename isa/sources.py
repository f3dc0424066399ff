"""What a SOURCE means: a built-in set, a path, a generated set or a TSPLIB instance's name."""

from __future__ import annotations

import os
from pathlib import Path

from isa.errors import InputError
from isa.experiments.generated import generated
from isa.experiments.instances import catalogue, instance_path, known_optimum
from isa.formats.built_in import BUILT_IN, built_in
from isa.formats.files import open_path
from isa.formats.reading import Reading
from isa.formats.registry import Contents, reading_of
from isa.trips.trip import Trip

Source = str | os.PathLike[str]


def load_trip(source: Source, datum: str = "wgs84", skip_bad_rows: bool = False, advice: str = "") -> Trip:
    """`advice` says how to go on without unusable rows."""
    contents = _open(source)
    if isinstance(contents, Trip):
        if datum != "wgs84":
            raise InputError("A saved trip is in WGS-84 already. Leave the datum out.")
        return contents
    reading = reading_of(contents[0] if isinstance(contents, list) else contents, datum)
    if skip_bad_rows:
        return Trip.of(reading.with_notices(f"Left out: {line}" for line in reading.unusable).places)
    return Trip.of(reading.whole(advice))


def is_users_file(source: str) -> bool:
    return source not in BUILT_IN and os.path.isfile(source)


def published_optimum(source: str) -> int | None:
    """Of the round trip by the file's own rule, if the source is a known TSPLIB instance."""
    if is_users_file(source):
        return known_optimum(Path(source))
    return known_optimum(instance_path(source)) if source in catalogue() else None


def _open(source: Source) -> Contents:
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"The source must be a path or a built-in name, not {type(source).__name__}.")
    if isinstance(source, str) and source in BUILT_IN:
        return Reading(built_in(source))
    if isinstance(source, str) and not os.path.isfile(source):
        if source in catalogue():
            return open_path(instance_path(source))
        if places := generated(source):
            return Reading(places)
    return open_path(Path(source))
