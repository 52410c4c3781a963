#pragma once

#include <complex>
#include <memory>
#include <random>
#include <vector>

#include "tests/support/c_interface.hpp"

namespace zetamag::test {

using Complex = std::complex<double>;
using Numbers = std::vector<double>;
using Orders = std::vector<int32_t>;
using BodyHandle = std::shared_ptr<zetamag_body>;
using LatticeHandle = std::shared_ptr<zetamag_lattice>;

template <class Create, class... Arguments>
BodyHandle make_body(Create create, Arguments... arguments) {
  zetamag_body* body = nullptr;
  ok(create(arguments..., &body));
  return {body, zetamag_body_destroy};
}

inline BodyHandle point(int d) { return make_body(zetamag_body_point, d); }
inline BodyHandle ball(int d, double radius) { return make_body(zetamag_body_ball, d, radius); }
inline BodyHandle cuboid(const Numbers& edges) {
  return make_body(zetamag_body_cuboid, static_cast<int32_t>(edges.size()), edges.data());
}
inline BodyHandle cylinder(int axis, double radius, double height) {
  return make_body(zetamag_body_cylinder, 3, axis, radius, height);
}

inline LatticeHandle lattice(int d, int n = 0, const Numbers& vectors = {}) {
  zetamag_lattice* handle = nullptr;
  ok(zetamag_lattice_create(d, n, vectors.data(), &handle));
  return {handle, zetamag_lattice_destroy};
}

/// The arguments of zetamag_potential() but the point.
struct Problem {
  LatticeHandle sites;
  BodyHandle source;
  BodyHandle target;
  Complex nu;
  Orders m;

  struct Result {
    int32_t status = 0;
    Complex value;
    double error = 0;
  };

  [[nodiscard]] Result attempt(const Numbers& r, const zetamag_options* options = nullptr) const {
    Result result;
    result.status = zetamag_potential_complex_with_error(
        sites.get(), source.get(), target.get(), reinterpret_cast<const double*>(&nu), m.data(), 1, r.data(),
        options, reinterpret_cast<double*>(&result.value), &result.error);
    return result;
  }

  Complex operator()(const Numbers& r, const zetamag_options* options = nullptr) const {
    const Result result = attempt(r, options);
    ok(result.status);
    return result.value;
  }
};

/// For EXPECT_TRUE: within the tolerance of the larger of the expected value and the scale.
inline testing::AssertionResult agrees(std::complex<long double> got, std::complex<long double> expected,
                                       double tolerance, long double scale = 0) {
  const long double size = std::max(std::abs(expected), scale);
  if (std::abs(got - expected) <= tolerance * size) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << got << " against " << expected << ", off by "
                                     << std::abs(got - expected) / size;
}

/// Seeded numbers that are the same with every standard library.
class Draw {
 public:
  double operator()(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
  }
  int below(int count) { return static_cast<int>(engine_() % count); }

 private:
  std::mt19937_64 engine_{2509};
};

}  // namespace zetamag::test
