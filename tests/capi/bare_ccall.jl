# Julia loads libraries with RTLD_DEEPBIND, and Debian's links libunwind. A refusal must still be a status there.
const LIBRARY = ENV["ZETAMAG_LIBRARY"]
cells, periodic, shape = Int64[4, 0, 2], zeros(Int32, 3), zeros(Int64, 3)
refusal = ccall((:zetamag_demag_shape, LIBRARY), Int32, (Ptr{Int64}, Ptr{Int32}, Int32, Ptr{Cvoid}, Ptr{Int64}),
                cells, periodic, 0, C_NULL, shape)
exit(refusal == 2 ? 0 : 1)
