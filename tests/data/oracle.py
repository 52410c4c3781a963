"""Reference values to about 28 digits, in mpmath. Slow and plain on purpose.

Everything rests on |x|^-nu = 2 pi^(nu/2)/Gamma(nu/2) * int_0^inf t^-nu exp(-pi x^2/t^2) dt/t,
integrated by Gauss-Legendre panels in log t with both tails in closed form.
`newell` is an independent closed form for open boundaries.
"""
import itertools
from functools import lru_cache
from typing import Any, Callable, Iterator, Sequence

import mpmath as mp
from mpmath.calculus.quadrature import GaussLegendre

Number = Any  # One of mpmath's, which has no type stubs.
Numbers = Sequence[Number]
Integers = Sequence[int]

mp.mp.dps = 50
PI = mp.pi
CUTOFF = mp.mpf(5.2)  # exp(-pi CUTOFF^2) = 1e-37
PANEL = GaussLegendre(mp.mp).calc_nodes(4, 200)  # 24 nodes on [-1, 1]
COMPONENTS = [(2, 0, 0), (0, 2, 0), (0, 0, 2), (1, 1, 0), (1, 0, 1), (0, 1, 1)]


def log_nodes(lo: Number, hi: Number, width: float = 0.55) -> list[tuple[Number, Number]]:
    """Nodes t and weights for int_lo^hi g(t) dt/t."""
    a, b = mp.log(lo), mp.log(hi)
    count = int(mp.ceil((b - a) / width))
    half = (b - a) / count / 2
    return [(mp.exp(a + (2 * p + 1 + x) * half), w * half) for p in range(count) for x, w in PANEL]


def antiderivative(m: int, u: Number) -> Number:
    """The m-th derivative of f, where f'' = exp(-pi u^2)."""
    if m == 0:
        return mp.exp(-PI * u * u) / (2 * PI) + u * mp.erf(mp.sqrt(PI) * u) / 2
    if m == 1:
        return mp.erf(mp.sqrt(PI) * u) / 2
    return (-mp.sqrt(PI)) ** (m - 2) * mp.hermite(m - 2, mp.sqrt(PI) * u) * mp.exp(-PI * u * u)


def factor(m: int, x: Number, t: Number, c: Number) -> Number:
    """d^m/dx^m of exp(-pi x^2/t^2) integrated over two segments of length c (c = 0: a point)."""
    if abs(x) - c > (CUTOFF + mp.sqrt(m) / 2) * t:
        return mp.mpf(0)
    if c == 0:
        return antiderivative(m + 2, x / t) / t**m
    return t ** (2 - m) * (
        antiderivative(m, (x - c) / t) - 2 * antiderivative(m, x / t) + antiderivative(m, (x + c) / t))


def transform(m: int, k: Number, t: Number, c: Number) -> Number:
    form = (c * mp.sincpi(k * c)) ** 2 if c else 1
    return (2j * PI * k) ** m * form * t * mp.exp(-PI * k * k * t * t)


@lru_cache(maxsize=None)
def periodic_factor(m: int, x: Number, t: Number, c: Number, period: Number) -> Number:
    if not period:
        return factor(m, x, t, c)
    if t < period / 2:
        images = int((CUTOFF * 1.2 * t + c + abs(x)) / period) + 1
        return mp.fsum(factor(m, x + p * period, t, c) for p in range(-images, images + 1))
    modes = int(CUTOFF * 1.2 * period / t) + 1
    return mp.re(mp.fsum(transform(m, j / period, t, c) * mp.expjpi(2 * j * x / period)
                         for j in range(-modes, modes + 1))) / period


def demag(cells: Integers, size: Numbers, periodic: Integers, offsets: Sequence[Integers]) -> list[list[Number]]:
    """N_xx, N_yy, N_zz, N_xy, N_xz, N_yz at cell offsets; with three periodic axes the k = 0 mode is zero."""
    size = [mp.mpf(s) for s in size]
    unit = min(size)
    size = [s / unit for s in size]
    period = [n * s if p else 0 for n, s, p in zip(cells, size, periodic)]
    lo, hi = 1 / CUTOFF / 1.2, 1.2 * CUTOFF * max(n * s for n, s in zip(cells, size))
    nodes = [(t, w / t) for t, w in log_nodes(lo, hi)]
    # Below lo the integrand is a polynomial in t; above hi it is analytic in 1/t.
    nodes += [(lo * (1 + x) / 2, w * lo / 2 / (lo * (1 + x) / 2) ** 2) for x, w in PANEL]
    nodes += [(2 * hi / (1 + x), w / (2 * hi)) for x, w in PANEL]
    volume = size[0] * size[1] * size[2]
    rows = []
    with mp.workdps(70):
        for offset in offsets:
            rows.append([
                -mp.fsum(w * mp.fprod(periodic_factor(m[ax], offset[ax] * size[ax], t, size[ax], period[ax])
                                      for ax in range(3)) for t, w in nodes) / (2 * PI * volume)
                for m in COMPONENTS])
    periodic_factor.cache_clear()
    return rows


def demag_scale(cells: Integers, size: Numbers, periodic: Integers, offset: Integers, tensor: Numbers) -> Number:
    """The size against which an entry's error counts: see README.md."""
    size = [mp.mpf(s) for s in size]
    gap = [min(i % n, -i % n) if p else abs(i) for i, n, p in zip(offset, cells, periodic)]
    distance = max(mp.norm([g * s for g, s in zip(gap, size)]), mp.norm(size))
    dipole = mp.fprod(size) / (4 * PI * distance**3)
    for n, s, p in zip(cells, size, periodic):
        if p:
            dipole *= max(1, distance / (n * s))
    return max(dipole, *map(abs, tensor))


def newell(r: Numbers, size: Numbers) -> list[Number]:
    """The open-boundary tensor from the closed forms F2 and F3."""
    def atan(a: Number, b: Number, c: Number, R: Number) -> Number:
        return mp.atan(b * c / (a * R)) if a else 0

    def atanh(a: Number, R: Number) -> Number:
        return mp.atanh(a / R) if abs(a) < R else 0

    def f2(u: Number, v: Number, w: Number) -> Number:
        R = mp.sqrt(u * u + v * v + w * w)
        return (-v * w * R / 3 - u**3 / 6 * atan(u, v, w, R) - u * v * v / 2 * atan(v, u, w, R)
                - u * w * w / 2 * atan(w, u, v, R) + u * v * w * atanh(u, R)
                + (3 * u * u * w - w**3) / 6 * atanh(v, R) + (3 * u * u * v - v**3) / 6 * atanh(w, R))

    def f3(u: Number, v: Number, w: Number) -> Number:
        R = mp.sqrt(u * u + v * v + w * w)
        return ((3 * u * u - R * R) / 6 * R - u * v * w * atan(u, v, w, R)
                + v * (w * w - u * u) / 2 * atanh(v, R) + w * (v * v - u * u) / 2 * atanh(w, R))

    def stencil(f: Callable[..., Number], order: Integers) -> Number:
        weight = {-1: 1, 0: -2, 1: 1}
        return mp.fsum(weight[s[0]] * weight[s[1]] * weight[s[2]] * f(*(r[ax] + s[ax] * size[ax] for ax in order))
                       for s in itertools.product((-1, 0, 1), repeat=3))

    with mp.workdps(90):
        r, size = [mp.mpf(x) for x in r], [mp.mpf(x) for x in size]
        sums = [stencil(f3, (0, 1, 2)), stencil(f3, (1, 2, 0)), stencil(f3, (2, 0, 1)),
                stencil(f2, (2, 0, 1)), stencil(f2, (1, 2, 0)), stencil(f2, (0, 1, 2))]
        return [-s / (4 * PI * mp.fprod(size)) for s in sums]


def points_within(basis: mp.matrix, centre: Numbers, radius: Number) -> Iterator[list[Number]]:
    """Lattice points (basis vectors are the columns) within radius of centre."""
    n = basis.rows
    inverse = basis**-1
    middle = inverse * mp.matrix(centre)
    spans = [range(int(mp.floor(middle[i] - radius * mp.norm(inverse[i, :]))),
                   int(mp.ceil(middle[i] + radius * mp.norm(inverse[i, :]))) + 1) for i in range(n)]
    for index in itertools.product(*spans):
        z = [mp.fsum(basis[i, j] * index[j] for j in range(n)) for i in range(n)]
        if mp.norm([a - b for a, b in zip(z, centre)]) <= radius:
            yield z


def potential(nus: Numbers, vectors: Sequence[Numbers], edges: Numbers, m: Integers, r: Numbers) -> list[Number]:
    """U^(m)(r) for each exponent, continued in nu. Edges of 0 give the set zeta function.

    `vectors` are the n lattice vectors, each of n entries. Bodies must not overlap or touch.
    A lattice point equal to r is left out.
    """
    d, n = len(r), len(vectors)
    r, edges = [mp.mpf(x) for x in r], [mp.mpf(c) for c in edges]
    basis = mp.matrix(vectors).T
    dual, volume = (basis**-1).T, abs(mp.det(basis))
    split = volume ** (mp.mpf(1) / n)
    cutoff = CUTOFF + mp.sqrt(sum(m)) / 2
    shifts = [[r[ax] - (z[ax] if ax < n else 0) for ax in range(d)]
              for z in points_within(basis, r[:n], cutoff * split + mp.norm(edges))]
    on_site = not any(edges) and any(not any(x) for x in shifts)
    shifts = [x for x in shifts if any(edges) or any(x)]
    gaps = [mp.norm([max(abs(a) - c, 0) for a, c in zip(x, edges)]) for x in shifts]
    waves = [k for k in points_within(dual, [0] * n, cutoff / split) if any(k)]
    cached = lru_cache(maxsize=None)(factor)

    def direct(t: Number) -> Number:
        return mp.fsum(mp.fprod(cached(m[ax], x[ax], t, edges[ax]) for ax in range(d))
                       for x, gap in zip(shifts, gaps) if gap < cutoff * t)

    def across(t: Number) -> Number:
        return mp.fprod(factor(m[ax], r[ax], t, edges[ax]) for ax in range(n, d))

    def reciprocal(t: Number, ks: Sequence[Numbers]) -> Number:
        return across(t) / volume * mp.re(mp.fsum(
            mp.fprod(transform(m[ax], k[ax], t, edges[ax]) * mp.expjpi(2 * k[ax] * r[ax]) for ax in range(n))
            for k in ks if mp.norm(k) * t < cutoff))

    zero = [[0] * n]
    lo = min(min(gaps) / (cutoff + 2), split / 2)
    hi = max(cutoff / min(mp.norm(k) for k in waves), 4 * (mp.norm(r[n:] + [0]) + mp.norm(edges)), 2 * split)
    samples = [(t, w * direct(t)) for t, w in log_nodes(lo, split, 0.4)]
    samples += [(t, w * reciprocal(t, waves + zero)) for t, w in log_nodes(split, hi, 0.4)]

    # Above hi only k = 0 is left: t^n times a power series in 1/t^2.
    def series(ax: int, terms: int = 30) -> list[Number]:
        def moment(p: int) -> Number:  # d^m/dx^m x^p, integrated over the two segments
            if not edges[ax]:
                return mp.ff(p, m[ax]) * r[ax] ** (p - m[ax]) if p >= m[ax] else 0
            q = p + 2 - m[ax]
            if q < 2:
                return 0
            return mp.factorial(p) / mp.factorial(q) * ((r[ax] + edges[ax])**q - 2 * r[ax]**q + (r[ax] - edges[ax])**q)
        return [(-PI) ** j / mp.factorial(j) * moment(2 * j) for j in range(terms)]

    tail = [mp.fprod(transform(m[ax], 0, 1, edges[ax]) for ax in range(n)).real / volume] + [0] * 29
    for ax in range(n, d):
        s = series(ax)
        tail = [mp.fsum(tail[i] * s[j - i] for i in range(j + 1)) for j in range(30)]

    values = []
    for nu in map(mp.mpmathify, nus):
        total = mp.fsum(w * t**-nu for t, w in samples)
        total += mp.fsum(a * hi ** (n - 2 * j - nu) / (nu + 2 * j - n) for j, a in enumerate(tail) if a)
        if on_site:
            at_zero = mp.fprod(antiderivative(order + 2, mp.mpf(0)) for order in m)
            total -= at_zero * split ** (-nu - sum(m)) / (nu + sum(m))
        values.append(2 * PI ** (nu / 2) * mp.rgamma(nu / 2) * total)
    return values


def lattice_points(vectors: Sequence[Numbers], r: Numbers, centre: Integers, half_width: int) -> dict[Integers, Number]:
    """r - z for the lattice points z whose coordinates are within half_width of the centre's."""
    padded = mp.matrix([list(vector) + [0] * (len(r) - len(vector)) for vector in vectors]).T
    box = itertools.product(*(range(c - half_width, c + half_width + 1) for c in centre))
    return {index: mp.matrix(r) - padded * mp.matrix(index) for index in box}


def nearest_terms(nu: Number, vectors: Sequence[Numbers], order: int, r: Numbers, near: int) -> Number:
    """The size against which the error of a sum without the block {-near ... near}^n counts: see README.md."""
    n, basis = len(vectors), mp.matrix(vectors).T
    centre = [int(mp.nint(c)) for c in basis**-1 * mp.matrix(r[:n])]
    # The skewest basis in the tables needs this box.
    points = lattice_points(vectors, r, centre, near + (9 if n < 3 else 3))
    distance = min(mp.norm(x) for index, x in points.items() if any(x) and max(abs(i) for i in index) > near)
    spacing, power = abs(mp.det(basis)) ** (mp.mpf(1) / n), mp.re(nu) + order
    size = mp.rf(max(1, abs(nu)), order) * distance**-power * max(1, distance / spacing) ** n
    return max(size, spacing**-power) if mp.re(nu) < n + 1 else size


def incomplete_bessel(nu: Number, k: Number, r: Number) -> Number:
    """2 int_0^1 t^-nu exp(-pi k^2/t^2 - pi r^2 t^2) dt/t, for k > 0."""
    nu, k, r = mp.mpmathify(nu), mp.mpf(k), mp.mpf(r)
    x, y = PI * k * k, PI * r * r
    # Every term is an upper Crandall function; the working precision absorbs the cancellation.
    with mp.workdps(int(70 + y)):
        return mp.nsum(lambda j: (-y) ** j / mp.factorial(j) * mp.expint(1 - nu / 2 + j, x),
                       [0, int(4 * y + 90)], method="direct")
