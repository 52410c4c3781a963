/**
 * @file
 * @brief Kernels of any power law on a mesh, and the demagnetization kernel between two layers.
 *
 * These kernels come in the forms and layouts of kernel.h, but their spectra can be complex. Their shapes
 * therefore have a fourth entry, which is 1 for real numbers and 2 for complex ones. The real and imaginary
 * parts always stand side by side. The sign of the transform is that of `FFTW_FORWARD`.
 *
 * A call needs one work array of the octant's size. If a shift breaks the mirror symmetry, it needs up to
 * three of the whole form's size.
 */
#ifndef ZETAMAG_INTERACTION_H
#define ZETAMAG_INTERACTION_H

#include "core.h"
#include "kernel.h"

/**
 * Leaves out a body's term with itself in zetamag_interaction_kernel() and zetamag_potential(). That is the
 * term of the image whose centre is the target's, or misses it only by rounding. All other images stay, and
 * nothing changes for a target at any other place.
 * @param options the handle
 * @param exclude_self 0 (the default) keeps that term. Anything else leaves it out.
 * @return #ZETAMAG_OK or #ZETAMAG_ERROR_NULL_POINTER
 */
ZETAMAG_API int32_t zetamag_options_set_exclude_self(zetamag_options* options, int32_t exclude_self);

/**
 * Lets zetamag_interaction_kernel() and zetamag_potential() give the finite part at a pole of the sum over
 * the images. Near such a pole p the sum is R / (ν − p) + C + O(ν − p), and the finite part is C.
 *
 * C depends on your unit of length. If all lengths are multiplied by s, it becomes C − R ln s, times the
 * usual power of s. At the first pole, where m = 0 and ν is the number of periodic axes, R is the same at
 * every place, and so drops out of a neutral system. It is 2, 2π or 4π for one, two or three periodic axes,
 * times both bodies' volumes, over the length, area or volume of one period. For example, a row of points
 * with the period L has C = −(2/L) ln(ρ/2) at a distance ρ ≫ L.
 *
 * Nothing changes at any other ν. A pole of a single summand, between bodies that touch, is still refused.
 * @param options the handle
 * @param finite_part 0 (the default) refuses a pole. Anything else gives its finite part.
 * @return #ZETAMAG_OK or #ZETAMAG_ERROR_NULL_POINTER
 */
ZETAMAG_API int32_t zetamag_options_set_finite_part(zetamag_options* options, int32_t finite_part);

/**
 * Gives the shape of an interaction's kernel, or of its block if one is set. The length of the array is the
 * product of the four numbers.
 *
 * A spectrum is complex if there is a shift, or if the entries of `m` have an odd sum. Axes of only one cell
 * do not count for either rule.
 * @param cells the number of mesh points on each axis, from 1 to 2^28
 * @param periodic non-zero for each periodic axis
 * @param shift as for zetamag_interaction_kernel()
 * @param m as for zetamag_interaction_kernel()
 * @param form one of the `ZETAMAG_FORM_` constants. A shift breaks the mirror symmetry along its axis, so
 * the octant forms are then not available. An axis of one cell is not affected.
 * @param options padding, axis order and block; or `NULL`
 * @param[out] shape the lengths along x, y and z, and the numbers in an entry
 * @return as zetamag_demag_shape(), or #ZETAMAG_ERROR_NOT_FINITE
 */
ZETAMAG_API int32_t zetamag_interaction_shape(const int64_t cells[3], const int32_t periodic[3],
                                              const double shift[3], const int32_t m[3], int32_t form,
                                              const zetamag_options* options, int64_t shape[4]);

/**
 * Computes the kernel of a power law on a mesh, with all periodic images summed.
 *
 * Each entry is U^(m) of zetamag_potential(): the derivative m of |x|^−ν, integrated over a source box and a
 * target box. At offset i, the target's centre is i × `spacing` + `shift` from the source's. The unit is
 * length^(−ν − |m|) times each edge that is not 0. A sum or an integral that diverges is continued in ν. Two
 * points in one place add nothing.
 *
 * The inputs are trusted to a few roundings. If two faces miss each other by so little, the target is moved
 * so that they meet. If the target misses a mirror plane of the sources by so little, an odd derivative
 * across that plane is 0. An edge that misses whole periods by so little counts as whole periods. Edges are
 * otherwise taken as given. So if two pairs of faces nearly meet at once, a gap of a rounding may remain, and
 * can change a singular kernel by far more than a rounding.
 *
 * The error of an entry is below 2e-14 of its value or of the size of its terms, whichever is larger. For
 * |m| > 4 or ν > 20 the bound is 1e-13. The *size of the terms* is what those parts of the bodies and their
 * images that are about a distance R apart would contribute, if nothing cancelled. R is the gap between the
 * bodies, an edge or a period, whichever gives the most, but is never below the gap. Unless both bodies are
 * points, it is also never below the shortest of the edges and spacings.
 *
 * In three cases the error counts against the largest value or size in the whole kernel: for a sum that
 * exists only as a continuation or a finite part, for one that grows with the distance (ν + |m| < 0), and for
 * a spectrum.
 *
 * Some kernels are computed offset by offset, which is far slower. They are those with ν = 0, ν ≤ −2 or
 * |m| > 8, and those that grow faster than the distance. They may have 2^20 offsets on an open mesh. On a
 * periodic mesh they may have 2^15 offsets, and bodies of a few periods.
 * @param cells the number of mesh points on each axis, from 1 to 2^28
 * @param spacing their distance on each axis. Spacings and edges other than 0 may differ by a factor of 1e8.
 * @param periodic non-zero for each periodic axis
 * @param source_size the source's edges, up to 64 periods. An edge of 0 is not integrated over, so a box
 * can be a sheet, a line or a point.
 * @param target_size the target's edges, likewise
 * @param shift the place of the targets' mesh, seen from the sources' mesh. It may be up to 1e8 times the
 * longest spacing or edge.
 * @param nu the exponent, from −60 to 60
 * @param m the orders of the derivative along x, y and z, 20 at most in all
 * @param form one of the `ZETAMAG_FORM_` constants
 * @param options threads, progress, padding, axis order, factor, block, zetamag_options_set_exclude_self()
 * and zetamag_options_set_finite_part(); or `NULL`
 * @param[out] kernel the array, shaped as zetamag_interaction_shape() says; untouched after any failure
 * @param length the number of elements of `kernel`; any beyond the shape are left alone
 * @return as zetamag_demag_kernel(), with #ZETAMAG_ERROR_ACCURACY where terms cancel too far.
 * #ZETAMAG_ERROR_DIVERGENT means a pole in ν, such as that of a wire's potential without the finite part.
 * #ZETAMAG_ERROR_CONFLICT means that the options hold a lattice or a choice of images. A kernel in SI units
 * easily underflows a `float` as a whole; zetamag_options_set_factor() brings it into range.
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
 * Gives the shape of one component of the kernel between two layers, or of its block if one is set. The
 * length of the whole array is the product of the four numbers and the number of components. A spectrum is
 * always complex, because its components xz and yz are imaginary.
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
 * Computes the demagnetization kernel N from one layer to another.
 *
 * Each layer is one cell thick, and both have the same mesh in x and y. The mean field in the target's cells
 * is −N ∗ M, where M is the source's magnetization. The layers may touch, overlap or be the same. Faces that
 * miss each other by only a few roundings of their heights are taken to meet.
 *
 * The error of an entry is always below 2e-15. If the edges and thicknesses differ at most tenfold, it is
 * also below 2e-14 of the scale that zetamag_demag_kernel() defines, where V is the volume of a source cell.
 * Far above a periodic layer the field is much smaller than that scale, and so has fewer correct digits.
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
