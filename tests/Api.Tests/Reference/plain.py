"""The methods written the slow, obvious way, sharing nothing with the service. generate.py takes expected values from here."""
import itertools
import math
from fractions import Fraction

import mpmath
import numpy as np
from scipy import optimize, special, stats

RNG = np.random.default_rng(2026)
RESAMPLES = 200_000


def harrell_davis(values, p):
    """Along the last axis."""
    n = values.shape[-1]
    return np.sort(values) @ np.diff(special.betainc((n + 1) * p, (n + 1) * (1 - p), np.arange(n + 1) / n))


def winsorize(values, trim=0.2):
    ordered, cut = np.sort(values), int(trim * values.shape[-1] + 1e-9)
    return np.clip(values, ordered[..., [cut]], ordered[..., [-1 - cut]])


def mad(values):
    return 1.4826 * np.median(np.abs(values - np.median(values, -1, keepdims=True)), -1)


def huber(values):
    centre, reach = np.median(values, -1, keepdims=True), 1.28 * mad(values)[..., None]
    for _ in range(80):
        centre = np.clip(values, centre - reach, centre + reach).mean(-1, keepdims=True)
    return centre[..., 0]


STATISTICS = {
    "mean": lambda v: v.mean(-1),
    "median": lambda v: np.median(v, -1),
    "trimmedMean": lambda v: stats.trim_mean(v, 0.2, axis=-1),
    "winsorizedMean": lambda v: winsorize(v).mean(-1),
    "harrellDavis": lambda v: harrell_davis(v, 0.5),
    "mEstimator": huber,
    "standardDeviation": lambda v: v.std(-1, ddof=1),
    "variance": lambda v: v.var(-1, ddof=1),
    "mad": mad,
    "iqr": lambda v: np.subtract(*np.quantile(v, [0.75, 0.25], axis=-1, method="hazen")),
}


def pearson(a, b):
    return (stats.zscore(a, -1) * stats.zscore(b, -1)).mean(-1)


def theil_sen(x, y):
    i, j = np.triu_indices(x.shape[-1], 1)
    run = x[..., i] - x[..., j]
    return np.nanmedian((y[..., i] - y[..., j]) / np.where(run == 0, np.nan, run), -1)


MEASURES = {
    "spearman": lambda x, y: pearson(stats.rankdata(x, axis=-1), stats.rankdata(y, axis=-1)),
    "pearson": pearson,
    "winsorized": lambda x, y: pearson(winsorize(x), winsorize(y)),
    "leastSquaresSlope": lambda x, y: pearson(x, y) * y.std(-1) / x.std(-1),
    "theilSenSlope": theil_sen,
}


def replicates(statistic, groups, resamples=RESAMPLES):
    """Each group is a list of linked columns; the statistic takes all columns in order."""
    batches = []
    for _ in range(resamples // 1000):
        rows = [RNG.integers(len(group[0]), size=(1000, len(group[0]))) for group in groups]
        batches.append(statistic(*(column[drawn] for group, drawn in zip(groups, rows) for column in group)))
    return np.concatenate(batches)


def bca_tails(statistic, groups, drawn):
    influences = []
    for left in groups:
        n = len(left[0])
        values = np.array([statistic(*(np.delete(c, i) if g is left else c for g in groups for c in g)) for i in range(n)])
        influences.extend((values.mean() - values) * (n - 1) / n)
    u, estimate = np.array(influences), statistic(*(column for group in groups for column in group))
    if np.abs(u).max() < 1e-12:
        return None
    acceleration = (u ** 3).sum() / (6 * (u ** 2).sum() ** 1.5)
    bias = stats.norm.ppf((np.mean(drawn < estimate - 1e-10) + np.mean(drawn <= estimate + 1e-10)) / 2)
    scores = bias + stats.norm.ppf([0.025, 0.975])
    return stats.norm.cdf(bias + scores / (1 - acceleration * scores))


def clusters(t, threshold):
    """The first point, last point and mass of each run of one sign past the threshold."""
    runs = itertools.groupby(range(len(t)), lambda k: np.sign(t[k]) * (abs(t[k]) > threshold))
    return [(run[0], run[-1], float((t[run] ** 2).sum())) for run in (list(points) for sign, points in runs if sign)]


def doksum_critical(n, m, weighted, level=0.95):
    def distance(i, j):
        gap, share = abs(i * m - j * n) / (n * m), (i + j) / (n + m)
        return gap * math.sqrt(n * m / (n + m) / (share * (1 - share))) if weighted and gap else gap

    def coverage(critical):
        paths = {(-1, 0): 1}
        for i, j in itertools.product(range(n + 1), range(m + 1)):
            paths[i, j] = (paths.get((i - 1, j), 0) + paths.get((i, j - 1), 0)) * (distance(i, j) <= critical * (1 + 1e-10))
        return paths[n, m] / math.comb(n + m, n)

    return next(c for c in sorted({distance(i, j) for i in range(n + 1) for j in range(m + 1)}) if coverage(c) >= level)


def unconditional_tests(a, b, n1, n2):
    """Barnard's two- and one-sided p and Boschloo's one-sided p, for a/n1 > b/n2. Tables are ordered in exact arithmetic."""
    def extremity(i, j):
        lead = i * n2 - j * n1
        return Fraction(lead * abs(lead), (i + j) * (n1 + n2 - i - j)) if lead else 0

    def fisher(i, j):
        ways = sum(math.comb(n1, k) * math.comb(n2, i + j - k) for k in range(i, min(n1, i + j) + 1))
        return Fraction(ways, math.comb(n1 + n2, i + j))

    def largest(is_in):
        region = np.array([[is_in(i, j) for j in range(n2 + 1)] for i in range(n1 + 1)], float)

        def chance(rate):
            return stats.binom.pmf(range(n1 + 1), n1, rate) @ region @ stats.binom.pmf(range(n2 + 1), n2, rate)

        best = max(np.linspace(0.0005, 0.9995, 1999), key=chance)
        return -optimize.minimize_scalar(lambda rate: -chance(rate), bounds=(best - 5e-4, best + 5e-4), method="bounded", options={"xatol": 1e-10}).fun

    seen, seen_fisher = extremity(a, b), fisher(a, b)
    return (largest(lambda i, j: abs(extremity(i, j)) >= seen), largest(lambda i, j: extremity(i, j) >= seen),
            largest(lambda i, j: fisher(i, j) <= seen_fisher))


def noncentrality_bounds(t, df, tail):
    """By integrating over the chi variable in 30-digit arithmetic."""
    mpmath.mp.dps = 30
    t, df = mpmath.mpf(t), mpmath.mpf(df)
    log_scale = df / 2 * mpmath.log(df / 2) - mpmath.loggamma(df / 2)

    def cdf(noncentrality):
        cuts = [1 + k / mpmath.sqrt(2 * df) for k in range(-12, 13, 2)] + [(noncentrality + k) / t for k in (-8, -2, 0, 2, 8)]
        return float(mpmath.quad(lambda s: 2 * mpmath.exp(log_scale + (df - 1) * mpmath.log(s) - df * s * s / 2) * mpmath.ncdf(t * s - noncentrality),
                                 [0, *sorted(cut for cut in cuts if cut > 0), mpmath.inf]))

    reach = 8 * math.hypot(1, t / math.sqrt(2 * df))
    return [optimize.brentq(lambda value: cdf(value) - p, float(t) - reach, float(t) + reach, xtol=1e-11) for p in (1 - tail, tail)]
