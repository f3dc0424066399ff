"""ISA+: ISA's shape with strong parts. `search.py` has the outline."""

from functools import cache

import numpy as np

from isa.distances.costs import MatrixCosts
from isa.places import MAX_STOPS
from isa.problem import Problem
from isa.solvers.annealing.schedule import default_evaluations
from isa.solvers.plus.search import PlusSettings, search
from isa.solvers.run import Algorithm, Control, Run


@cache
def prepare() -> None:
    """Every kind of problem has the same types in the kernels, so one small solve reaches them all."""
    costs = MatrixCosts(np.random.default_rng(0).random((8, 8)))
    search(Problem(costs), PlusSettings(walkers=2, prove=False), Run(Control()))


ISA_PLUS = Algorithm(
    name="isa-plus",
    label="ISA+",
    colour="#009E73",
    summary="Our own extension: Lin-Kernighan moves, many walkers whose routes are merged, and a proof.",
    settings=PlusSettings,
    search=search,
    prepare=prepare,
    default_evaluations=default_evaluations,
    max_stops=MAX_STOPS,
)
