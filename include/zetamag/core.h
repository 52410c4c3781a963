/**
 * @file
 * @brief Version, statuses, errors and options.
 *
 * A function that can fail returns #ZETAMAG_OK or a positive status, and zetamag_last_error() then says why.
 * Arguments are checked before anything is written. The caller owns every array. Every function may be
 * called from several threads at once, inside an OpenMP region, and in the child of a fork.
 */
#ifndef ZETAMAG_CORE_H
#define ZETAMAG_CORE_H

#include <stdint.h>

/** @cond */
#if defined(__GNUC__)
#define ZETAMAG_VISIBLE __attribute__((visibility("default")))
#else
#define ZETAMAG_VISIBLE
#endif
#ifdef __cplusplus
#define ZETAMAG_API extern "C" ZETAMAG_VISIBLE
#else
#define ZETAMAG_API ZETAMAG_VISIBLE
#endif
/** @endcond */

/** Success. */
#define ZETAMAG_OK 0
/** A pointer that is needed is null. */
#define ZETAMAG_ERROR_NULL_POINTER 1
/** An argument is outside its domain: a count below 1, a negative order, an unknown constant. */
#define ZETAMAG_ERROR_INVALID_ARGUMENT 2
/** An argument is NaN or infinite. */
#define ZETAMAG_ERROR_NOT_FINITE 3
/** The length of an array does not fit the call. */
#define ZETAMAG_ERROR_WRONG_LENGTH 4
/** An argument is past a stated limit: a count, an aspect ratio, an order, a dimension. */
#define ZETAMAG_ERROR_PAST_LIMIT 5
/** Memory ran out. */
#define ZETAMAG_ERROR_OUT_OF_MEMORY 6
/** The result is too large for its type, or too small for that type to hold the promised digits. */
#define ZETAMAG_ERROR_OVERFLOW 7
/** The function has a pole or another singularity at these arguments. */
#define ZETAMAG_ERROR_POLE 8
/** The lattice vectors are linearly dependent. */
#define ZETAMAG_ERROR_SINGULAR_BASIS 9
/** The call would need an absurd amount of work. */
#define ZETAMAG_ERROR_TOO_MUCH_WORK 10
/** The promised accuracy cannot be reached with these arguments or options. */
#define ZETAMAG_ERROR_ACCURACY 11
/** Bodies or layers overlap, or are too close for the method. */
#define ZETAMAG_ERROR_TOO_CLOSE 12
/** Arguments have different dimensions. */
#define ZETAMAG_ERROR_DIMENSION_MISMATCH 13
/** Arguments or options that are valid alone exclude each other. */
#define ZETAMAG_ERROR_CONFLICT 14
/** The sum or integral diverges. */
#define ZETAMAG_ERROR_DIVERGENT 15
/** The progress callback cancelled the call. */
#define ZETAMAG_ERROR_CANCELLED 16
/** A fault in the library. Please report it. */
#define ZETAMAG_ERROR_INTERNAL 17

/**
 * Holds the settings for any call. A call ignores those that it has no use for. `NULL` in place of a handle
 * means the defaults, which give full precision. Several calls may use one handle at the same time, as long
 * as no setter changes it.
 */
typedef struct zetamag_options zetamag_options;

/**
 * A function of yours that a long call tells of its progress. It runs on the thread that made the call, and
 * never inside one of the library's parallel regions. It may call the library. It must return: an exception
 * or a jump out of it is not allowed.
 * @param fraction the part of the work that is done, from 0 to 1
 * @param context the pointer given to zetamag_options_set_progress()
 * @return 0 to go on; anything else ends the call with #ZETAMAG_ERROR_CANCELLED
 */
typedef int32_t (*zetamag_progress_callback)(double fraction, void* context);

/** @return the version as "major.minor.patch", in static storage */
ZETAMAG_API const char* zetamag_version(void);

/**
 * @return why the calling thread's latest failed call failed, or "" if none has. The text is valid until that
 * thread's next failure.
 */
ZETAMAG_API const char* zetamag_last_error(void);

/**
 * Makes a handle with the default settings.
 * @param[out] options the handle, for zetamag_options_destroy()
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER or #ZETAMAG_ERROR_OUT_OF_MEMORY
 */
ZETAMAG_API int32_t zetamag_options_create(zetamag_options** options);

/**
 * Frees a handle.
 * @param options the handle, or `NULL`
 */
ZETAMAG_API void zetamag_options_destroy(zetamag_options* options);

/**
 * Sets the most OpenMP threads that a call may use. It uses fewer if the work is short, or if the system
 * cannot start so many. Results are bit for bit the same for every number.
 * @param options the handle
 * @param threads from 1 to 1024, or 0 (the default). With 0, a call follows OpenMP's setting, and runs on one
 * thread while other programs keep the cores busy.
 * @return #ZETAMAG_OK, #ZETAMAG_ERROR_NULL_POINTER, #ZETAMAG_ERROR_INVALID_ARGUMENT or
 * #ZETAMAG_ERROR_PAST_LIMIT
 */
ZETAMAG_API int32_t zetamag_options_set_threads(zetamag_options* options, int32_t threads);

/**
 * Makes calls for kernels and for batches of points report their progress. If the callback cancels a call,
 * the output array of that call may hold anything.
 * @param options the handle
 * @param callback the function to call, or `NULL` (the default) for none
 * @param context passed on to the callback
 * @return #ZETAMAG_OK or #ZETAMAG_ERROR_NULL_POINTER
 */
ZETAMAG_API int32_t zetamag_options_set_progress(zetamag_options* options, zetamag_progress_callback callback,
                                                 void* context);

#endif
