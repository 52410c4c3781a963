const CELLS, EDGES, FILM = (4, 3, 2), (1.0, 2.0, 3.0), (true, true, false)

@testset "demag_kernel" begin
    # Table 1 of arXiv:2509.26274: cubes on a square lattice, two edges apart.
    @test agrees(demag_kernel((2, 2, 1), (1, 1, 1); periodic=FILM)[1, 1, 1, 3], 0.42220496345400017334)
    N = demag_kernel(CELLS, EDGES)
    @test N isa Array{Float64,4} && size(N) == demag_size(CELLS) == (8, 6, 4, 6)
    @test agrees(N[1, 1, 1, 1], 0.5387903059237144)
    @test agrees(N[4, 3, 2, :], cuboid_mean_tensor(EDGES, EDGES, (3, 2, 1) .* EDGES))
    @test demag_kernel(Float32, CELLS, EDGES) == Float32.(N)
    @test demag_kernel!(zeros(size(N)), collect(CELLS), 1:3) == N
    room = zeros(size(N)..., 2)
    demag_kernel!(view(room, :, :, :, :, 2), CELLS, EDGES)
    @test room == cat(zero(N), N; dims=5)
end

@testset "options" begin
    kernel(; options...) = demag_kernel(CELLS, EDGES; options...)
    N = kernel()
    @test kernel(threads=2, method=:separable, block=nothing) == N
    @test agrees(kernel(method=:expansion), N)
    @test kernel(form=:octant) == N[1:4, 1:3, 1:2, :]
    @test agrees(kernel(form=:spectrum)[1, 1, 1, 1:3], vec(sum(N; dims=1:3))[1:3])
    @test size(kernel(form=:spectrum_octant)) == (5, 4, 3, 6)
    @test kernel(padding=(7, 0, 0)) == N[[1:4; 6:8], :, :, :]
    @test agrees(kernel(axis_order=:z_fastest, interleaved=true), permutedims(N, 4:-1:1))
    @test kernel(components=(:yz, :xx), factor=-1) == -N[:, :, :, [6, 1]]
    @test kernel(block=(2:5, 3:3, 1:4)) == N[2:5, 3:3, :, :]
    @test size(kernel(block=(1:0, 1:6, 1:4))) == (0, 6, 4, 6)
    @test agrees(sum(kernel(periodic=(true, true, true), sample_shape=(0.2, 0.3, 0.5, 0, 0, 0))[:, :, :, 2]), 0.3)

    @test agrees(kernel(lattice=Lattice([(4, 0), (0, 6)]; dimension=3))[1, 1, 1, :], kernel(periodic=FILM)[1, 1, 1, :])
    within, beyond = (kernel(periodic=FILM, images=part => (0, 0, 0)) for part in (:within, :beyond))
    @test agrees(within[1, 1, 1, :], N[1, 1, 1, :])
    @test agrees(within + beyond, kernel(periodic=FILM, images=:all))
end

@testset "progress" begin
    large(report) = demag_kernel((90, 21, 10), EDGES; threads=1, progress=report)
    fractions = Float64[]
    large(fraction -> push!(fractions, fraction))
    @test !isempty(fractions) && issorted([0; fractions; 1])
    @test failure(() -> large(_ -> false)).status == Plain.ZETAMAG_ERROR_CANCELLED
    @test_throws DomainError large(_ -> sqrt(-1.0))
end

@testset "layer_kernel" begin
    arguments = ((4, 3), (1, 2), (0, 3), (3, 3))
    N = layer_kernel(arguments...)
    @test agrees(N, demag_kernel(CELLS, EDGES)[:, :, 2:2, :])
    @test layer_kernel!(zeros(Float32, layer_size((4, 3))), arguments...) == Float32.(N)
    phases = [cis(-2π * (i / 8 + j / 6)) for i in 0:7, j in 0:5]
    @test agrees(layer_kernel(arguments...; form=:spectrum)[2, 2, 1, :], vec(sum(N .* phases; dims=1:3)))
    @test eltype(layer_kernel(Float32, arguments...; form=:spectrum)) == ComplexF32
end

@testset "interaction_kernel" begin
    @test agrees(interaction_kernel((1, 1, 1), EDGES, 2; periodic=(true, false, false))[1], π^2 / 3)
    chain = interaction_kernel((2, 1, 1), (1, 1, 1), 1; periodic=(true, false, false), finite_part=true)
    @test agrees(chain[1] - chain[2], -2log(2))
    rod = (periodic=(true, false, false), source_size=(1, 0, 0))
    @test agrees(interaction_kernel((1, 1, 1), (1, 1, 1), 3; exclude_self=true, rod...)[1], 4)
    keywords = (source_size=(0.5, 0.4, 0.3), target_size=(0.1, 0.2, 0.6), shift=(0.25, 0, 0), m=(1, 0, 0))
    U = interaction_kernel(CELLS, EDGES, 1.5; keywords...)
    bodies = cuboid_body(keywords.source_size), cuboid_body(keywords.target_size)
    @test agrees(U[2, 3, 2], potential(Lattice([]; dimension=3), bodies..., 1.5, (1.25, 4, 3); m=(1, 0, 0)))
    spectrum = zeros(ComplexF64, interaction_size(CELLS; form=:spectrum, keywords...))
    interaction_kernel!(spectrum, CELLS, EDGES, 1.5; form=:spectrum, keywords...)
    @test agrees(spectrum[2, 1, 1], sum(U .* cis.(-2π .* (0:7) ./ 8)))
    @test interaction_kernel(Float32, CELLS, EDGES, 1.5; keywords...) == Float32.(U)
end

@testset "bad kernel arguments" begin
    refusal = failure(() -> demag_kernel((4, 0, 2), EDGES))
    @test refusal isa ZetaMagError && refusal.status == Plain.ZETAMAG_ERROR_INVALID_ARGUMENT
    @test occursin("cells[1] is 0", sprint(showerror, refusal))
    @test_throws DimensionMismatch demag_kernel((4, 3), EDGES)
    @test_throws DimensionMismatch demag_kernel!(zeros(6, 8, 4, 6), CELLS, EDGES)
    @test_throws ArgumentError demag_kernel!(view(zeros(16, 6, 4, 6), 1:2:16, :, :, :), CELLS, EDGES)
    @test_throws ArgumentError demag_kernel!(zeros(ComplexF64, 8, 6, 4, 6), CELLS, EDGES)
    @test_throws ArgumentError demag_kernel(CELLS, EDGES; form=:fourier)
    @test_throws ArgumentError demag_kernel(CELLS, EDGES; thread=2)
    @test_throws ArgumentError demag_kernel(CELLS, EDGES; block=(0:1, 1:1, 1:1))
    @test_throws ZetaMagError demag_kernel(CELLS, EDGES; threads=-1)
    @test_throws ZetaMagError demag_kernel(CELLS, EDGES; near_field=-2)
end
