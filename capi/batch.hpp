#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "support/parallel.hpp"
#include "support/scalar.hpp"

namespace zetamag::capi {

/// An array of `count` × `width` finite numbers, after checking that it is one. It may be NULL if it is
/// empty.
std::span<const double> checked_points(std::string_view name, std::int64_t count, int width,
                                       const double* points);

/// Has evaluate(i, results) give `width` numbers for each i below `count`, `grain` of them to a task, and
/// returns them all. An error's message gains the place of its point in the array `name`.
std::vector<double> evaluate_batch(std::string_view name, std::int64_t count, int width, std::int64_t grain,
                                   const Execution& execution,
                                   const std::function<void(std::int64_t, std::span<Extended>)>& evaluate);

}  // namespace zetamag::capi
