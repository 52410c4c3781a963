"""The few functions of the C interface that the scripts in this folder call."""
import ctypes
import pathlib
from collections.abc import Sequence

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[np.float64]
Handle = ctypes.c_void_p
WRAPPED, OCTANT, SPECTRUM, SPECTRUM_OCTANT = range(4)


def doubles(values: npt.ArrayLike) -> "ctypes.Array[ctypes.c_double]":
    flat = np.ravel(np.asarray(values, dtype=np.float64))
    return (ctypes.c_double * flat.size).from_buffer_copy(flat.tobytes())


class Library:
    """Handles are few and small here, so they are left to the end of the process."""

    def __init__(self, path: str) -> None:
        self.raw = ctypes.CDLL(str(pathlib.Path(path).resolve()))
        self.raw.zetamag_last_error.restype = ctypes.c_char_p
        self.single = self.create("lattice_create", 3, 0, None)
        self.square = self.square_lattice(1)
        self.point = self.create("body_point", 3)

    def call(self, name: str, *arguments: object) -> None:
        if status := getattr(self.raw, "zetamag_" + name)(*arguments):
            raise RuntimeError(f"zetamag_{name}: status {status}: {self.raw.zetamag_last_error().decode()}")

    def create(self, name: str, *arguments: object) -> Handle:
        handle = Handle()
        self.call(name, *arguments, ctypes.byref(handle))
        return handle

    def kernel(self, cells: Sequence[int], cell_size: Sequence[float], periodic: Sequence[int], form: int) -> Array:
        """The demagnetization kernel, with the axes (component, z, y, x)."""
        counts, flags, shape = (ctypes.c_int64 * 3)(*cells), (ctypes.c_int32 * 3)(*periodic), (ctypes.c_int64 * 3)()
        self.call("demag_shape", counts, flags, form, None, shape)
        values = np.empty((6, shape[2], shape[1], shape[0]))
        self.call("demag_kernel", counts, doubles(cell_size), flags, form, None, values.ctypes,
                  ctypes.c_int64(values.size))
        return values

    def square_lattice(self, period: float) -> Handle:
        return self.create("lattice_create", 3, 2, doubles([period, 0, 0, period]))

    def cuboid(self, edges: Sequence[float]) -> Handle:
        return self.create("body_cuboid", 3, doubles(edges))

    def by_hand(self, near_field: int, order: int) -> Handle:
        options = self.create("options_create")
        self.call("options_set_near_field", options, near_field)
        self.call("options_set_expansion_order", options, order)
        return options

    def potential(self, lattice: Handle, body: Handle, nu: float, m: Sequence[int], points: npt.ArrayLike,
                  options: Handle | None = None) -> Array:
        coordinates = doubles(points)
        values = doubles(np.zeros(len(coordinates) // 3))
        self.call("potential", lattice, body, body, ctypes.c_double(nu), (ctypes.c_int32 * 3)(*m),
                  ctypes.c_int64(len(values)), coordinates, options, values)
        return np.array(values, dtype=np.float64)

    def incomplete_bessel(self, nu: float, k: float, r: float) -> float:
        value = ctypes.c_double()
        self.call("incomplete_bessel", *map(ctypes.c_double, (nu, k, r)), ctypes.byref(value))
        return value.value
