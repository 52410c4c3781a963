#pragma once

#include <array>

namespace zetamag {

struct QuadratureNode {
  long double position;
  long double weight;
};

inline constexpr int gauss_legendre_points = 20;

/// The Gauss–Legendre rule on [0, 1]. GSL's nodes are doubles, which would waste the extended precision.
const std::array<QuadratureNode, gauss_legendre_points>& gauss_legendre_rule();

}  // namespace zetamag
