#pragma once

#include <array>

#include "series/tensor_components.hpp"

namespace zetamag {

/// A symmetric tensor: xx, yy, zz, xy, xz, yz.
using Tensor = std::array<double, 6>;

/// No entry of any form of the demagnetization kernel is larger: a kernel's are within 1, and cutting it off
/// at the open ends lets its spectrum overshoot by less than that.
inline constexpr double largest_demag_entry = 2;

inline int total_order(const Orders& orders) { return orders[0] + orders[1] + orders[2]; }

inline std::array<bool, 3> odd_axes(const Orders& orders) {
  return {orders[0] % 2 != 0, orders[1] % 2 != 0, orders[2] % 2 != 0};
}

}  // namespace zetamag
