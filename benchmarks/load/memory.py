"""Scenarios with the heap capped at 1 GB. Each yields (finding, whether its goal was met)."""
import gzip
import json
import os
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from service import EFFECT_SIZES, SMALL, Body, Findings, Service, request, sample

CAPPED = {**os.environ, "DOTNET_GCHeapHardLimit": hex(1 << 30)}
GZIP = {"Content-Encoding": "gzip"}
CSV = {"Content-Type": "text/csv"}
MEGABYTE = 1 << 20


def as_json(**fields: object) -> bytes:
    return json.dumps(fields, separators=(",", ":")).encode()


def cases() -> Iterator[tuple[str, int, Body, str, dict[str, str]]]:
    """(what, the status it should get, body, path, headers)"""
    padded = SMALL + b" " * (128 * MEGABYTE)
    yield "a body past 128 MB", 413, padded, EFFECT_SIZES, {}
    yield "the same in chunks", 413, iter([padded]), EFFECT_SIZES, {}
    yield "a gzip that unpacks to 2 GB", 413, gzip.compress(padded) * 16, EFFECT_SIZES, GZIP
    yield "60 million values", 413, b'{"x":[' + b"1," * 60_000_000 + b"1]}", EFFECT_SIZES, {}
    yield "a table of 30 million rows", 413, b"x,y\n" + b"1,2\n" * 30_000_000, EFFECT_SIZES, CSV
    yield "a label of 100 MB", 400, as_json(x=[1, 2], title="a" * (100 * MEGABYTE)), EFFECT_SIZES, {}
    yield "JSON a million deep", 400, b'{"x":' + b"[" * 1_000_000, EFFECT_SIZES, {}
    yield "a million groups", 400, as_json(groups=[{"name": "a", "values": [1, 2]}] * 1_000_000), "/v1/group-means", {}
    yield "a million probabilities", 400, as_json(x=[1, 2, 3], probabilities=[0.5] * 1_000_000), "/v1/quantiles", {}
    many = [i / 1001 for i in range(1, 1001)]
    yield "too much memory", 422, as_json(x=list(range(30)), probabilities=many, resamples=1_000_000), "/v1/quantiles", {}
    weights = as_json(x=list(range(50_000)), probabilities=many, includeWeights=True, interval="none")
    yield "too large an answer", 422, weights, "/v1/quantiles", {}
    endless = request(2_000_000, effects=["kolmogorovSmirnov", "cliffsDelta"], interval="percentile", resamples=1_000_000)
    yield "too long for a call", 422, endless, EFFECT_SIZES, {}
    yield "too long for a job", 422, endless, EFFECT_SIZES + "/jobs", {}
    yield "1,000,000 values a group", 200, request(1_000_000, effects=["hedgesG", "medianDifference"]), EFFECT_SIZES, {}
    most = request(2_500_000, effects=["hedgesG"])
    yield "5,000,000 values", 200, most, EFFECT_SIZES, {}
    yield "5,000,000 values as a job", 202, most, EFFECT_SIZES + "/jobs", {}


def stayed_within_memory(service: Service) -> tuple[str, bool]:
    sound = service.post(SMALL).status == 200 and "OutOfMemory" not in service.log.read_text()
    return "the service still answers, and never ran out of memory", sound


def limits(dll: str, _: int) -> Findings:
    with Service(dll, CAPPED) as service:
        for what, expected, body, path, headers in cases():
            reply = service.post(body, path, headers)
            yield f"{what}: {reply.status} in {reply.seconds:.2f} s (goal: {expected})", reply.status == expected
        yield stayed_within_memory(service)


def many_uploads(dll: str, _: int) -> Findings:
    million, most = request(1_000_000), request(2_500_000)
    uploads: dict[str, tuple[bytes, dict[str, str]]] = {
        "2 million values": (million, {}),
        "5 million values": (most, {}),
        "5 million one-digit values": (as_json(x=[1, 2] * 1_250_000, y=[2, 4] * 1_250_000), {}),
        "a table of 2 million values": (("x,y\n" + "".join(f"{v},{-v}\n" for v in sample(1_000_000, 1))).encode(), CSV),
        "120 MB once unzipped": (gzip.compress(SMALL + b" " * (120 * MEGABYTE)), GZIP),
    }
    with Service(dll, CAPPED) as service, ThreadPoolExecutor(24) as threads:
        for what, (body, headers) in uploads.items():
            replies = list(threads.map(lambda _: service.post(body, headers=headers), range(24)))
            statuses = dict(sorted(Counter(reply.status for reply in replies).items()))
            met = 200 in statuses and all(reply.is_orderly for reply in replies)
            yield f"24 at once, of {what}: {statuses} (goal: some 200, the rest 503)", met
        yield stayed_within_memory(service)


def large_figures(dll: str, _: int) -> Findings:
    """Pixels live outside the heap, so this reads the whole process's peak."""
    groups = [{"name": f"group {i}", "values": [round(value, 2) for value in sample(8, i)]} for i in range(200)]
    body = as_json(groups=groups)
    for route in ["distributions", "group-means", "contrasts"]:
        path = f"/v1/{route}?format=png&height=650&dpi=300"
        with Service(dll, {**CAPPED, "Estimation__Workers": "8"}) as service, ThreadPoolExecutor(16) as threads:
            replies = list(threads.map(lambda _: service.post(body, path), range(16)))
            statuses = dict(sorted(Counter(reply.status for reply in replies).items()))
            peak = service.peak_megabytes()
            met = 200 in statuses and all(reply.is_orderly for reply in replies) and peak < 1400
            yield f"16 PNGs at once, {route} of 200 groups: {statuses}, peak {peak} MB (goal: under 1,400)", met
