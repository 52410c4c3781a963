/**
 * @file
 * @brief The generalized potential of a lattice of bodies, by the zeta expansion.
 */
#ifndef ZETAMAG_POTENTIAL_H
#define ZETAMAG_POTENTIAL_H

#include "body.h"
#include "core.h"
#include "lattice.h"

/** For zetamag_options_set_near_field() and zetamag_options_set_expansion_order(): the library chooses. */
#define ZETAMAG_AUTOMATIC (-1)

/**
 * Sets the error that the zeta expansion may make, against the value or the size of the nearest terms,
 * whichever is larger. A looser one is faster, and lets bodies come closer or have fewer moments.
 * @param options the handle
 * @param tolerance from 0 (the default), which means full precision, to 0.1
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT or
 * #ZETAMAG_ERROR_NOT_FINITE
 */
ZETAMAG_API int32_t zetamag_options_set_tolerance(zetamag_options* options, double tolerance);

/**
 * Fixes the images that the zeta expansion sums directly: the block whose coordinates in the caller's basis
 * run from −`half_width` to `half_width`. If the order is fixed too, the truncation error is the caller's
 * choice and is not held against the tolerance. A block too small for the series to converge is always
 * refused.
 * @param options the handle
 * @param half_width from 0 to 1000000, or #ZETAMAG_AUTOMATIC (the default)
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT or
 * #ZETAMAG_ERROR_PAST_LIMIT
 */
ZETAMAG_API int32_t zetamag_options_set_near_field(zetamag_options* options, int32_t half_width);

/**
 * Fixes the highest order |α| of the derivatives that the zeta expansion adds to those of `m`. At order 0 the
 * far images are points. A cuboid's terms have orders 0, 2, 4, …
 * @param options the handle
 * @param order from 0 to 48, or #ZETAMAG_AUTOMATIC (the default). A call refuses it if `order` + |m| exceeds
 * 48, or if that makes more than 130000 derivatives.
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT or
 * #ZETAMAG_ERROR_PAST_LIMIT
 */
ZETAMAG_API int32_t zetamag_options_set_expansion_order(zetamag_options* options, int32_t order);

/**
 * The potential U^(m)(r): the derivative m by r of the sum over the lattice points z of ∫∫ |x − y|^−ν, with x
 * in the target placed at r and y in the source placed at z. Where a sum or an integral diverges it is
 * continued in ν. Its unit is length^(−ν − |m|) times both volumes. A lattice with n = 0 gives the single
 * summand S^(m).
 *
 * Two cuboids, two balls, or either with a point may touch and overlap; those within a few roundings of
 * touching do touch. Balls that meet are refused once ν + |m| is far into the range where their integral
 * diverges. Two points in one place add nothing. Any other pair must be well apart: for full precision the
 * centres need about 1.6 times the distance at which the bodies could touch if they were turned.
 *
 * By default the error is below 2e-14 of the value or of the nearest terms, whichever is larger, and below
 * 1e-13 for |m| > 4. A value that might be worse is refused. After a failure nothing has been written.
 * @param lattice the places of the sources
 * @param source the body at each lattice point
 * @param target the body at each of `points`
 * @param nu the exponent, from −100 to 100
 * @param m the `d` orders of the derivative, 20 at most in all
 * @param count the number of points, 0 or more
 * @param points `count` × `d` coordinates
 * @param options tolerance, near field, order, threads and progress, or `NULL`
 * @param[out] values `count` values
 * @return #ZETAMAG_OK; #ZETAMAG_ERROR_DIMENSION_MISMATCH unless the bodies have the lattice's `d`;
 * #ZETAMAG_ERROR_POLE at a pole of the lattice sum or of one summand; #ZETAMAG_ERROR_TOO_CLOSE;
 * #ZETAMAG_ERROR_ACCURACY if the moments or a fixed near field do not suffice, or the terms cancel;
 * #ZETAMAG_ERROR_TOO_MUCH_WORK if one point would take minutes; #ZETAMAG_ERROR_NULL_POINTER,
 * #ZETAMAG_ERROR_INVALID_ARGUMENT, #ZETAMAG_ERROR_NOT_FINITE, #ZETAMAG_ERROR_PAST_LIMIT,
 * #ZETAMAG_ERROR_OVERFLOW, #ZETAMAG_ERROR_CANCELLED or #ZETAMAG_ERROR_OUT_OF_MEMORY
 */
ZETAMAG_API int32_t zetamag_potential(const zetamag_lattice* lattice, const zetamag_body* source,
                                      const zetamag_body* target, double nu, const int32_t* m, int64_t count,
                                      const double* points, const zetamag_options* options, double* values);

/**
 * zetamag_potential() for a complex exponent, good to 1e-13. Terms cancel like exp(π |Im ν| / 4), so that
 * beyond |Im ν| ≈ 12 it may need a looser tolerance.
 * @param lattice the places of the sources
 * @param source the body at each lattice point
 * @param target the body at each of `points`
 * @param nu the exponent's real part, from −100 to 100, and its imaginary part, from −40 to 40
 * @param m the `d` orders of the derivative
 * @param count the number of points, 0 or more
 * @param points `count` × `d` coordinates
 * @param options tolerance, near field, order, threads and progress, or `NULL`
 * @param[out] values `count` pairs of real and imaginary part
 * @return as zetamag_potential()
 */
ZETAMAG_API int32_t zetamag_potential_complex(const zetamag_lattice* lattice, const zetamag_body* source,
                                              const zetamag_body* target, const double nu[2],
                                              const int32_t* m, int64_t count, const double* points,
                                              const zetamag_options* options, double* values);

/**
 * zetamag_potential() with an estimate of each value's absolute error: a bound on the truncation plus an
 * estimate of the rounding. It errs on the safe side. It is infinite if a fixed order is so low that the
 * terms left out do not converge absolutely.
 * @param lattice the places of the sources
 * @param source the body at each lattice point
 * @param target the body at each of `points`
 * @param nu the exponent
 * @param m the `d` orders of the derivative
 * @param count the number of points, 0 or more
 * @param points `count` × `d` coordinates
 * @param options tolerance, near field, order, threads and progress, or `NULL`
 * @param[out] values `count` values
 * @param[out] errors `count` estimates
 * @return as zetamag_potential()
 */
ZETAMAG_API int32_t zetamag_potential_with_error(const zetamag_lattice* lattice, const zetamag_body* source,
                                                 const zetamag_body* target, double nu, const int32_t* m,
                                                 int64_t count, const double* points,
                                                 const zetamag_options* options, double* values,
                                                 double* errors);

/**
 * zetamag_potential_complex() with the estimates of zetamag_potential_with_error().
 * @param lattice the places of the sources
 * @param source the body at each lattice point
 * @param target the body at each of `points`
 * @param nu the exponent's real and imaginary part
 * @param m the `d` orders of the derivative
 * @param count the number of points, 0 or more
 * @param points `count` × `d` coordinates
 * @param options tolerance, near field, order, threads and progress, or `NULL`
 * @param[out] values `count` pairs of real and imaginary part
 * @param[out] errors `count` estimates of the error's modulus
 * @return as zetamag_potential()
 */
ZETAMAG_API int32_t zetamag_potential_complex_with_error(const zetamag_lattice* lattice,
                                                         const zetamag_body* source,
                                                         const zetamag_body* target, const double nu[2],
                                                         const int32_t* m, int64_t count,
                                                         const double* points, const zetamag_options* options,
                                                         double* values, double* errors);

#endif
