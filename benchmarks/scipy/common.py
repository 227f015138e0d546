"""What all the peers share."""
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from scipy import special

RNG = np.random.default_rng(1)
RESAMPLES = 10_000
DECILES = np.arange(1, 10) / 10
TAILS = [0.025, 0.975]

Array = Any
# A route, its request as JSON fields or as a whole body, and the same work for the peer.
Round = tuple[str, dict[str, Any] | bytes, Callable[[], object]]


def batch_for(values_per_resample: int) -> int:
    """Batches that stay in cache are the peer's fastest setting."""
    return max(1, 60_000 // values_per_resample)


def index_batches(n: int, resamples: int, size: int) -> Iterator[Array]:
    return (RNG.integers(n, size=(min(size, resamples - done), n)) for done in range(0, resamples, size))


def harrell_davis_weights(n: int, probabilities: Array) -> Array:
    p = np.asarray(probabilities)[None, :]
    return np.diff(special.betainc((n + 1) * p, (n + 1) * (1 - p), np.arange(n + 1)[:, None] / n), axis=0)
