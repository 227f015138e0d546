"""Scenarios of time: start-up, rate, latency and overload. Each yields (finding, whether its goal was met)."""
import os
import statistics
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from service import EFFECT_SIZES, SMALL, Caller, Findings, Reply, Service, request

# Large calls that the default settings let run or wait at once.
CAPACITY = max(8, 2 * (os.cpu_count() or 1)) + 32


def start_up(dll: str, _: int) -> Findings:
    times = []
    for _ in range(5):
        with Service(dll) as service:
            times.append(service.start_up_seconds)
    median = statistics.median(times)
    yield f"{median:.2f} s to the first answer, median of 5 (goal: under 1.5 s)", median < 1.5


def small_call_rate(dll: str, seconds: int) -> Findings:
    with Service(dll) as service:
        script = Path(service.directory.name, "post.lua")
        script.write_text(f'wrk.method = "POST"\nwrk.headers["Content-Type"] = "application/json"\nwrk.body = [==[{SMALL.decode()}]==]\n')

        def rate(*target: str) -> float:
            command = ["wrk", "-t1", "-c16", f"-d{seconds}s", *target]
            subprocess.run(command, check=True, capture_output=True)  # Warms it up.
            report = subprocess.run(command, check=True, capture_output=True, text=True).stdout
            if "Non-2xx" in report:
                raise RuntimeError(report)
            return float(report.split("Requests/sec:")[1].split()[0])

        probes = rate(f"{service.url}/health/live")
        calls = rate("-s", str(script), service.url + EFFECT_SIZES)
    yield f"{calls:,.0f} small exact calls a second beside {probes:,.0f} probes: {calls / probes:.2f} (goal: a third)", calls >= probes / 3


def keep_calling(service: Service, body: bytes, until: float, pause: float = 0.0) -> list[Reply]:
    caller, replies = Caller(service.port), []
    while time.perf_counter() < until:
        replies.append(caller.post(body))
        time.sleep(pause if replies[-1].status == 200 else 0.5)
    return replies


def latency_beside_heavy_calls(dll: str, seconds: int) -> Findings:
    heavy = request(20_000, effects=["hedgesG"], interval="bca", resamples=300_000)
    smalls = {"exact": SMALL, "bootstrap": request(50, effects=["hedgesG"], interval="bca")}
    with Service(dll) as service, ThreadPoolExecutor(8 + len(smalls)) as threads:
        for body in smalls.values():
            keep_calling(service, body, time.perf_counter() + 1)
        until = time.perf_counter() + seconds
        heavies = [threads.submit(keep_calling, service, heavy, until) for _ in range(8)]
        timed = {kind: threads.submit(keep_calling, service, body, until, 0.005) for kind, body in smalls.items()}
        heavies_answered = all(reply.status == 200 for calls in heavies for reply in calls.result())
        for kind, calls in timed.items():
            cuts = statistics.quantiles([1000 * reply.seconds for reply in calls.result()], n=100, method="inclusive")
            finding = f"{len(calls.result())} small {kind} calls beside 8 heavy ones: median {cuts[49]:.1f} ms, p99 {cuts[98]:.1f} ms"
            met = cuts[98] < 50 and heavies_answered and all(reply.status == 200 for reply in calls.result())
            yield f"{finding} (goal: p99 under 50 ms)", met


def overload(dll: str, seconds: int) -> Findings:
    large, callers = request(2_000, effects=["hedgesG"], interval="bca", resamples=200_000), 10 * CAPACITY
    with Service(dll) as service, ThreadPoolExecutor(callers) as threads:
        until = time.perf_counter() + seconds
        calls = [threads.submit(keep_calling, service, large, until) for _ in range(callers)]
        replies = [reply for caller in calls for reply in caller.result()]
        statuses = dict(sorted(Counter(reply.status for reply in replies).items()))
        yield f"{callers} callers got {statuses} (goal: 200, or 429 or 503 with Retry-After)", all(reply.is_orderly for reply in replies)
        after = service.post(large)
        yield f"afterwards the same call got {after.status} in {after.seconds:.2f} s", after.status == 200
