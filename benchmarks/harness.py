"""What every benchmark shares: a Release build as a real process, timing, peak memory, and the verdicts."""
import http.client
import json
import os
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable

ROOT = Path(__file__).resolve().parent.parent
SERVICE = ROOT / "src/Api/bin/Release/net10.0/Ogive.Api.dll"
missed: list[str] = []


def motor_book(variant: int = 0, **more: Any) -> dict[str, Any]:
    """The reference model. Each variant differs a little from every other."""
    return {"frequency": {"type": "negativeBinomial", "size": 165.9 + 1e-8 * variant, "beta": 1},
            "severity": {"type": "lognormal", "mu": 14.942 + 1e-11 * variant, "sigma": 1.0721}} | more


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


MULTIPART = {"Content-Type": "multipart/form-data; boundary=cut"}


def multipart(request: bytes, file: bytes) -> bytes:
    part = b'--cut\r\nContent-Disposition: form-data; name="%s"%s\r\n\r\n%s\r\n'
    return part % (b"request", b"", request) + part % (b"file", b'; filename="data.csv"', file) + b"--cut--\r\n"


class Service:
    """The service on a free loopback port, for a `with` block. Settings are command-line arguments.

    `build` is the folder of another build.
    """

    def __init__(self, *settings: str, core: int | None = None, build: str | None = None) -> None:
        self.port = free_port()
        self.folder = tempfile.TemporaryDirectory()
        self.process = subprocess.Popen(
            ["dotnet", Path(build or SERVICE.parent) / SERVICE.name, f"--urls=http://127.0.0.1:{self.port}",
             f"--Jobs:DataDirectory={self.folder.name}", *settings],
            stdout=subprocess.DEVNULL,
            preexec_fn=None if core is None else lambda: os.sched_setaffinity(0, {core}))
        self.connection = self.connect()
        while True:
            try:
                if self.call("GET", "/health/ready")[0] == 200:
                    return
            except OSError:
                self.connection.close()
            if self.process.poll() is not None:
                sys.exit("The service did not start. Build it first: dotnet build -c Release")
            time.sleep(0.1)

    def __enter__(self) -> "Service":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.terminate()
        self.process.wait()
        self.folder.cleanup()

    def connect(self) -> http.client.HTTPConnection:
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=900)

    def call(self, method: str, path: str, body: bytes | None = None, headers: dict[str, str] | None = None,
             connection: http.client.HTTPConnection | None = None) -> tuple[int, bytes]:
        connection = connection or self.connection
        connection.request(method, path, body, headers or {})
        response = connection.getresponse()
        return response.status, response.read()

    def post(self, route: str, request: dict | bytes, file: bytes | None = None, job: bool = False,
             connection: http.client.HTTPConnection | None = None) -> Any:
        """The answer to a calculation, or the accepted job. Anything else ends the benchmark."""
        body = request if isinstance(request, bytes) else json.dumps(request).encode()
        headers = {"Content-Type": "application/json"} | ({"Prefer": "respond-async"} if job else {})
        if file is not None:
            body, headers = multipart(body, file), headers | MULTIPART
        status, text = self.call("POST", f"/v1/{route}", body, headers, connection)
        if status not in (200, 202):
            sys.exit(f"{route}: status {status}: {text[:400]!r}")
        return json.loads(text)

    def job(self, job_id: str) -> Any:
        return json.loads(self.call("GET", f"/v1/jobs/{job_id}")[1])

    def result(self, job_id: str) -> Any:
        """Waits for a job, and gives its answer."""
        while self.job(job_id)["status"] in ("queued", "running"):
            time.sleep(0.1)
        status, text = self.call("GET", f"/v1/jobs/{job_id}/result")
        if status != 200:
            sys.exit(f"job {job_id}: status {status}: {text[:400]!r}")
        return json.loads(text)

    def peak_megabytes(self) -> float:
        """The most resident memory that the process has held."""
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024


def median_seconds(run: Callable[[int], object], repeats: int, warm_up_seconds: float = 0) -> float:
    """The median time of run(i). Use i to make every call differ from the last."""
    calls, warm_until = repeats, time.monotonic() + warm_up_seconds
    while time.monotonic() < warm_until:
        run(calls := calls + 1)
    seconds = []
    for i in range(repeats):
        start = time.perf_counter()
        run(i)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def report(name: str, value: float, unit: str, at_most: float | None = None, at_least: float | None = None) -> None:
    """Prints a figure beside its target, if it has one."""
    met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
    target = f" (at most {at_most:g})" if at_most is not None else f" (at least {at_least:g})" if at_least else ""
    print(f"{name}: {value:.3g} {unit}{target}{'' if met else '  MISSED'}", flush=True)
    if not met:
        missed.append(name)


def finish() -> None:
    sys.exit(1 if missed else 0)
