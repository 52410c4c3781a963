@testset "package" begin
    @test ZetaMag.version().major == 1
    documented = Set(binding.var for binding in keys(Base.Docs.meta(ZetaMag)))
    @test isempty(setdiff(names(ZetaMag), documented))

    # Every C setter has a keyword.
    setters = filter(name -> startswith(name, "zetamag_options_set_"), string.(names(Plain; all=true)))
    @test Set(setters) == Set("zetamag_options_set_$name" for name in (:progress, keys(ZetaMag.SETTERS)...))

    freed = Ptr{Cvoid}[]
    handle = ZetaMag.Handle(Plain.zetamag_options_create, p -> (push!(freed, p); Plain.zetamag_options_destroy(p)))
    address = handle.pointer
    finalize(handle)
    @test freed == [address] && handle.pointer == C_NULL

    copied = deepcopy(Lattice([1]))
    GC.gc()
    @test agrees(epstein_zeta(copied, 2), π^2 / 3)

    withenv("ZETAMAG_LIBRARY" => "/nowhere/libzetamag.so") do
        @test occursin("set ZETAMAG_LIBRARY", sprint(showerror, failure(ZetaMag.__init__)))
    end
end
