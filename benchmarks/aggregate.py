#!/usr/bin/python3
"""The motor book by each method beside its peer, and the memory of the collective model.

Needs numpy, scipy and R's actuar. The service's time is the whole HTTP call, and a peer's is its computation alone.
"""
import math
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Callable

import numpy as np
from scipy import stats

from harness import Service, finish, median_seconds, motor_book, report

COUNT = stats.nbinom(165.9, 0.5)
CLAIM = stats.lognorm(1.0721, scale=math.exp(14.942))
LEVEL = 0.995
STEP, POINTS, LIMIT = 1e5, 20_001, 3e8
ON_GRID = {"coverage": {"limit": LIMIT}, "grid": {"step": STEP, "points": POINTS}}


def rounded_claim(step: float, points: int) -> np.ndarray:
    """The claim at its nearest point, with all that lies beyond at the last."""
    return np.diff(CLAIM.cdf((np.arange(points - 1) + 0.5) * step), prepend=0, append=1)


def by_transform() -> float:
    step, points = 6e4, 1 << 16
    total = np.fft.irfft((2 - np.fft.rfft(rounded_claim(step, points))) ** -165.9)
    return float(np.interp(LEVEL, np.cumsum(total), step * (np.arange(points) + 0.5)))


def by_convolution() -> float:
    claim, total, power = rounded_claim(STEP, int(LIMIT / STEP) + 1), np.zeros(POINTS), np.ones(1)
    for probability in COUNT.pmf(np.arange(300)):
        total[:power.size] += probability * power
        power = np.convolve(power, claim)[:POINTS]
    return STEP * float(np.argmax(np.cumsum(total) >= LEVEL))


def by_simulation() -> float:
    random, years = np.random.default_rng(0), []
    for _ in range(200):
        counts = random.negative_binomial(165.9, 0.5, 1000)
        years.append(np.add.reduceat(random.lognormal(14.942, 1.0721, counts.sum()), np.cumsum(counts) - counts))
    return float(np.quantile(years, LEVEL))


def in_numpy(peer: Callable[[], float], repeats: int) -> tuple[float, float]:
    values: list[float] = []
    return median_seconds(lambda _: values.append(peer()), repeats), values[-1]


def in_actuar() -> tuple[float, float]:
    claim = "\n".join(map(repr, rounded_claim(STEP, int(LIMIT / STEP) + 1).tolist()))
    script = f"""claim <- scan(file("stdin"), quiet = TRUE)
        seconds <- sapply(1:5, function(i) system.time(total <<- actuar::aggregateDist(
            "recursive", "negative binomial", claim, size = 165.9, prob = 0.5, x.scale = {STEP}, tol = 0,
            maxit = {POINTS - 1}))[["elapsed"]])
        cat(median(seconds), quantile(total, {LEVEL}))"""
    printed = subprocess.run(["Rscript", "-e", script], input=claim, capture_output=True, text=True, check=True)
    seconds, value = map(float, printed.stdout.split())
    return seconds, value


def compare(service: Service, name: str, peer: tuple[float, float], agreement: float, ratio: float,
            **more: Any) -> None:
    values: list[float] = []

    def call(i: int) -> None:
        answer = service.post("aggregate", motor_book(i, measures={"levels": [0.75, LEVEL]}, **more))
        values.append(answer["summary"]["levels"][1]["valueAtRisk"])

    seconds = median_seconds(call, 51, warm_up_seconds=3)
    if abs(values[-1] / peer[1] - 1) > agreement:
        sys.exit(f"{name}: the VaR is {values[-1]}, and the peer's is {peer[1]}")
    report(f"{name}, {1e3 * seconds:.2f} ms against {1e3 * peer[0]:.1f} ms", peer[0] / seconds, "times", at_least=ratio)


def without_grids(service: Service) -> None:
    """The least that auto could take: the same call for the moments alone, in turns with it."""
    def seconds(levels: list[float]) -> float:
        return median_seconds(lambda i: service.post("aggregate", motor_book(i, measures={"levels": levels})), 201)

    whole, bare = np.median([(seconds([0.75, LEVEL]), seconds([])) for _ in range(9)], axis=0)
    report(f"the moments alone, {1e3 * bare:.2f} ms against {1e3 * whole:.2f} ms", 100 * bare / whole, "%")


def sixteen_callers() -> None:
    with Service() as service, ThreadPoolExecutor(16) as callers:
        def calls(_: int) -> None:
            connection = service.connect()
            for i in range(1000):
                service.post("aggregate", motor_book(i), connection=connection)

        list(callers.map(calls, range(16)))
        report("sixteen callers", service.peak_megabytes(), "MB", at_most=300)


def largest_requests() -> None:
    values = np.random.default_rng(0).lognormal(10, 2, 1_000_000).tolist()
    longest = {"step": 2e3, "points": 1 << 20}
    everything = {"levels": np.linspace(0.01, 0.9999, 200).tolist(), "curvePoints": 10_000,
                  "premiums": [{"principle": "wang", "loading": 1}]}
    requests = {
        "a million claim sizes to 1e-10": motor_book(
            severity={"type": "empirical", "values": values}, tolerance=1e-10, measures=everything),
        "the longest grid by transform": motor_book(grid=longest, tolerance=1e-10, measures=everything),
        "the longest grid by convolution": motor_book(grid=longest, method="convolution"),
        "100 million simulations": motor_book(method="monteCarlo", simulations=100_000_000),
    }
    for name, request in requests.items():
        with Service() as service:
            service.result(service.post("aggregate", request, job=True)["id"])
            report(name, service.peak_megabytes(), "MB", at_most=500 if "simulations" in request else 1000)


if __name__ == "__main__":
    with Service() as ogive:
        compare(ogive, "auto beside numpy's FFT", in_numpy(by_transform, 51), 2e-5, 10)
        without_grids(ogive)
        compare(ogive, "panjer beside actuar", in_actuar(), 1e-4, 50, method="panjer", **ON_GRID)
        compare(ogive, "convolution beside numpy", in_numpy(by_convolution, 1), 1e-4, 500,
                method="convolution", **ON_GRID)
        compare(ogive, "200,000 simulations beside numpy", in_numpy(by_simulation, 3), 1e-2, 20,
                method="monteCarlo", simulations=200_000)
    sixteen_callers()
    largest_requests()
    finish()
