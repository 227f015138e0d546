"""The work as SciPy does it, or plain NumPy where SciPy has no function for it."""
from collections.abc import Callable

import numpy as np
from scipy import stats

from common import DECILES, RESAMPLES, RNG, TAILS, Array, Round, batch_for, harrell_davis_weights, index_batches


def mean_difference(x: Array, y: Array, axis: int) -> Array:
    return x.mean(axis) - y.mean(axis)


def median_difference(x: Array, y: Array, axis: int) -> Array:
    return np.median(x, axis) - np.median(y, axis)


def cohens_d(x: Array, y: Array, axis: int) -> Array:
    return mean_difference(x, y, axis) / np.sqrt((x.var(axis, ddof=1) + y.var(axis, ddof=1)) / 2)


def cliffs_delta(x: Array, y: Array, axis: int) -> Array:
    nx, ny = x.shape[-1], y.shape[-1]
    lead = np.broadcast_shapes(x.shape[:-1], y.shape[:-1])
    both = np.concatenate([np.broadcast_to(x, lead + (nx,)), np.broadcast_to(y, lead + (ny,))], -1)
    rank_sum = ((np.argsort(both, -1) < nx) * np.arange(1, nx + ny + 1)).sum(-1)
    return (2 * rank_sum - nx * (nx + 1)) / (nx * ny) - 1


def effect_size(name: str, statistic: Callable[..., Array], n: int) -> Round:
    x, y = RNG.lognormal(size=(2, n))
    request = {"x": x, "y": y, "effects": [name], "interval": "bca", "resamples": RESAMPLES}
    return "/v1/effect-sizes", request, lambda: stats.bootstrap(
        (x, y), statistic, n_resamples=RESAMPLES, method="BCa", batch=batch_for(n), random_state=RNG)


def shift_function(n: int) -> Round:
    x, y = RNG.lognormal(size=(2, n))

    def peer() -> Array:
        weights = harrell_davis_weights(n, DECILES)
        a, b = (np.vstack([np.sort(s[i]) @ weights for i in index_batches(n, RESAMPLES, batch_for(n))]) for s in (x, y))
        return np.quantile(a - b, TAILS, axis=0)

    return "/v1/shift-function", {"x": x, "y": y, "resamples": RESAMPLES}, peer


def differences(n: int, resamples: int = 2000) -> Round:
    x, y = RNG.lognormal(size=(2, n))

    def peer() -> Array:
        low = np.arange(1, 9) * 0.05
        weights = harrell_davis_weights(n * n, np.concatenate([low, 1 - low, [0.5]]))
        size = batch_for(n * n)
        pairs = zip(index_batches(n, resamples, size), index_batches(n, resamples, size))
        rows = [np.sort((x[i][:, :, None] - y[j][:, None, :]).reshape(len(i), -1)) @ weights for i, j in pairs]
        return np.quantile(np.vstack(rows), TAILS, axis=0)

    return "/v1/differences", {"x": x, "y": y, "resamples": resamples}, peer


def correlations(n: int) -> Round:
    x, y, y2 = RNG.normal(size=(3, n)) + RNG.normal(size=n)

    def difference(*columns: Array, axis: int) -> Array:
        a, b, c = (stats.zscore(stats.rankdata(column, axis=axis), axis=axis) for column in columns)
        return (a * (b - c)).mean(axis)

    return "/v1/correlations", {"x": x, "y": y, "y2": y2, "resamples": RESAMPLES}, lambda: stats.bootstrap(
        (x, y, y2), difference, paired=True, vectorized=True, n_resamples=RESAMPLES, method="percentile",
        batch=batch_for(n), random_state=RNG)


def time_courses(n: int, points: int, resamples: int = 2000) -> Round:
    data = RNG.normal(size=(2, 2, n, points))
    cells = [{"group": f"g{g}", "condition": f"c{c}", "traces": data[g, c]} for g in (0, 1) for c in (0, 1)]

    def peer() -> Array:
        weights = harrell_davis_weights(n, [0.5])[:, 0]
        courses = []
        for first, second in data:
            stack = np.stack([first.T, second.T, (first - second).T])
            courses.append(np.stack([np.sort(stack[:, :, i]) @ weights for i in RNG.integers(n, size=(resamples, n))]))
        return [np.quantile(c, TAILS, axis=0) for c in (*courses, courses[0] - courses[1])]

    return "/v1/time-courses", {"time": np.arange(points), "cells": cells, "resamples": resamples}, peer


def two_by_two(n: int) -> Round:
    a, b = (int(k) for k in RNG.binomial(n, [0.54, 0.46]))
    table = [[a, b], [n - a, n - b]]
    return "/v1/two-by-two", {"table": table}, lambda: stats.barnard_exact(table)


def permutation_test(n: int) -> Round:
    x, y = RNG.lognormal(size=(2, n))

    def welch_t(a: Array, b: Array, axis: int) -> Array:
        variance = a.var(axis, ddof=1) / n + b.var(axis, ddof=1) / n
        return mean_difference(a, b, axis) / np.sqrt(variance)

    def peer() -> object:
        return stats.permutation_test((x, y), welch_t, n_resamples=RESAMPLES, vectorized=True, batch=batch_for(n), random_state=RNG)

    return "/v1/effect-sizes", {"x": x, "y": y, "permutationTest": True, "resamples": RESAMPLES}, peer
