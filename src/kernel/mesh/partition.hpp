#pragma once

#include <algorithm>

#include "kernel/mesh/tile.hpp"

namespace zetamag {

inline Box intersection(const Box& a, const Box& b) {
  return {intersection(a[0], b[0]), intersection(a[1], b[1]), intersection(a[2], b[2])};
}

/// Cuts a box into pieces of at most so many indices and about equal size. They keep rows along order[0]
/// long, so that threads seldom share a cache line.
inline Partition partition_by_volume(const Box& box, std::int64_t most,
                                     const std::array<int, 3>& order = {0, 1, 2}) {
  constexpr std::int64_t long_row = 256;
  Index3 longest{1, 1, 1};
  const auto grow = [&](int axis, std::int64_t limit) {
    const std::int64_t others = longest[(axis + 1) % 3] * longest[(axis + 2) % 3];
    const std::int64_t pieces = box[axis].pieces(std::min(limit, most / others));
    longest[axis] = pieces > 0 ? box[axis].pieces(pieces) : 1;
  };
  grow(order[0], long_row);
  for (const int axis : {order[1], order[2], order[0]}) {
    grow(axis, most);
  }
  return {box, longest, order};
}

}  // namespace zetamag
