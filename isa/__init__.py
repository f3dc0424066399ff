"""Plan the shortest route through a set of places. These names are the whole public interface."""

from isa.api import load, solve
from isa.errors import InputError

__all__ = ["InputError", "load", "solve"]
