"""Starts the service and calls it."""
import http.client
import json
import random
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EFFECT_SIZES = "/v1/effect-sizes"

# What a scenario found, each with whether its goal was met.
Findings = Iterator[tuple[str, bool]]
Body = bytes | Iterable[bytes]


def sample(count: int, seed: int) -> list[float]:
    draws = random.Random(seed)
    return [draws.gauss(0, 1) for _ in range(count)]


def request(count: int, **options: object) -> bytes:
    """Two groups of this many values, as JSON."""
    return json.dumps({"x": sample(count, 1), "y": sample(count, 2), **options}, separators=(",", ":")).encode()


SMALL = request(20, effects=["hedgesG"], interval="exact", includePlot=False)


@dataclass
class Reply:
    status: int  # 0 if the connection broke
    seconds: float
    body: bytes = b""
    retry_after: bool = False

    @property
    def is_orderly(self) -> bool:
        return self.status == 200 or (self.status in (429, 503) and self.retry_after)


class Caller:
    """One connection, kept alive between calls."""

    def __init__(self, port: int) -> None:
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=330)

    def post(self, body: Body, path: str = EFFECT_SIZES, headers: Mapping[str, str] | None = None) -> Reply:
        start = time.perf_counter()
        try:
            try:
                self.connection.request("POST", path, body, {"Content-Type": "application/json", **(headers or {})})
            except (BrokenPipeError, ConnectionResetError):
                pass  # A refusal may come before the upload ends.
            response = self.connection.getresponse()
            return Reply(response.status, body=response.read(), seconds=time.perf_counter() - start,
                         retry_after=response.getheader("Retry-After") is not None)
        except (OSError, http.client.HTTPException):
            self.connection.close()
            return Reply(0, time.perf_counter() - start)


class Service:
    """A new instance with default settings, ready once it has answered a small call."""

    def __init__(self, dll: str, environment: Mapping[str, str] | None = None) -> None:
        self.dll, self.environment = dll, environment

    def __enter__(self) -> "Service":
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        self.directory = tempfile.TemporaryDirectory()
        self.log = Path(self.directory.name, "log")
        start = time.perf_counter()
        with self.log.open("w") as log:
            command = ["dotnet", self.dll, "--urls", self.url, f"--Estimation:DataDirectory={self.directory.name}"]
            self.process = subprocess.Popen(command, env=self.environment, stdout=log)
        while self.post(SMALL).status != 200:
            if self.process.poll() is not None or time.perf_counter() - start > 60:
                self.__exit__()
                raise RuntimeError("The service did not start.")
            time.sleep(0.01)
        self.start_up_seconds = time.perf_counter() - start
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        self.directory.cleanup()

    def post(self, body: Body, path: str = EFFECT_SIZES, headers: Mapping[str, str] | None = None) -> Reply:
        caller = Caller(self.port)
        reply = caller.post(body, path, headers)
        caller.connection.close()
        return reply

    def peak_megabytes(self) -> int:
        """The most memory that the process has had resident, which only Linux tells this way."""
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) // 1024
