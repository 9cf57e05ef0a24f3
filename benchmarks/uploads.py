"""The memory that a new process needs to reserve a million uploaded payments. Needs numpy and pandas."""
import json
import time

import numpy as np
import pandas as pd

from harness import MULTIPART, Service, finish, multipart, report

VALUATION = "2024-12-31"


def extract(payments: int, per_claim: int) -> bytes:
    """A row for each payment, with dates and one covariate. The claims that would still be paying are open."""
    draw, claims = np.random.default_rng(per_claim), payments // per_claim
    waits = draw.integers(1, 1000 // per_claim, (claims, per_claim + 1)).cumsum(axis=1)
    is_open = draw.random(claims) < 0.1
    slack = np.where(is_open, draw.integers(0, 100, claims), draw.integers(0, 3000, claims))
    reported = np.datetime64(VALUATION) - waits[:, -1] - slack
    times = reported[:, None] + waits[:, :-1]
    of_claim = {"Claim": np.char.add("CL-", np.arange(claims).astype(str)), "Report date": reported,
                "Closed date": np.where(is_open, np.datetime64("NaT"), times[:, -1]),
                "Cover": draw.choice(["injury", "property", "theft"], claims)}
    table = pd.DataFrame({name: values.repeat(per_claim) for name, values in of_claim.items()})
    table["Payment date"], table["Amount"] = times.ravel(), draw.lognormal(7, 1, len(table))
    return table.to_csv(index=False, float_format="%.2f").encode()


def main() -> None:
    for per_claim in (5, 20):
        data = extract(1_000_000, per_claim)
        form = multipart(json.dumps({"valuation": VALUATION}).encode(), data)
        name = f"a million payments on {1_000_000 // per_claim:,} claims, {len(data) / 1e6:.0f} MB"
        with Service("--Limits:DirectBudgetSeconds=600") as service:
            start = time.perf_counter()
            status, answer = service.call("POST", "/v1/reserves/claims", form, MULTIPART)
            assert status == 200, answer[:400]
            report(name, time.perf_counter() - start, "s")
            report(f"{name}, peak memory", service.peak_megabytes(), "MB", at_most=400)
    finish()


if __name__ == "__main__":
    main()
