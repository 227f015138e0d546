"""The work as someone who needs it fast would write it: with Numba or a matrix product."""
import functools
from collections.abc import Callable

import numba
import numpy as np

from common import DECILES, RESAMPLES, RNG, TAILS, Array, Round, batch_for, harrell_davis_weights, index_batches


def resampled_means(values: Array, seed: int) -> Array:
    """Each 64 random bits, from SplitMix64, pick two values."""
    n = np.uint64(len(values))
    half = np.uint64(32)
    means = np.empty(RESAMPLES)
    for replicate in numba.prange(RESAMPLES):
        counter = np.uint64(seed + replicate) << half
        total = 0.0
        for _ in range(len(values) // 2):
            counter += np.uint64(0x9E3779B97F4A7C15)
            bits = (counter ^ (counter >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
            bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
            bits ^= bits >> np.uint64(31)
            total += values[(bits >> half) * n >> half] + values[(bits << half >> half) * n >> half]
        means[replicate] = total / len(values)
    return means


@functools.cache
def compiled() -> Callable[[Array, int], Array]:
    function: Callable[[Array, int], Array] = numba.njit("f8[:](f8[::1], i8)", parallel=True, fastmath=True)(resampled_means)
    return function


def numba_means(n: int) -> Round:
    x, y = RNG.lognormal(size=(2, n))
    means = compiled()
    request = {"x": x, "y": y, "interval": "percentile", "resamples": RESAMPLES}
    return "/v1/effect-sizes", request, lambda: np.quantile(means(x, 0) - means(y, RESAMPLES), TAILS)


def in_batches(batch: Callable[[int], Array], size: int, resamples: int = RESAMPLES) -> Array:
    return np.concatenate([batch(min(size, resamples - done)) for done in range(0, resamples, size)])


def bayesian_means(n: int) -> Round:
    x, y = RNG.lognormal(size=(2, n))

    def weighted_mean(values: Array, rows: int) -> Array:
        weights = RNG.standard_exponential((rows, n))
        return weights @ values / weights.sum(axis=1)

    def peer() -> Array:
        return np.quantile(in_batches(lambda rows: weighted_mean(x, rows) - weighted_mean(y, rows), batch_for(n)), TAILS)

    return "/v1/bootstrap", {"x": x, "y": y, "resampling": "bayesian", "resamples": RESAMPLES}, peer


def counted_means(distinct: int, n: int) -> Round:
    values = np.sort(RNG.lognormal(size=distinct))
    x_counts, y_counts = RNG.multinomial(n, RNG.dirichlet(np.ones(distinct)), size=2)

    def difference(rows: int) -> Array:
        return (RNG.multinomial(n, x_counts / n, rows) - RNG.multinomial(n, y_counts / n, rows)) @ values / n

    request = {"x": values, "y": values, "xCounts": x_counts, "yCounts": y_counts, "interval": "percentile", "resamples": RESAMPLES}
    return "/v1/effect-sizes", request, lambda: np.quantile(in_batches(difference, batch_for(distinct)), TAILS)


def clustered_means(clusters: int, size: int) -> Round:
    groups = RNG.lognormal(size=(2, clusters, size)) + RNG.normal(size=(2, clusters, 1))

    def means(group: Array) -> Array:
        totals, sizes = group.sum(axis=1), np.full(clusters, size)
        batches = index_batches(clusters, RESAMPLES, batch_for(clusters))
        return np.concatenate([totals[drawn].sum(axis=1) / sizes[drawn].sum(axis=1) for drawn in batches])

    listed = [{"clusters": [{"values": values} for values in group]} for group in groups]
    request = {"groups": listed, "weighting": "value", "interval": "percentile", "resamples": RESAMPLES}
    return "/v1/nested", request, lambda: np.quantile(means(groups[1]) - means(groups[0]), TAILS)


def hierarchical_shift(participants: int, trials: int, resamples: int = 2000) -> Round:
    conditions = RNG.lognormal(size=(2, participants, trials)) + RNG.normal(size=(participants, 1))
    trimmed = slice(participants // 5, participants - participants // 5)

    def peer() -> Array:
        weights = harrell_davis_weights(trials, DECILES)
        control, treated = np.sort(conditions)

        def deciles(ascending: Array, people: Array) -> Array:
            # NumPy sorts 16-bit indices by radix, far faster than the values that they pick.
            picks = RNG.integers(trials, size=(people.size, trials), dtype=np.uint16)
            picks.sort(kind="stable")
            return ascending.take(picks + trials * people.reshape(-1, 1)) @ weights

        def shifts(rows: int) -> Array:
            people = RNG.integers(participants, size=(rows, participants))
            of_each = (deciles(treated, people) - deciles(control, people)).reshape(rows, participants, -1)
            return np.sort(of_each, axis=1)[:, trimmed].mean(axis=1)

        return np.quantile(in_batches(shifts, batch_for(participants * trials), resamples), TAILS, axis=0)

    listed = [{"clusters": [{"name": str(i), "values": values} for i, values in enumerate(one)]} for one in conditions]
    request = {"groups": listed, "paired": True, "interval": "percentile", "resamples": resamples}
    return "/v1/nested/shift-function", request, peer


def linked_outcomes(outcomes: int, n: int, resamples: int = 5000) -> Round:
    x, y = RNG.normal(size=(2, outcomes, n))

    def shares() -> Array:
        cells = RNG.integers(n, size=(n, resamples)) * resamples + np.arange(resamples)
        return np.bincount(cells.ravel(), minlength=n * resamples).reshape(n, resamples) / n

    def peer() -> Array:
        weights = np.vstack([shares(), -shares()])
        ranks = [round(tail * resamples) - 1 for tail in TAILS]
        blocks = np.array_split(np.hstack([x, y]), outcomes // 100)
        return np.vstack([np.sort(block @ weights)[:, ranks] for block in blocks])

    listed = [{"x": of_x, "y": of_y} for of_x, of_y in zip(x, y)]
    return "/v1/outcomes", {"outcomes": listed, "linked": True, "interval": "percentile", "resamples": resamples}, peer
