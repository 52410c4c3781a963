"The places where the library may be, in the order in which they are tried."
function library_candidates()
    chosen = get(ENV, "ZETAMAG_LIBRARY", "")
    isempty(chosen) || return [isdir(chosen) ? joinpath(chosen, SONAME) : chosen]
    # This file is in PREFIX/share/zetamag/julia/src, or in CHECKOUT/capi/julia/src.
    prefix = normpath(@__DIR__, "..", "..", "..", "..")
    folders = [joinpath(prefix, lib) for lib in ("lib", "lib64", "lib/$(Sys.ARCH)-linux-gnu")]
    push!(folders, normpath(@__DIR__, "..", "..", "..", "build", "lib"))
    return [filter(isfile, joinpath.(folders, SONAME)); SONAME; "/usr/local/lib/$SONAME"]
end

# Once the library is loaded, from wherever, the system's loader gives it to `ccall` by its soname.
function __init__()
    failures = String[]
    for candidate in library_candidates()
        try
            # Not Julia's default, RTLD_DEEPBIND, which can pair the host's C++ runtime with another unwinder.
            Libdl.dlsym(Libdl.dlopen(candidate, Libdl.RTLD_LAZY), :zetamag_version)
            return
        catch failure
            push!(failures, sprint(showerror, failure))
        end
    end
    error("cannot load $SONAME; set ZETAMAG_LIBRARY to that file or its folder\n", join(failures, "\n"))
end

"The version of the library that is loaded."
version() = VersionNumber(unsafe_string(Plain.zetamag_version()))

"""
    ZetaMagError

The library refused a call. `status` is one of `ZetaMag.Plain.ZETAMAG_ERROR_…`, and `message` says why.
"""
struct ZetaMagError <: Exception
    status::Int32
    message::String
end

Base.showerror(io::IO, failure::ZetaMagError) = print(io, "ZetaMagError: ", failure.message)

function check(status::Int32)
    status == Plain.ZETAMAG_OK || throw(ZetaMagError(status, unsafe_string(Plain.zetamag_last_error())))
    return nothing
end

"Owns a C handle. It is passed to `ccall` itself, which keeps it alive during the call."
mutable struct Handle
    pointer::Ptr{Cvoid}

    function Handle(create, destroy)
        result = Ref(C_NULL)
        check(create(result))
        return finalizer(new(result[])) do handle
            destroy(handle.pointer)
            handle.pointer = C_NULL
        end
    end
end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle) = handle.pointer

# A copy of the pointer would outlive what it points to.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle

"The number that `call` writes through its argument."
function output(call, ::Type{T}) where {T}
    result = Ref{T}()
    check(call(result))
    return result[]
end
