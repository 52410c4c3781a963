/**
 * @file
 * @brief The generalized potential of a lattice of bodies.
 *
 * A copy of one body, the source, stands at every point of a lattice. These copies are called images. A
 * second body, the target, interacts with all of them by a power law. The contribution of one image is called
 * a summand.
 *
 * For cuboids and cylinders the library sums an integral over Gaussians, in which the bodies' size does not
 * matter. Other shapes take the zeta expansion, as does every call that fixes a near field or an order.
 *
 * The zeta expansion adds the summands of the images near the target one by one. These images are the near
 * field. It adds all the other images at once, as a series in the derivatives of the lattice's zeta function.
 * The highest derivative in that series is the order of the expansion. By default the library chooses both
 * the near field and the order.
 */
#ifndef ZETAMAG_POTENTIAL_H
#define ZETAMAG_POTENTIAL_H

#include "body.h"
#include "core.h"
#include "lattice.h"

/** Lets the library choose in zetamag_options_set_near_field() or zetamag_options_set_expansion_order(). */
#define ZETAMAG_AUTOMATIC (-1)

/**
 * Sets the relative error that a potential may have. zetamag_potential() says what the error is
 * measured against. With a looser tolerance the zeta expansion is faster, and bodies may come closer or have
 * fewer moments.
 * @param options the handle
 * @param tolerance from 0 (the default), which means full precision, to 0.1
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT or
 * #ZETAMAG_ERROR_NOT_FINITE
 */
ZETAMAG_API int32_t zetamag_options_set_tolerance(zetamag_options* options, double tolerance);

/**
 * Fixes the near field. It then holds the lattice points whose coordinates in your basis all lie between
 * −`half_width` and `half_width`. If you also fix the order, the library computes exactly that truncation,
 * and does not compare its error with the tolerance. A near field so small that the series diverges is always
 * refused.
 * @param options the handle
 * @param half_width from 0 to 1000000, or #ZETAMAG_AUTOMATIC (the default)
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT or
 * #ZETAMAG_ERROR_PAST_LIMIT
 */
ZETAMAG_API int32_t zetamag_options_set_near_field(zetamag_options* options, int32_t half_width);

/**
 * Fixes the order of the expansion. The derivatives that you ask for with `m` do not count towards it. At
 * order 0 the far images are treated as points. Cuboids, balls and cylinders have only terms of even order.
 * @param options the handle
 * @param order from 0 to 48, or #ZETAMAG_AUTOMATIC (the default). A call refuses it if `order` + |m| exceeds
 * 48, or if it would need more than 130000 different derivatives.
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT or
 * #ZETAMAG_ERROR_PAST_LIMIT
 */
ZETAMAG_API int32_t zetamag_options_set_expansion_order(zetamag_options* options, int32_t order);

/**
 * Computes the potential U^(m)(r) for a target centred at r. The summand of one image is the integral of
 * |x − y|^−ν over all x in the target and all y in that image. U is the sum over all images, and U^(m) is its
 * derivative with respect to r, of order m[i] along axis i. Where a sum or an integral diverges, the result
 * is its analytic continuation in ν. The unit is length^(−ν − |m|) times the volumes of both bodies, where
 * |m| is the sum of `m`. A lattice with n = 0 has only one point, and gives the single summand S^(m).
 *
 * **How close bodies may be.** Two cuboids may touch or overlap. So may two balls, two cylinders with
 * parallel axes in three dimensions, or a point and any of these. Round bodies that touch or overlap may be
 * refused if ν + |m| is far above the value at which their integral starts to diverge. Two points in the same
 * place add nothing. At ν = 1 in three dimensions, a ball may touch a cuboid or a cylinder, unless you fix a
 * near field or an order. Any other two bodies must be well apart. For full precision, their centres must be
 * about 1.6 *contact distances* apart. The contact distance is the farthest that a point of one body can be
 * from a point of the other when their centres coincide.
 *
 * **Contact.** Surfaces that miss each other by only a few roundings count as touching. This is decided on
 * each axis from the coordinates and sizes on that axis, for balls along the line through their centres, and
 * for cylinders along that through their axes. An offset of exactly 0 is never changed. A tiny offset between
 * bodies of equal size counts as 0 only if it is a rounding of the coordinates of the target and the image.
 *
 * **Accuracy.** By default the error is below 2e-14 of the value or of the nearest terms, whichever is
 * larger. For |m| > 4 the bound is 1e-13. If the error might be larger, the call is refused. The nearest
 * terms are the summands that the closest images would have if the bodies were points, at no less than the
 * contact distance. Summands that grow with distance are taken at least one cell away. The largest true
 * summand counts too, but only up to 1000 times the value or those terms. So huge summands that cancel lead
 * to an error, not to a wrong value.
 *
 * The bound holds for the numbers exactly as you pass them, once surfaces have been brought into contact. It
 * does not include the effect of rounding your input to doubles, which can be much larger. Across a narrow
 * gap, one rounding of a coordinate changes the value by up to (|ν| + |m|) · 1e-16 · coordinate / gap of
 * itself.
 *
 * If a call fails, it writes nothing.
 * @param lattice the positions of the images
 * @param source the body at each lattice point
 * @param target the body at each of `points`
 * @param nu the exponent, from −100 to 100
 * @param m the `d` orders of the derivative. Their sum may be at most 20.
 * @param count the number of points, 0 or more
 * @param points `count` × `d` coordinates
 * @param options tolerance, near field, order, exclusion of the own term, finite part, threads and progress;
 * or `NULL`
 * @param[out] values `count` values
 * @return #ZETAMAG_OK, or one of these errors:
 * - #ZETAMAG_ERROR_DIMENSION_MISMATCH if a body does not have the lattice's `d`;
 * - #ZETAMAG_ERROR_POLE if ν is a pole of one summand, or of the lattice sum without
 * zetamag_options_set_finite_part();
 * - #ZETAMAG_ERROR_TOO_CLOSE if bodies that must be well apart are not;
 * - #ZETAMAG_ERROR_ACCURACY if there are too few moments, a fixed near field is too small, or the terms
 * cancel;
 * - #ZETAMAG_ERROR_OVERFLOW if a value is too large for a double, or if both it and the nearest terms are too
 * small for a double to hold the promised digits;
 * - #ZETAMAG_ERROR_TOO_MUCH_WORK if one point would take minutes;
 * - #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT, #ZETAMAG_ERROR_NOT_FINITE,
 *   #ZETAMAG_ERROR_PAST_LIMIT, #ZETAMAG_ERROR_CANCELLED or #ZETAMAG_ERROR_OUT_OF_MEMORY.
 */
ZETAMAG_API int32_t zetamag_potential(const zetamag_lattice* lattice, const zetamag_body* source,
                                      const zetamag_body* target, double nu, const int32_t* m, int64_t count,
                                      const double* points, const zetamag_options* options, double* values);

/**
 * The same as zetamag_potential(), for a complex exponent. The bound on the error is 1e-13. The terms of the
 * computation are larger than the result by about exp(π |Im ν| / 4). For |Im ν| above about 12, you may
 * therefore have to set a looser tolerance.
 * @param lattice the positions of the images
 * @param source the body at each lattice point
 * @param target the body at each of `points`
 * @param nu the exponent's real part, from −100 to 100, and its imaginary part, from −40 to 40
 * @param m the `d` orders of the derivative
 * @param count the number of points, 0 or more
 * @param points `count` × `d` coordinates
 * @param options tolerance, near field, order, exclusion of the own term, finite part, threads and progress;
 * or `NULL`
 * @param[out] values `count` pairs of real and imaginary part
 * @return as zetamag_potential()
 */
ZETAMAG_API int32_t zetamag_potential_complex(const zetamag_lattice* lattice, const zetamag_body* source,
                                              const zetamag_body* target, const double nu[2],
                                              const int32_t* m, int64_t count, const double* points,
                                              const zetamag_options* options, double* values);

/**
 * The same as zetamag_potential(), but it also estimates the absolute error of each value. The estimate adds
 * a bound on the truncation to an estimate of the rounding, and is usually larger than the true error. It
 * does not include the rounding of your input. It is infinite if you fix so low an order that the omitted
 * terms do not converge absolutely.
 * @param lattice the positions of the images
 * @param source the body at each lattice point
 * @param target the body at each of `points`
 * @param nu the exponent
 * @param m the `d` orders of the derivative
 * @param count the number of points, 0 or more
 * @param points `count` × `d` coordinates
 * @param options tolerance, near field, order, exclusion of the own term, finite part, threads and progress;
 * or `NULL`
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
 * The same as zetamag_potential_complex(), with the error estimates of zetamag_potential_with_error().
 * @param lattice the positions of the images
 * @param source the body at each lattice point
 * @param target the body at each of `points`
 * @param nu the exponent's real and imaginary part
 * @param m the `d` orders of the derivative
 * @param count the number of points, 0 or more
 * @param points `count` × `d` coordinates
 * @param options tolerance, near field, order, exclusion of the own term, finite part, threads and progress;
 * or `NULL`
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
