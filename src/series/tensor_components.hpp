#pragma once

#include <array>

namespace zetamag {

/// The two axes of each component of a symmetric tensor, in the order xx, yy, zz, xy, xz, yz.
inline constexpr std::array<std::array<int, 2>, 6> tensor_axes{
    {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}}};

/// How often a function is differentiated along x, y and z.
using Orders = std::array<int, 3>;

/// The second derivative that gives each component.
inline constexpr std::array<Orders, 6> tensor_orders = [] {
  std::array<Orders, 6> orders{};
  for (int component = 0; component < 6; ++component) {
    for (const int axis : tensor_axes[component]) {
      ++orders[component][axis];
    }
  }
  return orders;
}();

}  // namespace zetamag
