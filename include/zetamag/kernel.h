/**
 * @file
 * @brief The demagnetization kernel of a rectangular mesh, and the layout of kernel arrays.
 *
 * The kernel N gives the mean field in each cell as the convolution H = −N ∗ M. It has no unit, and the
 * tensor of a lone cell has trace 1. An *offset* is the distance from a source cell to a target cell, counted
 * in cells along each axis.
 *
 * By default the kernel is six arrays one after another: xx, yy, zz, xy, xz, yz. In each of them x varies
 * fastest. A convolution by FFT needs room for the negative offsets, so each axis has a *padded length* P.
 * For an axis of n cells, P is n if the axis is periodic or n = 1, and 2n otherwise.
 *
 * Arguments with three entries are always in the order x, y, z.
 */
#ifndef ZETAMAG_KERNEL_H
#define ZETAMAG_KERNEL_H

#include "core.h"

/**
 * The kernel as an FFT takes it, with P entries on each axis. Offset i stands at index i, and offset −i at
 * index P − i. The entries between them are 0.
 */
#define ZETAMAG_FORM_WRAPPED 0
/**
 * Only the offsets from 0 upward, since the others follow by mirror symmetry. A periodic axis has n/2 + 1
 * entries, and an open one has n, whatever their padding.
 */
#define ZETAMAG_FORM_OCTANT 1
/**
 * The Fourier transform of the wrapped form. It is real, and it is not normalized. It has the order of FFTW's
 * r2c transform: P/2 + 1 entries on the fastest axis, and P on the others.
 */
#define ZETAMAG_FORM_SPECTRUM 2
/** Only the spectrum's frequencies from 0 upward, which are P/2 + 1 entries on each axis. */
#define ZETAMAG_FORM_SPECTRUM_OCTANT 3

/** The fastest method that applies (the default). */
#define ZETAMAG_METHOD_AUTO 0
/**
 * The separable method, which sums products of one-dimensional tables. It cannot be combined with a lattice
 * or a choice of images from images.h.
 */
#define ZETAMAG_METHOD_SEPARABLE 1
/** The expansion method, which sums the near images directly and the others by the zeta expansion. */
#define ZETAMAG_METHOD_EXPANSION 2

/** x varies fastest and z slowest (the default). */
#define ZETAMAG_X_FASTEST 0
/** z varies fastest and x slowest. */
#define ZETAMAG_Z_FASTEST 1

/** The component xx. */
#define ZETAMAG_XX 0
/** The component yy. */
#define ZETAMAG_YY 1
/** The component zz. */
#define ZETAMAG_ZZ 2
/** The component xy. */
#define ZETAMAG_XY 3
/** The component xz. */
#define ZETAMAG_XZ 4
/** The component yz. */
#define ZETAMAG_YZ 5

/**
 * Chooses how the demagnetization kernel is computed.
 * @param options the handle
 * @param method #ZETAMAG_METHOD_AUTO, #ZETAMAG_METHOD_SEPARABLE or #ZETAMAG_METHOD_EXPANSION
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER or #ZETAMAG_ERROR_INVALID_ARGUMENT
 */
ZETAMAG_API int32_t zetamag_options_set_method(zetamag_options* options, int32_t method);

/**
 * Sets the padded lengths P. An open axis of n cells needs P ≥ 2n − 1. A periodic one takes P = n, or
 * P ≥ 2n − 1 for a code that pads it like an open one. It then holds the periodic kernel at the offsets from
 * 1 − n to n − 1, with zeros between them. A later call whose mesh does not fit these lengths returns
 * #ZETAMAG_ERROR_CONFLICT.
 * @param options the handle
 * @param padded a length for each axis, where 0 keeps the default; or `NULL` for three defaults
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT, or
 * #ZETAMAG_ERROR_PAST_LIMIT above 2^30
 */
ZETAMAG_API int32_t zetamag_options_set_padding(zetamag_options* options, const int64_t padded[3]);

/**
 * Chooses the axis that varies fastest in memory. It is also the one that #ZETAMAG_FORM_SPECTRUM halves.
 * @param options the handle
 * @param order #ZETAMAG_X_FASTEST or #ZETAMAG_Z_FASTEST
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER or #ZETAMAG_ERROR_INVALID_ARGUMENT
 */
ZETAMAG_API int32_t zetamag_options_set_axis_order(zetamag_options* options, int32_t order);

/**
 * Chooses between one array for each component and one array that holds a cell's components side by side.
 * @param options the handle
 * @param interleaved 0 (the default) for separate arrays, anything else for side by side
 * @return #ZETAMAG_OK or #ZETAMAG_ERROR_NULL_POINTER
 */
ZETAMAG_API int32_t zetamag_options_set_interleaved(zetamag_options* options, int32_t interleaved);

/**
 * Chooses which components of the demagnetization kernel are written, and in what order.
 * @param options the handle
 * @param count from 1 to 6, or 0 for the default: xx, yy, zz, xy, xz, yz
 * @param components `count` different values from #ZETAMAG_XX to #ZETAMAG_YZ
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER or #ZETAMAG_ERROR_INVALID_ARGUMENT
 */
ZETAMAG_API int32_t zetamag_options_set_components(zetamag_options* options, int32_t count,
                                                   const int32_t* components);

/**
 * Multiplies a kernel by a factor. Use −1 for a code that stores −N, as mumax3 does, or 1/(Px Py Pz) to
 * normalize a transform.
 * @param options the handle
 * @param factor any finite number; the default is 1
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER or #ZETAMAG_ERROR_NOT_FINITE
 */
ZETAMAG_API int32_t zetamag_options_set_factor(zetamag_options* options, double factor);

/**
 * Restricts a kernel to a rectangular block of its form, such as the part that one MPI rank holds. The array
 * then holds that block alone, with the same bits as that part of the whole. The block must lie within the
 * form. A block of a spectrum still needs work arrays that are as long as each whole axis.
 * @param options the handle
 * @param start the block's first index on each axis, counted from 0
 * @param extent its length on each axis; 0 makes the block empty. Both `NULL` select the whole form.
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER or #ZETAMAG_ERROR_INVALID_ARGUMENT
 */
ZETAMAG_API int32_t zetamag_options_set_block(zetamag_options* options, const int64_t start[3],
                                              const int64_t extent[3]);

/**
 * Sets the outer shape of a sample that is periodic in three dimensions. The sum over the images depends on
 * that shape, through its demagnetization tensor D. The k = 0 mode of the spectrum becomes D instead of 0, so
 * every entry in real space grows by D / (number of cells). With fewer than three periodic axes D has no
 * effect. If a periodic axis is padded, its padding stays 0, so D changes the whole spectrum. An off-diagonal
 * entry of D then rules out #ZETAMAG_FORM_SPECTRUM_OCTANT.
 * @param options the handle
 * @param tensor xx, yy, zz, xy, xz, yz, such as 1/3, 1/3, 1/3, 0, 0, 0 for a sphere; or `NULL` for 0
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_NOT_FINITE, or
 * #ZETAMAG_ERROR_INVALID_ARGUMENT for an entry outside [−1, 1]
 */
ZETAMAG_API int32_t zetamag_options_set_sample_shape(zetamag_options* options, const double tensor[6]);

/**
 * Gives the shape of one component of a kernel, or of its block if one is set. The length of the whole array
 * is the product of the three lengths and the number of components.
 * @param cells the number of cells on each axis, from 1 to 2^28
 * @param periodic non-zero for each periodic axis
 * @param form one of the `ZETAMAG_FORM_` constants
 * @param options padding, axis order and block; or `NULL`
 * @param[out] shape the lengths along x, y and z, whichever axis is fastest
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT,
 * #ZETAMAG_ERROR_CONFLICT or #ZETAMAG_ERROR_PAST_LIMIT. A form may have at most 2^56 entries.
 */
ZETAMAG_API int32_t zetamag_demag_shape(const int64_t cells[3], const int32_t periodic[3], int32_t form,
                                        const zetamag_options* options, int64_t shape[3]);

/**
 * Computes the demagnetization kernel, with all of the infinitely many periodic images summed.
 *
 * The accuracy is stated against the **scale** of an entry. That is the largest of the six components at its
 * offset, or the dipole term of the nearest images if that is larger. The dipole term is V / (4π R³), where V
 * is a cell's volume and R is the distance to the nearest image, but at least a cell's diagonal. For each
 * period L that is shorter than R it is multiplied by R / L, because so many images are about equally near.
 * In a spectrum, the scale is the largest entry.
 *
 * The error of the separable method is below 2e-15 of the scale, and that of the expansion method is below
 * 1e-14. For cells whose edges differ more than tenfold, both are below 2e-14.
 * @param cells the number of cells on each axis, from 1 to 2^28
 * @param cell_size a cell's edges in any one unit. Each must be at least 1e-307, and the longest may be up to
 * 1e8 times the shortest.
 * @param periodic non-zero for each periodic axis
 * @param form one of the `ZETAMAG_FORM_` constants
 * @param options threads, progress, method, layout, block, images and sample shape; or `NULL`
 * @param[out] kernel the array, shaped as zetamag_demag_shape() says; may be `NULL` for an empty block
 * @param length the number of elements of `kernel`; any beyond the shape are left alone
 * @return as zetamag_demag_shape(), or #ZETAMAG_ERROR_NOT_FINITE, #ZETAMAG_ERROR_WRONG_LENGTH,
 * #ZETAMAG_ERROR_OUT_OF_MEMORY or #ZETAMAG_ERROR_CANCELLED. The expansion method may also return
 * #ZETAMAG_ERROR_ACCURACY or #ZETAMAG_ERROR_TOO_MUCH_WORK. #ZETAMAG_ERROR_OVERFLOW means that an entry is too
 * large for the array's type, or that the whole kernel is too small for it. Far entries alone may underflow
 * without an error.
 */
ZETAMAG_API int32_t zetamag_demag_kernel(const int64_t cells[3], const double cell_size[3],
                                         const int32_t periodic[3], int32_t form,
                                         const zetamag_options* options, double* kernel, int64_t length);

/**
 * The same as zetamag_demag_kernel(), computed in double precision and rounded to `float`.
 * @copydetails zetamag_demag_kernel
 */
ZETAMAG_API int32_t zetamag_demag_kernel_float(const int64_t cells[3], const double cell_size[3],
                                               const int32_t periodic[3], int32_t form,
                                               const zetamag_options* options, float* kernel, int64_t length);

#endif
