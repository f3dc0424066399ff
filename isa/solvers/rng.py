"""Random numbers for kernels (SplitMix64). The state is an array that one run owns, so runs never mix."""

import numpy as np

from isa.solvers.compile import inline_kernel, int64, uint64


def new_rng(seed: int, stream: int = 0) -> np.ndarray:
    return np.random.SeedSequence([seed, stream]).generate_state(1, np.uint64)


@inline_kernel
def random_bits(rng: np.ndarray) -> int:
    rng[0] += uint64(0x9E3779B97F4A7C15)
    bits = rng[0]
    bits = (bits ^ (bits >> uint64(30))) * uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> uint64(27))) * uint64(0x94D049BB133111EB)
    return bits ^ (bits >> uint64(31))


@inline_kernel
def random_below(rng: np.ndarray, limit: int) -> int:
    """A whole number from 0 to limit - 1."""
    return int64(((random_bits(rng) >> uint64(32)) * uint64(limit)) >> uint64(32))


@inline_kernel
def random_fraction(rng: np.ndarray) -> float:
    """A number from 0 up to, but not including, 1."""
    return int64(random_bits(rng) >> uint64(11)) * 2.0**-53
