// Series: the bookkeeping of Taylor series and derivatives in several variables.
//
// A multi-index α has one order for each axis. It names a derivative ∂^α or a coefficient of a Taylor series.
// Nothing here knows which function is being expanded.
//
//   multi_index.hpp        numbers a set of multi-indices, so that a series is a flat array. Start here.
//   segment.hpp            the series that turns a function's derivatives into its mean over two segments
//   tensor_components.hpp  the six second derivatives that make up a symmetric tensor
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "support/scalar.hpp"

namespace zetamag {

inline constexpr int max_dimension = 8;
/// The highest total order of a derivative.
inline constexpr int max_order = 48;
/// The highest total order in a MultiIndexSet, which a Taylor series may need.
inline constexpr int max_series_order = 100;

/// Throws unless no entry is negative and their sum, which it returns, is at most max_order.
int checked_total_order(std::string_view name, std::span<const std::int32_t> alpha);

/// The number of α ≤ `highest` with |α| ≤ `order`.
double count_multi_indices(std::span<const std::int32_t> highest, int order);

/// A set of multi-indices that holds, with each, all those below it. They are numbered in lexicographic
/// order, the last axis fastest.
class MultiIndexSet {
 public:
  /// Every α ≤ `highest` with |α| ≤ `order`. Throws if they are more than 2²⁰.
  MultiIndexSet(std::span<const std::int32_t> highest, int order);
  /// Every α with |α| ≤ order.
  static MultiIndexSet up_to_order(int dimension, int order);
  /// Every β ≤ α. The last one is α.
  static MultiIndexSet below(std::span<const std::int32_t> alpha);
  /// Those that are 0 before this axis, without those entries. They are the first of this set, in the same
  /// order.
  [[nodiscard]] MultiIndexSet trailing(int axis) const { return {std::span(highest_).subspan(axis), order_}; }

  [[nodiscard]] int dimension() const { return static_cast<int>(highest_.size()); }
  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] int highest(int axis) const { return highest_[axis]; }
  [[nodiscard]] int size() const { return static_cast<int>(degrees_.size()); }

  [[nodiscard]] std::span<const std::int32_t> operator[](int index) const {
    return {entries_.data() + highest_.size() * index, highest_.size()};
  }
  /// The number of α, which must be in the set.
  [[nodiscard]] int index_of(std::span<const std::int32_t> alpha) const;
  /// |α|.
  [[nodiscard]] int degree(int index) const { return degrees_[index]; }
  /// The last axis on which α ≠ 0 is not 0.
  [[nodiscard]] int last_axis(int index) const {
    int axis = dimension() - 1;
    while ((*this)[index][axis] == 0) {
      --axis;
    }
    return axis;
  }
  /// The number of the next multi-index whose last entry is 0, or size().
  [[nodiscard]] int next_run(int index) const {
    return index + 1 + std::min(highest_.back() - (*this)[index].back(), order_ - degree(index));
  }
  /// α!.
  [[nodiscard]] Extended factorial(int index) const;
  /// The number of α − e_axis, or size() if there is none. `index` may itself be size().
  [[nodiscard]] int lowered(int index, int axis) const { return lowered_[highest_.size() * index + axis]; }

 private:
  void list_entries();
  void link_entries();

  std::vector<std::int32_t> highest_;
  int order_;
  std::vector<std::int32_t> entries_;
  std::vector<std::int32_t> degrees_;
  std::vector<std::int32_t> lowered_;
};

}  // namespace zetamag
