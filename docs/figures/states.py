"""States that are made here, and the pictures that `zetamag field --png` draws of them.

Run as a program, it writes skyrmion.ovf to the current folder.
"""
import pathlib
import re
import shlex
import shutil
import subprocess
import tempfile

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[np.float64]


def centres(side: int) -> Array:
    """y and x of a square mesh, in cells from its middle."""
    return np.asarray(np.mgrid[:side, :side] - (side - 1) / 2)


def save(path: pathlib.Path, m: Array, cell_size: tuple[float, float, float]) -> None:
    """Writes one layer of M/Ms from the axes (y, x, component)."""
    header = ["OOMMF OVF 2.0", "meshtype: rectangular", "meshunit: m", "valuedim: 3", "valueunits: 1 1 1"]
    for axis, count, step in zip("xyz", (m.shape[1], m.shape[0], 1), cell_size):
        header += [f"{axis}nodes: {count}", f"{axis}stepsize: {step}"]
    np.savetxt(path, m.reshape(-1, 3), header="\n".join([*header, "Begin: Data Text"]), footer="End: Data Text")


def vortex() -> Array:
    """A round dot whose vortex is off its centre, so that the rim is charged."""
    dot_radius, core_radius, core_shift = 26, 3, 14
    y, x = centres(64)
    radius = np.hypot(x - core_shift, y)
    mz = np.exp(-(radius / core_radius) ** 2)
    in_plane = np.sqrt(1 - mz**2) / radius
    m = np.stack([-y * in_plane, (x - core_shift) * in_plane, mz], axis=-1)
    # A rim that fades over a few cells has no steps, whose charges would dominate the picture.
    return np.asarray(m * (1 - np.tanh(np.hypot(x, y) - dot_radius))[..., np.newaxis] / 2)


def skyrmion() -> Array:
    """The core points down, and the Néel wall inwards."""
    core_radius, wall_width = 50 / 3, 8 / 3
    y, x = centres(128)
    radius = np.hypot(x, y)
    theta = 2 * np.arctan2(np.sinh(core_radius / wall_width), np.sinh(radius / wall_width))
    return np.stack([-x / radius * np.sin(theta), -y / radius * np.sin(theta), np.cos(theta)], axis=-1)


def save_skyrmion(folder: pathlib.Path) -> None:
    save(folder / "skyrmion.ovf", skyrmion(), (3e-9, 3e-9, 1e-9))


def draw_states(images: pathlib.Path, command: pathlib.Path) -> None:
    """Runs the very commands that the page on the stray field shows for the skyrmion."""
    page = (images.parent / "stray-field.md").read_text()
    lines = re.findall(r"^    zetamag (field skyrmion\.ovf .*)", page, re.MULTILINE)
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        save(folder / "vortex.ovf", vortex(), (2e-9, 2e-9, 10e-9))
        save_skyrmion(folder)
        for line in "field vortex.ovf --periodic xy --ms 8e5 --png vortex-field.png", *lines:
            subprocess.run([command.resolve(), *shlex.split(line)], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        for picture in folder.glob("*.png"):
            shutil.copy(picture, images)


if __name__ == "__main__":
    save_skyrmion(pathlib.Path())
