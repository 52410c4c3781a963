#pragma once

#include <vector>

#include "body/box.hpp"

namespace zetamag {

/// A sum, and the sum of the moduli of its terms, which measures its rounding error.
struct Sized {
  Extended value = 0;
  Extended size = 0;

  Sized() = default;
  Sized(Extended term) : value(term), size(std::abs(term)) {}
  Sized(Extended sum, Extended moduli) : value(sum), size(moduli) {}

  friend Sized operator+(Sized a, Sized b) { return {a.value + b.value, a.size + b.size}; }
  friend Sized operator-(Sized a, Sized b) { return {a.value - b.value, a.size + b.size}; }
  friend Sized operator*(Sized a, Sized b) {
    return {a.value * b.value, std::max(std::abs(a.value) * b.size, a.size * std::abs(b.value))};
  }
};

/// φ(τ), the derivative of exp(-x²/τ²) averaged over the two segments of an axis whose offset is ≥ 0.
///
/// The distance between points of the segments has a piecewise linear density, whose breaks are the knots.
/// As τ → 0, φ tends to a polynomial P: a term in τ from the density itself, and one from a knot at zero.
class SmoothedAxis {
 public:
  struct Monomial {
    int power = 0;
    Extended coefficient = 0;
  };

  struct Sample {
    Sized whole;      ///< φ
    Sized limit;      ///< P
    Sized remainder;  ///< φ - P, without cancellation as τ → 0
  };

  explicit SmoothedAxis(const BoxAxis& axis);

  [[nodiscard]] Sample at(Extended tau) const;

  /// The terms of P that are not zero.
  [[nodiscard]] const std::vector<Monomial>& limit() const { return limit_; }

  /// The distance to the nearest knot that is not at zero, or infinity: φ - P falls like exp(-clearance²/τ²).
  [[nodiscard]] Extended clearance() const { return clearance_; }

 private:
  struct Knot {
    Extended position;
    Extended weight;
  };

  /// φ as differences over the longest few segments, and D_Ω's series over the others.
  struct Stencil {
    std::vector<Knot> knots;
    Extended series_half_width = 0;
    std::vector<Extended> series_weights;
  };

  [[nodiscard]] Stencil stencil(int differences) const;
  void find_limit();

  BoxAxis axis_;
  std::vector<Stencil> stencils_;  // by the number of differences
  std::vector<Monomial> limit_;
  Extended clearance_;
};

}  // namespace zetamag
