#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "kernel/output/line_transform.hpp"
#include "kernel/separable/axis_factor.hpp"
#include "kernel/separable/width_rule.hpp"
#include "support/aligned_array.hpp"

namespace zetamag {

/// An axis's factor, or its transform, for every order and node on a range of offsets or frequencies.
class AxisTable {
 public:
  /// With a `padded` length above 0 the table holds the transform, odd orders divided by i.
  AxisTable(const Axis& axis, OrderSpan orders, const WidthRule& rule, Terms terms, std::int64_t padded,
            std::int64_t most_indices, int workers);

  /// To fill the table: start(), then fill() each node on any thread, then finish().
  void start(Range indices);
  void fill(std::int64_t node, int worker);
  void finish();

  [[nodiscard]] Range indices() const { return indices_; }

  /// The value for node 0. Those for later indices follow it, with `line_slack` more to read at the end.
  [[nodiscard]] const double* at(int order, std::int64_t index) const {
    return line(order - orders_.lowest, 0) + (index - indices_.begin);
  }
  [[nodiscard]] std::int64_t node_stride() const { return node_stride_; }

  /// The nodes outside which these indices have only zeros.
  [[nodiscard]] Range active_nodes(int order, Range indices) const;

 private:
  struct Scratch {
    AlignedArray lines;
    LineTransform::Scratch transform;
  };

  [[nodiscard]] double* line(int number, std::int64_t node) const {
    return values_.data() + (number * nodes_ + node) * node_stride_;
  }
  [[nodiscard]] Range fill_transform(long double width, const Lines& lines, Scratch& scratch) const;

  Axis axis_;
  OrderSpan orders_;
  const WidthRule& rule_;
  Terms terms_;
  std::int64_t padded_;
  std::int64_t nodes_;
  std::int64_t node_stride_;
  AlignedArray values_;
  std::vector<Range> supports_;  ///< For each line, the positions outside which it is zero.
  std::vector<Range> active_;    ///< For each order and group of indices.
  Range indices_;
  std::optional<AxisFactor> factor_;
  std::optional<LineTransform> transform_;
  std::vector<Scratch> scratch_;
};

}  // namespace zetamag
