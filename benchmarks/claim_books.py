"""Made-up claim histories for the reserving benchmarks. None shares code or structure with the service's generator."""
import math
import random
from typing import Any, Callable

Claim = dict[str, Any]
Payments = list[tuple[float, float]]
# From the time of report: the payments, the time of settlement and the covariate's value.
Story = Callable[[random.Random, float], tuple[Payments, float, str]]
VALUATION = 10


def poisson(rng: random.Random, mean: float) -> int:
    count, time = 0, rng.expovariate(1)
    while time < mean:
        count, time = count + 1, time + rng.expovariate(1)
    return count


def gamma(rng: random.Random, shape: float) -> float:
    """A factor of mean 1."""
    return rng.gammavariate(shape, 1 / shape)


def liability(rng: random.Random, reported: float) -> tuple[Payments, float, str]:
    """A fifth close without payment. Closing payments are 4.5 times the others; sizes grow with delay and inflation."""
    kind, level = rng.randrange(2), rng.gauss(0, 0.7)
    if rng.random() < 0.2:
        return [], reported + gamma(rng, 1), "ab"[kind]
    count, time, payments = 1 + poisson(rng, 2 + kind), reported, []
    for number in range(1, count + 1):
        time += 0.7 * gamma(rng, 1.5)
        log = 7 + 0.5 * kind + level + 0.06 * time + 0.4 * math.log(1 + time - reported) + 1.5 * (number == count)
        payments.append((time, math.exp(rng.gauss(log, 0.6))))
    return payments, time, "ab"[kind]


def long_series(rng: random.Random, reported: float) -> tuple[Payments, float, str]:
    """Fifteen gamma payments on average, and often fifty. Each claim has its pace; there are recoveries and a lag."""
    level, pace, time, payments = rng.gauss(0, 1), 0.17 * gamma(rng, 4), reported, []
    for number in range(1 + poisson(rng, 14 * gamma(rng, 1.5) * math.exp(0.3 * level))):
        time += pace * gamma(rng, 3)
        sign = -0.7 if number > 0 and rng.random() < 0.05 else 1
        payments.append((time, sign * 500 * math.exp(0.8 * level + 0.04 * time) * gamma(rng, 2)))
    return payments, time + 0.3 * gamma(rng, 2), "a"


def one_payment(rng: random.Random, reported: float) -> tuple[Payments, float, str]:
    """One payment or, for 30%, none. It grows with the delay, and twelve classes range from common to rare."""
    delay, kind = 2.5 * gamma(rng, 2), int(12 * rng.random() ** 3)
    amount = math.exp(rng.gauss(8 + 0.6 * math.sin(2 * kind) + 0.8 * math.log(0.2 + delay), 0.9))
    return [(reported + delay, amount)] if rng.random() < 0.7 else [], reported + delay, f"class {kind}"


def duration(rng: random.Random, reported: float) -> tuple[Payments, float, str]:
    """Large claims last longer. They pay and recover at random while open, and 60% end with a settlement."""
    level = rng.gauss(0, 1)
    end, time, payments = reported + rng.weibullvariate(2.5, 1.3) * math.exp(0.35 * level), reported, []
    while (time := time + 0.6 * gamma(rng, 1)) < end:
        sign = -0.5 if rng.random() < 0.07 else 1
        payments.append((time, sign * math.exp(rng.gauss(6.5 + 0.7 * level + 0.05 * time, 0.8))))
    if rng.random() < 0.6:
        payments.append((end, math.exp(rng.gauss(8 + 0.7 * level + 0.05 * end, 0.8)) * math.sqrt(0.3 + end - reported)))
    return payments, end, "a"


def split_total(rng: random.Random, reported: float) -> tuple[Payments, float, str]:
    """A total fixed at the report is shared among the payments, so a large payment leaves less to come."""
    kind, level = rng.randrange(2), rng.gauss(0, 1)
    length, total = 2.2 * math.exp(rng.gauss(0.4 * level, 0.45)), math.exp(9 + 1.2 * level + 0.4 * kind)
    ages = sorted(length * rng.random() for _ in range(poisson(rng, 1.5 + length / 2))) + [length]
    shares = [gamma(rng, 2) * (3 if age == length else 1) for age in ages]
    payments = [(reported + age, total * share / sum(shares)) for age, share in zip(ages, shares)]
    return payments, reported + length, "ab"[kind]


def book(story: Story, size: int, rng: random.Random) -> tuple[list[Claim], float]:
    """The claims as known at the valuation, and what they have still to pay."""
    claims, outstanding = [], 0.0
    for number in range(size):
        reported = rng.uniform(0, VALUATION)
        payments, settled, kind = story(rng, reported)
        outstanding += sum(amount for time, amount in payments if time > VALUATION)
        claims.append({
            "id": str(number),
            "reported": round(reported, 5),
            "settled": round(settled, 5) if settled <= VALUATION else None,
            "covariates": {"kind": kind},
            "payments": [
                {"time": round(time, 5), "amount": round(amount, 2)} for time, amount in payments if time <= VALUATION],
        })
    return claims, outstanding
