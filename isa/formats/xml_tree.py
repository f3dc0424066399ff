"""Parses XML from strangers: no entities, bounded depth, and tags without their namespaces."""

import io
import re
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from isa.errors import InputError
from isa.formats.limits import MAX_NESTING, too_deep

# Hand-edited and app-written files often have a bare & in a name or a link.
_CDATA_OR_BARE_AMPERSAND = re.compile(r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?!#?\w+;)", re.DOTALL)


def parse_xml(text: str, source: str) -> Element:
    mended = _CDATA_OR_BARE_AMPERSAND.sub(lambda found: "&amp;" if found[0] == "&" else found[0], text.lstrip())
    depth = 0
    try:
        for event, element in iterparse(io.StringIO(mended), events=("start", "end")):
            depth += 1 if event == "start" else -1
            if depth > MAX_NESTING:
                raise too_deep(source)
            if event == "end":
                element.tag = element.tag.rpartition("}")[2]
    except DefusedXmlException:
        raise InputError(f"{source} defines XML entities, which are not read. Export it again without.") from None
    except ParseError as error:
        raise InputError(f"{source} is damaged XML: {error}.") from None
    return element
