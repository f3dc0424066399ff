"""ISA+: ISA's shape with strong parts. `search.py` has the outline."""

from isa.places import MAX_STOPS
from isa.solvers.annealing.schedule import default_evaluations
from isa.solvers.plus.search import PlusSettings, search_plus
from isa.solvers.run import Algorithm, compile_by_running

ISA_PLUS = Algorithm(
    name="isa-plus",
    label="ISA+",
    colour="#009E73",
    summary="Our own extension: Lin-Kernighan moves, many walkers whose routes are merged, and a proof.",
    settings=PlusSettings,
    search=search_plus,
    prepare=compile_by_running(search_plus, PlusSettings(walkers=2, prove=False), evaluations=None),
    default_evaluations=default_evaluations,
    max_stops=MAX_STOPS,
)
