#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <numbers>
#include <numeric>
#include <vector>

#include "tests/sweep/harness/sweep.hpp"

namespace zetamag::sweep::bodies {

using Numbers = std::vector<double>;
using Derivative = std::vector<std::int32_t>;

/// A body, with what the promise of potential.h needs to know about it.
struct Shape {
  std::shared_ptr<zetamag_body> handle;
  long double volume = 1;
  Numbers half_edges;
  double radius = 0;
};

template <class Create, class... Arguments>
std::shared_ptr<zetamag_body> created(Case& c, Create create, Arguments... arguments) {
  zetamag_body* body = nullptr;
  c.call(create(arguments..., &body));
  return {body, zetamag_body_destroy};
}

/// A radius of zero gives a point.
inline Shape ball(Case& c, int d, double radius) {
  if (radius == 0) {
    return {created(c, zetamag_body_point, d), 1, Numbers(d), 0};
  }
  const long double volume =
      std::pow(std::numbers::pi_v<long double> * radius * radius, d / 2.0L) / std::tgamma(d / 2.0L + 1);
  return {created(c, zetamag_body_ball, d, radius), volume, Numbers(d), radius};
}

/// Edges of zero give a point.
inline Shape box(Case& c, const Numbers& edges) {
  const int d = static_cast<int>(edges.size());
  if (edges[0] == 0) {
    return ball(c, d, 0);
  }
  Shape shape{created(c, zetamag_body_cuboid, d, edges.data()), 1, {}, 0};
  for (const double edge : edges) {
    shape.volume *= edge;
    shape.half_edges.push_back(edge / 2);
  }
  return shape;
}

inline Shape cylinder(Case& c, int axis, double radius, double height) {
  Shape shape{created(c, zetamag_body_cylinder, 3, axis, radius, height),
              std::numbers::pi_v<long double> * radius * radius * height, Numbers(3), radius};
  shape.half_edges[axis] = height / 2;
  return shape;
}

inline Numbers scaled(Numbers lengths, double factor) {
  for (double& length : lengths) {
    length *= factor;
  }
  return lengths;
}

inline long double length(const Numbers& r) {
  return std::sqrt(
      std::transform_reduce(r.begin(), r.end(), 0.0L, std::plus{}, [](long double x) { return x * x; }));
}

inline Derivative random_derivative(Random& random, int d, int highest) {
  Derivative m(d);
  for (int order = random.integer(0, highest); order > 0; --order) {
    ++m[random.integer(0, d - 1)];
  }
  return m;
}

/// A value with the error that the header allows it, and the error that the library estimated.
struct Value {
  std::complex<long double> value;
  long double scale = 0;
  double tolerance = 0;
  double estimate = 0;
};

/// The arguments of zetamag_potential(), but for the point.
struct Problem {
  Shape source;
  Shape target;
  std::complex<double> nu;
  Derivative m;
  int n = 0;
  Numbers vectors{};

  [[nodiscard]] int order() const { return std::accumulate(m.begin(), m.end(), 0); }

  /// The size of a summand between points, at this distance or at the one beyond which the bodies cannot
  /// meet.
  [[nodiscard]] long double point_term(long double distance) const {
    long double diagonal = 0;
    for (std::size_t axis = 0; axis < m.size(); ++axis) {
      diagonal =
          std::hypot(diagonal, static_cast<long double>(source.half_edges[axis]) + target.half_edges[axis]);
    }
    long double size =
        source.volume * target.volume *
        std::pow(std::max(distance, std::hypot(diagonal, 0.0L + source.radius + target.radius)),
                 -static_cast<long double>(nu.real()) - order());
    for (int i = 0; i < order(); ++i) {
      size *= std::max(1.0, std::abs(nu)) + i;
    }
    return size;
  }

  /// The scale of the result is right for a single summand.
  std::int32_t attempt(Case& c, const Numbers& r, Value& result) const {
    zetamag_lattice* handle = nullptr;
    c.call(zetamag_lattice_create(static_cast<int>(m.size()), n, vectors.data(), &handle));
    const std::shared_ptr<zetamag_lattice> lattice(handle, zetamag_lattice_destroy);
    const std::array exponent{nu.real(), nu.imag()};
    std::array<double, 2> parts{};
    const std::int32_t status = zetamag_potential_complex_with_error(
        handle, source.handle.get(), target.handle.get(), exponent.data(), m.data(), 1, r.data(), c.options(),
        parts.data(), &result.estimate);
    result.value = {parts[0], parts[1]};
    result.scale = std::max(std::abs(result.value), n == 0 ? point_term(length(r)) : 0);
    result.tolerance = nu.imag() != 0 || order() > 4 ? 1e-13 : 2e-14;
    return status;
  }

  Value at(Case& c, const Numbers& r, Case::Statuses honest) const {
    Value result;
    c.call(attempt(c, r, result), honest);
    return result;
  }
};

/// Terms that must add up to zero, within their promises and within their estimates.
class Balance {
 public:
  void add(std::complex<long double> factor, const Value& term) {
    sum_ += factor * term.value;
    scale_ += std::abs(factor) * term.scale;
    estimate_ += std::abs(factor) * term.estimate;
    tolerance_ = std::max(tolerance_, term.tolerance);
  }

  void check(Case& c, const std::string& identity) const {
    c.check(identity, sum_, 0, scale_, tolerance_);
    c.check(identity + ", against the estimates", sum_, 0, estimate_, 1);
  }

 private:
  std::complex<long double> sum_;
  long double scale_ = 0;
  long double estimate_ = 0;
  double tolerance_ = 0;
};

}  // namespace zetamag::sweep::bodies
