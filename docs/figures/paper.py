#!/usr/bin/python3
"""Repeats the numerical experiments of Buchheit, Busse, Keßler and Rybakov (arXiv 2509.26274).

Usage: paper.py LIBRARY [FOLDER]

Prints the library's figures beside the published ones, and draws the plots into FOLDER (docs/images by default).
Exits with 1 if a figure falls short.
"""
import itertools
import math
import pathlib
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

import numpy as np

from canvas import IMAGES, canvas
from library import OCTANT, Array, Handle, Library

SHAPES = {"(1,1,1)/50": (0.02, 0.02, 0.02), "(1,1,1)/100": (0.01, 0.01, 0.01), "(1,2,3)/100": (0.01, 0.02, 0.03)}
PUBLISHED_ERRORS = {(1, 1, 0): (2.16e-16, 2.12e-16, 2.20e-16), (1, 0, 1): (2.18e-16, 2.11e-16, 2.16e-16),
                    (0, 0, 2): (3.87e-16, 2.14e-16, 2.19e-16)}
PUBLISHED_FACTORS = {1: "1", 2: "0.42220496345400017334021538619290", 5: "0.33908248769098045966058913989491",
                     10: "0.33405219171772493459041777858568", 50: "0.33333908431532838944213923393160",
                     100: "0.33333405220610433571946075735189"}
PUBLISHED_COEFFICIENT = 0.1441459732
PUBLISHED_BESSEL_ERRORS = {-4: (1.18e-17, 4.91e-15), -2: (1.24e-17, 3.14e-15), 0: (1.26e-17, 4.88e-15),
                           2: (1.34e-17, 4.55e-15)}
ORIGIN = (0, 0, 0)
ZZ = (0, 0, 2)


@contextmanager
def plot(path: pathlib.Path, x_label: str, y_label: str) -> Iterator[Any]:
    with canvas(path, 5.6, 3.6) as figure:
        axes = figure.add_subplot(xlabel=x_label, ylabel=y_label)
        yield axes
        axes.minorticks_off()
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter("{x:g}")
        axes.grid(color="0.9")
        figure.legend(*axes.get_legend_handles_labels(), loc="center right", frameon=False)
        figure.get_layout_engine().set(rect=(0, 0, 0.74, 1))


def images(r: Sequence[float], cut: int) -> Array:
    """The offsets of r from the points of the square lattice up to `cut`."""
    return np.array([(r[0] + i, r[1] + j, r[2]) for i, j in itertools.product(range(-cut, cut + 1), repeat=2)])


def direct_sum(library: Library, body: Handle, nu: float, m: Sequence[int], offsets: Array) -> np.longdouble:
    summands = library.potential(library.single, body, nu, m, offsets)
    return np.longdouble(summands.astype(np.longdouble).sum())


def first_table(library: Library) -> bool:
    print("Expansion against the direct sum: the largest relative error over r and 10 <= nu <= 15")
    print(f"  {'m':11}{'cuboid':13}{'published':>10}{'order 4':>10}{'order 8':>10}{'defaults':>10}")
    points = [(0.25, 0.25, tenths / 10) for tenths in range(1, 6)]
    blocks = [images(r, 14) for r in points]
    settings = (library.by_hand(1, 4), library.by_hand(1, 8), None)
    largest = 0.0
    for m, published in PUBLISHED_ERRORS.items():
        for (name, edges), figure in zip(SHAPES.items(), published):
            body, worst = library.cuboid(edges), np.zeros(len(settings))
            for nu in np.arange(100, 151) / 10:
                direct = np.array([direct_sum(library, body, nu, m, block) for block in blocks])
                values = np.array([library.potential(library.square, body, nu, m, points, each) for each in settings])
                worst = np.maximum(worst, np.abs(values / direct - 1).max(axis=1).astype(float))
            print(f"  {str(m):11}{name:13}{figure:10.2e}" + "".join(f"{error:10.2e}" for error in worst), flush=True)
            largest = max(largest, *worst[1:])
    return largest <= 4e-16


def truncation(library: Library, folder: pathlib.Path) -> bool:
    print("\nError of the truncated sum for points at r = (1,1,1)/2, m = (0,0,2)")
    print(f"  {'nu':4}{'N_cut = 10':>12}{'slope':>8}{'published slope':>17}")
    r, cuts, agrees = (0.5, 0.5, 0.5), np.arange(1, 11), True
    with plot(folder / "paper-truncation.svg", "images each way, N_cut", "relative error") as axes:
        for nu in (1, 2, 3, 4, 5):
            exact = library.potential(library.square, library.point, nu, ZZ, r)[0]
            errors = [float(abs(direct_sum(library, library.point, nu, ZZ, images(r, cut)) / exact - 1))
                      for cut in cuts]
            # The block ends half a cell past its last image.
            slope = math.log(errors[-1] / errors[-2]) / math.log((cuts[-1] + 0.5) / (cuts[-2] + 0.5))
            print(f"  {nu:<4}{errors[-1]:12.3e}{slope:8.2f}{-nu:17}" + "   published: above 0.15" * (nu == 1))
            axes.loglog(cuts, errors, "o-", markersize=4, linewidth=0.8, label=f"ν = {nu}")
            agrees &= abs(slope / nu + 1) < 0.05
        axes.set_xticks([1, 2, 3, 5, 10])
    return agrees


def factor(library: Library, n: int, options: Handle | None = None) -> np.longdouble:
    """D_z of unit cubes n apart, whose lengths are exact where 1/n is not."""
    lattice = library.square_lattice(n)
    zz = library.potential(lattice, library.cuboid((1, 1, 1)), 1, ZZ, ORIGIN, options)[0]
    return np.longdouble(-zz / (16 * np.arctan(np.longdouble(1))))


def factor_table(library: Library) -> bool:
    print("\nDemagnetization factor of a square array of cubes, with the error in ulp")
    print(f"  {'N':5}{'published':37}{'potential':27}kernel")
    largest = 0.0
    for n, published in PUBLISHED_FACTORS.items():
        from_kernel = library.kernel((n, n, 1), (1, 1, 1), (1, 1, 0), OCTANT)[2, 0, 0, 0]
        print(f"  {n:<5}{published:37}", end="")
        for ours in float(factor(library, n)), float(from_kernel):
            ulps = float(abs(Fraction(ours) - Fraction(published))) / math.ulp(float(published))
            print(f"{ours:<21.17g}{ulps:<6.2f}", end="")
            largest = max(largest, ulps)
        print()
    return largest <= 2


def asymptote(library: Library, folder: pathlib.Path) -> bool:
    # The term of order 4 is exactly proportional to N^-7, so any N gives its coefficient; a small one, most digits.
    coefficient = float(factor(library, 2, library.by_hand(0, 2)) - factor(library, 2, library.by_hand(0, 4))) * 2**7
    print(f"\nCoefficient of N^-7\n  published, from a fit     {PUBLISHED_COEFFICIENT}")
    print(f"  ours, the term of order 4 {coefficient:.13f}")
    dipoles = library.potential(library.square, library.point, 3, (0, 0, 0), ORIGIN)[0] / (4 * math.pi)
    sizes = [1, 2, 3, 4, 5, 7, 10, 14, 20, 30, 50]
    gaps = [float(abs(factor(library, n) - np.longdouble(1) / 3 - dipoles / n**3)) for n in sizes]
    with plot(folder / "paper-asymptote.svg", "period in edges, N", "|D_z − dipole limit|") as axes:
        axes.loglog(sizes, [coefficient / n**7 for n in sizes], linewidth=0.8, label=f"{coefficient:.4f} / N⁷")
        axes.loglog(sizes, gaps, "o", markersize=4, label="zetamag")
        axes.set_xticks([1, 2, 5, 10, 20, 50])
    return abs(coefficient - PUBLISHED_COEFFICIENT) < 5e-11


def bessel_integrals(nu: int, ks: Array, rs: Array) -> Any:
    """G_nu(k, r) from its integral, by the tanh-sinh rule in extended precision."""
    step = np.longdouble(1) / 128  # Halving it changes no value by more than 1e-17 of itself.
    pi, x = 4 * np.arctan(np.longdouble(1)), np.arange(-512, 513) * step
    t, rest = 1 / (1 + np.exp(-pi * np.sinh(x))), 1 / (1 + np.exp(pi * np.sinh(x)))
    weights = 2 * step * pi * np.cosh(x) * rest * t**-nu
    return (np.exp(-pi * np.outer(ks, 1 / t) ** 2) * weights) @ np.exp(-pi * np.outer(t, rs) ** 2)


def bessel(library: Library, folder: pathlib.Path) -> bool:
    print("\nIncomplete Bessel function for k, r <= 4 in steps of 0.05: the smaller of absolute and relative error")
    print(f"  {'nu':4}{'median':>10}{'published':>11}{'largest':>10}{'published':>11}{'largest relative':>18}")
    grid, agrees = np.arange(81) / 20, True
    with plot(folder / "paper-bessel.svg", "k", "largest relative error over r") as axes:
        for nu, (median, largest) in PUBLISHED_BESSEL_ERRORS.items():
            ks = grid if nu < 0 else grid[1:]  # The integral diverges at k = 0 unless nu < 0.
            exact = bessel_integrals(nu, ks, grid)
            absolute = np.abs([[library.incomplete_bessel(nu, k, r) for r in grid] for k in ks] - exact)
            errors, relative = (absolute / np.maximum(exact, 1)).astype(float), (absolute / exact).astype(float)
            print(f"  {nu:<4}{np.median(errors):10.2e}{median:11.2e}{errors.max():10.2e}{largest:11.2e}"
                  f"{relative.max():18.2e}")
            axes.semilogy(ks, relative.max(axis=1), linewidth=0.8, label=f"ν = {nu}")
            agrees &= bool(errors.max() <= largest)
        axes.set_ylim(1e-17, 1e-13)
    return agrees


def main(path: str, folder_name: str = str(IMAGES)) -> int:
    library, folder = Library(path), pathlib.Path(folder_name)
    folder.mkdir(parents=True, exist_ok=True)
    results = {"first table": first_table(library), "truncation": truncation(library, folder),
               "D_z": factor_table(library), "N^-7 coefficient": asymptote(library, folder),
               "Bessel function": bessel(library, folder)}
    failed = [name for name, agrees in results.items() if not agrees]
    print("\nShort of the paper: " + ", ".join(failed) if failed else f"\nAll reproduced. The plots are in {folder}.")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) in (2, 3) else __doc__)
