# A Julia host whose progress functions yield and print, and whose user presses Ctrl-C.
using Test
using ZetaMag

film(cells; options...) = demag_kernel((cells, cells, 1), (1, 1, 1); periodic=(true, true, false), threads=2, options...)

function potentials(count; options...)
    cube = cuboid_body([1, 1, 1])
    return potential(Lattice([1 0; 0 1]; dimension=3), cube, cube, 1.5, fill(0.25, 3, count); m=(0, 0, 2), threads=2, options...)
end

press_ctrl_c() = ccall(:kill, Cint, (Cint, Cint), getpid(), 2)

@testset "tasks" begin
    @testset "take turns in their progress functions" begin
        for compute in ((; options...) -> film(1024; options...), (; options...) -> potentials(8; options...))
            turns = Int[]
            report(task) = fraction -> (push!(turns, task); print(devnull, fraction); yield())
            tasks = [@async compute(progress=report(task)) for task in 1:2]
            @test all(==(compute()), fetch.(tasks))
            @test !issorted(turns)
        end
    end

    ccall(:jl_exit_on_sigint, Cvoid, (Cint,), 0)
    expected = film(64)

    @testset "Ctrl-C during a progress function" begin
        @test_throws InterruptException film(1024; progress=_ -> (press_ctrl_c(); sleep(60)))
        @test film(64) == expected
    end

    @testset "Ctrl-C while the library computes" begin
        for progress in (nothing, _ -> true)
            potentials(1; progress=progress)  # Compiles.
            presser = run(`sh -c "sleep 1; kill -INT $(getpid())"`; wait=false)
            @test_throws InterruptException potentials(1_000_000; progress=progress)
            wait(presser)
            @test film(64) == expected
        end
    end
end
