@testset "Field" begin
    M = reshape(sin.(1:72), CELLS..., 3)
    field = Field(CELLS, EDGES; periodic=FILM)
    H = demag_field(field, M)
    @test size(H) == size(field) && ZetaMag.memory(field) > 0

    N = demag_kernel(CELLS, EDGES; periodic=FILM)
    h_x = -sum(sum(N[mod(-i, 4)+1, mod(-j, 3)+1, mod(-k, 4)+1, [1, 4, 5]] .* M[i+1, j+1, k+1, :])
               for i in 0:3, j in 0:2, k in 0:1)
    @test agrees(H[1, 1, 1, 1], h_x)
    @test demag_field(field, vec(M)) == vec(H)
    @test demag_field(field, PermutedDimsArray(permutedims(M, 4:-1:1), 4:-1:1)) == H
    both = copy(M)
    @test demag_field!(both, field, both) == H

    @test agrees(demag_energy(field, M), -prod(EDGES) / 2 * sum(M .* H))
    @test demag_energy!(fill!(both, 0), field, M) == demag_energy(field, M) && both == H

    Ms = reshape(1:24, CELLS)
    expected = demag_field(field, Ms .* M)
    @test agrees(demag_field(set_saturation!(field, Ms), M), expected)
    @test demag_field(set_saturation!(field, nothing), M) == H

    turned = Field(CELLS, EDGES; periodic=FILM, axis_order=:z_fastest, interleaved=true)
    @test agrees(demag_field(turned, permutedims(M, 4:-1:1)), permutedims(H, 4:-1:1))
    @test agrees(demag_field(stack_field((4, 3), (1, 2), [(0, 3), (3, 3)]; periodic=(true, true)), M), H)

    results = Vector{Any}(undef, 8)
    Threads.@threads for i in 1:8
        results[i] = demag_field(field, M)
    end
    @test all(==(H), results)

    @test_throws DimensionMismatch demag_field(turned, M)
    @test_throws ArgumentError demag_field!(zeros(Float32, size(M)), field, M)
    @test_throws ArgumentError deepcopy(field)
    @test failure(() -> demag_field(field, M .* NaN)).status == Plain.ZETAMAG_ERROR_NOT_FINITE
    close(field)
    close(field)
    @test_throws ArgumentError demag_field(field, M)
end
