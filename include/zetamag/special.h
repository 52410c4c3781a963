/**
 * @file
 * @brief The Crandall functions, the incomplete Bessel function, and their derivatives.
 *
 * These functions are the terms of the lattice sums. All their arguments are pure numbers, and the exponent ν
 * may be from −500 to 500.
 *
 * **Values.** The error of a value f is at most 2e-15 · |f| · (1 + |ln |f||), even if f is very small. The
 * lower Crandall function has zeros for ν < 0. There, f in this bound stands for the larger of the lower and
 * the upper function. A result that is too small for a double is rounded to a subnormal number or to 0, and
 * this is not an error.
 *
 * **Derivatives.** The vector `r` has `d` axes, from 1 to 8. The array `alpha` says how often to
 * differentiate along each axis. Its sum, the total order |α|, may be at most 48. The error is at most 1e-14
 * times the size of the derivative. A derivative oscillates, so near one of its zeros the size of the
 * oscillation counts instead. We take that size from the derivatives of one order less: it is the largest of
 * α_i times the derivative with α_i lowered by one, divided by the larger of |r| and 1/√π.
 *
 * **Statuses.** Each function returns #ZETAMAG_OK or one of the errors below. After an error, `value` is
 * unchanged.
 * - #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_NOT_FINITE or #ZETAMAG_ERROR_PAST_LIMIT for a bad argument.
 * - #ZETAMAG_ERROR_INVALID_ARGUMENT for a negative order, or for d < 1.
 * - #ZETAMAG_ERROR_POLE if ν is exactly at a pole. Any ν beside a pole is allowed.
 * - #ZETAMAG_ERROR_OVERFLOW if the result is too large for a double. A derivative may also give this
 *   status if |r| or k is outside 1e-60 to 1e60, because its terms can then leave the range of our
 * arithmetic.
 * - #ZETAMAG_ERROR_ACCURACY if the terms of a derivative cancel so much that the bound above cannot be met.
 */
#ifndef ZETAMAG_SPECIAL_H
#define ZETAMAG_SPECIAL_H

#include "core.h"

/**
 * The upper Crandall function G_ν(r) = Γ(ν/2, πr²) / (πr²)^(ν/2). At r = 0 its value is −2/ν.
 * For ν < 0 this is the limit as r goes to 0. For ν > 0 it is the analytic continuation of that limit.
 * There is a pole at ν = 0.
 * @param nu the exponent ν
 * @param r the length of the argument; its sign is ignored
 * @param[out] value the result
 * @return a status
 */
ZETAMAG_API int32_t zetamag_upper_crandall(double nu, double r, double* value);

/**
 * The lower Crandall function g_ν(r) = γ(ν/2, πr²) / (πr²)^(ν/2). It has poles at ν = 0, −2, −4, …
 * At r = 0 its value is 2/ν, and only the pole at ν = 0 remains.
 * @param nu the exponent ν
 * @param r the length of the argument; its sign is ignored
 * @param[out] value the result
 * @return a status
 */
ZETAMAG_API int32_t zetamag_lower_crandall(double nu, double r, double* value);

/**
 * The incomplete Bessel function G_ν(k, r) = 2 ∫₀¹ t^−ν exp(−πk²/t² − πr²t²) dt/t. At k = 0 it equals the
 * lower Crandall function g_−ν(r), and it has the poles and zeros of that function.
 * @param nu the exponent ν
 * @param k the length of the first argument; its sign is ignored
 * @param r the length of the second argument; its sign is ignored
 * @param[out] value the result
 * @return a status
 */
ZETAMAG_API int32_t zetamag_incomplete_bessel(double nu, double k, double r, double* value);

/**
 * A derivative of zetamag_upper_crandall(). At r = 0 the derivative has a limit only for ν + |α| < 0.
 * For other ν the result is the analytic continuation of that limit. It is 0 if one of the orders is odd.
 * Otherwise it has a pole at ν = −|α|.
 * @param nu the exponent ν
 * @param d the number of axes
 * @param alpha the order of the derivative along each of the d axes
 * @param r the d coordinates of the point
 * @param[out] value the result
 * @return a status
 */
ZETAMAG_API int32_t zetamag_upper_crandall_derivative(double nu, int32_t d, const int32_t* alpha,
                                                      const double* r, double* value);

/**
 * A derivative of zetamag_lower_crandall(). A derivative can remove a pole: ν = −2j remains a pole
 * only if the same derivative of |r|^2j is not 0 at r.
 * @param nu the exponent ν
 * @param d the number of axes
 * @param alpha the order of the derivative along each of the d axes
 * @param r the d coordinates of the point
 * @param[out] value the result
 * @return a status
 */
ZETAMAG_API int32_t zetamag_lower_crandall_derivative(double nu, int32_t d, const int32_t* alpha,
                                                      const double* r, double* value);

/**
 * A derivative of zetamag_incomplete_bessel() with respect to its second argument.
 * @param nu the exponent ν
 * @param k the length of the first argument; its sign is ignored
 * @param d the number of axes
 * @param alpha the order of the derivative along each of the d axes
 * @param r the d coordinates of the point
 * @param[out] value the result
 * @return a status
 */
ZETAMAG_API int32_t zetamag_incomplete_bessel_derivative(double nu, double k, int32_t d, const int32_t* alpha,
                                                         const double* r, double* value);

#endif
