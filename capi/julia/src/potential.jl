"""
    Body

A homogeneous shape for [`potential`](@ref). [`point_body`](@ref), [`cuboid_body`](@ref), [`ball_body`](@ref),
[`cylinder_body`](@ref) and [`moment_body`](@ref) make one.
"""
struct Body
    handle::Handle
end

Base.broadcastable(body::Body) = Ref(body)

make_body(create, arguments...) = Body(Handle(result -> create(arguments..., result), Plain.zetamag_body_destroy))

"`point_body(d)` is a unit source in `d` dimensions."
point_body(d::Integer) = make_body(Plain.zetamag_body_point, d)

"`cuboid_body(edges)` lies along the axes and has these full edge lengths."
cuboid_body(edges) = make_body(Plain.zetamag_body_cuboid, length(edges), vector(Float64, "edges", edges, length(edges)))

"`ball_body(d, radius)` is a segment, a disc, a solid sphere and so on."
ball_body(d::Integer, radius::Real) = make_body(Plain.zetamag_body_ball, d, radius)

"`cylinder_body(d, axis, radius, height)` has the full length `height` along `axis`, which counts from 1."
function cylinder_body(d::Integer, axis::Integer, radius::Real, height::Real)
    1 <= axis <= d || throw(ArgumentError("axis is $axis; it must be from 1 to $d"))
    return make_body(Plain.zetamag_body_cylinder, d, axis - 1, radius, height)
end

"""
    moment_body(d, radius, order, moments)

Any shape within `radius` of its centre, from the integrals of (y / radius)^β in the order of [`multi_indices`](@ref).
"""
moment_body(d::Integer, radius::Real, order::Integer, moments) =
    make_body(Plain.zetamag_body_moments, d, radius, order, vector(Float64, "moments", moments, length(moments)),
              length(moments))

potential_function(::Real) = Plain.zetamag_potential_with_error
potential_function(::Complex) = Plain.zetamag_potential_complex_with_error

"""
    potential(lattice, source, target, nu, points; m=0, options...)

The derivative of the orders `m` of the sum of ∫∫ |x − y|^−ν, with x in the target at a point and y in the source at
each lattice point. It is complex if `nu` is. `points` is as for [`set_zeta`](@ref).
"""
potential(lattice::Lattice, source::Body, target::Body, nu::Number, points; keywords...) =
    first(potential_with_error(lattice, source, target, nu, points; keywords...))

"""
    potential_with_error(lattice, source, target, nu, points; m=0, options...)

The values of [`potential`](@ref), and an estimate of each one's absolute error.
"""
function potential_with_error(lattice::Lattice, source::Body, target::Body, nu::Number, points; keywords...)
    errors = zeros(item_count(points))
    values = for_points(result_type(nu), points) do values
        potential!(values, lattice, source, target, nu, points; errors=errors, keywords...)
    end
    return values, is_single(points) ? errors[1] : errors
end

"""
    potential!(values, lattice, source, target, nu, points; m=0, errors, options...)

Writes [`potential`](@ref) into a vector with an entry for each point, and returns it. A second such vector,
`errors`, takes the estimates.
"""
function potential!(values, lattice::Lattice, source::Body, target::Body, nu::Number, points; m=origin(lattice),
                    errors=zeros(length(values)), options...)
    r = columns(Float64, "points", points, lattice.dimension)
    count = size(r, 2)
    data = writable(result_type(nu), "values", values, (count,))
    with_options(; options...) do handle
        check(potential_function(nu)(lattice.handle, source.handle, target.handle, exponent_argument(nu),
                                     vector(Int32, "m", m, lattice.dimension), count, r, handle, data,
                                     writable(Float64, "errors", errors, (count,))))
    end
    return values
end
