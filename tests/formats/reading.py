import io
import zipfile

from isa.formats.registry import open_contents, reading_of


def read(data, datum="wgs84"):
    contents = open_contents(data.encode() if isinstance(data, str) else data, "file")
    return reading_of(contents[0] if isinstance(contents, list) else contents, datum)


def triples(reading):
    return [(place.name, place.lat, place.lon) for place in reading.whole()]


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()
