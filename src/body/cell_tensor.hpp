#pragma once

#include <array>
#include <vector>

#include "body/cuboid.hpp"

namespace zetamag {

/// The demagnetization tensor between two equal cuboids at any offset, to 3e-15 of its largest component.
/// Nearby it comes from the closed forms, and further out from the series of D_Ω on 1/|x|, whose coefficients
/// the constructor works out. One object serves any number of threads.
class CellTensor {
 public:
  /// xx, yy, zz, xy, xz, yz
  using Components = std::array<double, 6>;

  explicit CellTensor(const Triple& edges);

  [[nodiscard]] Components operator()(const Triple& offset) const;

  /// From this distance on the series is used, which is some hundred times faster than the closed forms.
  [[nodiscard]] double series_distance() const;

  /// The series has terms of order 0, 2, … 2 · highest_term.
  static constexpr int highest_term = 18;

 private:
  [[nodiscard]] Components series(const Triple& x, double square) const;

  Triple edges_;
  double inverse_unit_;
  /// Of the monomials in (x², y², z²)/R⁴: those of degree n + 1 for the diagonal and of degree n for the rest
  /// form the term of order 2n.
  std::vector<Components> coefficients_;
  /// By degree, the least R² at which it is the last that matters.
  std::array<double, highest_term + 1> least_square_{};
};

}  // namespace zetamag
