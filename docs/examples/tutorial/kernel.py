import zetamag

N = zetamag.demag_kernel((2, 2, 1), (1e-9, 1e-9, 1e-9), periodic="xy")
print(f"{N[0, 0, 0, 2]:.14f}")
