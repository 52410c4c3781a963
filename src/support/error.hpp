#pragma once

// src/support holds what every subsystem needs, and no formula of the method.
//
//   error                        fail() and the statuses; an Error travels up to capi/ as an exception
//   scalar, quad, double_double  the number types that are longer than a double
//   estimate, contact            a value with its error; when two faces count as touching
//   parallel                     loops on threads, with progress and cancelling
//   simd, instruction_sets       vector code for each processor, chosen at run time
//   fftw, gauss_legendre         transforms and quadrature nodes
//
// floating_point, thread_storage, made_once and process keep the host's process unharmed.

#include <concepts>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "zetamag/core.h"

namespace zetamag {

enum class Status : std::int32_t {
  null_pointer = ZETAMAG_ERROR_NULL_POINTER,
  invalid_argument = ZETAMAG_ERROR_INVALID_ARGUMENT,
  not_finite = ZETAMAG_ERROR_NOT_FINITE,
  wrong_length = ZETAMAG_ERROR_WRONG_LENGTH,
  past_limit = ZETAMAG_ERROR_PAST_LIMIT,
  out_of_memory = ZETAMAG_ERROR_OUT_OF_MEMORY,
  overflow = ZETAMAG_ERROR_OVERFLOW,
  pole = ZETAMAG_ERROR_POLE,
  singular_basis = ZETAMAG_ERROR_SINGULAR_BASIS,
  too_much_work = ZETAMAG_ERROR_TOO_MUCH_WORK,
  accuracy = ZETAMAG_ERROR_ACCURACY,
  too_close = ZETAMAG_ERROR_TOO_CLOSE,
  dimension_mismatch = ZETAMAG_ERROR_DIMENSION_MISMATCH,
  conflict = ZETAMAG_ERROR_CONFLICT,
  divergent = ZETAMAG_ERROR_DIVERGENT,
  cancelled = ZETAMAG_ERROR_CANCELLED,
  internal = ZETAMAG_ERROR_INTERNAL,
};

class Error : public std::runtime_error {
 public:
  Error(Status status, const std::string& message) : std::runtime_error(message), status_(status) {}
  [[nodiscard]] Status status() const noexcept { return status_; }

 private:
  Status status_;
};

/// The shortest text that reads back as the value, whatever the host's locale.
std::string to_text(double value);
inline std::string to_text(std::integral auto value) { return std::to_string(value); }
inline std::string to_text(std::string_view text) { return std::string(text); }

/// Throws an Error whose message is the parts, texts and numbers, one after another.
template <class... Parts>
[[noreturn]] [[gnu::cold]] void fail(Status status, const Parts&... parts) {
  throw Error(status, (to_text(parts) + ...));
}

/// "cells[1]", for a message about one entry of an argument.
std::string entry_name(std::string_view array, std::int64_t index);

void require_finite(std::string_view name, double value);
void require_positive(std::string_view name, double value);

/// Below `least` is an invalid argument; above `limit` is past a stated limit.
void require_count(std::string_view name, std::int64_t value, std::int64_t least, std::int64_t limit);

}  // namespace zetamag
