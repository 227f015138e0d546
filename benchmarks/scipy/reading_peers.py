"""Work that is mostly reading and writing, with the fastest readers in Python. The peers give plain Welch intervals."""
import functools
import io
import json

import numpy as np
import polars as pl
from scipy import special, stats

from common import RNG, Round

ARMS = ["control", "a", "b"]


@functools.cache
def long_table(rows: int) -> Round:
    frame = pl.DataFrame({"group": RNG.choice(["control", "treated"], rows), "value": np.round(RNG.lognormal(size=rows), 4)})
    text: bytes = frame.write_csv().encode()

    def peer() -> object:
        return pl.read_csv(text).group_by("group").agg(mean=pl.mean("value"), sd=pl.std("value"), median=pl.median("value"))

    return "/v1/effect-sizes?includePlot=false", text, peer


@functools.cache
def default_intervals(outcomes: int, n: int) -> Round:
    pairs = np.round(RNG.lognormal(size=(outcomes, 2, n)), 4).tolist()
    text = json.dumps({"outcomes": [{"x": x, "y": y} for x, y in pairs], "includePlot": False}).encode()

    def peer() -> object:
        x, y = zip(*((outcome["x"], outcome["y"]) for outcome in json.loads(text)["outcomes"]))
        return stats.ttest_ind(x, y, axis=1, equal_var=False).confidence_interval()

    return "/v1/outcomes", text, peer


def scorecard(summaries: pl.DataFrame) -> object:
    """Takes a row for each metric, country and arm, and gives each arm against the control as CSV."""
    parts = summaries.with_columns(variance=pl.col("sd") ** 2 / pl.col("n"))
    is_control = pl.col("arm") == ARMS[0]
    rows = parts.filter(~is_control).join(parts.filter(is_control), on=["metric", "country"])
    variance = rows["variance"] + rows["variance_right"]
    df = variance ** 2 / sum(rows[f"variance{side}"] ** 2 / (rows[f"n{side}"] - 1) for side in ("", "_right"))
    estimate, error = (rows["mean"] - rows["mean_right"]).to_numpy(), variance.sqrt().to_numpy()
    reach = error * special.stdtrit(df.to_numpy(), 0.975)
    p = 2 * special.stdtr(df.to_numpy(), -np.abs(estimate) / error)
    ranked = rows.with_columns(estimate=estimate, lower=estimate - reach, upper=estimate + reach, p=p).sort("p")
    return ranked.with_columns(holm=(pl.col("p") * (pl.len() - pl.int_range(pl.len()))).cum_max().clip(0, 1)).write_csv()


@functools.cache
def scorecard_of_summaries(metrics: int, countries: int) -> Round:
    cells = [(f"metric {metric}", f"country {country}", arm) for metric in range(metrics) for country in range(countries) for arm in ARMS]
    frame = pl.DataFrame(cells, schema=["metric", "country", "arm"], orient="row").with_columns(
        n=RNG.integers(1000, 2000, len(cells)), mean=RNG.normal(10, 0.1, len(cells)), sd=RNG.uniform(2, 3, len(cells)))
    text: bytes = frame.write_csv().encode()
    return "/v1/outcomes?group=arm&by=country&reference=control&format=csv", text, lambda: scorecard(pl.read_csv(text))


@functools.cache
def scorecard_of_users(users: int, is_parquet: bool) -> Round:
    metrics = {"revenue": np.round(RNG.lognormal(size=users), 2), "orders": RNG.poisson(2, users), "clicks": RNG.poisson(9, users)}
    frame = pl.DataFrame({"arm": RNG.choice(ARMS, users), "country": RNG.choice([f"country {i}" for i in range(10)], users), **metrics})
    frame = frame.cast({"arm": pl.Categorical, "country": pl.Categorical})
    file = io.BytesIO()
    (frame.write_parquet if is_parquet else frame.write_ipc)(file)
    body = file.getvalue()

    def peer() -> object:
        cells = (pl.read_parquet if is_parquet else pl.read_ipc)(body).lazy().group_by("arm", "country")
        each = [cells.agg(metric=pl.lit(name), n=pl.len().cast(pl.Int64), mean=pl.mean(name), sd=pl.std(name)) for name in metrics]
        return scorecard(pl.concat(each).collect())

    return f"/v1/outcomes?group=arm&by=country&reference=control&outcomes={','.join(metrics)}&format=csv", body, peer
