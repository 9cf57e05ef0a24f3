"""Fits all severity families to a file of claims, beside scipy.stats, and then to much longer files.

    python3 benchmarks/fitting.py [CLAIMS.csv AMOUNT_HEADER]

Without arguments the claims are made up. Ogive's time includes the upload, reading the file and the goodness of fit;
scipy's is that of its fit() calls alone, with the location fixed at 0.
"""
import csv
import sys
import warnings
from pathlib import Path

import numpy as np
from scipy import stats

from harness import Service, finish, median_seconds, report

PEERS = {
    "exponential": stats.expon, "gamma": stats.gamma, "weibull": stats.weibull_min, "lognormal": stats.lognorm,
    "loglogistic": stats.fisk, "pareto": stats.lomax, "singleParameterPareto": stats.pareto, "burr": stats.burr12,
    "generalizedPareto": stats.genpareto, "inverseGamma": stats.invgamma, "inverseGaussian": stats.invgauss,
}
Rows = list[list[str]]


def made_up_claims() -> Rows:
    """As many rows and columns as a real extract of injury claims."""
    amounts = stats.burr12.rvs(1.2, 1.2, scale=18_000, size=22_036, random_state=1)
    details = "1995-03-01,1995-05-01,1997-01-01,69,71,91,45.5,minor injury,,,,,1,Yes".split(",")
    return [[f"detail{i}" for i in range(len(details))] + ["amount"]] + [details + [f"{x:.5f}"] for x in amounts]


def file_of(rows: Rows, column: int, claims: int, seed: int) -> bytes:
    """The rows repeated to the length asked. Past the first round the amounts are jittered, so that few are equal."""
    header, *body = rows
    factors = np.random.default_rng(seed).uniform(0.95, 1.05, claims)
    factors[:len(body)] = 1
    lines = [",".join(header)]
    for i, factor in enumerate(factors):
        row = body[i % len(body)]
        lines.append(",".join([*row[:column], f"{float(row[column]) * factor:.5f}", *row[column + 1:]]))
    return "\n".join(lines).encode()


def main() -> None:
    warnings.simplefilter("ignore")
    rows = list(csv.reader(Path(sys.argv[1]).read_text().splitlines())) if sys.argv[1:] else made_up_claims()
    header = sys.argv[2] if sys.argv[1:] else "amount"
    column, count = rows[0].index(header), len(rows) - 1
    request = {"columns": {"amount": header}}
    amounts = np.array([round(float(row[column]), 5) for row in rows[1:]])
    once, tenfold = file_of(rows, column, count, 1), file_of(rows, column, 10 * count, 2)

    peer_fits: dict[str, tuple[float, ...]] = {}
    peer_seconds = median_seconds(
        lambda _: peer_fits.update({name: peer.fit(amounts, floc=0) for name, peer in PEERS.items()}), 3)
    with Service() as service:
        seconds = median_seconds(lambda _: service.post("fits/severity", request, once), 11, warm_up_seconds=3)
        tenfold_seconds = median_seconds(lambda _: service.post("fits/severity", request, tenfold), 5)
        fits = service.post("fits/severity", request, once)["fits"]
    shortfall = max(
        PEERS[fit["family"]].logpdf(amounts, *peer_fits[fit["family"]]).sum() - fit["logLikelihood"] for fit in fits)

    report(f"scipy.stats, {len(PEERS)} families on {count:,} claims", peer_seconds, "s")
    report("Ogive, the same", seconds, "s")
    report("Ogive's time over scipy's", seconds / peer_seconds, "times", at_most=0.2)
    report("families fitted", len(fits), "families", at_least=len(PEERS))
    report("most by which scipy's log-likelihood is higher", shortfall, "units", at_most=1e-5)
    report("a file ten times as long", tenfold_seconds / seconds, "times", at_most=12)

    million = file_of(rows, column, 1_000_000, 3)
    with Service() as service:
        million_seconds = median_seconds(lambda _: service.post("fits/severity", request, million), 3)
        report(f"a million rows ({len(million) >> 20} MB)", million_seconds, "s")
        report("peak memory over three such files", service.peak_megabytes(), "MB", at_most=500)
    finish()


if __name__ == "__main__":
    main()
