/**
 * @file
 * @brief The Crandall functions, the incomplete Bessel function, and their derivatives.
 *
 * All arguments are pure numbers. ν may be from −500 to 500. A value f is within 2e-15 · |f| · (1 + |ln
 * |f||), however small it is, until it underflows to 0. The lower Crandall function has zeros for ν < 0, and
 * near one its error is relative to the upper function.
 *
 * A derivative has the orders `alpha` along the `d` axes of the vector `r`, with d from 1 to 8 and a total
 * order of at most 48. It is within 1e-14 of its size, or of the size of its oscillation near a zero.
 *
 * Each function returns #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_NOT_FINITE,
 * #ZETAMAG_ERROR_PAST_LIMIT, #ZETAMAG_ERROR_POLE or #ZETAMAG_ERROR_OVERFLOW. A derivative may also return
 * #ZETAMAG_ERROR_INVALID_ARGUMENT for a negative order or d < 1, and #ZETAMAG_ERROR_ACCURACY where its
 * estimate of the error exceeds that bound. After an error `value` is unchanged.
 */
#ifndef ZETAMAG_SPECIAL_H
#define ZETAMAG_SPECIAL_H

#include "core.h"

/**
 * The upper Crandall function G_ν(r) = Γ(ν/2, πr²) / (πr²)^(ν/2). At r = 0 it is −2/ν: its limit for ν < 0,
 * continued in ν, with a pole at ν = 0.
 * @param nu the exponent ν
 * @param r the length of the argument; its sign is ignored
 * @param[out] value the result
 * @return a status
 */
ZETAMAG_API int32_t zetamag_upper_crandall(double nu, double r, double* value);

/**
 * The lower Crandall function g_ν(r) = γ(ν/2, πr²) / (πr²)^(ν/2), with poles at ν = 0, −2, −4, …
 * At r = 0 it is 2/ν.
 * @param nu the exponent ν
 * @param r the length of the argument; its sign is ignored
 * @param[out] value the result
 * @return a status
 */
ZETAMAG_API int32_t zetamag_lower_crandall(double nu, double r, double* value);

/**
 * The incomplete Bessel function G_ν(k, r) = 2 ∫₀¹ t^−ν exp(−πk²/t² − πr²t²) dt/t. At k = 0 it is g_−ν(r),
 * with that function's poles.
 * @param nu the exponent ν
 * @param k the length of the first argument; its sign is ignored
 * @param r the length of the second argument; its sign is ignored
 * @param[out] value the result
 * @return a status
 */
ZETAMAG_API int32_t zetamag_incomplete_bessel(double nu, double k, double r, double* value);

/**
 * A derivative of zetamag_upper_crandall(). At r = 0 it is the limit for ν + |α| < 0, continued in ν: 0 if an
 * order is odd, and otherwise with a pole at ν = −|α|.
 * @param nu the exponent ν
 * @param d the number of axes
 * @param alpha d orders
 * @param r d coordinates
 * @param[out] value the result
 * @return a status
 */
ZETAMAG_API int32_t zetamag_upper_crandall_derivative(double nu, int32_t d, const int32_t* alpha,
                                                      const double* r, double* value);

/**
 * A derivative of zetamag_lower_crandall(). ν = −2j is a pole only where the same derivative of |r|^2j is not
 * 0.
 * @param nu the exponent ν
 * @param d the number of axes
 * @param alpha d orders
 * @param r d coordinates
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
 * @param alpha d orders
 * @param r d coordinates
 * @param[out] value the result
 * @return a status
 */
ZETAMAG_API int32_t zetamag_incomplete_bessel_derivative(double nu, double k, int32_t d, const int32_t* alpha,
                                                         const double* r, double* value);

#endif
