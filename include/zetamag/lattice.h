/**
 * @file
 * @brief Lattices, and their Epstein and set zeta functions.
 *
 * Lengths are in any one unit and wave vectors in its inverse, without a factor 2π. Sums are continued in ν,
 * which may have |Re ν| ≤ 500 and |Im ν| ≤ 200. A point within a few units of rounding of a lattice point is
 * on it, and likewise a wave vector on the dual lattice; only 0 is within rounding of 0. Either may be up to
 * 1e12 spacings from the origin.
 *
 * Errors are relative to the larger of the value and the size of the nearest terms, which for a derivative of
 * total order m is |ν| (|ν| + 1) … (|ν| + m − 1) / R^(Re ν + m) for each point at about the least
 * distance R in the sum. For Re ν + m < n the terms of the dual sum count too. The error is within 1e-14 of
 * that, and within 1e-13 for complex ν or m > 4.
 *
 * The sums return #ZETAMAG_OK or one of these, and then leave their output unchanged:
 * - #ZETAMAG_ERROR_NULL_POINTER or #ZETAMAG_ERROR_OUT_OF_MEMORY;
 * - #ZETAMAG_ERROR_NOT_FINITE or #ZETAMAG_ERROR_PAST_LIMIT for a number out of range;
 * - #ZETAMAG_ERROR_INVALID_ARGUMENT for a negative order or count;
 * - #ZETAMAG_ERROR_POLE at ν = n, and for n < d at ν = n − 2, n − 4, … other than 0, −2, …, unless the wave
 *   vector or the derivative removes the pole;
 * - #ZETAMAG_ERROR_OVERFLOW for a result beyond a double, or a term or factor beyond 1e4932;
 * - #ZETAMAG_ERROR_TOO_MUCH_WORK, at once, if one point needs over 2e8 terms or 1e10 derivatives of terms,
 *   or a tenth of that for complex ν;
 * - #ZETAMAG_ERROR_ACCURACY if the estimate of the error exceeds the bound above.
 */
#ifndef ZETAMAG_LATTICE_H
#define ZETAMAG_LATTICE_H

#include "core.h"

/** A Bravais lattice. It never changes, so any number of threads may use it at once. */
typedef struct zetamag_lattice zetamag_lattice;

/**
 * Makes the lattice that n vectors span in the first n of d axes, and reduces its basis.
 * @param d the dimension of space, from 1 to 8
 * @param n the dimension of the lattice, from 0 (a single point at the origin) to d
 * @param vectors n vectors of n entries each, one after another; may be `NULL` if n is 0. Lengths may be from
 * 1e-250 to 1e250 and the reduced cell's aspect ratio up to 1e12. The reduced vectors' coordinates in the
 * given basis must be within ±4e9.
 * @param[out] lattice the handle, for zetamag_lattice_destroy()
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT,
 * #ZETAMAG_ERROR_NOT_FINITE, #ZETAMAG_ERROR_PAST_LIMIT, #ZETAMAG_ERROR_OUT_OF_MEMORY, or
 * #ZETAMAG_ERROR_SINGULAR_BASIS if the vectors are dependent within rounding
 */
ZETAMAG_API int32_t zetamag_lattice_create(int32_t d, int32_t n, const double* vectors,
                                           zetamag_lattice** lattice);

/**
 * Frees a handle.
 * @param lattice the handle, or `NULL`
 */
ZETAMAG_API void zetamag_lattice_destroy(zetamag_lattice* lattice);

/**
 * Tells the dimensions that a lattice was made with.
 * @param lattice the handle
 * @param[out] d the dimension of space
 * @param[out] n the dimension of the lattice
 * @return #ZETAMAG_OK or #ZETAMAG_ERROR_NULL_POINTER
 */
ZETAMAG_API int32_t zetamag_lattice_dimensions(const zetamag_lattice* lattice, int32_t* d, int32_t* n);

/**
 * The Epstein zeta function: the sum of exp(−2πi k·z) / |z − r|^ν over the lattice points z ≠ r.
 * @param lattice the handle
 * @param nu the exponent ν
 * @param r the shift, d entries
 * @param k the wave vector; its first n entries are read, since the others do not enter k·z
 * @param[out] value the real and the imaginary part
 * @return a status
 */
ZETAMAG_API int32_t zetamag_epstein_zeta(const zetamag_lattice* lattice, double nu, const double* r,
                                         const double* k, double value[2]);

/**
 * zetamag_epstein_zeta() for a complex exponent.
 * @param lattice the handle
 * @param nu the real and the imaginary part of ν
 * @param r the shift, d entries
 * @param k the wave vector; its first n entries are read
 * @param[out] value the real and the imaginary part
 * @return a status
 */
ZETAMAG_API int32_t zetamag_epstein_zeta_complex(const zetamag_lattice* lattice, const double nu[2],
                                                 const double* r, const double* k, double value[2]);

/**
 * A derivative of the set zeta function: ∂^α/∂r^α of the sum of |r − z|^−ν over the lattice points z, without
 * z = r and without the excluded points. Leaving points out costs no accuracy. The points run in parallel.
 * @param lattice the handle
 * @param nu the exponent ν
 * @param alpha d orders, whose sum is at most 48
 * @param excluded_count the number of excluded points, at most 2²⁴
 * @param excluded n integer coordinates in the caller's basis for each, within ±2⁵²; may be `NULL` if there
 * are none. A point that is listed twice is left out once.
 * @param count the number of points r, 0 or more
 * @param points d entries for each
 * @param options threads and progress, or `NULL`
 * @param[out] values one for each point
 * @return a status, which may also be #ZETAMAG_ERROR_CANCELLED; the message names the first point that failed
 */
ZETAMAG_API int32_t zetamag_set_zeta(const zetamag_lattice* lattice, double nu, const int32_t* alpha,
                                     int64_t excluded_count, const int64_t* excluded, int64_t count,
                                     const double* points, const zetamag_options* options, double* values);

/**
 * zetamag_set_zeta() for a complex exponent.
 * @param lattice the handle
 * @param nu the real and the imaginary part of ν
 * @param alpha d orders
 * @param excluded_count the number of excluded points
 * @param excluded n integer coordinates for each
 * @param count the number of points r
 * @param points d entries for each
 * @param options threads and progress, or `NULL`
 * @param[out] values the real and the imaginary part for each point
 * @return a status
 */
ZETAMAG_API int32_t zetamag_set_zeta_complex(const zetamag_lattice* lattice, const double nu[2],
                                             const int32_t* alpha, int64_t excluded_count,
                                             const int64_t* excluded, int64_t count, const double* points,
                                             const zetamag_options* options, double* values);

/**
 * The number of multi-indices α of d entries with |α| ≤ order, which is (order + d)! / (order! d!).
 * @param d from 1 to 8
 * @param order from 0 to 48
 * @param[out] count the number
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT,
 * #ZETAMAG_ERROR_PAST_LIMIT, or #ZETAMAG_ERROR_TOO_MUCH_WORK if it is over 2²⁰
 */
ZETAMAG_API int32_t zetamag_multi_index_count(int32_t d, int32_t order, int64_t* count);

/**
 * Lists those multi-indices in lexicographic order, the last entry fastest. For d = 2 and order 2 they are
 * (0,0), (0,1), (0,2), (1,0), (1,1), (2,0).
 * @param d from 1 to 8
 * @param order from 0 to 48
 * @param[out] alphas d entries for each
 * @param length d times zetamag_multi_index_count()
 * @return a status of zetamag_multi_index_count(), or #ZETAMAG_ERROR_WRONG_LENGTH
 */
ZETAMAG_API int32_t zetamag_multi_indices(int32_t d, int32_t order, int32_t* alphas, int64_t length);

/**
 * All derivatives of the set zeta function up to a total order at one point. They share their
 * special-function values. The call fails if ν is a pole of any of them; zetamag_set_zeta() still gives the
 * others.
 * @param lattice the handle
 * @param nu the exponent ν
 * @param order the highest total order, from 0 to 48
 * @param excluded_count the number of excluded points
 * @param excluded n integer coordinates for each, as for zetamag_set_zeta()
 * @param point d entries
 * @param options `NULL` or a handle, of which no setting applies
 * @param[out] values the derivatives, in the order of zetamag_multi_indices()
 * @param length zetamag_multi_index_count()
 * @return a status, which may also be #ZETAMAG_ERROR_WRONG_LENGTH
 */
ZETAMAG_API int32_t zetamag_set_zeta_derivatives(const zetamag_lattice* lattice, double nu, int32_t order,
                                                 int64_t excluded_count, const int64_t* excluded,
                                                 const double* point, const zetamag_options* options,
                                                 double* values, int64_t length);

/**
 * zetamag_set_zeta_derivatives() for a complex exponent.
 * @param lattice the handle
 * @param nu the real and the imaginary part of ν
 * @param order the highest total order
 * @param excluded_count the number of excluded points
 * @param excluded n integer coordinates for each
 * @param point d entries
 * @param options `NULL` or a handle, of which no setting applies
 * @param[out] values the real and the imaginary part of each derivative
 * @param length twice zetamag_multi_index_count()
 * @return a status
 */
ZETAMAG_API int32_t zetamag_set_zeta_derivatives_complex(const zetamag_lattice* lattice, const double nu[2],
                                                         int32_t order, int64_t excluded_count,
                                                         const int64_t* excluded, const double* point,
                                                         const zetamag_options* options, double* values,
                                                         int64_t length);

#endif
