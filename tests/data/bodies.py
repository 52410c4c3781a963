"""Writes cuboid.csv and summand.csv beside this file, from closed forms in mpmath."""
import itertools
import pathlib
import random

import mpmath as mp

import oracle

DERIVATIVES = {"phi": (0, 0, 0), "x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1),
               **dict(zip(["xx", "yy", "zz", "xy", "xz", "yz"], oracle.COMPONENTS))}


def words(values):
    return " ".join(map(repr, values))


def potential(edges, *point):
    """Phi of a cuboid. Its derivatives are taken numerically, so that they check the library's formulas."""
    total = 0
    for signs in itertools.product((1, -1), repeat=3):
        x = [p + s * mp.mpf(c) / 2 for p, s, c in zip(point, signs, edges)]
        r = mp.norm(x)
        total += mp.fprod(signs) * sum(v * w * mp.atanh(u / r) - u * u / 2 * mp.atan(v * w / (u * r))
                                       for u, v, w in (x, x[1:] + x[:1], x[2:] + x[:2]))
    return total


def cuboid_rows():
    cases = [((1.0, 1.0, 1.0), (10.0**k,) * 3) for k in range(7)]
    cases += [((1e-3, 1e6, 1e-3), r) for r in ((1.5, 0.0, 0.0), (0.9, 3e5, 1.2), (0.0, 500001.5, 0.0))]
    cases += [((1.0, 2.0, 3.0), (0.5 + 2.0**-53, 1 - 2.0**-53, 0.3)), ((1.0, 2.0, 3.0), (3e9, -1e10, 7e9))]
    cases += [((0.015, 3e-13, 0.24), (0.0075001, -7e-13, 1e-3))]
    for _ in range(40):
        edges = tuple(1e-9 * 10 ** random.uniform(-random.choice((1, 6)), 0) for _ in range(3))
        spread = random.choice(edges) * 10 ** random.uniform(-1, random.choice((1, 7)))
        cases.append((edges, tuple(random.uniform(-spread, spread) for _ in range(3))))
    yield "edges,point," + ",".join(DERIVATIVES) + "," + ",".join("mean_" + name for name in list(DERIVATIVES)[4:])
    for edges, point in cases:
        with mp.workdps(120):
            step = mp.mpf(min(edges)) * 1e-35
            values = [mp.diff(lambda *x: potential(edges, *x), point, m, h=step) for m in DERIVATIVES.values()]
            values = [0 if any(k == 1 and x == 0 for k, x in zip(m, point)) else value
                      for value, m in zip(values, DERIVATIVES.values())]
            values += oracle.newell(point, edges)
        yield ",".join([words(edges), words(point)] + [mp.nstr(value, 20) for value in values])


def antiderivative(times, x, power, odd):
    """Of |x|^power, or with `odd` of sign(x) times that. It is 0 at 0, by continuation."""
    sign = mp.sign(x) if (times + odd) % 2 else 1
    return x and sign * abs(x) ** (power + times) / mp.rf(power + 1, times)


def segments(a, b, x, nu, m):
    def ends(c): return [(1, c / 2, 1), (1, -c / 2, -1)] if c else [(0, 0, 1)]
    return sum(v * w * antiderivative(p + q - m, x + (s + t), -nu, 0) for p, s, v in ends(a) for q, t, w in ends(b))


def balls(a, b, x, nu, m):
    """In three dimensions x S(x) is the convolution of x |x|^-nu with the balls' cross-sections."""
    def ends(c): return [(2, c, c), (2, -c, c), (3, c, -1), (3, -c, 1)] if c else [(0, 0, 1 / (2 * mp.pi))]

    def convolution(k):
        return (2 * mp.pi) ** 2 * sum(v * w * antiderivative(p + q - k, x + (s + t), 1 - nu, 1)
                                      for p, s, v in ends(a) for q, t, w in ends(b))
    if not x:
        return convolution(m + 1) / (m + 1)
    return sum(mp.ff(m, k) * convolution(m - k) * (-1) ** k / x ** (k + 1) for k in range(m + 1))


def summand_rows():
    yield "shape,source,target,distance,m,nu_re,nu_im,value_re,value_im"
    exponents = {segments: (-7.25, -2, 0.5, 1.5, 6.3, 40.5, 2 + 3j), balls: (-2.5, 1, 1 + 1e-7, 2.5, 4.25, 2 + 1j)}
    for shape, reach in ((segments, 0.5), (balls, 1)):
        for a, b in ((1.0, 1.0), (0.75, 0.25), (0.5, 0.0), (1.0, 2.0**-12)):
            outer, inner = reach * (a + b), reach * (a - b)
            for x in sorted({0.0, inner, 0.625 * outer, outer, outer * (1 + 2.0**-30), 1.25 * outer, 40 * outer}):
                for nu in random.sample(exponents[shape], 3) + [1] * (shape is balls):
                    m = random.choice((0, 1, 2, 2, 3) if b else (0, 1, 2))
                    with mp.workdps(200):
                        # The shift takes the limit where the closed form has a removable singularity.
                        value = shape(mp.mpf(a), mp.mpf(b), mp.mpf(x), nu + mp.mpf(10) ** -80, m)
                        other = shape(mp.mpf(a), mp.mpf(b), mp.mpf(x), nu - mp.mpf(10) ** -80, m)
                    if abs(value) < 1e300 and abs(value - other) < 1e-30 * (1 + abs(value)):
                        yield (f"{shape.__name__},{a},{b},{x!r},{m},{nu.real!r},{nu.imag!r},"
                               f"{mp.nstr(mp.chop(mp.re(value), 1e-70), 20)},{mp.nstr(mp.im(value), 20)}")


if __name__ == "__main__":
    random.seed(1)
    for name, rows in (("cuboid", cuboid_rows), ("summand", summand_rows)):
        pathlib.Path(__file__).with_name(name + ".csv").write_text("\n".join(rows()) + "\n")
