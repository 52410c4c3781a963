#pragma once

#include <complex>
#include <cstdint>

#include "support/aligned_array.hpp"

namespace zetamag::field {

using Complex = std::complex<double>;

/// The product, without the recovery of infinities that keeps operator* from being vectorized.
inline Complex times(const Complex& a, const Complex& b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

inline Complex times_i(const Complex& z) { return {-z.imag(), z.real()}; }

/// Real and imaginary parts in turn, as the standard allows.
inline double* parts(Complex* values) { return reinterpret_cast<double*>(values); }
inline const double* parts(const Complex* values) { return reinterpret_cast<const double*>(values); }

/// How many groups of this size hold `count` things.
inline std::int64_t groups(std::int64_t count, std::int64_t size) { return (count + size - 1) / size; }

inline constexpr std::int64_t complex_per_cache_line = 4;

/// Rounds a count of complex numbers up to an odd number of cache lines. Rows of that pitch are aligned, and
/// a walk across them visits every set of a cache instead of a few.
inline std::int64_t row_pitch(std::int64_t count) {
  return (groups(count, complex_per_cache_line) | 1) * complex_per_cache_line;
}

/// Uninitialized complex numbers on a cache line's boundary.
class ComplexArray {
 public:
  ComplexArray() = default;
  explicit ComplexArray(std::int64_t size) : size_(size), parts_(2 * size) {}

  [[nodiscard]] Complex* data() const { return reinterpret_cast<Complex*>(parts_.data()); }
  [[nodiscard]] std::int64_t bytes() const { return size_ * std::int64_t{sizeof(Complex)}; }

 private:
  std::int64_t size_ = 0;
  AlignedArray parts_;
};

}  // namespace zetamag::field
