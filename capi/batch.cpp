#include "batch.hpp"

#include <algorithm>
#include <limits>

namespace zetamag::capi {

std::span<const double> finite_array(std::string_view name, const double* entries, std::int64_t length) {
  const std::span<const double> array = array_of(name, entries, length);
  const auto bad = std::ranges::find_if(array, [](double entry) { return !std::isfinite(entry); });
  if (bad != array.end()) {
    require_finite(entry_name(name, bad - array.begin()), *bad);
  }
  return array;
}

std::span<const double> checked_points(std::string_view name, std::int64_t count, int width,
                                       const double* points) {
  // More than any address space holds, and few enough that no product with it overflows.
  constexpr std::int64_t most_points = std::int64_t{1} << 44;
  require_count("count", count, 0, most_points);
  return finite_array(name, points, count * width);
}

std::vector<double> evaluate_batch(std::string_view name, std::int64_t count, int width, std::int64_t grain,
                                   const Execution& execution,
                                   const std::function<void(std::int64_t, std::span<Extended>)>& evaluate,
                                   AtPoles at_poles) {
  std::vector<double> values(count * width);
  const auto store = [&](std::int64_t i, std::span<Extended> results) {
    evaluate(i, results);
    for (int j = 0; j < width; ++j) {
      values[i * width + j] = to_double("the result", results[j]);
    }
  };
  parallel_for((count + grain - 1) / grain, execution, [&](std::int64_t task, int) {
    std::vector<Extended> results(width);
    for (std::int64_t i = task * grain; i < std::min(count, (task + 1) * grain); ++i) {
      try {
        store(i, results);
      } catch (const Error& error) {
        if (error.status() != Status::pole || at_poles == AtPoles::fail) {
          fail(error.status(), name, ", point ", i, ": ", error.what());
        }
        std::fill_n(&values[i * width], width, std::numeric_limits<double>::quiet_NaN());
      }
    }
  });
  return values;
}

}  // namespace zetamag::capi
