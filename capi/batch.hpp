#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "boundary.hpp"
#include "support/parallel.hpp"
#include "support/scalar.hpp"

namespace zetamag::capi {

/// The caller's array, which may be NULL only if it is empty.
template <class T>
std::span<T> array_of(std::string_view name, T* entries, std::int64_t length) {
  return length == 0 ? std::span<T>() : std::span(non_null(name, entries), length);
}

/// The same, after checking that every entry is finite.
std::span<const double> finite_array(std::string_view name, const double* entries, std::int64_t length);

/// The same for `count` points of `width` coordinates, after checking the count.
std::span<const double> checked_points(std::string_view name, std::int64_t count, int width,
                                       const double* points);

/// Whether a point at which the result is infinite fails its batch, or gets NaN.
enum class AtPoles { fail, write_nan };

/// Has evaluate(i, results) give `width` numbers for each i below `count`, `grain` of them to a task, and
/// returns them all. An error's message gains the place of its point in the array `name`.
std::vector<double> evaluate_batch(std::string_view name, std::int64_t count, int width, std::int64_t grain,
                                   const Execution& execution,
                                   const std::function<void(std::int64_t, std::span<Extended>)>& evaluate,
                                   AtPoles at_poles = AtPoles::fail);

}  // namespace zetamag::capi
