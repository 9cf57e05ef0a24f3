"""From the start of a process to its first answer, and the first call of every route.

    first_calls.py [EARLIER_BUILD [PUBLISHED_BUILD]]

The arguments are folders. The first calls must take a third of the earlier build's, on the routes that it has.
"""
import statistics
import sys
import time
from pathlib import Path

from harness import ROOT, Service, finish, report

EXAMPLES = sorted(file for file in (ROOT / "examples").glob("*.json") if "." not in file.stem)
ROUNDS = 3


def route_of(example: Path) -> str:
    route = example.stem
    for family in "fits", "rating", "reserves", "simulations", "studies":
        route = route.replace(f"{family}-", f"{family}/")
    return route


def start(build: str | None, *settings: str) -> tuple[float, dict[str, float]]:
    """The time until it is ready, and that of each route's first call after that."""
    began, calls = time.perf_counter(), {}
    with Service(*settings, build=build) as service:
        ready = time.perf_counter() - began
        for example in EXAMPLES:
            began = time.perf_counter()
            status, _ = service.call(
                "POST", f"/v1/{route_of(example)}", example.read_bytes(), {"Content-Type": "application/json"})
            if status == 200:
                calls[example.stem] = time.perf_counter() - began
    return ready, calls


def main(earlier: str | None = None, published: str | None = None) -> None:
    builds = {"built": (None,), "built, without the warm-up": (None, "--Start:WarmUp=false")}
    builds |= {name: (folder,) for name, folder in (("earlier", earlier), ("published", published)) if folder}
    rounds = [{name: start(*build) for name, build in builds.items()} for _ in range(ROUNDS)]
    routes = set.intersection(*(set(calls) for one in rounds for _, calls in one.values()))
    totals = {}
    for name in builds:
        starts = [one[name] for one in rounds]
        totals[name] = statistics.median(sum(calls[route] for route in routes) for _, calls in starts)
        report(f"{name}: ready", statistics.median(ready for ready, _ in starts), "s")
        report(f"{name}: from the start to the first answer",
               statistics.median(ready + calls["aggregate"] for ready, calls in starts), "s")
        report(f"{name}: first calls of {len(routes)} routes", totals[name], "s")
    if earlier:
        report("first calls, over the earlier build's", totals["built"] / totals["earlier"], "", at_most=1 / 3)
    finish()


if __name__ == "__main__":
    main(*sys.argv[1:])
