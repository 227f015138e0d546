"""Writes cases/generated.json from NumPy, SciPy, mpmath and R. It takes a few minutes."""
import json
import subprocess
from pathlib import Path

import numpy as np
import plain
import scipy
from scipy import stats

HERE = Path(__file__).parent
SOURCE = f"generate.py with NumPy {np.__version__} and SciPy {scipy.__version__}"
ASKED = 50_000
CASES = []


def data(name):
    return np.array(json.loads((HERE / "data" / f"{name[1:]}.json").read_text()), float)


def add(name, path, request, expect, source=SOURCE):
    CASES.append({"name": name, "source": source, "path": f"/v1/{path}", "request": request, "expect": expect})


def interval(place, statistic, groups, kind="percentile", resamples=plain.RESAMPLES):
    """A bound may be any replicate whose rank is within five standard errors of the one it aims at."""
    drawn = plain.replicates(statistic, groups, resamples)
    tails = plain.bca_tails(statistic, groups, drawn) if kind == "bca" else None
    if tails is None:
        kind, tails = "percentile", np.array([0.025, 0.975])
    slack = (7 if kind == "bca" else 5) * np.sqrt(tails * (1 - tails) * (1 / ASKED + 1 / resamples))
    expect = {f"{place}estimate": float(statistic(*(column for group in groups for column in group))), f"{place}interval": kind}
    for bound, tail, room in zip(("lower", "upper"), tails, slack):
        low, high = np.quantile(drawn, np.clip([tail - room, tail + room], 0, 1))
        expect[place + bound] = {"min": low - 1e-9, "max": high + 1e-9}
    return expect


def two_samples():
    for x, y, paired in (("@ozone-summer", "@ozone-other", False), ("@swiss-fertility", "@swiss-agriculture", True)):
        groups = [[data(x), data(y)]] if paired else [[data(x)], [data(y)]]
        yield "paired" if paired else "independent", {"x": x, "y": y, "paired": paired, "resamples": ASKED}, groups


def bootstrap():
    for design, request, groups in two_samples():
        for name, of in plain.STATISTICS.items():
            add(f"bootstrap: {name}, {design}, BCa", "bootstrap", {**request, "statistic": name, "interval": "bca"},
                interval("", lambda a, b: of(a) - of(b), groups, "bca"))


def shift_function():
    for design, request, groups in two_samples():
        for kind in ("percentile", "bca"):
            expect = {}
            for i, p in enumerate((0.1, 0.5, 0.75)):
                expect |= interval(f"quantiles.{i}.", lambda a, b: plain.harrell_davis(a, p) - plain.harrell_davis(b, p), groups, kind)
            add(f"shift function: {design}, {kind}", "shift-function", {**request, "probabilities": [0.1, 0.5, 0.75], "interval": kind}, expect)
    for n, m in ((10, 14), (12, 12), (5, 40), (31, 9)):
        for method in ("doksum", "doksumWeighted"):
            add(f"shift function: {method} for {n} and {m}", "shift-function", {"x": list(range(n)), "y": list(range(m)), "method": method},
                {"criticalValue": plain.doksum_critical(n, m, method != "doksum")})


def tests_in_r(x, y, paired):
    vectors = "; ".join(f"{name} = c({','.join(map(repr, values))})" for name, values in (("x", x), ("y", y)))
    calls = {"t": "t.test(x, y, paired=TRUE)", "wilcoxon": "wilcox.test(round(x - y, 9))"} if paired else {
        "t": "t.test(x, y)", "mannWhitney": "wilcox.test(x, y)", "kolmogorovSmirnov": "ks.test(x, y)"}
    expect = {}
    for test, call in calls.items():
        script = f"{vectors}; r = suppressWarnings({call}); cat(sprintf('%.17g', c(r$statistic, r$p.value)))"
        statistic, p = map(float, subprocess.check_output(["Rscript", "-e", script], text=True).split())
        # R takes this p as 1 minus a probability, and stops the limiting series at 1e-6.
        expect |= {f"tests.{test}.statistic": statistic, f"tests.{test}.pValue": {"value": p, "within": 1e-12 + 1e-5 * p} if call[0] == "k" else p}
    return expect


def differences():
    def pairwise(a, b):
        return (a[..., :, None] - b[..., None, :]).reshape(*a.shape[:-1], -1)

    chicks = [[data("@chickwts-soybean")], [data("@chickwts-horsebean")]]
    _, (_, swiss_request, swiss) = two_samples()
    for request, groups, form in (({"x": "@chickwts-soybean", "y": "@chickwts-horsebean", "resamples": ASKED}, chicks, pairwise), (swiss_request, swiss, np.subtract)):
        for kind in ("percentile", "bca"):
            def at(*probabilities):
                return lambda a, b: sum(plain.harrell_davis(form(a, b), p) for p in probabilities)

            add(f"differences: {form.__name__}, {kind}", "differences", {**request, "interval": kind},
                interval("typicalDifference.", at(0.5), groups, kind) | interval("quantiles.0.", at(0.1), groups, kind)
                | interval("asymmetry.3.", at(0.2, 0.8), groups, kind))

    for n, m, decimals in ((7, 9, 6), (49, 30, 6), (20, 25, 0), (60, 55, 6), (120, 110, 1), (12, 12, 6), (30, 30, 1), (70, 70, 6)):
        x, y = (plain.RNG.normal(mean, 2, size).round(decimals) for mean, size in ((0.8, n), (0, m)))
        expect = tests_in_r(x.tolist(), y.tolist(), paired=n == m)
        expect["quantiles.*.estimate"] = {"value": [float(plain.harrell_davis(x - y if n == m else pairwise(x, y), k / 10)) for k in range(1, 10)], "within": 1e-9}
        add(f"differences: tests for {n} and {m}", "differences", {"x": x.tolist(), "y": y.tolist(), "paired": n == m, "interval": "none"}, expect,
            f"{SOURCE}; tests: R 4.2")


def correlations():
    names = {"x": "@mtcars-mpg", "y": "@mtcars-wt", "x2": "@mtcars-qsec", "y2": "@mtcars-drat"}
    x, y, x2, y2 = map(data, names.values())
    for name, of in plain.MEASURES.items():
        for independent in (False, True):
            groups = [[x, y], [x2, y2]] if independent else [[x, y, x2, y2]]
            add(f"correlations: {name}, {'independent' if independent else 'non-overlapping'}, BCa", "correlations",
                {**names, "independent": independent, "measure": name, "interval": "bca", "resamples": ASKED},
                interval("first.", of, [[x, y]], "bca", 60_000) | interval("difference.", lambda a, b, c, d: of(a, b) - of(c, d), groups, "bca", 60_000))


def time_courses():
    time, sizes = np.arange(8), (14, 11)
    traces = [(plain.RNG.normal(size=(2, n, 8)).cumsum(-1) + np.sin(time / 1.5) * [[[rise]], [[0]]]).round(2)
              for n, rise in zip(sizes, (3, -1))]
    request = {"time": time.tolist(), "resamples": ASKED, "cells": [
        {"group": f"g{g}", "condition": f"c{c}", "traces": traces[g][c].tolist()} for g in (0, 1) for c in (0, 1)]}
    first, second = (group[0] - group[1] for group in traces)

    for name in ("harrellDavis", "mean", "median", "trimmedMean", "mad"):
        of, expect = plain.STATISTICS[name], {}
        for t in (1, 6):
            courses = {"cells.1": (of, [[traces[0][1][:, t]]]), "conditionDifferences.1": (of, [[second[:, t]]]),
                       "groupDifferences.0": (lambda a, b: of(a) - of(b), [[traces[0][0][:, t]], [traces[1][0][:, t]]]),
                       "interaction": (lambda a, b: of(a) - of(b), [[first[:, t]], [second[:, t]]])}
            for course, (statistic, groups) in courses.items():
                expect |= {f"{course}.{field}.{t}": value for field, value in interval("", statistic, groups).items() if field != "interval"}
        add(f"time courses: {name}", "time-courses", {**request, "statistic": name}, expect)

    def welch(a, b):
        return stats.ttest_ind(a, b, axis=-2, equal_var=False).statistic

    threshold = stats.t.ppf(0.975, sum(sizes) - 2)
    null = plain.replicates(welch, [[first - first.mean(0)], [second - second.mean(0)]], 100_000)
    largest = np.array([max((mass for _, _, mass in plain.clusters(t, threshold)), default=0) for t in null])
    starts, ends, masses = map(list, zip(*plain.clusters(welch(first, second), threshold)))
    chances = [float(np.mean(largest >= mass)) for mass in masses]
    add("time courses: clusters of means", "time-courses", {**request, "statistic": "mean", "correction": "cluster"}, {
        "interaction.clusters.*.start": starts, "interaction.clusters.*.end": ends, "interaction.clusters.*.mass": masses,
        "interaction.clusters.*.pValue": {"value": chances, "within": [5 * (1.5 * p / ASKED) ** 0.5 + 1e-4 for p in chances]}})


def two_by_two():
    for a, b, n1, n2 in ((1, 0, 1, 1), (3, 0, 3, 40), (40, 1, 40, 3), (30, 0, 30, 30), (2, 1, 9, 90), (33, 25, 60, 60), (58, 3, 61, 47), (9, 2, 70, 25)):
        two_sided, one_sided, boschloo = plain.unconditional_tests(a, b, n1, n2)
        for table in ([[a, b], [n1 - a, n2 - b]], [[b, a], [n2 - b, n1 - a]]):
            expect = {"barnard.pValue": two_sided, "barnard.oneSidedPValue": one_sided, "boschloo.oneSidedPValue": boschloo}
            add(f"two by two: {table}", "two-by-two", {"table": table}, expect | {"fisher.pValue": stats.fisher_exact(table)[1]})


def extreme_intervals():
    for t, n, level in ((0.3, 2, 0.95), (9, 3, 0.99), (500, 5, 0.95), (70, 4, 0.9), (-3000, 40, 0.95), (4, 12, 0.999999), (2000, 2_000_000, 0.95), (1e-3, 30, 0.5)):
        lower, upper = (bound / n ** 0.5 for bound in plain.noncentrality_bounds(t, n - 1, (1 - level) / 2))
        add(f"noncentral t: {t} with n = {n} at {level}", "effect-sizes/from-summary", {"t": t, "n": n, "confidenceLevel": level},
            {"effects.cohensD.lower": lower, "effects.cohensD.upper": upper}, "generate.py with mpmath")


if __name__ == "__main__":
    for part in (bootstrap, shift_function, differences, correlations, time_courses, two_by_two, extreme_intervals):
        part()
    (HERE / "cases" / "generated.json").write_text("[\n" + ",\n".join(json.dumps(case) for case in CASES) + "\n]\n")
