#include "cli/commands/means.hpp"

#include <cmath>

namespace zetamag::cli {
namespace {

/// Of |M|. It covers numbers in four bytes, and one that was printed with six digits.
constexpr double uniformity_tolerance = 1e-6;

Vector vector_at(std::span<const double> values, std::size_t cell) {
  return {values[3 * cell], values[3 * cell + 1], values[3 * cell + 2]};
}

double length_of(const Vector& v) { return std::hypot(v[0], v[1], v[2]); }

/// Whether there are vectors other than zero, and they are all the same.
bool is_uniform(std::span<const double> values) {
  std::optional<Vector> first;
  for (std::size_t cell = 0; cell < values.size() / 3; ++cell) {
    if (const Vector v = vector_at(values, cell); v != Vector{}) {
      first = first.value_or(v);
      const auto [x, y, z] = *first;
      if (length_of({v[0] - x, v[1] - y, v[2] - z}) > uniformity_tolerance * length_of(*first)) {
        return false;
      }
    }
  }
  return first.has_value();
}

template <typename Filter>
Vector mean_where(std::span<const double> values, const Filter& counts) {
  std::array<long double, 3> sum{};  // The extra digits absorb the rounding of a long sum.
  long double count = 0;
  for (std::size_t cell = 0; cell < values.size() / 3; ++cell) {
    if (counts(cell)) {
      const Vector v = vector_at(values, cell);
      sum = {sum[0] + v[0], sum[1] + v[1], sum[2] + v[2]};
      ++count;
    }
  }
  const auto mean = [&](int axis) { return static_cast<double>(sum[axis] / count); };
  return {mean(0), mean(1), mean(2)};
}

}  // namespace

Vector mean_of(std::span<const double> values) {
  return mean_where(values, [](std::size_t) { return true; });
}

Body::Body(std::span<const double> magnetization) : magnetic_(magnetization.size() / 3) {
  for (std::size_t cell = 0; cell < magnetic_.size(); ++cell) {
    magnetic_[cell] = vector_at(magnetization, cell) != Vector{};
    cells_ += magnetic_[cell] ? 1 : 0;
  }
  if (is_uniform(magnetization)) {
    uniform_magnetization_ = mean(magnetization);
  }
}

Vector Body::mean(std::span<const double> values) const {
  return mean_where(values, [&](std::size_t cell) { return magnetic_[cell]; });
}

std::optional<double> Body::factor(std::span<const double> field) const {
  if (!uniform_magnetization_) {
    return std::nullopt;
  }
  const Vector& m = *uniform_magnetization_;
  const Vector h = mean(field);
  const double saturation = length_of(m);
  double factor = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    factor -= h[axis] / saturation * (m[axis] / saturation);
  }
  return factor;
}

}  // namespace zetamag::cli
