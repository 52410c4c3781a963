#pragma once

#include <cstdint>

#include "field/complex.hpp"
#include "kernel/mesh/tensor.hpp"

namespace zetamag::field {

/// A real spectrum of symmetric tensors along one axis.
struct TensorLine {
  const double* values = nullptr;  ///< Of xx, one frequency after another.
  std::int64_t component_pitch = 0;
  Tensor factors{1, 1, 1, 1, 1, 1};

  /// Changes the signs of the components that are odd along the direction.
  void reflect(int direction) {
    for (std::size_t component = 0; component < factors.size(); ++component) {
      factors[component] *= odd_axes(tensor_orders[component])[direction] ? -1 : 1;
    }
  }
};

/// Complex vectors along one axis.
struct VectorLine {
  Complex* values = nullptr;  ///< Of x, one frequency after another.
  std::int64_t component_pitch = 0;
};

/// The frequencies of a line. Tensors are stored for the first `stored`; the rest are their mirror images.
struct Frequencies {
  int direction = 0;
  std::int64_t count = 0;
  std::int64_t stored = 0;
};

/// Multiplies each vector by its tensor.
void multiply(const TensorLine& tensors, const Frequencies& frequencies, const VectorLine& vectors);

/// Adds each product to its sum instead.
void multiply_add(const TensorLine& tensors, const Frequencies& frequencies, const VectorLine& vectors,
                  const VectorLine& sums);

}  // namespace zetamag::field
