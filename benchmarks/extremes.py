"""Exceedances: the cost for 421 days of two large health books beside that for one day, and beside SciPy."""
import numpy as np
from scipy import integrate, stats

from harness import Service, finish, median_seconds, report

REFERENCE, CANDIDATE = (903, 2.5, 100e3), (1561, 2.6, 120e3)
MAX_COUNT = 20


def request(i: int, days: int, **more: object) -> dict:
    def book(rate: float, shape: float, scale: float) -> dict:
        return {"frequency": {"type": "poisson", "mean": rate + i * 1e-6},
                "severity": {"type": "pareto", "shape": shape, "scale": scale}}
    return {"reference": book(*REFERENCE), "candidate": book(*CANDIDATE), "periods": days, "maxCount": MAX_COUNT} | more


def by_scipy(days: int) -> np.ndarray:
    """The same probabilities. The expected number of reference claims above its largest is exponential."""
    reference, candidate = (stats.lomax(shape, scale=scale) for _, shape, scale in (REFERENCE, CANDIDATE))

    def given(above: float) -> np.ndarray:
        share = candidate.sf(reference.isf(above / (days * REFERENCE[0])))
        return np.exp(-above) * stats.poisson.pmf(np.arange(MAX_COUNT + 1), days * CANDIDATE[0] * share)
    return integrate.quad_vec(given, 0, 50, epsrel=1e-8)[0]


def main() -> None:
    with Service() as service:
        for name, repeats, more in (("analytic", 200, {}), ("monteCarlo", 20, {"method": "monteCarlo", "seed": 1})):
            all_days, one = (
                median_seconds(lambda i: service.post("exceedances", request(i, days, **more)), repeats, 3)
                for days in (421, 1))
            report(f"{name}, 421 days", 1000 * all_days, "ms")
            report(f"{name}, 421 days beside one", all_days / one, "times", at_most=2)

        ours = np.array(service.post("exceedances", request(0, 421))["probabilities"])
        report("SciPy, 421 days", 1000 * median_seconds(lambda _: by_scipy(421), 5), "ms")
        report("largest difference from SciPy", float(np.abs(ours - by_scipy(421)).max()), "", at_most=1e-8)
    finish()


if __name__ == "__main__":
    main()
