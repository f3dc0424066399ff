"""Fits the temperatures to a problem, so that metres, kilometres and degrees solve alike."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from isa.solvers.annealing.settings import ISASettings, level_count

FITTED_LEVELS = 120
_SAMPLE = 400
_NEIGHBOURS = 6


@dataclass(frozen=True)
class Cooling:
    """One annealing: `levels` temperatures from `hot`, each `rate` times the last."""

    hot: float
    rate: float
    levels: int
    iterations: int | None


def default_evaluations(size: int) -> int:
    return int(min(60e6, 50_000 * size**1.5))


def fit_schedule(settings: ISASettings, costs: np.ndarray, rng: np.random.Generator) -> list[Cooling]:
    """The first annealing and, if switched on, the second. What the settings give is taken as it is."""
    stops = rng.permutation(len(costs))[:_SAMPLE]
    large, local, small = _move_costs(costs[stops], stops)
    hot = settings.start_temperature or max(large, 10 * (settings.final_temperature or 0))
    cold = settings.final_temperature or min(0.03 * small, hot / 10)
    rate = settings.cooling_rate or (cold / hot) ** (1 / (FITTED_LEVELS - 1))
    coolings = [Cooling(hot, rate, level_count(hot, cold, rate), settings.iterations)]
    if settings.second_annealing:
        # Warm enough to rearrange neighbours, too cold to lose the route's outline.
        reheat = settings.reheat_temperature or min(max(local, cold), hot)
        levels = level_count(reheat, settings.second_final_temperature or cold, rate)
        iterations = settings.iterations and (settings.second_iterations or settings.iterations)
        coolings.append(Cooling(reheat, rate, levels, iterations))
    settings.check_effort(sum(cooling.levels for cooling in coolings))
    return coolings


def _move_costs(rows: np.ndarray, stops: np.ndarray) -> tuple[float, float, float]:
    """What it costs sampled stops to give up their nearest neighbour: for any stop, for a near one, and at
    the least. Quantiles, not means, because matrices often bar a leg with a huge cost."""
    rows[np.arange(len(stops)), stops] = np.inf
    ranked = np.sort(rows, axis=1)[:, :-1]
    extra = ranked - ranked[:, :1]
    if not extra.any():
        extra = np.abs(ranked - ranked.min()) if np.ptp(ranked) else np.ones_like(ranked)
    positive = extra[extra > 0]
    near = extra[:, :_NEIGHBOURS][extra[:, :_NEIGHBOURS] > 0]
    near = near if near.size else positive
    local = float(np.mean(np.minimum(near, np.quantile(near, 0.9))))
    return float(min(np.median(positive), 12 * local)), local, float(np.quantile(near, 0.05))
