#include "lattice/reduction.hpp"

#include <algorithm>

namespace zetamag {
namespace {

// Sums of such coordinates times the steps of any enumeration fit 64 bits.
constexpr Extended largest_multiplier = 4e9;

/// Σ |z_i| ‖a_i‖∞, the size to which the roundings in a caller's Σ z_i a_i are relative.
Extended size_of_terms(std::span<const double> vectors, int n, const Coordinates& z) {
  Extended size = 0;
  for (int i = 0; i < n; ++i) {
    double largest = 0;
    for (int axis = 0; axis < n; ++axis) {
      largest = std::max(largest, std::abs(vectors[i * n + axis]));
    }
    size += std::abs(static_cast<Extended>(z[i])) * largest;
  }
  return size;
}

class Reducer {
 public:
  Reducer(std::span<const double> vectors, int n) : given_(vectors), n_(n) {
    for (int i = 0; i < n; ++i) {
      transform_[i][i] = 1;
      rebuild(i);
    }
    basis_ = Basis(n_, rows_);
  }

  Reduction run() {
    constexpr Extended lovasz = 0.99L;
    for (int i = 1; i < n_;) {
      while (shorten(i)) {
      }
      const Extended projection = basis_.projections[i][i - 1];
      if (basis_.squares[i] >= (lovasz - projection * projection) * basis_.squares[i - 1]) {
        ++i;
      } else {
        std::swap(rows_[i], rows_[i - 1]);
        std::swap(transform_[i], transform_[i - 1]);
        basis_ = Basis(n_, rows_);
        i = std::max(i - 1, 1);
      }
    }
    return {basis_, transform_};
  }

 private:
  /// Forms a vector afresh from the given ones, so that no rounding builds up.
  void rebuild(int i) {
    for (int axis = 0; axis < n_; ++axis) {
      rows_[i][axis] = lattice_point_entry(given_, n_, transform_[i], axis).rounded();
    }
    const Extended rounding = 4 * unit_roundoff<double> * size_of_terms(given_, n_, transform_[i]);
    if (dot(rows_[i], rows_[i], n_) <= rounding * rounding) {
      fail_as_singular();
    }
  }

  /// Subtracts from vector i the multiple of the last earlier one that shortens it, if there is one.
  bool shorten(int i) {
    // A little over 1/2, or rounding could move a vector back and forth.
    constexpr Extended largest_projection = 0.501L;
    for (int j = i - 1; j >= 0; --j) {
      if (std::abs(basis_.projections[i][j]) > largest_projection) {
        subtract(i, std::rint(basis_.projections[i][j]), j);
        return true;
      }
    }
    return false;
  }

  void subtract(int i, Extended multiple, int j) {
    for (int entry = 0; entry < n_; ++entry) {
      const Extended coordinate = transform_[i][entry] - multiple * transform_[j][entry];
      if (std::abs(coordinate) > largest_multiplier) {
        fail_as_too_skew();
      }
      transform_[i][entry] = static_cast<std::int64_t>(coordinate);
    }
    rebuild(i);
    basis_ = Basis(n_, rows_);
  }

  [[noreturn]] static void fail_as_singular() {
    fail(Status::singular_basis, "vectors are linearly dependent within rounding; they must span a cell");
  }

  /// Vectors that are dependent with irrational factors end here too, and show by their volume.
  [[noreturn]] void fail_as_too_skew() const {
    Extended flatness = 1;
    for (int i = 0; i < n_; ++i) {
      const Vector given = to_vector(given_.subspan(static_cast<std::size_t>(i) * n_, n_));
      flatness *= basis_.squares[i] / dot(given, given, n_);
    }
    if (std::sqrt(flatness) < 8 * n_ * unit_roundoff<double>) {
      fail_as_singular();
    }
    fail(Status::past_limit,
         "vectors are too skew; the cell's shortest vectors must have coordinates within ±",
         static_cast<double>(largest_multiplier), " in them");
  }

  std::span<const double> given_;
  int n_;
  IntegerMatrix transform_{};
  Matrix rows_{};
  Basis basis_;
};

}  // namespace

DoubleDouble lattice_point_entry(std::span<const double> vectors, int n, const Coordinates& z, int axis) {
  DoubleDouble sum;
  for (int i = 0; i < n; ++i) {
    if (z[i] != 0) {
      sum = sum + exact_product(static_cast<double>(z[i]), vectors[i * n + axis]);
    }
  }
  return sum;
}

Reduction reduce(std::span<const double> vectors, int n) { return Reducer(vectors, n).run(); }

}  // namespace zetamag
