#pragma once

#include <algorithm>

#include "kernel/tile.hpp"

namespace zetamag {

inline Box intersection(const Box& a, const Box& b) {
  return {intersection(a[0], b[0]), intersection(a[1], b[1]), intersection(a[2], b[2])};
}

/// Cuts a box into pieces of at most so many indices, as close to cubes as halving makes them.
inline Partition partition_by_volume(const Box& box, std::int64_t most) {
  Index3 longest{};
  std::transform(box.begin(), box.end(), longest.begin(),
                 [](Range range) { return std::max<std::int64_t>(range.size(), 1); });
  while (longest[0] * longest[1] * longest[2] > most) {
    std::int64_t& length = *std::max_element(longest.rbegin(), longest.rend());
    length = (length + 1) / 2;
  }
  return {box, longest, {0, 1, 2}};
}

}  // namespace zetamag
