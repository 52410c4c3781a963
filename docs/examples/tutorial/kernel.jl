using Printf, ZetaMag
N = demag_kernel((2, 2, 1), (1e-9, 1e-9, 1e-9); periodic=(true, true, false))
@printf("%.14f\n", N[1, 1, 1, 3])
