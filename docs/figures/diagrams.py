"""Drawings of the four forms of a kernel, and of a stack of layers."""
import pathlib
from typing import Any

import numpy as np
from matplotlib.patches import Patch, Rectangle

from canvas import BLUE, PALE_BLUE, PALE_ORANGE, canvas
from library import OCTANT, SPECTRUM, SPECTRUM_OCTANT, WRAPPED, Library

CELLS, PERIODIC = (6, 4, 1), (1, 0, 0)
FORMS = {"wrapped": WRAPPED, "octant": OCTANT, "spectrum": SPECTRUM, "spectrum octant": SPECTRUM_OCTANT}
OWN, MIRRORED, PADDING = "#6fa3dc", PALE_BLUE, "white"
# The name, the lower face and the thickness in nm, as in multilayers.md.
LAYERS = (("Co", 0.0, 0.9), ("Co", 1.7, 1.1), ("permalloy", 2.8, 6.0))


def draw_form(axes: Any, library: Library, name: str) -> None:
    """The lengths, and the rows that are 0, are those that the library gives."""
    zz = library.kernel(CELLS, (1, 1, 1), PERIODIC, FORMS[name])[2, 0]
    py, px = library.kernel(CELLS, (1, 1, 1), PERIODIC, WRAPPED).shape[2:]
    rows, columns = zz.shape

    def label(index: int, padded: int) -> str:
        return str(index) if 2 * index <= padded else f"−{padded - index}"

    axes.add_patch(Rectangle((-0.5, -0.5), columns, rows, facecolor=MIRRORED))
    axes.add_patch(Rectangle((-0.5, -0.5), px // 2 + 1, min(rows, py // 2 + 1), facecolor=OWN))
    for row in np.flatnonzero(~zz.any(axis=1)):
        axes.add_patch(Rectangle((-0.5, row - 0.5), columns, 1, facecolor=PADDING))
    axes.hlines(np.arange(rows + 1) - 0.5, -0.5, columns - 0.5, "0.3", linewidth=0.6)
    axes.vlines(np.arange(columns + 1) - 0.5, -0.5, rows - 0.5, "0.3", linewidth=0.6)
    axes.set_xticks(range(columns), [label(i, px) for i in range(columns)])
    axes.set_yticks(range(rows), [label(j, py) if zz[j].any() else "" for j in range(rows)])
    quantity = "frequency" if "spectrum" in name else "offset"
    axes.set(xlim=(-0.6, columns - 0.4), ylim=(-0.6, py - 0.4), aspect=1, frame_on=False,
             title=f"{name}\n{columns} × {rows}", xlabel=f"{quantity} in x")
    axes.set_ylabel(f"{quantity} in y", y=rows / py / 2)
    axes.tick_params(length=0)


def draw_forms(path: pathlib.Path, library: Library) -> None:
    with canvas(path, 8, 3.5) as figure:
        for axes, name in zip(figure.subplots(1, 4, width_ratios=(6.2, 4.2, 4.2, 4.2)), FORMS):
            draw_form(axes, library, name)
        meanings = {OWN: "the octant", MIRRORED: "its mirror images", PADDING: "padding, filled with 0"}
        figure.legend(handles=[Patch(facecolor=colour, edgecolor="0.3", label=text)
                               for colour, text in meanings.items()], loc="lower center", ncols=3, frameon=False)
        figure.get_layout_engine().set(rect=(0, 0.09, 1, 0.91))


def draw_stack(path: pathlib.Path) -> None:
    edge, width = 2, 12
    with canvas(path, 6.6, 3) as figure:
        axes = figure.add_subplot(xlim=(0, 1.85 * width), ylim=(-0.2, 9), ylabel="z (nm)", xticks=[], frame_on=False)
        for number, (name, bottom, thickness) in enumerate(LAYERS):
            axes.add_patch(Rectangle((0, bottom), width, thickness, edgecolor="0.2", clip_on=False,
                                     facecolor=PALE_BLUE if name == "Co" else PALE_ORANGE))
            axes.vlines(range(edge, width, edge), bottom, bottom + thickness, "0.2", linewidth=0.6)
            axes.text(width + 0.4, bottom + thickness / 2, f"layer {number}: {name}, {thickness} nm thick", va="center")
        axes.text(width / 2, 1.27, "a gap needs no cells", color=BLUE, ha="center", va="center")
        axes.set_yticks(sorted({round(bottom + side * thickness, 1)
                                for _, bottom, thickness in LAYERS for side in (0, 1)}))
        axes.set_xlabel("x: all layers share the mesh in x and y", x=0, ha="left")
