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
  if (cells_ == 0) {
    return;
  }
  const Vector& usual = mean_magnetization_ = mean(magnetization);
  const double slack = uniformity_tolerance * length_of(usual);
  uniform_ = true;
  for (std::size_t cell = 0; uniform_ && cell < magnetic_.size(); ++cell) {
    const Vector m = vector_at(magnetization, cell);
    uniform_ = !magnetic_[cell] || length_of({m[0] - usual[0], m[1] - usual[1], m[2] - usual[2]}) <= slack;
  }
}

Vector Body::mean(std::span<const double> values) const {
  return mean_where(values, [&](std::size_t cell) { return magnetic_[cell]; });
}

std::optional<double> Body::factor(std::span<const double> field) const {
  if (!uniform_) {
    return std::nullopt;
  }
  const Vector h = mean(field);
  const double saturation = length_of(mean_magnetization_);
  double factor = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    factor -= h[axis] / saturation * (mean_magnetization_[axis] / saturation);
  }
  return factor;
}

}  // namespace zetamag::cli
