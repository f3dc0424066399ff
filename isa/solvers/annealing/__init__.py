"""Simulated annealing, plain (SA) and with the five mechanisms of Sun, Hao and Ren (ISA)."""

from isa.distances.costs import MAX_MATRIX_STOPS
from isa.solvers.annealing.anneal import Annealer, prepare
from isa.solvers.annealing.schedule import default_evaluations
from isa.solvers.annealing.settings import ISASettings, SASettings
from isa.solvers.run import Algorithm

SA = Algorithm(
    name="sa",
    label="SA",
    colour="#D55E00",
    summary="Simulated annealing: swap two stops, and take a worse route less and less often.",
    settings=SASettings,
    search=lambda problem, settings, run: Annealer(problem, ISASettings.like(settings), run).search(),
    prepare=prepare,
    default_evaluations=default_evaluations,
    max_stops=MAX_MATRIX_STOPS,
)

ISA = Algorithm(
    name="isa",
    label="ISA",
    colour="#0072B2",
    summary="The paper's improved simulated annealing: SA with five more mechanisms.",
    settings=ISASettings,
    search=lambda problem, settings, run: Annealer(problem, settings, run).search(),
    prepare=prepare,
    default_evaluations=default_evaluations,
    max_stops=MAX_MATRIX_STOPS,
)
