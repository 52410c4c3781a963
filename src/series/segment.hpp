#pragma once

#include <span>
#include <vector>

#include "support/scalar.hpp"

namespace zetamag {

/// The mean of a function over two segments on one axis is Σ w_k d^2k/dx^2k of it at the offset of their
/// centres. The weight w_k is the mean of y^2k / (2k)!, where y runs from a point of one segment to a point
/// of the other when their centres coincide. This writes w_0, w_1, … for two lengths, which may be zero.
template <class Real>
void write_segment_weights(Extended first, Extended second, std::span<Real> weights) {
  // The density of y is a trapezoid with corners at ±√outer and ±√inner. That gives
  // w_k = 2 / (2k + 2)! · Σ outer^i inner^(k − i), in which nothing cancels.
  const Extended outer = (first + second) * (first + second) / 4;
  const Extended inner = (first - second) * (first - second) / 4;
  Extended weight = 1;
  Extended inner_term = 1;
  for (int k = 0; k < std::ssize(weights); ++k) {
    weights[k] = static_cast<Real>(weight);
    const Extended ratio = 1.0L / ((2 * k + 3) * (2 * k + 4));
    inner_term *= inner * ratio;
    weight = weight * outer * ratio + inner_term;
  }
}

inline std::vector<Extended> segment_weights(Extended first, Extended second, int count) {
  std::vector<Extended> weights(count);
  write_segment_weights<Extended>(first, second, weights);
  return weights;
}

}  // namespace zetamag
