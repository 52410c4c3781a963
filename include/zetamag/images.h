/**
 * @file
 * @brief Which copies of the mesh a demagnetization kernel sums: any lattice, and a block of it or the rest.
 *
 * Both settings need the zeta expansion, which #ZETAMAG_METHOD_AUTO then picks; #ZETAMAG_METHOD_SEPARABLE is
 * refused with #ZETAMAG_ERROR_CONFLICT. Its error is below 1e-14 of the largest component of the whole sum at
 * that offset (or of the nearest images' dipole term, if that is larger), and below 2e-14 for cells whose
 * edges differ more than tenfold. Where it cannot promise that, a call returns #ZETAMAG_ERROR_ACCURACY, and
 * #ZETAMAG_ERROR_TOO_MUCH_WORK for a lattice that is far finer than the cells.
 */
#ifndef ZETAMAG_IMAGES_H
#define ZETAMAG_IMAGES_H

#include "core.h"
#include "lattice.h"

/** The mesh and all of its images (the default). */
#define ZETAMAG_IMAGES_ALL 0
/** The mesh and the images within a block: a finite sample, or a truncated sum. */
#define ZETAMAG_IMAGES_WITHIN 1
/** The images beyond a block, with the sample's shape: what the truncated sum lacks. */
#define ZETAMAG_IMAGES_BEYOND 2

/**
 * Repeats the mesh at every point of a lattice, such as a hexagonal array, without meshing the gaps.
 *
 * The mesh is padded as if it were open, and its copies may overlap. A call returns #ZETAMAG_ERROR_CONFLICT
 * if it marks an axis as periodic too, or asks for an octant form of a lattice that is not its own mirror
 * image along each of x, y and z. The spectrum is real for every lattice. A lattice of three dimensions
 * takes the shape from zetamag_options_set_sample_shape(), which adds D × (a cell's volume) / (the volume of
 * the lattice's cell) at every offset. A coordinate of a lattice point that is within a few roundings of a
 * whole number of cells counts as that number.
 * @param options the handle
 * @param images a lattice with d = 3 in the unit of `cell_size`, which may be destroyed after this call; or
 * `NULL` (the default) for none
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER or #ZETAMAG_ERROR_DIMENSION_MISMATCH
 */
ZETAMAG_API int32_t zetamag_options_set_lattice(zetamag_options* options, const zetamag_lattice* images);

/**
 * Restricts the kernel to the images within a block, or to those beyond it. The two add up to the whole.
 *
 * The block holds the images −reach … reach along each periodic axis, or along each vector of the lattice,
 * with the mesh itself as image 0. On a periodic axis of n cells they are counted from the offset i with
 * −n/2 < i ≤ n/2. A spectrum takes the mean of the offsets ±n/2, which keeps it real. The octant forms need a
 * block that is its own mirror image, as it always is on periodic axes. A call returns
 * #ZETAMAG_ERROR_PAST_LIMIT if its block has more than 2^23 images.
 * @param options the handle
 * @param selection #ZETAMAG_IMAGES_ALL, #ZETAMAG_IMAGES_WITHIN or #ZETAMAG_IMAGES_BEYOND
 * @param reach from 0 to 2^22 for each of x, y and z, or for each lattice vector in the order given; entries
 * for open axes or missing vectors have no effect. Not read for #ZETAMAG_IMAGES_ALL, and may then be `NULL`.
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT or
 * #ZETAMAG_ERROR_PAST_LIMIT
 */
ZETAMAG_API int32_t zetamag_options_set_images(zetamag_options* options, int32_t selection,
                                               const int64_t reach[3]);

#endif
