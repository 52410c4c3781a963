"""N_zz of a hexagonal array of wires, as `zetamag factors` gives it."""
import json
import math
import pathlib
import subprocess

import numpy as np

from canvas import BLUE, ORANGE, canvas

RADIUS = 20  # All lengths are in nm.
COLOURS = (BLUE, ORANGE, "#2e7d4f", "#7b4ba0")
GUIDE = {"color": "0.35", "linestyle": "--", "linewidth": 1}


def axial_factor(command: pathlib.Path, length: float, pitch: float | None = None) -> float:
    array = f"--lattice hexagonal --pitch {pitch}nm" if pitch else ""
    words = f"factors --json --radius {RADIUS}nm --height {length}nm {array}".split()
    return float(json.loads(subprocess.check_output([command, *words]))["factors"][2])


def filling(pitch: float) -> float:
    return 2 * math.pi / math.sqrt(3) * (RADIUS / pitch) ** 2


def draw_nanowires(path: pathlib.Path, command: pathlib.Path) -> None:
    pitches, lengths = np.geomspace(2 * RADIUS, 300, 25), np.geomspace(10, 10000, 25)
    with canvas(path, 8, 3.4) as figure:
        by_pitch, by_length = figure.subplots(1, 2, sharey=True)
        for length, colour in zip((20, 60, 200, 2000), COLOURS):
            by_pitch.plot(pitches, [axial_factor(command, length, pitch) for pitch in pitches], color=colour,
                          label=f"length {length} nm")
        by_pitch.plot(pitches, [filling(pitch) for pitch in pitches], label="endless wires", **GUIDE)
        by_pitch.set(xlabel="pitch (nm)", ylabel="$N_{zz}$", xlim=(2 * RADIUS, 300), ylim=(0, 1))
        by_pitch.legend(frameon=False, ncols=2, columnspacing=1)
        for pitch, colour in zip((45, 60, 100), COLOURS):
            by_length.plot(lengths, [axial_factor(command, length, pitch) for length in lengths], color=colour)
            by_length.text(9000, filling(pitch) + 0.025, f"pitch {pitch} nm", color=colour, ha="right")
        by_length.plot(lengths, [axial_factor(command, length) for length in lengths], **GUIDE)
        by_length.text(9000, 0.025, "one wire", color=GUIDE["color"], ha="right")
        by_length.set(xlabel="length (nm)", xscale="log", xlim=(10, 10000))
        by_length.xaxis.set_major_formatter("{x:g}")
        for axes in by_pitch, by_length:
            axes.axhline(1 / 3, color="0.6", linestyle=":", linewidth=1, zorder=0)
