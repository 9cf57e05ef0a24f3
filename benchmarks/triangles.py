#!/usr/bin/env python3
"""Times reserves/triangle: the bootstrap beside vectorised numpy, its memory, a large triangle, and many small ones.

    benchmarks/triangles.py [FILE]

FILE is a full cumulative triangle as CSV with the columns origin, development and value. By default it is made up.
"""
import csv
import sys
import time

import numpy as np
from harness import Service, finish, median_seconds, report

ROUTE, RUNS, LEVEL = "reserves/triangle", 50_000, 0.995
Rows = list[list[float]]


def made_up(size: int, seed: int = 1) -> Rows:
    """Gamma increments about a pattern that rises and then decays."""
    rng = np.random.default_rng(seed)
    ages = (np.arange(size) + 0.5) / size
    means = np.outer(rng.uniform(0.8, 1.2, size), 1e7 * ages * np.exp(-5 * ages))
    amounts = rng.gamma(means / 2e4, 2e4).cumsum(axis=1).round(2)
    return [row[: size - origin].tolist() for origin, row in enumerate(amounts)]


def read(path: str) -> Rows:
    with open(path, newline="") as file:
        cells = sorted((int(r["origin"]), int(r["development"]), float(r["value"])) for r in csv.DictReader(file))
    return [[value for of, _, value in cells if of == origin] for origin in sorted({cell[0] for cell in cells})]


def numpy_bootstrap(rows: Rows, seed: int) -> float:
    """The VaR of England and Verrall's bootstrap, with every step on all runs at once."""
    rng, size = np.random.default_rng(seed), len(rows)
    past = np.add.outer(np.arange(size), np.arange(size)) < size

    def means_of(increments: np.ndarray) -> np.ndarray:
        amounts = increments.cumsum(axis=-1)
        linked = past[:, 1:].astype(float)
        factors = np.einsum("...ij,ij->...j", amounts[..., 1:], linked)
        factors /= np.einsum("...ij,ij->...j", amounts[..., :-1], linked)
        reached = np.insert(factors, 0, 1, axis=-1).cumprod(axis=-1)
        levels = np.diagonal(amounts[..., ::-1], axis1=-2, axis2=-1) / reached[..., ::-1]
        return levels[..., :, None] * np.diff(reached, prepend=0)[..., None, :]

    observed = np.zeros((size, size))
    observed[past] = np.concatenate([np.diff(row, prepend=0) for row in rows])
    fitted = means_of(observed)[past]
    residuals = (observed[past] - fitted) / np.sqrt(abs(fitted)) * np.sqrt(len(fitted) / (len(fitted) - 2 * size + 1))
    dispersion = np.mean(residuals**2)
    resampled = np.zeros((RUNS, size, size))
    resampled[:, past] = fitted + np.sqrt(abs(fitted)) * rng.choice(residuals, (RUNS, len(fitted)))
    future = means_of(resampled)[:, ~past]
    return float(np.quantile((np.sign(future) * rng.gamma(abs(future) / dispersion, dispersion)).sum(axis=1), LEVEL))


def bootstrap(service: Service, rows: Rows, runs: int, seed: int) -> float:
    method = {"type": "bootstrap", "simulations": runs, "seed": seed}
    answer = service.post(ROUTE, {"triangle": {"values": rows}, "method": method, "measures": {"levels": [LEVEL]}})
    return answer["summary"]["levels"][0]["valueAtRisk"]


def beside_numpy(service: Service, rows: Rows) -> None:
    peer = median_seconds(lambda seed: numpy_bootstrap(rows, seed), 5)
    own = median_seconds(lambda seed: bootstrap(service, rows, RUNS, seed), 51, warm_up_seconds=3)
    report("bootstrap, 50,000 runs", own * 1e3, "ms")
    report("numpy, 50,000 runs", peer * 1e3, "ms")
    report("bootstrap against numpy", peer / own, "times as fast", at_least=15)
    difference = abs(bootstrap(service, rows, RUNS, 1) / numpy_bootstrap(rows, 1) - 1)
    report("difference of their 99.5% VaR", 100 * difference, "%", at_most=2)


def million_runs(service: Service, rows: Rows) -> None:
    start = time.perf_counter()
    bootstrap(service, rows, 1_000_000, 1)
    report("bootstrap, a million runs", time.perf_counter() - start, "s")
    report("peak memory so far", service.peak_megabytes(), "MB", at_most=500)


def monthly(service: Service) -> None:
    triangles = [{"values": made_up(120, seed), "periodsPerYear": 12} for seed in range(3)]
    for name, method in {
        "mack": {"type": "mack"},
        "glm, odp": {"type": "glm"},
        "glm, gamma": {"type": "glm", "family": "gamma"},
        "bootstrap, 10,000 runs": {"type": "bootstrap"},
    }.items():
        seconds = median_seconds(lambda i: service.post(ROUTE, {"triangle": triangles[i], "method": method}), 3)
        report(f"120 x 120, {name}", seconds * 1e3, "ms")


def many(service: Service) -> None:
    lines = ["book,origin,development,value"]
    for book in range(800):
        for origin, row in enumerate(made_up(10, book)):
            lines += [f"{book},{2010 + origin},{age + 1},{value}" for age, value in enumerate(row)]
    file = "\n".join(lines).encode()
    seconds = median_seconds(lambda _: service.post(ROUTE, {"columns": {"groups": ["book"]}}, file), 5)
    report("800 triangles in one file, mack", seconds * 1e3, "ms")


def main() -> None:
    rows = read(sys.argv[1]) if len(sys.argv) > 1 else made_up(10)
    with Service() as service:
        beside_numpy(service, rows)
        million_runs(service, rows)
        monthly(service)
        many(service)
    finish()


if __name__ == "__main__":
    main()
