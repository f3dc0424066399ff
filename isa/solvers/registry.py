"""Every algorithm by name. A new one is a module and a line here."""

from isa.errors import InputError
from isa.solvers.annealing import ISA, SA
from isa.solvers.plus import ISA_PLUS
from isa.solvers.rivals import ACO, GA, PSO
from isa.solvers.run import Algorithm

ALGORITHMS = {algorithm.name: algorithm for algorithm in (SA, ISA, ISA_PLUS, GA, ACO, PSO)}
BEST = ISA_PLUS


def label_of(name: str) -> str:
    """A saved route may name an algorithm that this version lacks."""
    return ALGORITHMS[name].label if name in ALGORITHMS else name


def algorithm_named(name: str) -> Algorithm:
    if algorithm := ALGORITHMS.get(str(name).strip().lower().replace("+", "-plus")):
        return algorithm
    raise InputError(f'There is no algorithm "{name}". Choose {", ".join(ALGORITHMS)}.')
