"""An output of `zetamag field --png`, for a state that is made here."""
import pathlib
import subprocess
import tempfile

import numpy as np

SIDE = 64
# In cells.
DOT_RADIUS, CORE_RADIUS, CORE_SHIFT = 26, 3, 14


def write_state(path: pathlib.Path) -> None:
    """A round dot whose vortex is off its centre, so that the rim is charged."""
    y, x = np.mgrid[:SIDE, :SIDE] - (SIDE - 1) / 2
    radius = np.hypot(x - CORE_SHIFT, y)
    mz = np.exp(-(radius / CORE_RADIUS) ** 2)
    in_plane = np.sqrt(1 - mz**2) / radius
    m = np.stack([-y * in_plane, (x - CORE_SHIFT) * in_plane, mz], axis=-1)
    # A rim that fades over a few cells has no steps, whose charges would dominate the picture.
    m *= (1 - np.tanh(np.hypot(x, y) - DOT_RADIUS))[..., np.newaxis] / 2
    header = ["OOMMF OVF 2.0", "meshtype: rectangular", "meshunit: m", "valuedim: 3", "valueunits: 1 1 1"]
    for axis, count, step in zip("xyz", (SIDE, SIDE, 1), (2e-9, 2e-9, 10e-9)):
        header += [f"{axis}nodes: {count}", f"{axis}stepsize: {step}"]
    np.savetxt(path, m.reshape(-1, 3), header="\n".join([*header, "Begin: Data Text"]), footer="End: Data Text")


def draw_vortex_field(path: pathlib.Path, command: pathlib.Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        state = pathlib.Path(folder) / "m.ovf"
        write_state(state)
        subprocess.run([command, "field", state, "--periodic", "xy", "--ms", "8e5", "--png", path], check=True,
                       stdout=subprocess.DEVNULL)
