/**
 * @file
 * @brief Homogeneous bodies, the sources and targets of zetamag_potential().
 *
 * A body has from 1 to 8 dimensions and unit density, and is placed by its centre. Lengths are in the unit of
 * the lattice. A handle never changes, so threads may share it.
 */
#ifndef ZETAMAG_BODY_H
#define ZETAMAG_BODY_H

#include "core.h"

/** A shape. */
typedef struct zetamag_body zetamag_body;

/**
 * Makes a point. It is a unit source: the integral over it is the integrand's value.
 * @param d the dimension, from 1 to 8
 * @param[out] body the handle, for zetamag_body_destroy()
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT,
 * #ZETAMAG_ERROR_PAST_LIMIT or #ZETAMAG_ERROR_OUT_OF_MEMORY
 */
ZETAMAG_API int32_t zetamag_body_point(int32_t d, zetamag_body** body);

/**
 * Makes a cuboid along the axes.
 * @param d the dimension, from 1 to 8
 * @param edges `d` full edge lengths, positive, and within a factor 1e15 of each other
 * @param[out] body the handle, for zetamag_body_destroy()
 * @return as zetamag_body_point(), or #ZETAMAG_ERROR_NOT_FINITE
 */
ZETAMAG_API int32_t zetamag_body_cuboid(int32_t d, const double* edges, zetamag_body** body);

/**
 * Makes a ball: a segment for `d` = 1, a disc for 2, a solid sphere for 3.
 * @param d the dimension, from 1 to 8
 * @param radius positive
 * @param[out] body the handle, for zetamag_body_destroy()
 * @return as zetamag_body_point(), or #ZETAMAG_ERROR_NOT_FINITE
 */
ZETAMAG_API int32_t zetamag_body_ball(int32_t d, double radius, zetamag_body** body);

/**
 * Makes a cylinder: a segment along one axis times a ball on the others.
 * @param d the dimension, from 2 to 8
 * @param axis from 0 to `d` − 1
 * @param radius positive
 * @param height the full length along `axis`, positive
 * @param[out] body the handle, for zetamag_body_destroy()
 * @return as zetamag_body_point(), or #ZETAMAG_ERROR_NOT_FINITE
 */
ZETAMAG_API int32_t zetamag_body_cylinder(int32_t d, int32_t axis, double radius, double height,
                                          zetamag_body** body);

/**
 * Makes any shape from its moments, which it copies. The shape need have no symmetry, and its centre is the
 * origin of the moments. Their order limits the accuracy: bodies whose centres are R apart come out to about
 * ((sum of the radii) / R)^(`order` + 1).
 * @param d the dimension, from 1 to 8
 * @param radius of a ball round the centre that holds the shape; the smaller, the closer bodies may be
 * @param order the highest |β|, from 0 to 80
 * @param moments the integrals of (y / `radius`)^β over the shape, for all |β| ≤ `order`, in the order of
 * zetamag_multi_indices(): lexicographic, with the last axis fastest. For `d` = `order` = 2 that is β = 00,
 * 01, 02, 10, 11, 20. The first is the volume, and none exceeds it.
 * @param length the number of moments, (`order` + `d`)! / (`order`! `d`!), at most two million
 * @param[out] body the handle, for zetamag_body_destroy()
 * @return as zetamag_body_point(), #ZETAMAG_ERROR_NOT_FINITE or #ZETAMAG_ERROR_WRONG_LENGTH
 */
ZETAMAG_API int32_t zetamag_body_moments(int32_t d, double radius, int32_t order, const double* moments,
                                         int64_t length, zetamag_body** body);

/**
 * Frees a handle.
 * @param body the handle, or `NULL`
 */
ZETAMAG_API void zetamag_body_destroy(zetamag_body* body);

#endif
