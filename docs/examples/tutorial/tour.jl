using Printf, ZetaMag

cells, cell_size, periodic = (64, 32, 1), (2e-9, 2e-9, 1e-9), (true, true, false)

N = demag_kernel(cells, cell_size; periodic, form=:spectrum, factor=-1)
@printf("-N_zz at k = 0: %.12f\n", N[1, 1, 1, 3])

field = Field(cells, cell_size; periodic)
M = zeros(size(field))
M[:, :, :, 3] .= 8e5
H = demag_field!(similar(M), field, M)
@printf("H_z: %.6f A/m\n", H[1, 1, 1, 3])

cubic = Lattice([1 0 0; 0 1 0; 0 0 1])
@printf("Madelung constant: %.12f\n", real(epstein_zeta(cubic, 1, (0, 0, 0), (0.5, 0.5, 0.5))))

try
    demag_kernel((64, 0, 1), cell_size; periodic)
catch refusal
    println("status $(refusal.status): $(refusal.message)")
end
