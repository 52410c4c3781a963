import ctypes
import os

import numpy as np

library = ctypes.CDLL(os.environ.get("ZETAMAG_LIBRARY", "libzetamag.so.1"))
library.zetamag_last_error.restype = ctypes.c_char_p

cells = (ctypes.c_int64 * 3)(2, 2, 1)
cell_size = (ctypes.c_double * 3)(1e-9, 1e-9, 1e-9)
periodic = (ctypes.c_int32 * 3)(1, 1, 0)
shape = (ctypes.c_int64 * 3)()
wrapped = 0


def check(status: int) -> None:
    if status != 0:
        raise RuntimeError(library.zetamag_last_error().decode())


check(library.zetamag_demag_shape(cells, periodic, wrapped, None, shape))
n = np.empty((6, shape[2], shape[1], shape[0]))
check(library.zetamag_demag_kernel(cells, cell_size, periodic, wrapped, None, n.ctypes, ctypes.c_int64(n.size)))
print(f"{n[2, 0, 0, 0]:.14f}")
