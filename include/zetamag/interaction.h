/**
 * @file
 * @brief Kernels of any power law on a mesh, and the demagnetization kernel between two layers.
 *
 * They come in the forms and layouts of kernel.h. Their shapes have a fourth entry: 1 for real numbers, and 2
 * for a spectrum of complex numbers, whose real and imaginary parts always stand side by side. The sign of
 * the transform is that of `FFTW_FORWARD`. These calls take one more array of the octant's size for their
 * work, or up to three of the whole form's if a shift takes the symmetry.
 */
#ifndef ZETAMAG_INTERACTION_H
#define ZETAMAG_INTERACTION_H

#include "core.h"
#include "kernel.h"

/**
 * Gives the shape of an interaction's kernel, or of its block if one is set. The array needs the product of
 * the four numbers. A spectrum is complex if an axis of more than one cell is shifted, or if `m` has an odd
 * sum over such axes.
 * @param cells the number of mesh points on each axis, from 1 to 2^28
 * @param periodic non-zero for each periodic axis
 * @param shift as for zetamag_interaction_kernel()
 * @param m as for zetamag_interaction_kernel()
 * @param form one of the `ZETAMAG_FORM_` constants. An octant needs a shift of 0 on each axis of more than
 * one cell.
 * @param options padding, axis order and block; or `NULL`
 * @param[out] shape the lengths along x, y and z, and the numbers in an entry
 * @return as zetamag_demag_shape(), or #ZETAMAG_ERROR_NOT_FINITE
 */
ZETAMAG_API int32_t zetamag_interaction_shape(const int64_t cells[3], const int32_t periodic[3],
                                              const double shift[3], const int32_t m[3], int32_t form,
                                              const zetamag_options* options, int64_t shape[4]);

/**
 * Computes U^(m) of zetamag_potential() at every offset of a mesh: the derivative m of |x|^−ν, integrated
 * over a source box and a target box and summed over all periodic images. At offset i the target's centre is
 * i × `spacing` + `shift` from the source's. The unit is length^(−ν − |m|) times each edge that is not 0.
 * Sums and integrals that diverge are continued in ν, and two points in one place add nothing.
 *
 * The error of an entry is below 2e-14 (1e-13 for |m| > 4 or ν > 20) of its value or of the terms that add up
 * to it, whichever is larger. For a sum that exists only as a continuation or grows with the distance, and
 * for a spectrum, it counts against the largest entry. Kernels with ν = 0, ν ≤ −2 or |m| > 8, or that grow
 * faster than the distance, are computed offset by offset, which is far slower and limited to 2^20 offsets,
 * or to 2^15 offsets and bodies of a few periods on a periodic mesh.
 * @param cells the number of mesh points on each axis, from 1 to 2^28
 * @param spacing their distance on each axis. Spacings and edges other than 0 may differ by a factor of 1e8.
 * @param periodic non-zero for each periodic axis
 * @param source_size the source's edges, up to 64 periods. An edge of 0 is not integrated over, so that three
 * make a point.
 * @param target_size the target's edges, likewise
 * @param shift the place of the targets' mesh, seen from the sources'; up to 1e8 times the longest spacing or
 * edge
 * @param nu the exponent, from −60 to 60
 * @param m the orders of the derivative along x, y and z, 20 at most in all
 * @param form one of the `ZETAMAG_FORM_` constants
 * @param options threads, progress, padding, axis order, factor and block; or `NULL`
 * @param[out] kernel the array, shaped as zetamag_interaction_shape() says; untouched after any failure
 * @param length the number of elements of `kernel`; any beyond the shape are left alone
 * @return as zetamag_demag_kernel(); #ZETAMAG_ERROR_DIVERGENT at a pole in ν, such as the potential of a
 * charged wire; #ZETAMAG_ERROR_CONFLICT if the options hold a lattice or a choice of images;
 * #ZETAMAG_ERROR_ACCURACY or #ZETAMAG_ERROR_TOO_MUCH_WORK
 */
ZETAMAG_API int32_t zetamag_interaction_kernel(const int64_t cells[3], const double spacing[3],
                                               const int32_t periodic[3], const double source_size[3],
                                               const double target_size[3], const double shift[3], double nu,
                                               const int32_t m[3], int32_t form,
                                               const zetamag_options* options, double* kernel,
                                               int64_t length);

/**
 * The same as zetamag_interaction_kernel(), computed in double precision and rounded to `float`.
 * @copydetails zetamag_interaction_kernel
 */
ZETAMAG_API int32_t zetamag_interaction_kernel_float(const int64_t cells[3], const double spacing[3],
                                                     const int32_t periodic[3], const double source_size[3],
                                                     const double target_size[3], const double shift[3],
                                                     double nu, const int32_t m[3], int32_t form,
                                                     const zetamag_options* options, float* kernel,
                                                     int64_t length);

/**
 * Gives the shape of one component of the kernel between two layers, or of its block if one is set. The array
 * needs the product of the four numbers times the number of components. A spectrum is always complex, since
 * xz and yz are imaginary.
 * @param cells the number of cells along x and y, from 1 to 2^28
 * @param periodic non-zero for each periodic axis of the two
 * @param form one of the `ZETAMAG_FORM_` constants
 * @param options padding, axis order and block; or `NULL`
 * @param[out] shape the lengths along x, y and z, and the numbers in an entry
 * @return as zetamag_demag_shape()
 */
ZETAMAG_API int32_t zetamag_layer_shape(const int64_t cells[2], const int32_t periodic[2], int32_t form,
                                        const zetamag_options* options, int64_t shape[4]);

/**
 * Computes the demagnetization kernel N from one layer to another, each one cell thick, on a common mesh in x
 * and y. The mean field in the target's cells is −N ∗ M of the source's. Layers may touch, overlap or be the
 * same. The error of an entry is below 2e-14 of the largest component at its offset, and below 2e-15 in any
 * case; the first bound needs cells whose edges differ at most tenfold.
 * @param cells the number of cells along x and y, from 1 to 2^28
 * @param cell_size a cell's edges along x and y. Edges and thicknesses may differ by a factor of 1e8.
 * @param periodic non-zero for each periodic axis of the two
 * @param source the z of the source layer's lower face, and its thickness
 * @param target the same for the target layer
 * @param form one of the `ZETAMAG_FORM_` constants
 * @param options threads, progress, layout and block; or `NULL`
 * @param[out] kernel the array, shaped as zetamag_layer_shape() says; untouched after any failure
 * @param length the number of elements of `kernel`; any beyond the shape are left alone
 * @return as zetamag_demag_kernel(), or #ZETAMAG_ERROR_CONFLICT if the options hold a lattice or a choice of
 * images
 */
ZETAMAG_API int32_t zetamag_layer_kernel(const int64_t cells[2], const double cell_size[2],
                                         const int32_t periodic[2], const double source[2],
                                         const double target[2], int32_t form, const zetamag_options* options,
                                         double* kernel, int64_t length);

/**
 * The same as zetamag_layer_kernel(), computed in double precision and rounded to `float`.
 * @copydetails zetamag_layer_kernel
 */
ZETAMAG_API int32_t zetamag_layer_kernel_float(const int64_t cells[2], const double cell_size[2],
                                               const int32_t periodic[2], const double source[2],
                                               const double target[2], int32_t form,
                                               const zetamag_options* options, float* kernel, int64_t length);

#endif
