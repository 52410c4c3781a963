/**
 * @file
 * @brief Homogeneous bodies, the sources and targets of zetamag_potential().
 *
 * A body is a shape of unit density in a space of 1 to 8 dimensions. Its position always means the position
 * of its centre. Give its lengths in the same unit as those of the lattice. A body never changes once it is
 * made, so several threads may use it at the same time.
 */
#ifndef ZETAMAG_BODY_H
#define ZETAMAG_BODY_H

#include "core.h"

/** A shape. */
typedef struct zetamag_body zetamag_body;

/**
 * Makes a point. A point counts as having the volume 1, so the integral of a function over it is the value of
 * the function there.
 * @param d the dimension, from 1 to 8
 * @param[out] body the handle, for zetamag_body_destroy()
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT,
 * #ZETAMAG_ERROR_PAST_LIMIT or #ZETAMAG_ERROR_OUT_OF_MEMORY
 */
ZETAMAG_API int32_t zetamag_body_point(int32_t d, zetamag_body** body);

/**
 * Makes a cuboid whose edges are parallel to the axes.
 * @param d the dimension, from 1 to 8
 * @param edges the `d` full edge lengths. They must be positive, and the longest may be at most 1e15 times
 * the shortest.
 * @param[out] body the handle, for zetamag_body_destroy()
 * @return as zetamag_body_point(), or #ZETAMAG_ERROR_NOT_FINITE
 */
ZETAMAG_API int32_t zetamag_body_cuboid(int32_t d, const double* edges, zetamag_body** body);

/**
 * Makes a ball. This is a segment in one dimension, a disc in two and a solid sphere in three.
 * @param d the dimension, from 1 to 8
 * @param radius the radius, which must be positive
 * @param[out] body the handle, for zetamag_body_destroy()
 * @return as zetamag_body_point(), or #ZETAMAG_ERROR_NOT_FINITE
 */
ZETAMAG_API int32_t zetamag_body_ball(int32_t d, double radius, zetamag_body** body);

/**
 * Makes a cylinder that lies along one of the axes. Its cross-section is a ball in the other `d` − 1
 * dimensions.
 * @param d the dimension, from 2 to 8
 * @param axis the axis along which it lies, from 0 to `d` − 1
 * @param radius the radius, which must be positive
 * @param height the full length along `axis`, which must be positive
 * @param[out] body the handle, for zetamag_body_destroy()
 * @return as zetamag_body_point(), or #ZETAMAG_ERROR_NOT_FINITE
 */
ZETAMAG_API int32_t zetamag_body_cylinder(int32_t d, int32_t axis, double radius, double height,
                                          zetamag_body** body);

/**
 * Makes a body of any shape from its moments, which are copied. A moment is the integral over the shape of a
 * product of powers of the coordinates. The list of those powers is called β, and their sum |β| is the order
 * of the moment. The shape needs no symmetry. Its centre is the origin of the coordinates in which you give
 * the moments.
 *
 * The highest order limits the accuracy. For two bodies whose centres are R apart, the relative error is
 * about ((sum of the radii) / R)^(`order` + 1).
 * @param d the dimension, from 1 to 8
 * @param radius the radius of a ball around the centre that holds the whole shape. The smaller it is, the
 * closer other bodies may come.
 * @param order the highest |β|, from 0 to 80
 * @param moments the integrals of (y / `radius`)^β over the shape, for all β with |β| ≤ `order`. List them as
 * zetamag_multi_indices() does, with the last axis changing fastest. For `d` = 2 and `order` = 2, the list is
 * β = 00, 01, 02, 10, 11, 20. The first moment is the volume, and no other moment may be larger in modulus.
 * @param length the number of moments, which is (`order` + `d`)! / (`order`! `d`!). It may be at most two
 * million.
 * @param[out] body the handle, for zetamag_body_destroy()
 * @return as zetamag_body_point(), #ZETAMAG_ERROR_NOT_FINITE or #ZETAMAG_ERROR_WRONG_LENGTH
 */
ZETAMAG_API int32_t zetamag_body_moments(int32_t d, double radius, int32_t order, const double* moments,
                                         int64_t length, zetamag_body** body);

/**
 * Frees a body.
 * @param body the handle, or `NULL`
 */
ZETAMAG_API void zetamag_body_destroy(zetamag_body* body);

#endif
