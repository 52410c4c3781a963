#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "kernel/mesh/mesh.hpp"

namespace zetamag {

/// The integers from `begin` up to, but without, `end`.
struct Range {
  std::int64_t begin = 0;
  std::int64_t end = 0;

  [[nodiscard]] bool empty() const { return end <= begin; }
  [[nodiscard]] std::int64_t size() const { return empty() ? 0 : end - begin; }
  [[nodiscard]] bool contains(std::int64_t index) const { return begin <= index && index < end; }
  [[nodiscard]] Range shifted(std::int64_t by) const { return {begin + by, end + by}; }

  /// How many pieces of at most `longest` it takes to cover the range.
  [[nodiscard]] std::int64_t pieces(std::int64_t longest) const { return (size() + longest - 1) / longest; }
  [[nodiscard]] Range piece(std::int64_t index, std::int64_t longest) const {
    return {begin + index * longest, std::min(end, begin + (index + 1) * longest)};
  }

  bool operator==(const Range&) const = default;
};

inline Range intersection(Range a, Range b) { return {std::max(a.begin, b.begin), std::min(a.end, b.end)}; }

/// The smallest range that holds both.
inline Range hull(Range a, Range b) {
  if (a.empty() || b.empty()) {
    return a.empty() ? b : a;
  }
  return {std::min(a.begin, b.begin), std::max(a.end, b.end)};
}

/// Rounds down, also below zero.
inline std::int64_t floor_divide(std::int64_t a, std::int64_t b) { return a / b - (a % b < 0 ? 1 : 0); }

inline std::int64_t round_up(std::int64_t count, std::int64_t multiple) {
  return (count + multiple - 1) / multiple * multiple;
}

/// Offsets or frequencies along x, y and z.
using Box = std::array<Range, 3>;

inline std::int64_t volume(const Box& box) { return box[0].size() * box[1].size() * box[2].size(); }

inline bool contains(const Box& box, const Index3& index) {
  return box[0].contains(index[0]) && box[1].contains(index[1]) && box[2].contains(index[2]);
}

/// Calls visit(index) for each index in the box, with x fastest.
template <class Visit>
void for_each_index(const Box& box, const Visit& visit) {
  for (std::int64_t k = box[2].begin; k < box[2].end; ++k) {
    for (std::int64_t j = box[1].begin; j < box[1].end; ++j) {
      for (std::int64_t i = box[0].begin; i < box[0].end; ++i) {
        visit(Index3{i, j, k});
      }
    }
  }
}

/// A box cut into pieces, which are numbered with the axes in the given order from fast to slow.
struct Partition {
  Box box;
  Index3 longest;
  std::array<int, 3> order;

  [[nodiscard]] std::int64_t size() const {
    return box[0].pieces(longest[0]) * box[1].pieces(longest[1]) * box[2].pieces(longest[2]);
  }

  [[nodiscard]] Box operator[](std::int64_t number) const {
    Box piece;
    for (const int axis : order) {
      const std::int64_t pieces = box[axis].pieces(longest[axis]);
      piece[axis] = box[axis].piece(number % pieces, longest[axis]);
      number /= pieces;
    }
    return piece;
  }
};

/// A view of a kernel's values on a box, with any number of components.
struct Tile {
  Box box;
  double* values = nullptr;
  Index3 stride{};  ///< All positive.
  std::int64_t component_stride = 0;

  [[nodiscard]] double& at(const Index3& index, int component) const {
    std::int64_t position = component * component_stride;
    for (int axis = 0; axis < 3; ++axis) {
      position += (index[axis] - box[axis].begin) * stride[axis];
    }
    return values[position];
  }

  /// The view of a box inside this one.
  [[nodiscard]] Tile part(const Box& inner) const {
    return {inner, &at({inner[0].begin, inner[1].begin, inner[2].begin}, 0), stride, component_stride};
  }
};

}  // namespace zetamag
