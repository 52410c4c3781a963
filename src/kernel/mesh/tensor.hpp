#pragma once

#include <array>

#include "series/tensor_components.hpp"

namespace zetamag {

/// A symmetric tensor: xx, yy, zz, xy, xz, yz.
using Tensor = std::array<double, 6>;

inline int total_order(const Orders& orders) { return orders[0] + orders[1] + orders[2]; }

inline std::array<bool, 3> odd_axes(const Orders& orders) {
  return {orders[0] % 2 != 0, orders[1] % 2 != 0, orders[2] % 2 != 0};
}

}  // namespace zetamag
