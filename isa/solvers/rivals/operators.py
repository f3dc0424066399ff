"""Random changes to `Course` tours, whose first and last entries never move."""

import numpy as np

from isa.solvers.compile import inner_kernel, uint32, uint64
from isa.solvers.rng import random_below


@inner_kernel
def shuffle(tour: np.ndarray, rng: np.ndarray) -> None:
    for position in range(len(tour) - 2, 1, -1):
        other = 1 + random_below(rng, position)
        tour[position], tour[other] = tour[other], tour[position]


@inner_kernel
def mutate(tour: np.ndarray, rng: np.ndarray) -> None:
    """Inversion or displacement, by a toss. With one-way costs only the second keeps a good stretch good."""
    first, last = _stretch(tour, rng)
    if random_below(rng, 2):
        middle = first + random_below(rng, last - first + 1)
        _reverse(tour, first, middle - 1)
        _reverse(tour, middle, last)
    _reverse(tour, first, last)


@inner_kernel
def _reverse(tour: np.ndarray, first: int, last: int) -> None:
    for step in range((last - first + 1) // 2):
        tour[first + step], tour[last - step] = tour[last - step], tour[first + step]


@inner_kernel
def order_crossover(
    donor: np.ndarray, other: np.ndarray, child: np.ndarray, taken: np.ndarray, rng: np.ndarray
) -> None:
    """The child has a stretch of the donor in place, and the remaining stops in the other's order.

    `taken` is working space with a flag for each stop, all off before and after.
    """
    first, last = _stretch(donor, rng)
    for position in range(first, last + 1):
        child[position] = donor[position]
        taken[uint32(donor[position])] = True
    free = 1
    for position in range(1, len(other) - 1):
        stop = uint32(other[position])
        if taken[stop]:
            taken[stop] = False
        else:
            free = last + 1 if free == first else free
            child[uint64(free)] = stop
            free += 1


@inner_kernel
def _stretch(tour: np.ndarray, rng: np.ndarray) -> tuple[int, int]:
    a, b = 1 + random_below(rng, len(tour) - 2), 1 + random_below(rng, len(tour) - 2)
    return min(a, b), max(a, b)
