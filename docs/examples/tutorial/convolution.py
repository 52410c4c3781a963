import numpy as np
import zetamag

cells, cell_size = (64, 32, 2), (2e-9, 2e-9, 1e-9)
M = np.random.default_rng(1).uniform(-1, 1, (*cells, 3))

padded, axes = zetamag.demag_shape(cells, "xy")[:3], (0, 1, 2)
N = zetamag.demag_kernel(cells, cell_size, "xy", form="spectrum")[..., [[0, 3, 4], [3, 1, 5], [4, 5, 2]]]
H = np.fft.irfftn(-np.einsum("...ij,...j", N, np.fft.rfftn(M, padded, axes)), padded, axes)
H = H[:cells[0], :cells[1], :cells[2]]

print("NumPy and Field agree:", abs(H - zetamag.Field(cells, cell_size, "xy").demag_field(M)).max() < 1e-14)
