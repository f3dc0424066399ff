"""Every format, for the app and the command alike. Reading goes by content, writing by extension."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from isa.errors import InputError
from isa.formats.columns import Columns
from isa.formats.datum import to_wgs84
from isa.formats.delimited import split_text, write_csv
from isa.formats.geojson import parse_json, read_geojson, write_geojson
from isa.formats.gpx import read_gpx, write_gpx
from isa.formats.html_page import write_html
from isa.formats.ics import write_ics
from isa.formats.kml import read_kml, read_kmz, write_kml
from isa.formats.limits import check_bytes, open_zip
from isa.formats.reading import Reading
from isa.formats.table import Table, read_table
from isa.formats.text import clean, decode
from isa.formats.trip_file import is_trip, read_trip, write_trip
from isa.formats.tsplib import looks_like_tsplib, parse_tsplib, write_tour
from isa.formats.xlsx import read_sheets, write_xlsx
from isa.formats.xml_tree import parse_xml
from isa.trips.trip import Trip

# Tables (one for each sheet, the likeliest first) wait for their columns to be chosen.
Contents = list[Table] | Reading | Trip

_XML_READERS = {"gpx": read_gpx, "kml": read_kml, "Document": read_kml}
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
# JSON and XML allow no such lines, but must get their own error and not be read as a table.
_COMMENT_LINES = r"\s*+(?:(?://|#)[^\r\n]*+\s*+)*+"


@dataclass(frozen=True)
class Export:
    label: str
    purpose: str
    mime: str
    write: Callable[[Trip], bytes]
    needs_globe: bool = False
    needs_days: bool = False

    def obstacle(self, trip: Trip) -> str | None:
        if self.needs_globe and trip.places.surface != "globe":
            return f"{self.label} needs latitude and longitude, which {trip.places.name} lacks. Use .csv."
        return f"{self.label} needs days. Use `isa plan`." if self.needs_days and not trip.day_options else None


EXPORTS = {
    ".html": Export("Page", "Map and stops in one file, to print or to use offline", "text/html", write_html),
    ".csv": Export("CSV", "A table for any spreadsheet", "text/csv", write_csv),
    ".xlsx": Export(
        "Excel", "A workbook", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", write_xlsx
    ),
    ".gpx": Export("GPX", "For Organic Maps, OsmAnd and GPS devices", "application/gpx+xml", write_gpx, True),
    ".kml": Export("KML", "For Google My Maps and Earth", "application/vnd.google-earth.kml+xml", write_kml, True),
    ".geojson": Export("GeoJSON", "For GIS programs", "application/geo+json", write_geojson, True),
    ".ics": Export("Calendar", "Every visit as an event", "text/calendar", write_ics, True, True),
    ".tour": Export("TSPLIB tour", "For other solvers", "text/plain", write_tour),
    ".json": Export("Save trip", "Everything, to open here again", "application/json", write_trip),
}


def export_for(path: Path) -> Export:
    if export := EXPORTS.get(path.suffix.lower()):
        return export
    raise InputError(f'The format of "{path.name}" is not known. End the name in one of {", ".join(EXPORTS)}.')


def open_contents(data: bytes, source: str) -> Contents:
    source = clean(source)
    check_bytes(len(data), source)
    if data.startswith(_OLD_EXCEL):
        raise InputError(f"{source} is an old .xls workbook, or has a password. Save it as .xlsx or CSV.")
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        archive = open_zip(data, source)
        return read_sheets(data, source) if "[Content_Types].xml" in archive.namelist() else read_kmz(archive, source)
    text, notices = decode(data, source)
    if re.match(_COMMENT_LINES + r"<(\?xml|!|(\w+:)?(gpx|kml|Document|html)\b)", text):
        root = parse_xml(text, source)
        if root.tag not in _XML_READERS:
            raise InputError(f"{source} is XML or a web page, but neither GPX nor KML.")
        return _XML_READERS[root.tag](root, source).with_notices(notices)
    if re.match(_COMMENT_LINES + r'(\{\s*["}]|\[\s*[\[\]{])', text):
        document = parse_json(text, source)
        return (
            read_trip(document, source) if is_trip(document) else read_geojson(document, source).with_notices(notices)
        )
    if looks_like_tsplib(text):
        return Reading(parse_tsplib(text, source))
    return [split_text(text, source, notices)]


def reading_of(contents: Table | Reading, datum: str = "wgs84", columns: Columns | None = None) -> Reading:
    reading = read_table(contents, columns) if isinstance(contents, Table) else contents
    return replace(reading, places=to_wgs84(reading.places, datum))
