"""One cuboid, and one pair of segments or balls, from closed forms in mpmath."""
import functools
import itertools

import mpmath as mp

import oracle
from oracle import Number, Numbers

Ends = list[tuple[int, Number, Number]]


def potential(edges: Numbers, *point: Number) -> Number:
    """Phi of a cuboid. Its derivatives are taken numerically, so that they check the library's formulas."""
    total = 0
    for signs in itertools.product((1, -1), repeat=3):
        x = [p + s * mp.mpf(c) / 2 for p, s, c in zip(point, signs, edges)]
        r = mp.norm(x)
        total += mp.fprod(signs) * sum(v * w * mp.atanh(u / r) - u * u / 2 * mp.atan(v * w / (u * r))
                                       for u, v, w in (x, x[1:] + x[:1], x[2:] + x[:2]))
    return total


def cuboid(edges: Numbers, point: Numbers) -> list[Number]:
    """Phi, its first and second derivatives, and the mean tensor."""
    orders = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1), *oracle.COMPONENTS]
    with mp.workdps(120):
        step = mp.mpf(min(edges)) * 1e-35
        values = [0 if any(k == 1 and x == 0 for k, x in zip(m, point))
                  else mp.diff(functools.partial(potential, edges), point, m, h=step) for m in orders]
        return values + oracle.newell(point, edges)


def antiderivative(times: int, x: Number, power: Number, odd: int) -> Number:
    """Of |x|^power, or with `odd` of sign(x) times that. It is 0 at 0, by continuation."""
    sign = mp.sign(x) if (times + odd) % 2 else 1
    return x and sign * abs(x) ** (power + times) / mp.rf(power + 1, times)


def segments(a: Number, b: Number, x: Number, nu: Number, m: int) -> Number:
    def ends(c: Number) -> Ends:
        return [(1, c / 2, 1), (1, -c / 2, -1)] if c else [(0, 0, 1)]
    return sum(v * w * antiderivative(p + q - m, x + (s + t), -nu, 0) for p, s, v in ends(a) for q, t, w in ends(b))


def balls(a: Number, b: Number, x: Number, nu: Number, m: int) -> Number:
    """In three dimensions x S(x) is the convolution of x |x|^-nu with the balls' cross-sections."""
    def ends(c: Number) -> Ends:
        return [(2, c, c), (2, -c, c), (3, c, -1), (3, -c, 1)] if c else [(0, 0, 1 / (2 * mp.pi))]

    def convolution(k: int) -> Number:
        return (2 * mp.pi) ** 2 * sum(v * w * antiderivative(p + q - k, x + (s + t), 1 - nu, 1)
                                      for p, s, v in ends(a) for q, t, w in ends(b))
    if not x:
        return convolution(m + 1) / (m + 1)
    return sum(mp.ff(m, k) * convolution(m - k) * (-1) ** k / x ** (k + 1) for k in range(m + 1))


def summand(shape: str, a: float, b: float, x: float, nu: complex, m: int) -> Number:
    with mp.workdps(200):
        # The shift takes the limit where the closed form has a removable singularity.
        beside = (nu if nu.imag else nu.real) + mp.mpf(10) ** -80
        return {"segments": segments, "balls": balls}[shape](mp.mpf(a), mp.mpf(b), mp.mpf(x), beside, m)
