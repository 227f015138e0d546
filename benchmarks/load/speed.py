"""Scenarios of one call's time. Each yields (finding, whether its goal was met)."""
import json
import os

from service import EFFECT_SIZES, ROOT, Caller, Findings, Service, request, sample

BOOTSTRAP = {"interval": "bca", "resamples": 10_000, "includePlot": False}


def best_of(service: Service, rounds: int, body: bytes, path: str = EFFECT_SIZES) -> tuple[float, int]:
    """The least seconds, and the answer's size."""
    caller = Caller(service.port)
    replies = [caller.post(body, path) for _ in range(rounds)]
    if any(reply.status != 200 for reply in replies):
        raise RuntimeError(replies[-1].body.decode())
    return min(reply.seconds for reply in replies), len(replies[0].body)


def figures(dll: str, _: int) -> Findings:
    with Service(dll) as service:
        for data, body in (("iris", (ROOT / "examples/iris.json").read_bytes()), ("1,000 a group", request(1000))):
            for form in ("svg", "png"):
                seconds = best_of(service, 40, body, f"{EFFECT_SIZES}?format={form}")[0]
                yield f"Gardner-Altman {form}, {data}: {1000 * seconds:.1f} ms (goal: under 100 ms)", seconds < 0.1

        groups = [{"name": f"Dose {i}", "values": sample(20, i)} for i in range(20)]
        body = json.dumps({"groups": groups, "allPairs": True}).encode()
        seconds = best_of(service, 10, body, "/v1/contrasts?format=png")[0]
        yield f"190 comparisons png: {1000 * seconds:.0f} ms (goal: under 300 ms)", seconds < 0.3


def workers(dll: str, _: int) -> Findings:
    calls = {"mean difference of 10,000": (request(10_000, **BOOTSTRAP), EFFECT_SIZES), "differences of 1,000": (request(1000), "/v1/differences")}
    for what, (body, path) in calls.items():
        times = []
        for count in ("1", "2"):
            with Service(dll, {**os.environ, "Estimation__Workers": count}) as service:
                times.append(best_of(service, 30 if path == EFFECT_SIZES else 3, body, path)[0])
        yield f"{what}: {1000 * times[0]:.0f} ms with one worker, {1000 * times[1]:.0f} ms with two (goal: 1.5 times as fast)", times[0] > 1.5 * times[1]


def scaling(dll: str, _: int) -> Findings:
    calls = {
        "exact effects": (["meanDifference", "hedgesG", "cliffsDelta"], EFFECT_SIZES),
        "median difference": (["medianDifference"], EFFECT_SIZES),
        "shift function": (None, "/v1/shift-function"),
    }
    for what, (effects, path) in calls.items():
        options = {"effects": effects} if effects else {}
        with Service(dll) as service:
            (small, _), (large, size) = (best_of(service, 5, request(count, **options), path) for count in (100_000, 1_000_000))
            megabytes = service.peak_megabytes()
        finding = f"{what}: {small:.3f} s for 100,000 a group, {large:.2f} s for 1,000,000, peak {megabytes:.0f} MB, answer {size / 1000:.0f} kB"
        yield f"{finding} (goal: 15 times, 1 GB, 1 MB)", large < 15 * small and megabytes < 1024 and size < 1e6
