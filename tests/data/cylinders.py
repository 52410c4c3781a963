"""Cylinders along z, by methods that share nothing with the library's integral over Gaussians.

A pair is integrated in real space. The kernel is the power law, integrated along both axes in closed form. Gauss's
theorem moves one derivative across the axes onto the area that the two cross-sections share. The integral over the
angle is then elliptic, and one over the distance s remains. A point has the radius and the height 0.
"""
import collections
import dataclasses
import functools
import itertools
import math
from typing import Iterable, Iterator

import mpmath as mp

from oracle import Number

DIGITS = 40
NODES_PER_UNIT = 24  # Of the tanh-sinh rule. With 30, the printed digits are the same.


@dataclasses.dataclass(frozen=True)
class Cylinder:
    radius: Number
    height: Number

    def volume(self) -> Number:
        return mp.pi * self.radius ** 2 * self.height if self.radius else mp.mpf(1)


@functools.cache
def unit_rule() -> list[tuple[Number, Number]]:
    """Tanh-sinh nodes and weights on (0, 1). They come within 1e-31 of the ends, where the integrands are singular."""
    last = int(3.85 * NODES_PER_UNIT)
    steps = [mp.mpf(i) / NODES_PER_UNIT for i in range(-last, last + 1)]
    nodes = [1 / (1 + mp.exp(-mp.pi * mp.sinh(t))) for t in steps]
    return [(x, mp.pi * mp.cosh(t) * x * (1 - x) / NODES_PER_UNIT) for t, x in zip(steps, nodes)]


def rule(breaks: Iterable[Number]) -> Iterator[tuple[Number, Number]]:
    for low, high in itertools.pairwise(sorted(set(breaks))):
        for x, weight in unit_rule():
            yield low + (high - low) * x, (high - low) * weight


def third_kind(n: Number, m: Number) -> Number:
    """The complete elliptic integral Π(n | m) by Gauss's transformation, which is far faster than mpmath's."""
    a, g, p, term, total = mp.mpf(1), mp.sqrt(1 - m), mp.sqrt(1 - n), mp.mpf(1), mp.mpf(0)
    while abs(term) > mp.eps * (1 - n):
        total += term
        term *= (p * p - a * g) / (p * p + a * g) / 2
        a, g, p = (a + g) / 2, mp.sqrt(a * g), (p * p + a * g) / (2 * p)
    return mp.ellipk(m) * (1 + n / (1 - n) * total / 2)


def quartic_moments(roots: list[Number]) -> dict[int, Number]:
    """The integrals of x^k / √(Π (x − root)) between the inner two of four roots, for k from −1 to 3."""
    a, b, c, d = sorted(roots)
    n = (c - b) / (c - a)
    m = n * (d - a) / (d - b)
    # With x = a + (b − a) / (1 − n sn²), these are the integrals of (x − a)^k.
    first, third = mp.ellipk(m), third_kind(n, m)
    squared = (n * mp.ellipe(m) + (m - n) * first + (2 * n * m + 2 * n - n * n - 3 * m) * third) / (n - 1) / (m - n) / 2
    moments = {0: first, 1: a * first + (b - a) * third,
               2: a * a * first + 2 * a * (b - a) * third + (b - a) ** 2 * squared}
    moments[-1] = (first + (a - b) / b * third_kind(a * n / b, m)) / a if a else 0  # Equal discs do not need it.
    e1, e2, e3 = (mp.fsum(map(mp.fprod, itertools.combinations(roots, count))) for count in (1, 2, 3))
    moments[3] = (3 * e1 * moments[2] - 2 * e2 * moments[1] + e3 * moments[0]) / 4
    return {k: 2 * moment / mp.sqrt((d - b) * (c - a)) for k, moment in moments.items()}


def chord_moments(a: Number, b: Number, rho: Number, s: Number) -> list[Number]:
    """The integrals over θ of cos^k θ · chord / distance, for k = 0, 1 and 2.

    Two discs have the squared distance x = s² + ρ² − 2sρ cos θ. Their common chord is how fast their shared area falls.
    """
    inner, outer = (a - b) ** 2, (a + b) ** 2
    if (s + rho) ** 2 <= inner or (s - rho) ** 2 >= outer:
        return [mp.mpf(0)] * 3
    if rho == 0:
        return [part * mp.pi * mp.sqrt((outer - s * s) * (s * s - inner)) / s ** 2 for part in (2, 0, 1)]
    powers = quartic_moments([inner, outer, (s - rho) ** 2, (s + rho) ** 2])
    plain, by_x, by_square = (2 * ((inner + outer) * powers[k] - powers[k + 1] - inner * outer * powers[k - 1])
                              for k in range(3))
    middle, swing = s * s + rho * rho, 2 * s * rho
    return [plain, (middle * plain - by_x) / swing, (middle ** 2 * plain - 2 * middle * by_x + by_square) / swing ** 2]


# A distance s and three weights: that of the kernel's flux in S, and those of its slope in ∂S/∂ρ and ∂²S/∂ρ².
Node = tuple[Number, Number, Number, Number]


@functools.cache
def nodes_of_discs(a: Number, b: Number, rho: Number, gap: Number) -> list[Node]:
    """The kernel changes within `gap` of s = 0."""
    kinks = [abs(rho + sign * reach) for reach in (a + b, a - b) for sign in (1, -1)]
    start = max(0, rho - a - b)
    graded = [s for i in range(int(mp.log((a + b) / gap, 8))) if (s := gap * 8 ** i) > start]
    nodes = []
    for s, weight in rule([start, *graded, *kinks]):
        with mp.workdps(6 * DIGITS):  # Near s = 0 and at the kinks, the roots all but coincide.
            plain, cosine, cosine_squared = chord_moments(a, b, rho, s)
            weights = (s * plain - rho * cosine, s * s * rho * (plain - cosine_squared),
                       s * (s * cosine_squared - rho * cosine))
        nodes.append((s, weight * weights[0], weight * weights[1], weight * weights[2]))
    return nodes


def nodes_of_disc_and_point(radius: Number, rho: Number) -> list[Node]:
    """They lie on the rim, at the angle φ from the point."""
    nodes = []
    for phi, weight in rule([0, mp.pi / 64, mp.pi / 8, +mp.pi]):
        along, across, arc = rho - radius * mp.cos(phi), radius * mp.sin(phi), 2 * radius * weight
        s = mp.hypot(along, across)
        nodes.append((s, arc * (radius - rho * mp.cos(phi)) / s ** 2, arc * rho * mp.sin(phi) * across / s,
                      -arc * mp.cos(phi) * along / s))
    return nodes


def along_line(nu: Number, s: Number, z: Number, order: int) -> Number:
    """The derivative of (s² + z²)^(−ν/2) in z. The orders −1 and −2 are its integrals."""
    square = s * s + z * z
    if order >= 0:
        return square ** (-nu / 2) * (1, -nu * z / square, nu * ((nu + 1) * z * z - s * s) / square ** 2)[order]
    if order == -2:
        return z * along_line(nu, s, z, -1) - square ** (1 - nu / 2) / (2 - nu)
    if nu == 1:
        return mp.asinh(z / s)
    # At odd ν the hypergeometric function is degenerate, and slow.
    if nu in (-1, -3, -5):
        return (nu * s * s * along_line(nu + 2, s, z, -1) - z * square ** (-nu / 2)) / (nu - 1)
    if nu in (3, 5, 7):
        return (z * square ** (1 - nu / 2) + (nu - 3) * along_line(nu - 2, s, z, -1)) / ((nu - 2) * s * s)
    return z * s ** -nu * mp.hyp2f1(0.5, nu / 2, 1.5, -(z / s) ** 2)


def summand(source: Cylinder, target: Cylinder, r: list[Number], nu: Number, m: list[int]) -> Number:
    """S^(m)(r) for |m| ≤ 2, where the integral converges. Only the target may be a point, and ν is not 0, 2 or 4."""
    heights = [body.height for body in (source, target) if body.height]
    faces = [(math.prod(signs), r[2] + mp.fdot(signs, heights) / 2)
             for signs in itertools.product((1, -1), repeat=len(heights))]
    rho = mp.hypot(r[0], r[1])
    nodes = (nodes_of_discs(source.radius, target.radius, rho, min(abs(z) for _, z in faces if z)) if target.radius
             else nodes_of_disc_and_point(source.radius, rho))

    def kernel(s: Number, exponent: Number) -> Number:
        return mp.fsum(sign * along_line(exponent, s, z, m[2] - len(heights)) for sign, z in faces)

    # The flux counts from s = 0. Where the cross-sections are apart, a constant adds nothing.
    origin = kernel(mp.mpf(10) ** -DIGITS if rho < source.radius + target.radius else rho, nu - 2)

    def flux(s: Number) -> Number:
        """The integral of s times the kernel."""
        return (kernel(s, nu - 2) - origin) / (2 - nu)

    def slope(s: Number) -> Number:
        return -nu * s * kernel(s, nu + 2)

    def radial_derivative(order: int) -> Number:
        integrand = slope if order else flux
        return mp.fsum(weights[order] * integrand(s) for s, *weights in nodes if weights[order])

    directions = [r[axis] / rho if rho else 0 for axis in (0, 1) for _ in range(m[axis])]
    value = math.prod(directions) * radial_derivative(len(directions))
    if len(directions) == 2:
        sideways = radial_derivative(1) / rho if rho else radial_derivative(2)
        value += ((2 in m[:2]) - math.prod(directions)) * sideways
    return value


def nearest_term(source: Cylinder, target: Cylinder, r: list[Number], nu: Number, order: int) -> Number:
    """What potential.h measures the error of one summand against."""
    contact = mp.hypot(source.radius + target.radius, (source.height + target.height) / 2)
    distance = max(mp.norm(r), contact)
    return source.volume() * target.volume() * mp.rf(max(abs(nu), 1), order) / distance ** (mp.re(nu) + order)


@dataclasses.dataclass(frozen=True)
class PlaneLattice:
    """Of pitch 1. Its points have the squared lengths i² + mixed·ij + j², and its dual is similar to it."""
    mixed: int
    neighbours: int
    character: tuple[int, ...]

    def area(self) -> Number:
        return mp.sqrt(4 - self.mixed ** 2) / 2

    def shells(self, radius: Number) -> dict[int, int]:
        """How many points other than the origin have each squared length, up to this radius."""
        steps, limit = range(int(radius / self.area()) + 1), int(radius ** 2)
        squares = (i * i + self.mixed * i * j + j * j for i in steps[1:] for j in steps)
        return {square: self.neighbours * count for square, count in collections.Counter(squares).items()
                if square <= limit}

    def zeta(self, nu: int) -> Number:
        half = mp.mpf(nu) / 2
        if nu > 60:  # Points beyond the radius 5 add less than 1e-41.
            return mp.fsum(count * mp.mpf(square) ** -half for square, count in self.shells(5).items())
        return self.neighbours * mp.zeta(half) * mp.dirichlet(half, self.character)


LATTICES = {"square": PlaneLattice(0, 4, (0, 1, 0, -1)), "hexagonal": PlaneLattice(1, 6, (0, 1, -1))}


def array_factor(lattice: PlaneLattice, radius: Number, height: Number) -> Number:
    """N_zz of cylinders that stand apart, from the energy of a charged end face with the two planes of faces.

    In its own plane that is a multipole series, and with the other plane a Fourier series that falls as exp(−Gh).
    Lengths are in pitches, and the energies are for the charge 1 on each face.
    """
    negligible = mp.mpf(10) ** -29
    own_plane, multipole, n = 16 / (3 * mp.pi * radius), mp.mpf(1), 0
    while multipole > negligible:
        own_plane += multipole * lattice.zeta(2 * n + 1)
        multipole *= radius ** 2 * (2 * n + 1) ** 2 * (2 * n + 3) / (2 * (n + 1) * (n + 2) * (n + 3))
        n += 1
    shortest_wave = 2 * mp.pi / lattice.area()
    other_plane = -height
    for square, count in lattice.shells(-mp.log(negligible) / (height * shortest_wave)).items():
        g = shortest_wave * mp.sqrt(square)
        other_plane += count * (2 * mp.j1(g * radius) / (g * radius)) ** 2 * mp.exp(-g * height) / g
    return radius ** 2 / (2 * height) * (own_plane - 2 * mp.pi / lattice.area() * other_plane)
