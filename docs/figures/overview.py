"""The README's picture: a mesh among its images, and what it costs to leave the far ones out."""
import ctypes
import itertools
import math
import pathlib
from typing import Any

import numpy as np
from matplotlib.patches import Rectangle

from canvas import BLUE, ORANGE, PALE_BLUE, PALE_ORANGE, canvas
from library import WRAPPED, Library, doubles

SIDE = 64
CELL = (2e-9, 2e-9, 1e-9)
ZZ = 2


def truncated_error(library: Library, count: int) -> float:
    """A uniform film has N_zz = 1. The mesh and `count` images each way make up one cuboid."""
    width = (2 * count + 1) * SIDE
    tensor = doubles(np.zeros(6))
    library.call("cuboid_mean_tensor", doubles([width * CELL[0], width * CELL[1], CELL[2]]),
                 doubles([SIDE * CELL[0], SIDE * CELL[1], CELL[2]]), ctypes.c_int64(1), doubles([0, 0, 0]), None,
                 tensor)
    return abs(float(tensor[ZZ]) - 1)


def kernel_error(library: Library) -> float:
    """The error of the kernel's sum, plus the rounding that any field in double has."""
    kernel = library.kernel((SIDE, SIDE, 1), CELL, (1, 1, 0), WRAPPED)
    return abs(math.fsum([-1, *kernel[ZZ].flat])) + math.ulp(1) / 2


def draw_images(axes: Any) -> None:
    for corner, side, colour in (-3.5, 7, PALE_BLUE), (-1.5, 3, PALE_ORANGE), (-0.5, 1, "white"):
        axes.add_patch(Rectangle((corner, corner), side, side, facecolor=colour))
    for lines, end, colour, width in ((np.arange(-2.5, 3), 3.5, "white", 1.5),
                                      (np.linspace(-0.5, 0.5, 6), 0.5, "black", 0.6)):
        axes.hlines(lines, -end, end, colour, linewidth=width)
        axes.vlines(lines, -end, end, colour, linewidth=width)
    axes.add_patch(Rectangle((-1.5, -1.5), 3, 3, fill=False, edgecolor=ORANGE, linewidth=1.5, zorder=3))
    for place, (x, y) in itertools.product((-3.9, 3.9), ((1, 0), (0, 1))):
        axes.text(place * x, place * y, "…", rotation=90 * y, ha="center", va="center", color=BLUE, size=13)
    for height, text, colour in ((0.8, "your mesh", "black"), (-2, "a truncated sum stops here", ORANGE),
                                 (2.5, "zetamag sums all images", BLUE)):
        axes.text(0, height, text, ha="center", va="center", color=colour,
                  bbox={"facecolor": PALE_ORANGE if colour == "black" else PALE_BLUE, "linewidth": 0, "pad": 1})
    axes.set(xlim=(-4.2, 4.2), ylim=(-4.2, 4.2), aspect=1, title="A periodic film, seen from above")
    axes.set_axis_off()


def draw_errors(axes: Any, library: Library) -> None:
    counts = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000]
    errors, ours = [truncated_error(library, count) for count in counts], kernel_error(library)
    axes.loglog(counts, errors, "o-", color=ORANGE, markersize=4)
    axes.axhline(ours, color=BLUE, linewidth=2)
    axes.text(30, errors[5] / 30, "truncated sum", color=ORANGE, ha="center", va="top")
    axes.text(30, 3 * ours, "zetamag: no count to choose", color=BLUE, ha="center", va="bottom")
    powers = range(0, -17, -4)
    axes.set_yticks([10.0**power for power in powers], [f"1e{power}" if power else "1" for power in powers])
    axes.set_xticks([1, 10, 100, 1000], ["1", "10", "100", "1000"])
    axes.set(xlabel="images summed in each direction", ylabel="error of H / Ms", ylim=(ours / 30, 1),
             title=f"Field of a uniform film, {SIDE} × {SIDE} × 1 cells")
    axes.minorticks_off()
    axes.grid(color="0.9")


def draw_overview(path: pathlib.Path, library: Library) -> None:
    with canvas(path, 7.6, 3.1) as figure:
        left, right = figure.subplots(1, 2, width_ratios=(1, 1.15))
        draw_images(left)
        draw_errors(right, library)
