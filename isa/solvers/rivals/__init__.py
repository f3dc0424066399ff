"""The paper's three rivals to ISA, as textbooks give them: no local search is added to any."""

from isa.solvers.rivals.ant_colony import ACO
from isa.solvers.rivals.genetic import GA
from isa.solvers.rivals.swarm import PSO

__all__ = ["ACO", "GA", "PSO"]
