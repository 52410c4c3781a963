/**
 * @file
 * @brief The fields of one uniformly magnetized cuboid.
 *
 * The cuboid lies along the axes and is centred on the origin. Edges are positive, and all those of a call
 * are within a factor 1e15 of each other. The units below hold for lengths in metres, with µ₀ = 4π · 1e-7
 * N/A²; H and B do not depend on the unit of length. Vectors and tensors are stored point by point.
 *
 * Φ and each component of ∇Φ and of the tensors are good to 4e-16 of their own size, inside, outside and at
 * any distance, except next to a change of sign, where that holds of its size nearby. Fields are sums
 * of such terms. After a failure nothing has been written.
 */
#ifndef ZETAMAG_CUBOID_H
#define ZETAMAG_CUBOID_H

#include "core.h"

/**
 * The Newtonian potential Φ(r) = ∫ dr' / |r − r'|, which is finite everywhere.
 * @param edges the full edge lengths
 * @param count the number of points, 0 or more
 * @param points `count` × 3 coordinates
 * @param options threads and progress, or `NULL`
 * @param[out] values `count` values, in m²
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT,
 * #ZETAMAG_ERROR_NOT_FINITE, #ZETAMAG_ERROR_PAST_LIMIT, #ZETAMAG_ERROR_OVERFLOW, #ZETAMAG_ERROR_ACCURACY if
 * every formula cancels, #ZETAMAG_ERROR_CANCELLED or #ZETAMAG_ERROR_OUT_OF_MEMORY
 */
ZETAMAG_API int32_t zetamag_cuboid_potential(const double edges[3], int64_t count, const double* points,
                                             const zetamag_options* options, double* values);

/**
 * The Hertz vector Z = µ₀ M Φ / 4π, which is finite everywhere.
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
 * The vector potential A = ∇ × Z, which is finite everywhere.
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
 * The flux density B = ∇ × A = µ₀ (H + M), with M = 0 outside. Faces and edges are as for
 * zetamag_cuboid_field().
 * @param edges the full edge lengths
 * @param magnetization M, in A/m
 * @param count the number of points, 0 or more
 * @param points `count` × 3 coordinates
 * @param options threads and progress, or `NULL`
 * @param[out] values `count` × 3 components, in T
 * @return as zetamag_cuboid_field()
 */
ZETAMAG_API int32_t zetamag_cuboid_flux_density(const double edges[3], const double magnetization[3],
                                                int64_t count, const double* points,
                                                const zetamag_options* options, double* values);

/**
 * The field H = −N M. Exactly on a face it is the mean of the two sides. Exactly on an edge it is finite only
 * if M lies along that edge; any other point, however close, has a finite field.
 * @param edges the full edge lengths
 * @param magnetization M, in A/m
 * @param count the number of points, 0 or more
 * @param points `count` × 3 coordinates
 * @param options threads and progress, or `NULL`
 * @param[out] values `count` × 3 components, in A/m
 * @return as zetamag_cuboid_potential(), or #ZETAMAG_ERROR_POLE where the field is infinite
 */
ZETAMAG_API int32_t zetamag_cuboid_field(const double edges[3], const double magnetization[3], int64_t count,
                                         const double* points, const zetamag_options* options,
                                         double* values);

/**
 * The demagnetization tensor at points, N = −∇∇Φ / 4π. Exactly on a face it is the mean of the two sides.
 * @param edges the full edge lengths
 * @param count the number of points, 0 or more
 * @param points `count` × 3 coordinates
 * @param options threads and progress, or `NULL`
 * @param[out] values `count` × 6 components: xx, yy, zz, xy, xz, yz
 * @return as zetamag_cuboid_potential(), or #ZETAMAG_ERROR_POLE for a point exactly on an edge
 */
ZETAMAG_API int32_t zetamag_cuboid_tensor(const double edges[3], int64_t count, const double* points,
                                          const zetamag_options* options, double* values);

/**
 * The mean of N over a second cuboid, the target, which may touch or overlap the source.
 * @param edges the full edge lengths
 * @param target_edges those of the target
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
 * The mean of H over a second cuboid, which may touch or overlap the source.
 * @param edges the full edge lengths
 * @param magnetization M, in A/m
 * @param target_edges those of the target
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
 * The mean of B over a second cuboid, which may touch or overlap the source.
 * @param edges the full edge lengths
 * @param magnetization M, in A/m
 * @param target_edges those of the target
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
 * The mutual energy W = −V B · M of two cuboids, with the target's volume and magnetization and the mean of
 * the source's B over it. It is symmetric in the two. Unless they overlap, B = µ₀ H.
 * @param edges the full edge lengths
 * @param magnetization M, in A/m
 * @param target_edges those of the target
 * @param target_magnetization that of the target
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
 * The demagnetization factors: the diagonal of the mean of N over the cuboid itself. They sum to 1.
 * @param edges the full edge lengths
 * @param[out] factors D_x, D_y, D_z
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT,
 * #ZETAMAG_ERROR_NOT_FINITE or #ZETAMAG_ERROR_PAST_LIMIT
 */
ZETAMAG_API int32_t zetamag_cuboid_demag_factors(const double edges[3], double factors[3]);

#endif
