#pragma once

#include <array>
#include <functional>
#include <vector>

#include "kernel/mesh/tensor.hpp"
#include "kernel/mesh/tile.hpp"
#include "kernel/separable/axis.hpp"
#include "kernel/separable/gaussian_mean.hpp"
#include "kernel/separable/width_rule.hpp"
#include "support/parallel.hpp"

namespace zetamag {

/// A kernel in separable form: each component is Σ_node weight × X(i) Y(j) Z(k), with one AxisFactor an axis.
struct SeparableKernel {
  Axes axes;
  std::array<OrderSpan, 3> orders;  ///< Those that each axis's table holds.
  std::vector<Orders> components;
  WidthRule rule;
};

/// These components of N = −U / (4π V) at ν = 1, with V the target's volume.
SeparableKernel tensor_kernel(const Axes& axes, const std::vector<int>& components);

/// Takes a finished tile, on any thread. It may change the values.
using TileSink = std::function<void(const Tile&)>;

/// The axes along which the product runs: vector lanes, rows, planes.
using Roles = std::array<int, 3>;

/// The roles nearest to the order in memory that keep vectors and rows full.
Roles choose_roles(const Axes& axes, const std::array<int, 3>& memory_order);

/// Evaluates a kernel on a box, tile by tile. Along an axis with a `padded` length above 0 it evaluates the
/// transform of that length instead, divided by i for an odd order; the axis must be mirrored. The bits of a
/// value depend on neither the box nor the threads.
void evaluate(const SeparableKernel& kernel, const Box& box, const Index3& padded, const Roles& roles,
              const Execution& execution, const TileSink& sink);

/// As evaluate() with all three axes transformed, by the cheaper of two routes.
void evaluate_spectrum(const SeparableKernel& kernel, const Box& box, const Index3& padded,
                       const Roles& roles, const Execution& execution, const TileSink& sink);

}  // namespace zetamag
