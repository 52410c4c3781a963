function evaluate_cuboid!(values, call, width, triples, points; options...)
    r = columns(Float64, "points", points, 3)
    data = writable(Float64, "values", values, (width..., size(r, 2)))
    with_options(handle -> check(call(triples..., size(r, 2), r, handle, data)); options...)
    return values
end

# Each row is a name, its arguments of three entries, the size of one value, and what that is.
for (name, arguments, width, meaning) in (
    (:potential, (:edges,), (), "Newtonian potential Φ in m²"),
    (:hertz_vector, (:edges, :M), (3,), "Hertz vector Z in T m²"),
    (:vector_potential, (:edges, :M), (3,), "vector potential A in T m"),
    (:flux_density, (:edges, :M), (3,), "flux density B in T"),
    (:field, (:edges, :M), (3,), "field H in A/m"),
    (:tensor, (:edges,), (6,), "demagnetization tensor N (xx, yy, zz, xy, xz, yz)"),
    (:mean_tensor, (:edges, :target_edges), (6,), "mean of N over a second cuboid, centred"),
    (:mean_field, (:edges, :M, :target_edges), (3,), "mean of H in A/m over a second cuboid, centred"),
    (:mean_flux_density, (:edges, :M, :target_edges), (3,), "mean of B in T over a second cuboid, centred"),
    (:energy, (:edges, :M, :target_edges, :target_M), (), "mutual energy in J with a second cuboid, centred"),
)
    f, f!, call = Symbol(:cuboid_, name), Symbol(:cuboid_, name, :!), Symbol(:zetamag_cuboid_, name)
    triples = [:(vector(Float64, $(string(argument)), $argument, 3)) for argument in arguments]
    signature = join(arguments, ", ")
    doc = """
        $f($signature, points; options...)

    For a cuboid along the axes and centred on the origin, the $meaning at `points`. Lengths are in m.
    One point gives one value. A vector of points, or a matrix with one in each column, gives an array whose last
    index counts them.
    """
    doc! = """
        $(f!)(values, $signature, points; options...)

    Writes [`$f`](@ref) into `values`, and returns it.
    """
    @eval begin
        export $f, $f!
        @doc $doc $f($(arguments...), points; options...) =
            for_points(values -> $f!(values, $(arguments...), points; options...), Float64, points, $width...)
        @doc $doc! $f!(values, $(arguments...), points; options...) =
            evaluate_cuboid!(values, Plain.$call, $width, ($(triples...),), points; options...)
    end
end

"`cuboid_demag_factors(edges)` is `[D_x, D_y, D_z]`, which sum to 1."
function cuboid_demag_factors(edges)
    factors = zeros(3)
    check(Plain.zetamag_cuboid_demag_factors(vector(Float64, "edges", edges, 3), factors))
    return factors
end
