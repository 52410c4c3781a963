const Precision = Union{Float32,Float64}
const KernelArray{T} = Union{AbstractArray{T},AbstractArray{Complex{T}}}

"The C functions of one kernel with their leading arguments, which differ between the three kinds."
struct Request
    shape::Function
    shape_arguments::Tuple
    double::Function
    float::Function
    arguments::Tuple
    is_tensor::Bool
end

mesh_arguments(cells, periodic, d) = vector(Int64, "cells", cells, d), vector(Int32, "periodic", periodic, d)

function demag_request(cells, cell_size, periodic)
    cells, periodic = mesh_arguments(cells, periodic, 3)
    return Request(Plain.zetamag_demag_shape, (cells, periodic),
                   Plain.zetamag_demag_kernel, Plain.zetamag_demag_kernel_float,
                   (cells, vector(Float64, "cell_size", cell_size, 3), periodic), true)
end

function layer_request(cells, cell_size, periodic, source, target)
    cells, periodic = mesh_arguments(cells, periodic, 2)
    return Request(Plain.zetamag_layer_shape, (cells, periodic),
                   Plain.zetamag_layer_kernel, Plain.zetamag_layer_kernel_float,
                   (cells, vector(Float64, "cell_size", cell_size, 2), periodic,
                    vector(Float64, "source", source, 2), vector(Float64, "target", target, 2)), true)
end

"The request, and the keywords that are left."
function interaction_request(cells, spacing, nu; periodic=OPEN, source_size=ZERO, target_size=ZERO, shift=ZERO,
                             m=ZERO, options...)
    cells, periodic = mesh_arguments(cells, periodic, 3)
    shift, m = vector(Float64, "shift", shift, 3), vector(Int32, "m", m, 3)
    return Request(Plain.zetamag_interaction_shape, (cells, periodic, shift, m),
                   Plain.zetamag_interaction_kernel, Plain.zetamag_interaction_kernel_float,
                   (cells, vector(Float64, "spacing", spacing, 3), periodic,
                    vector(Float64, "source_size", source_size, 3), vector(Float64, "target_size", target_size, 3),
                    shift, nu, m), false), options
end

const OPEN = (false, false, false)
const ZERO = (0, 0, 0)

"The size of the kernel, and whether it is complex."
function layout(request::Request; form=:wrapped, options...)
    shape = ones(Int64, 4)
    with_options(; options...) do handle
        check(request.shape(request.shape_arguments..., constant("form", form, FORMS), handle, shape))
    end
    count = request.is_tensor ? length(something(get(options, :components, nothing), COMPONENTS)) : nothing
    return array_size(shape[1:3], count; options...), shape[4] == 2
end

function compute(::Type{T}, request::Request; options...) where {T<:Precision}
    dims, is_complex = layout(request; options...)
    return compute!(Array{is_complex ? Complex{T} : T}(undef, dims), request; options...)
end

function compute!(kernel::KernelArray{T}, request::Request; form=:wrapped, options...) where {T<:Precision}
    dims, is_complex = layout(request; form=form, options...)
    data = writable(is_complex ? Complex{T} : T, "kernel", kernel, dims)
    call = T == Float64 ? request.double : request.float
    with_options(; options...) do handle
        check(call(request.arguments..., FORMS[form], handle, data, length(data)))
    end
    return kernel
end

"""
    demag_kernel([T=Float64,] cells, cell_size; periodic=(false, false, false), form=:wrapped, options...)

The demagnetization kernel N of a mesh with all periodic images summed, such that H = −N ∗ M.

`N[i + 1, j + 1, k + 1, c]` is at the offset `(i, j, k)`, and `c` runs over xx, yy, zz, xy, xz, yz. `form` is
`:wrapped`, `:octant`, `:spectrum` or `:spectrum_octant`, and `T` may be `Float32`. See
[`ZetaMag.with_options`](@ref) for other layouts.

```julia
N = demag_kernel((256, 256, 1), (2e-9, 2e-9, 1e-9); periodic=(true, true, false))
```
"""
demag_kernel(T::Type, cells, cell_size; periodic=OPEN, options...) =
    compute(T, demag_request(cells, cell_size, periodic); options...)
demag_kernel(cells, cell_size; options...) = demag_kernel(Float64, cells, cell_size; options...)

"""
    demag_kernel!(kernel, cells, cell_size; periodic, form, options...)

Writes [`demag_kernel`](@ref) into a contiguous array of the size [`demag_size`](@ref), and returns it.
"""
demag_kernel!(kernel, cells, cell_size; periodic=OPEN, options...) =
    compute!(kernel, demag_request(cells, cell_size, periodic); options...)

"""
    demag_size(cells; periodic, form, options...)

The size of [`demag_kernel`](@ref)'s array.
"""
demag_size(cells; periodic=OPEN, options...) = first(layout(demag_request(cells, ZERO, periodic); options...))

"""
    layer_kernel([T=Float64,] cells, cell_size, source, target; periodic=(false, false), form=:wrapped, options...)

The demagnetization kernel from one layer to another on a common mesh in x and y, indexed like
[`demag_kernel`](@ref). A layer is `(z of its lower face, thickness)`. A spectrum is complex.
"""
layer_kernel(T::Type, cells, cell_size, source, target; periodic=(false, false), options...) =
    compute(T, layer_request(cells, cell_size, periodic, source, target); options...)
layer_kernel(cells, cell_size, source, target; options...) =
    layer_kernel(Float64, cells, cell_size, source, target; options...)

"""
    layer_kernel!(kernel, cells, cell_size, source, target; periodic, form, options...)

Writes [`layer_kernel`](@ref) into a contiguous array of the size [`layer_size`](@ref), and returns it.
"""
layer_kernel!(kernel, cells, cell_size, source, target; periodic=(false, false), options...) =
    compute!(kernel, layer_request(cells, cell_size, periodic, source, target); options...)

"""
    layer_size(cells; periodic, form, options...)

The size of [`layer_kernel`](@ref)'s array.
"""
layer_size(cells; periodic=(false, false), options...) =
    first(layout(layer_request(cells, (0, 0), periodic, (0, 0), (0, 0)); options...))

"""
    interaction_kernel([T=Float64,] cells, spacing, nu; periodic, source_size, target_size, shift, m, form, options...)

The derivative `m` of |x|^−ν at every offset of a mesh, integrated over a source box and a target box and summed
over all periodic images. By default both are points, and `shift` and `m` are 0. The array has three indices.
A spectrum is complex if a shift or an odd derivative takes its symmetry.
"""
function interaction_kernel(T::Type, cells, spacing, nu::Real; keywords...)
    request, options = interaction_request(cells, spacing, nu; keywords...)
    return compute(T, request; options...)
end
interaction_kernel(cells, spacing, nu::Real; keywords...) = interaction_kernel(Float64, cells, spacing, nu; keywords...)

"""
    interaction_kernel!(kernel, cells, spacing, nu; keywords...)

Writes [`interaction_kernel`](@ref) into a contiguous array of the size [`interaction_size`](@ref), and returns it.
"""
function interaction_kernel!(kernel, cells, spacing, nu::Real; keywords...)
    request, options = interaction_request(cells, spacing, nu; keywords...)
    return compute!(kernel, request; options...)
end

"""
    interaction_size(cells; keywords...)

The size of [`interaction_kernel`](@ref)'s array.
"""
function interaction_size(cells; keywords...)
    request, options = interaction_request(cells, ZERO, 0; keywords...)
    return first(layout(request; options...))
end
