"""Prints special_functions.csv: the Crandall and incomplete Bessel functions and their derivatives."""
import collections
import functools
import random
from typing import Callable, Sequence

import mpmath as mp

mp.mp.dps = 90  # The derivatives' sums cancel by up to 40 digits.
Ladder = Callable[[int], mp.mpf]


def upper(a: mp.mpf, x: mp.mpf) -> Ladder:
    return lambda j: mp.expint(1 - a - j, x)


def lower(a: mp.mpf, x: mp.mpf) -> Ladder:
    return lambda j: mp.hyp1f1(a + j, a + j + 1, -x) / (a + j)


def bessel(s: mp.mpf, x: mp.mpf, y: mp.mpf, order: int) -> Ladder:
    """The Taylor series in y, at a precision that absorbs its cancellation and that of the recurrence."""
    digits, terms = int(120 + y + x), int(5 * y + 120)
    with mp.workdps(digits):
        rungs = [mp.expint(1 + s, x)]
        for j in range(1, terms + order):
            rungs.append((mp.exp(-x) - x * rungs[-1]) / (s + j) if s + j else mp.expint(1, x))
        weights = [(-y) ** j / mp.factorial(j) for j in range(terms)]
        return [mp.fdot(weights, rungs[i:i + terms]) for i in range(order + 1)].__getitem__


def derivative(alpha: Sequence[int], r: Sequence[float], ladder: Ladder) -> mp.mpf:
    weights = {0: mp.mpf(1)}
    for a, x in zip(alpha, r):
        product: dict[int, mp.mpf] = collections.defaultdict(mp.mpf)
        for b in range(a // 2 + 1):
            factor = (-mp.pi) ** (a - b) * mp.ff(a, 2 * b) / mp.factorial(b) * (2 * mp.mpf(x)) ** (a - 2 * b)
            for j, weight in weights.items():
                product[j + a - b] += weight * factor
        weights = product
    return mp.fsum(weight * ladder(j) for j, weight in weights.items() if weight)


def rounded(x: float) -> float:
    return float(f"{x:.3g}")


def exponent() -> float:
    even = 2 * random.randint(-30, 30)
    beside = even + random.choice([-1, 1]) * 10.0 ** random.randint(-13, -2)
    return random.choice([rounded(random.uniform(-60, 60)), rounded(random.uniform(-6, 6)), even, even + 1, beside])


def length() -> float:
    return rounded(random.choice([random.uniform(0, 4), random.uniform(0, 9), 10 ** random.uniform(-12, 0)]))


def row(function: str, order: int) -> None:
    nu, k, size = exponent(), length() if function == "bessel" else 0, length()
    r = [rounded(size * random.uniform(-1, 1)) for _ in range(random.randint(1, 3) if order else 1)]
    counts = collections.Counter(random.choices(range(len(r)), k=order))
    alpha = [counts[axis] for axis in range(len(r))]
    a, y = mp.mpf(nu) / 2, mp.pi * mp.fsum(r, squared=True)
    if function == "lower" and a <= 0 and a == int(a):
        return
    ladders = {"upper": functools.partial(upper, a, y), "lower": functools.partial(lower, a, y),
               "bessel": functools.partial(bessel, -a, mp.pi * mp.mpf(k) ** 2, y, order)}
    value = derivative(alpha, r, ladders[function]())
    if 1e-300 < abs(value) < 1e300:
        print(function, nu, k, " ".join(map(str, r)), " ".join(map(str, alpha)), mp.nstr(value, 22), sep=",")


def main() -> None:
    random.seed(1)
    print("function,nu,k,r,alpha,value")
    for function in ("upper", "lower", "bessel"):
        for order in [0] * 100 + [*range(1, 21)] * 3 + [24, 28]:
            row(function, order)


if __name__ == "__main__":
    main()
