"""
    StrayField(cells, cell_size, heights; periodic=(false, false, false), margin=(0, 0), derivative=0, options...)

The plans and the kernel's spectrum for [`stray_field`](@ref) on planes at `heights` above the mesh's top face.
The points lie over the cell centres, and `margin` more of them beyond each end of an open x and y axis.
`derivative` is 0 for H, 1 for ∂H/∂z or 2 for ∂²H/∂z².

H has the size `size(field)`, by default `(nx + 2margin[1], ny + 2margin[2], length(heights), 3)`.
[`set_saturation!`](@ref) and `close` work as for a [`Field`](@ref).
"""
struct StrayField
    source::Field
    dims::NTuple{4,Int}
end

function StrayField(cells, cell_size, heights; periodic=OPEN, margin=(0, 0), derivative=0, options...)
    cells, periodic = mesh_arguments(cells, periodic, 3)
    planes, margin = vector(Float64, "heights", heights, length(heights)), vector(Int64, "margin", margin, 2)
    source = make_field(cells; options...) do settings, result
        Plain.zetamag_field_create_stray(cells, vector(Float64, "cell_size", cell_size, 3), periodic, length(planes),
                                         planes, margin, derivative, settings, result)
    end
    return StrayField(source, array_size([cells[1:2] + 2margin; length(planes)], 3; options...))
end

Base.size(field::StrayField) = field.dims
Base.close(field::StrayField) = close(field.source)
Base.show(io::IO, field::StrayField) = print(io, "StrayField of size ", field.dims)
memory(field::StrayField) = memory(field.source)

function set_saturation!(field::StrayField, saturation)
    set_saturation!(field.source, saturation)
    return field
end

"""
    stray_field(field::StrayField, M)

H at the points of the planes, in the unit of `M`; or its derivative, in that unit over the unit of length.
"""
stray_field(field::StrayField, M) = stray_field!(Array{Float64}(undef, size(field)), field, M)

"""
    stray_field!(H, field::StrayField, M)

Writes [`stray_field`](@ref) into `H`, and returns it.
"""
function stray_field!(H, field::StrayField, M)
    source, target = input("M", M, size(field.source)), writable(Float64, "H", H, size(field))
    use(field.source) do handle
        check(Plain.zetamag_field_apply_stray(handle, source, length(source), target, length(target)))
    end
    return H
end
