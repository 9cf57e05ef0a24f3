"""How reserves/claims grows with the book: time and memory from 5,000 to 100,000 claims, beside the chain ladder.

With the folder of an earlier build as its argument, it also times that, in turns with this one.
"""
import json
import random
import statistics
import sys
import time

import claim_books
from harness import Service, finish, median_seconds, report


def request(size: int, **options: object) -> bytes:
    claims, _ = claim_books.book(claim_books.liability, size, random.Random(size))
    return json.dumps({"claims": claims, "valuation": claim_books.VALUATION, **options}).encode()


def seconds(service: Service, body: bytes, repeats: int) -> float:
    return median_seconds(lambda _: service.post("reserves/claims", body), repeats)


def beside(earlier: str) -> None:
    with Service() as service, Service(build=earlier) as before:
        design = service.post("simulations/claims", {"claims": 5000, "seed": 1})
        books = {"successive waits": request(5000),
                 "independent delays": json.dumps({"claims": design["claims"], "valuation": 10}).encode()}
        for name, body in books.items():
            turns = [[seconds(one, body, 1) for one in (service, before)] for _ in range(8)][1:]
            now, then = (statistics.median(times) for times in zip(*turns))
            report(f"5,000 claims with {name}, {now:.2f} s against {then:.2f} s", then / now, "times", at_least=4)


def main() -> None:
    for earlier in sys.argv[1:]:
        beside(earlier)

    # With the default budget the service refuses what it expects to take longer, which would end the benchmark.
    with Service() as service:
        body, start = request(5000), time.perf_counter()
        service.post("reserves/claims", body)
        report("5,000 claims with the defaults, first call", time.perf_counter() - start, "s", at_most=10)
        report("5,000 claims with the defaults", seconds(service, body, 3), "s", at_most=10)
        report("5,000 claims by the chain ladder", seconds(service, request(5000, method="chainLadder"), 3), "s")

    # The number of simulations is fixed, since its default falls as the book grows.
    with Service("--Limits:DirectBudgetSeconds=600") as service:
        small, large = (request(size, simulations=1000) for size in (10_000, 100_000))
        service.post("reserves/claims", small)
        base, full = seconds(service, small, 3), seconds(service, large, 1)
        report("10,000 claims, 1,000 simulations", base, "s")
        report("100,000 claims, 1,000 simulations", full, "s")
        report("100,000 claims over 10,000", full / base, "times", at_most=12)
        report("peak memory", service.peak_megabytes(), "MB", at_most=1024)
    finish()


if __name__ == "__main__":
    main()
