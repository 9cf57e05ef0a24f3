#!/usr/bin/python3
"""A minute of heavy and cheap calls, at over ten times the rate that the service can serve. Needs wrk."""
import json
import statistics
import subprocess
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from harness import Service, finish, motor_book, report

SECONDS = 60
HEAVY = [
    motor_book(method="monteCarlo", simulations=1_000_000),
    motor_book(tolerance=1e-9),
    motor_book(grid={"step": 1e4, "points": 1 << 18}),
]
SCRIPT = """
local bodies, sent, threads = { %s }, 0, {}
statuses = {}
function setup(thread) table.insert(threads, thread) end
function delay() return %d end
function request()
  sent = sent + 1
  return wrk.format("POST", nil, { ["Content-Type"] = "application/json" }, bodies[sent %% #bodies + 1])
end
function response(status) statuses[status] = (statuses[status] or 0) + 1 end
function done(summary)
  for status, count in pairs(threads[1]:get("statuses")) do print("status", status, count) end
  print("status", "broken", summary.errors.connect + summary.errors.read + summary.errors.write)
end
"""


def flood(service: Service, requests: list[dict], connections: int, pause_ms: int) -> Counter[str]:
    """How often each status was answered."""
    with tempfile.NamedTemporaryFile("w", suffix=".lua") as script:
        script.write(SCRIPT % (", ".join(f"[=[{json.dumps(request)}]=]" for request in requests), pause_ms))
        script.flush()
        printed = subprocess.run(
            ["wrk", "-t1", f"-c{connections}", f"-d{SECONDS}s", "--timeout=60s", "-s", script.name,
             f"http://127.0.0.1:{service.port}/v1/aggregate"], capture_output=True, text=True, check=True).stdout
    rows = [line.split() for line in printed.splitlines() if line.startswith("status")]
    return Counter({status: int(count) for _, status, count in rows})


if __name__ == "__main__":
    with Service() as ogive, ThreadPoolExecutor(2) as floods:
        heavy, cheap = floods.submit(flood, ogive, HEAVY, 200, 200), floods.submit(flood, ogive, [motor_book()], 50, 0)
        checks = []
        while not heavy.done():
            start = time.perf_counter()
            status = ogive.call("GET", "/health/ready")[0]
            checks.append(time.perf_counter() - start if status == 200 else float("inf"))
            time.sleep(0.1)
        print(f"heavy calls: {dict(heavy.result())}; cheap calls: {dict(cheap.result())}")
        both = heavy.result() + cheap.result()
        report("heavy calls sent for each one served", heavy.result().total() / heavy.result()["200"], "", at_least=10)
        report("answers other than 200 and 503", both.total() - both["200"] - both["503"], "", at_most=0)
        report("cheap calls refused", cheap.result()["503"], "", at_most=0)
        report(f"health check, median {1e3 * statistics.median(checks):.0f} ms, slowest", 1e3 * max(checks), "ms")
        report("peak memory", ogive.peak_megabytes(), "MB", at_most=1000)
    finish()
