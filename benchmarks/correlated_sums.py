"""Correlated sums: auto beside a numpy simulation, the growth of mgfMatching, and the memory of a study.

    python3 benchmarks/correlated_sums.py
"""
import math
import statistics
from typing import Any, Callable

import numpy as np

from harness import Service, finish, median_seconds, report

MEAN_COUNT, MU, SIGMA, CORRELATION = 12, 8.0, 1.2, 0.3
LEVELS = [0.5, 0.75, 0.9, 0.95, 0.99, 0.995]


def simulate(seed: int, claims: int = 100_000) -> np.ndarray:
    """The quantiles of simulated claims, the quick way: one common factor a claim, and no covariance matrix."""
    random = np.random.default_rng(seed)
    ends = np.cumsum(random.poisson(MEAN_COUNT, claims))
    payments = np.exp(SIGMA * math.sqrt(1 - CORRELATION) * random.standard_normal(ends[-1]))
    sums = np.diff(np.concatenate(([0.0], np.cumsum(payments)))[ends], prepend=0.0)
    return np.quantile(sums * np.exp(MU + SIGMA * math.sqrt(CORRELATION) * random.standard_normal(claims)), LEVELS)


def auto_beside_numpy(service: Service) -> None:
    def auto(call: int) -> Any:
        return service.post("correlated-sums", {
            "count": {"type": "poisson", "mean": MEAN_COUNT}, "tolerance": 1e-5,
            "payments": {"mu": MU, "sigma": SIGMA + call * 1e-9, "logCorrelation": CORRELATION}})

    ours, theirs = median_seconds(auto, 50, warm_up_seconds=2), median_seconds(simulate, 20, warm_up_seconds=0.5)
    answer = auto(0)
    exact = np.array([row["valueAtRisk"] for row in answer["summary"]["levels"]])
    report("auto, Poisson(12), over HTTP", 1000 * ours, "ms")
    report("  its relative error", answer["accuracy"]["relativeError"], "", at_most=1e-5)
    report("numpy, 100,000 claims", 1000 * theirs, "ms")
    errors = [max(abs(simulate(seed) / exact - 1)) for seed in range(10)]
    report("  its worst relative error, on average", statistics.mean(errors), "")
    report("auto's time over numpy's", ours / theirs, "", at_most=1)


def growth_of_matching(service: Service, name: str, mu: Callable[[int], Any], counts: list[int]) -> None:
    """Without levels, since with them the time also holds the method auto, against which they are measured."""
    def seconds(largest: int) -> float:
        return median_seconds(lambda call: service.post("correlated-sums", {
            "count": {"type": "discreteUniform", "min": 1, "max": largest}, "method": "mgfMatching",
            "payments": {"mu": mu(largest), "sigma": 1 + call * 1e-9, "logCorrelation": 0.62},
            "measures": {"levels": []}}), 5, warm_up_seconds=1)

    times = [seconds(largest) for largest in counts]
    for largest, time in zip(counts, times):
        report(f"mgfMatching, {name}, up to {largest:,}", 1000 * time, "ms")
    report("  power of the largest count", np.polyfit(np.log(counts), np.log(times), 1)[0], "", at_most=2)


def memory_of_study(service: Service) -> None:
    def peak_after(replications: int) -> float:
        service.result(service.post("studies/estimators", {
            "designs": [{"count": {"type": "discreteUniform", "min": 1, "max": 3},
                         "payments": {"mu": 1, "sigma": 1, "logCorrelation": 0.62}}],
            "sampleSizes": [100], "estimators": ["separateMle"], "replications": replications,
        }, job=True)["id"])
        return service.peak_megabytes()

    peak_after(10_000)  # The first study also loads and compiles the code.
    few, many = peak_after(10_000), peak_after(100_000)
    report("study of 10,000 replications, peak memory", few, "MB")
    report("study of 100,000 replications, peak memory", many, "MB")
    report("  their ratio", many / few, "", at_most=1.1)


def main() -> None:
    with Service() as service:
        auto_beside_numpy(service)
        growth_of_matching(service, "exchangeable payments", lambda _: 5, [250, 1000, 4000])
        growth_of_matching(service, "unequal payments", lambda n: [5 + i / n for i in range(n)], [30, 120, 480])
    with Service() as service:
        memory_of_study(service)
    finish()


if __name__ == "__main__":
    main()
