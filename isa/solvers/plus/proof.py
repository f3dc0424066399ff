"""Proves a tour shortest, or finds the one that is: integer programming with subtour cuts."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components, depth_first_order

from isa.solvers.plus.ascent import Ascent
from isa.solvers.plus.candidates import alpha_nearness
from isa.solvers.plus.metric import BARRED, edge_costs
from isa.solvers.plus.walker import Solution

# HiGHS's tolerances are absolute, so the objective is brought to a size at which they do not matter.
_OBJECTIVE_SIZE = 1e6
_LP_DOUBT = 1e-8
_STRETCHES_A_ROUND = 12


def prove(ascent: Ascent, best: Solution, seconds: float, give_up: Callable[[], bool]) -> tuple[int, Solution]:
    """Returns a lower bound and the best tour known. The proof is complete when the two are equal."""
    ends_at = time.perf_counter() + seconds
    ascent.return_to_best()
    if not ascent.check(give_up) or ascent.bound is None:
        return ascent.bound or 0, best
    bound, model, whole = ascent.bound, _Model(ascent, best), False
    while bound < best.cost and not give_up() and (left := ends_at - time.perf_counter()) > 0:
        chosen = model.solve(whole, left)
        if chosen is None:
            break
        if whole:
            chosen = np.round(chosen)
            relaxed = int(model.costs[chosen > 0].sum())
        else:
            relaxed = int(float(model.costs @ chosen) * (1 - _LP_DOUBT))
        bound = max(bound, min(relaxed, best.cost))
        if not model.cut_subtours(chosen):
            if whole:
                return bound, Solution(relaxed, model.tour(chosen)) if relaxed < best.cost else best
            whole = True  # Cuts are cheap to find on the linear programme, so integers come last.
    return bound, best


class _Model:
    """Two edges at every node, over only those edges that a tour as short as `best` could hold."""

    def __init__(self, ascent: Ascent, best: Solution) -> None:
        metric, limit = ascent.metric, best.cost
        self.position = np.argsort(best.tour)
        self.size = len(metric.mate)
        a, b = (ends.astype(np.int32) for ends in np.triu_indices(self.size, 1))
        costs = edge_costs(metric, a, b)
        fixed = metric.mate[a] == b
        possible = alpha_nearness(ascent.tree, a, b, costs) <= limit - (ascent.bound or 0)
        kept = fixed | (possible & (costs != BARRED))
        self.a, self.b, self.fixed = a[kept], b[kept], fixed[kept]
        self.costs = costs[kept] - metric.penalty[self.a] - metric.penalty[self.b]
        self.objective = self.costs * (_OBJECTIVE_SIZE / max(limit, 1))
        edges = np.tile(np.arange(len(self.a)), 2)
        touching = coo_array((np.ones(len(edges)), (np.concatenate([self.a, self.b]), edges)))
        self.degrees = LinearConstraint(touching, 2, 2)
        self.subtours: dict[bytes, tuple[np.ndarray, int]] = {}

    def solve(self, whole: bool, seconds: float) -> np.ndarray | None:
        constraints = [self.degrees]
        if self.subtours:
            inside, most = zip(*self.subtours.values(), strict=True)
            constraints.append(LinearConstraint(csr_array(np.array(inside, dtype=float)), -np.inf, most))
        answer = milp(
            self.objective,
            constraints=constraints,
            integrality=np.full(len(self.a), int(whole)),
            bounds=Bounds(self.fixed.astype(float), 1),
            options={"time_limit": seconds, "mip_rel_gap": 0},
        )
        return answer.x if answer.status == 0 else None

    def cut_subtours(self, chosen: np.ndarray) -> bool:
        """Forbids each group of nodes that holds more edges than a path could. True if there was one."""
        before = len(self.subtours)
        for members in (*self._loose_groups(chosen), *self._loose_stretches(chosen)):
            members = ~members if 2 * members.sum() > self.size else members
            inside, most = members[self.a] & members[self.b], int(members.sum()) - 1
            if chosen[inside].sum() > most + 1e-3:
                self.subtours[members.tobytes()] = inside, most
        return len(self.subtours) > before

    def _loose_groups(self, chosen: np.ndarray) -> Iterator[np.ndarray]:
        for threshold in (1e-6, 0.3, 0.55, 0.9):
            count, group_of = connected_components(self._graph(chosen > threshold), directed=False)
            yield from (group_of == group for group in range(count if count > 1 else 0))

    def _loose_stretches(self, chosen: np.ndarray) -> Iterator[np.ndarray]:
        """The cuts that matter in the end are stretches of the shortest tour, so those of the best known are tried:
        for each first node, the one with most edges too many."""
        first, last = np.sort([self.position[self.a], self.position[self.b]], axis=0)
        within = np.zeros((self.size, self.size))
        within[first, last] = chosen
        within = within[::-1].cumsum(axis=0)[::-1].cumsum(axis=1)
        excess = np.triu(within - (np.arange(self.size) - np.arange(self.size)[:, None]), 1)
        excess[0, -1] = 0
        for start in np.argsort(-excess.max(axis=1))[:_STRETCHES_A_ROUND]:
            yield (self.position >= start) & (self.position <= max(start, excess[start].argmax()))

    def tour(self, chosen: np.ndarray) -> np.ndarray:
        return depth_first_order(self._graph(chosen > 0), 0, directed=False)[0].astype(np.int32)

    def _graph(self, edges: np.ndarray) -> csr_array:
        return csr_array((np.ones(edges.sum()), (self.a[edges], self.b[edges])), shape=(self.size, self.size))
