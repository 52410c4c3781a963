#pragma once

#include <complex>
#include <vector>

#include "tests/support/c_interface.hpp"

namespace zetamag::test {

using Complex = std::complex<double>;
using Exact = std::complex<long double>;
using Orders = std::vector<int32_t>;
using Point = std::vector<double>;
using Excluded = std::vector<int64_t>;

/// A lattice handle, and the sums over it through the C interface. They throw unless the call succeeds.
class TestLattice {
 public:
  TestLattice(int d, int n, const std::vector<double>& vectors) : d_(d), n_(n) {
    zetamag_lattice* handle = nullptr;
    ok(zetamag_lattice_create(d, n, vectors.data(), &handle));
    handle_.reset(handle);
  }
  operator const zetamag_lattice*() const { return handle_.get(); }

  [[nodiscard]] Complex epstein(Complex nu, const Point& r, const Point& k) const {
    Complex value;
    ok(nu.imag() == 0 ? zetamag_epstein_zeta(*this, nu.real(), r.data(), k.data(), parts(value))
                      : zetamag_epstein_zeta_complex(*this, parts(nu), r.data(), k.data(), parts(value)));
    return value;
  }

  [[nodiscard]] Complex zeta(Complex nu, const Orders& alpha, const Point& r,
                             const Excluded& excluded = {}) const {
    Complex value;
    ok(try_zeta(nu, alpha, r, excluded, value));
    return value;
  }

  int32_t try_zeta(Complex nu, const Orders& alpha, const Point& r, const Excluded& excluded,
                   Complex& value) const {
    return nu.imag() == 0 ? zetamag_set_zeta(*this, nu.real(), alpha.data(), count(excluded), excluded.data(),
                                             1, r.data(), nullptr, parts(value))
                          : zetamag_set_zeta_complex(*this, parts(nu), alpha.data(), count(excluded),
                                                     excluded.data(), 1, r.data(), nullptr, parts(value));
  }

  /// The coordinates from −half_width to half_width on each axis; none for a half_width of −1.
  [[nodiscard]] Excluded block(int half_width) const {
    Excluded coordinates;
    const int side = 2 * half_width + 1;
    for (int point = 0; half_width >= 0 && point < std::pow(side, n_); ++point) {
      for (int axis = 0, rest = point; axis < n_; ++axis, rest /= side) {
        coordinates.push_back(rest % side - half_width);
      }
    }
    return coordinates;
  }

  [[nodiscard]] int dimension() const { return d_; }

  static double* parts(Complex& z) { return reinterpret_cast<double*>(&z); }

 private:
  [[nodiscard]] int64_t count(const Excluded& excluded) const {
    return n_ == 0 ? 0 : std::ssize(excluded) / n_;
  }

  int d_;
  int n_;
  std::unique_ptr<zetamag_lattice, void (*)(zetamag_lattice*)> handle_{nullptr, zetamag_lattice_destroy};
};

/// For EXPECT_TRUE: the error is within the tolerance times the larger of the right value and `scale`.
inline testing::AssertionResult near(Complex got, Exact want, double tolerance = 1e-14,
                                     long double scale = 0) {
  const long double error = std::abs(Exact{got} - want) / std::max(std::abs(want), scale);
  if (error <= tolerance) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << got << " is off by " << error << " from " << want;
}

}  // namespace zetamag::test
