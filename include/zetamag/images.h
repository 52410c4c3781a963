/**
 * @file
 * @brief Which copies of the mesh a demagnetization kernel sums.
 *
 * The copies of a mesh are called its *images*. By default they stand along the periodic axes, and all of
 * them are summed. Here you can put them on any lattice, and you can sum only the near ones or only the far
 * ones.
 *
 * Both settings need the expansion method, which #ZETAMAG_METHOD_AUTO then picks. With
 * #ZETAMAG_METHOD_SEPARABLE a call returns #ZETAMAG_ERROR_CONFLICT. zetamag_demag_kernel() states the
 * accuracy. Its scale is that of the sum over all images, even if only some are selected. A call that cannot
 * keep this promise returns #ZETAMAG_ERROR_ACCURACY. For a lattice that is far finer than the cells it
 * returns #ZETAMAG_ERROR_TOO_MUCH_WORK.
 */
#ifndef ZETAMAG_IMAGES_H
#define ZETAMAG_IMAGES_H

#include "core.h"
#include "lattice.h"

/** The mesh and all of its images (the default). */
#define ZETAMAG_IMAGES_ALL 0
/** The mesh and the images within a block. This is a finite sample, or a truncated sum. */
#define ZETAMAG_IMAGES_WITHIN 1
/** The images beyond a block, and the term of the sample's shape. This is what a truncated sum lacks. */
#define ZETAMAG_IMAGES_BEYOND 2

/**
 * Repeats the mesh at every point of a lattice, such as a hexagonal array, without meshing the gaps.
 *
 * The mesh is padded as if it were open, and its copies may overlap. None of its axes may be marked as
 * periodic. The spectrum is real for every lattice. The octant forms exist only if the lattice is its own
 * mirror image along each of x, y and z. A call that breaks one of these rules returns
 * #ZETAMAG_ERROR_CONFLICT.
 *
 * A lattice of three dimensions takes the sample's shape D from zetamag_options_set_sample_shape(). That adds
 * D × (the volume of a mesh cell) / (the volume of the lattice's cell) at every offset.
 *
 * If a coordinate of a lattice point is within a few roundings of a whole number of cells, it counts as that
 * number. Copies that are meant to touch then do touch.
 * @param options the handle
 * @param images a lattice with d = 3 in the unit of `cell_size`, which may be destroyed after this call; or
 * `NULL` (the default) for none
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER or #ZETAMAG_ERROR_DIMENSION_MISMATCH
 */
ZETAMAG_API int32_t zetamag_options_set_lattice(zetamag_options* options, const zetamag_lattice* images);

/**
 * Restricts the kernel to the images within a block, or to those beyond it. The two add up to the whole.
 *
 * The block holds the images −reach … reach along each periodic axis, or along each vector of the lattice.
 * The mesh itself is image 0. A block may have at most 2^23 images; a call with more returns
 * #ZETAMAG_ERROR_PAST_LIMIT.
 *
 * On a periodic axis of n cells, the offsets i and i − n are the same entry. The block is centred on the one
 * with −n/2 < i ≤ n/2. For even n, a spectrum takes the mean of the offsets n/2 and −n/2, which keeps it
 * real. The octant forms need a block that is its own mirror image. On periodic axes it always is.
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
