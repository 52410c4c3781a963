"""
    Lattice(vectors; dimension=n)

The lattice that n vectors of n entries span in the first n axes of a space of `dimension` axes. The vectors are
the columns of a matrix or the items of a vector. With none, the lattice is the origin alone.
"""
struct Lattice
    handle::Handle
    dimension::Int
    rank::Int
end

function Lattice(vectors; dimension=item_count(vectors))
    rank = item_count(vectors)
    basis = columns(Float64, "vectors", vectors, rank)
    create = result -> Plain.zetamag_lattice_create(dimension, rank, basis, result)
    return Lattice(Handle(create, Plain.zetamag_lattice_destroy), dimension, rank)
end

Base.show(io::IO, lattice::Lattice) = print(io, "Lattice of rank $(lattice.rank) in $(lattice.dimension) dimensions")
Base.broadcastable(lattice::Lattice) = Ref(lattice)

origin(lattice::Lattice) = zeros(Int, lattice.dimension)

function excluded_arguments(lattice::Lattice, excluded)
    coordinates = columns(Int64, "excluded", excluded, lattice.rank)
    return size(coordinates, 2), coordinates
end

epstein_function(::Real) = Plain.zetamag_epstein_zeta
epstein_function(::Complex) = Plain.zetamag_epstein_zeta_complex
set_zeta_function(::Real) = Plain.zetamag_set_zeta
set_zeta_function(::Complex) = Plain.zetamag_set_zeta_complex
derivatives_function(::Real) = Plain.zetamag_set_zeta_derivatives
derivatives_function(::Complex) = Plain.zetamag_set_zeta_derivatives_complex

"""
    epstein_zeta(lattice, nu, r=0, k=0)

The sum of exp(−2πi k·z) / |z − r|^ν over the lattice points z ≠ r, for a real or complex `nu`. The vectors `r` and
`k` have the dimension of the space. The result is complex.
"""
function epstein_zeta(lattice::Lattice, nu::Number, r=origin(lattice), k=origin(lattice))
    d, value = lattice.dimension, zeros(2)
    check(epstein_function(nu)(lattice.handle, exponent_argument(nu), vector(Float64, "r", r, d),
                               vector(Float64, "k", k, d), value))
    return complex(value[1], value[2])
end

"""
    set_zeta(lattice, nu, points; alpha=0, excluded=(), options...)

The derivative of the orders `alpha` of the sum of |r − z|^−ν over the lattice points z ≠ r. It is complex if `nu` is.

`points` is one point r, which gives one value, or a vector of points, or a matrix with one in each column.
`excluded` holds, in the same way, the integer coordinates of lattice points to leave out.
"""
set_zeta(lattice::Lattice, nu::Number, points; keywords...) =
    for_points(values -> set_zeta!(values, lattice, nu, points; keywords...), result_type(nu), points)

"""
    set_zeta!(values, lattice, nu, points; alpha, excluded, options...)

Writes [`set_zeta`](@ref) into a vector with an entry for each point, and returns it.
"""
function set_zeta!(values, lattice::Lattice, nu::Number, points; alpha=origin(lattice), excluded=(), options...)
    r = columns(Float64, "points", points, lattice.dimension)
    data = writable(result_type(nu), "values", values, (size(r, 2),))
    with_options(; options...) do handle
        check(set_zeta_function(nu)(lattice.handle, exponent_argument(nu),
                                    vector(Int32, "alpha", alpha, lattice.dimension),
                                    excluded_arguments(lattice, excluded)..., size(r, 2), r, handle, data))
    end
    return values
end

index_count(d, order) = Int(output(count -> Plain.zetamag_multi_index_count(d, order, count), Int64))

"""
    multi_indices(d, order)

A matrix whose columns are the multi-indices of `d` entries up to a total order, with the last entry fastest.
"""
function multi_indices(d::Integer, order::Integer)
    count = index_count(d, order)
    alphas = Matrix{Int32}(undef, d, count)
    check(Plain.zetamag_multi_indices(d, order, alphas, length(alphas)))
    return Matrix{Int}(alphas)
end

"""
    set_zeta_derivatives(lattice, nu, order, point; excluded=())

All derivatives of [`set_zeta`](@ref) up to a total order at one point, in the order of [`multi_indices`](@ref).
"""
function set_zeta_derivatives(lattice::Lattice, nu::Number, order::Integer, point; excluded=())
    values = Vector{result_type(nu)}(undef, index_count(lattice.dimension, order))
    return set_zeta_derivatives!(values, lattice, nu, order, point; excluded=excluded)
end

"""
    set_zeta_derivatives!(values, lattice, nu, order, point; excluded=())

Writes [`set_zeta_derivatives`](@ref) into a vector with an entry for each multi-index, and returns it.
"""
function set_zeta_derivatives!(values, lattice::Lattice, nu::Number, order::Integer, point; excluded=())
    data = writable(result_type(nu), "values", values, (index_count(lattice.dimension, order),))
    check(derivatives_function(nu)(lattice.handle, exponent_argument(nu), order,
                                   excluded_arguments(lattice, excluded)...,
                                   vector(Float64, "point", point, lattice.dimension), C_NULL, data, length(data)))
    return values
end
