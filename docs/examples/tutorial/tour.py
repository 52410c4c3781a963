import numpy as np
import zetamag

cells, cell_size = (64, 32, 1), (2e-9, 2e-9, 1e-9)

N = zetamag.demag_kernel(cells, cell_size, periodic="xy", form="spectrum", factor=-1)
print(f"-N_zz at k = 0: {N[0, 0, 0, 2]:.12f}")

field = zetamag.Field(cells, cell_size, periodic="xy")
M = np.zeros(field.shape)
M[..., 2] = 8e5
H = field.demag_field(M)
print(f"H_z: {H[0, 0, 0, 2]:.6f} A/m")

cubic = zetamag.Lattice([[1, 0, 0], [0, 1, 0], [0, 0, 1]])
print(f"Madelung constant: {zetamag.epstein_zeta(cubic, 1, k=(0.5, 0.5, 0.5)).real:.12f}")

try:
    zetamag.demag_kernel((64, 0, 1), cell_size, periodic="xy")
except zetamag.ZetaMagError as refusal:
    print(f"status {refusal.status}: {refusal}")
