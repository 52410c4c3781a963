/**
 * @file
 * @brief The fields of one uniformly magnetized cuboid.
 *
 * The cuboid is centred on the origin, and its edges are parallel to the axes. All edge lengths must be
 * positive, and the longest in a call may be at most 1e15 times the shortest. The units given below hold for
 * lengths in metres, with µ₀ = 4π · 1e-7 N/A². The fields H and B do not depend on the unit of length. In an
 * array, all the components for one point come before those for the next point.
 *
 * Every result is built from the potential Φ, its gradient, or the demagnetization tensor N. Each component
 * of these has an error below 4e-16 of its own size, inside the cuboid and at any distance outside. There is
 * one exception: close to a place where a component changes sign, the error is below 4e-16 of the size that
 * it has nearby. A component of a field is a sum of up to three such terms, so its error is relative to those
 * terms.
 *
 * These functions take your coordinates exactly as they are, and never move a point onto a face. If the
 * result for a point is too large for a double, they return #ZETAMAG_ERROR_OVERFLOW. They do the same if it
 * is not zero but all its components are below about 1e-308, where a double loses digits. If a call fails, it
 * writes nothing.
 */
#ifndef ZETAMAG_CUBOID_H
#define ZETAMAG_CUBOID_H

#include "core.h"

/**
 * Chooses what H, B and N give for a point on an edge of the cuboid, where they are infinite. A grid of
 * points often has some there.
 * @param options the handle
 * @param nan_on_edges 0 (the default) fails the whole call with #ZETAMAG_ERROR_POLE. Anything else writes NaN
 * for all components of such a point, and the values of the other points as usual.
 * @return #ZETAMAG_OK or #ZETAMAG_ERROR_NULL_POINTER
 */
ZETAMAG_API int32_t zetamag_options_set_nan_on_edges(zetamag_options* options, int32_t nan_on_edges);

/**
 * Computes the Newtonian potential Φ(r), the integral of 1 / |r − r'| over all r' in the cuboid. It is finite
 * everywhere.
 * @param edges the full edge lengths
 * @param count the number of points, 0 or more
 * @param points `count` × 3 coordinates
 * @param options threads and progress, or `NULL`
 * @param[out] values `count` values, in m²
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT,
 * #ZETAMAG_ERROR_NOT_FINITE, #ZETAMAG_ERROR_PAST_LIMIT, #ZETAMAG_ERROR_OVERFLOW, #ZETAMAG_ERROR_ACCURACY if
 * no formula reaches the accuracy, #ZETAMAG_ERROR_CANCELLED or #ZETAMAG_ERROR_OUT_OF_MEMORY
 */
ZETAMAG_API int32_t zetamag_cuboid_potential(const double edges[3], int64_t count, const double* points,
                                             const zetamag_options* options, double* values);

/**
 * Computes the Hertz vector Z = µ₀ M Φ / 4π, which is finite everywhere.
 * @param edges the full edge lengths
 * @param magnetization M, in A/m
 * @param count the number of points, 0 or more
 * @param points `count` × 3 coordinates
 * @param options threads and progress, or `NULL`
 * @param[out] values `count` × 3 components, in T m²
 * @return as zetamag_cuboid_potential()
 */
ZETAMAG_API int32_t zetamag_cuboid_hertz_vector(const double edges[3], const double magnetization[3],
                                                int64_t count, const double* points,
                                                const zetamag_options* options, double* values);

/**
 * Computes the vector potential A = ∇ × Z, where Z is the Hertz vector. It is finite everywhere.
 * @param edges the full edge lengths
 * @param magnetization M, in A/m
 * @param count the number of points, 0 or more
 * @param points `count` × 3 coordinates
 * @param options threads and progress, or `NULL`
 * @param[out] values `count` × 3 components, in T m
 * @return as zetamag_cuboid_potential()
 */
ZETAMAG_API int32_t zetamag_cuboid_vector_potential(const double edges[3], const double magnetization[3],
                                                    int64_t count, const double* points,
                                                    const zetamag_options* options, double* values);

/**
 * Computes the flux density B = ∇ × A. It equals µ₀ (H + M) inside the cuboid and µ₀ H outside. On faces and
 * edges it follows the rules of zetamag_cuboid_field().
 * @param edges the full edge lengths
 * @param magnetization M, in A/m
 * @param count the number of points, 0 or more
 * @param points `count` × 3 coordinates
 * @param options threads, progress and zetamag_options_set_nan_on_edges(); or `NULL`
 * @param[out] values `count` × 3 components, in T
 * @return as zetamag_cuboid_field()
 */
ZETAMAG_API int32_t zetamag_cuboid_flux_density(const double edges[3], const double magnetization[3],
                                                int64_t count, const double* points,
                                                const zetamag_options* options, double* values);

/**
 * Computes the magnetic field H = −N M. For a point exactly on a face, the result is the mean of the values
 * on the two sides. For a point exactly on an edge, the field is infinite unless M lies along that edge. At
 * every other point the field is finite, however close the point is to an edge.
 * @param edges the full edge lengths
 * @param magnetization M, in A/m
 * @param count the number of points, 0 or more
 * @param points `count` × 3 coordinates
 * @param options threads, progress and zetamag_options_set_nan_on_edges(); or `NULL`
 * @param[out] values `count` × 3 components, in A/m
 * @return as zetamag_cuboid_potential(), or #ZETAMAG_ERROR_POLE where the field is infinite
 */
ZETAMAG_API int32_t zetamag_cuboid_field(const double edges[3], const double magnetization[3], int64_t count,
                                         const double* points, const zetamag_options* options,
                                         double* values);

/**
 * Computes the demagnetization tensor N = −∇∇Φ / 4π at points. For a point exactly on a face, the result is
 * the mean of the values on the two sides.
 * @param edges the full edge lengths
 * @param count the number of points, 0 or more
 * @param points `count` × 3 coordinates
 * @param options threads, progress and zetamag_options_set_nan_on_edges(); or `NULL`
 * @param[out] values `count` × 6 components: xx, yy, zz, xy, xz, yz
 * @return as zetamag_cuboid_potential(), or #ZETAMAG_ERROR_POLE for a point exactly on an edge
 */
ZETAMAG_API int32_t zetamag_cuboid_tensor(const double edges[3], int64_t count, const double* points,
                                          const zetamag_options* options, double* values);

/**
 * Computes the mean of N over a second cuboid, called the target. The two cuboids may touch or overlap.
 * @param edges the full edge lengths
 * @param target_edges the full edge lengths of the target
 * @param count the number of offsets, 0 or more
 * @param offsets `count` × 3 coordinates of the target's centre
 * @param options threads and progress, or `NULL`
 * @param[out] values `count` × 6 components: xx, yy, zz, xy, xz, yz
 * @return as zetamag_cuboid_potential()
 */
ZETAMAG_API int32_t zetamag_cuboid_mean_tensor(const double edges[3], const double target_edges[3],
                                               int64_t count, const double* offsets,
                                               const zetamag_options* options, double* values);

/**
 * Computes the mean of H over a second cuboid, called the target. The two cuboids may touch or overlap.
 * @param edges the full edge lengths
 * @param magnetization M, in A/m
 * @param target_edges the full edge lengths of the target
 * @param count the number of offsets, 0 or more
 * @param offsets `count` × 3 coordinates of the target's centre
 * @param options threads and progress, or `NULL`
 * @param[out] values `count` × 3 components, in A/m
 * @return as zetamag_cuboid_potential()
 */
ZETAMAG_API int32_t zetamag_cuboid_mean_field(const double edges[3], const double magnetization[3],
                                              const double target_edges[3], int64_t count,
                                              const double* offsets, const zetamag_options* options,
                                              double* values);

/**
 * Computes the mean of B over a second cuboid, called the target. The two cuboids may touch or overlap.
 * @param edges the full edge lengths
 * @param magnetization M, in A/m
 * @param target_edges the full edge lengths of the target
 * @param count the number of offsets, 0 or more
 * @param offsets `count` × 3 coordinates of the target's centre
 * @param options threads and progress, or `NULL`
 * @param[out] values `count` × 3 components, in T
 * @return as zetamag_cuboid_potential()
 */
ZETAMAG_API int32_t zetamag_cuboid_mean_flux_density(const double edges[3], const double magnetization[3],
                                                     const double target_edges[3], int64_t count,
                                                     const double* offsets, const zetamag_options* options,
                                                     double* values);

/**
 * Computes the mutual energy W = −V B · M of the cuboid and a second one, called the target. Here V and M are
 * the volume and the magnetization of the target, and B is the mean over the target of the first cuboid's
 * flux density. Exchanging the two cuboids gives the same energy. If they do not overlap, B equals µ₀ H.
 * @param edges the full edge lengths
 * @param magnetization M, in A/m
 * @param target_edges the full edge lengths of the target
 * @param target_magnetization the magnetization of the target, in A/m
 * @param count the number of offsets, 0 or more
 * @param offsets `count` × 3 coordinates of the target's centre
 * @param options threads and progress, or `NULL`
 * @param[out] values `count` energies, in J
 * @return as zetamag_cuboid_potential()
 */
ZETAMAG_API int32_t zetamag_cuboid_energy(const double edges[3], const double magnetization[3],
                                          const double target_edges[3], const double target_magnetization[3],
                                          int64_t count, const double* offsets,
                                          const zetamag_options* options, double* values);

/**
 * Computes the demagnetization factors. These are the diagonal components of the mean of N over the cuboid
 * itself, and their sum is 1.
 * @param edges the full edge lengths
 * @param[out] factors D_x, D_y, D_z
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT,
 * #ZETAMAG_ERROR_NOT_FINITE or #ZETAMAG_ERROR_PAST_LIMIT
 */
ZETAMAG_API int32_t zetamag_cuboid_demag_factors(const double edges[3], double factors[3]);

#endif
