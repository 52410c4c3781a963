#include "kernel/separable/axis_table.hpp"

#include <algorithm>

namespace zetamag {
namespace {

constexpr std::int64_t group_size = 8;  // A cache line, and the longest vector.

/// An odd number of cache lines, so that the lines of successive nodes spread over all sets of a cache.
std::int64_t stride_for(std::int64_t length) {
  return (Range{0, length + line_slack}.pieces(group_size) | 1) * group_size;
}

Range trim_zeros(const double* line, Range positions) {
  while (!positions.empty() && line[positions.end - 1] == 0) {
    --positions.end;
  }
  return positions;
}

}  // namespace

AxisTable::AxisTable(const Axis& axis, OrderSpan orders, const WidthRule& rule, Terms terms,
                     std::int64_t padded, std::int64_t most_indices, int workers)
    : axis_(axis),
      orders_(orders),
      rule_(rule),
      terms_(terms),
      padded_(padded),
      nodes_(std::ssize(rule.widths)),
      node_stride_(stride_for(most_indices)),
      values_(orders.count * nodes_ * node_stride_),
      supports_(orders.count * nodes_, Range{0, node_stride_}) {
  if (padded > 1) {
    factor_.emplace(axis, orders, rule.cutoff, axis.offsets());
    transform_.emplace(axis, padded, workers);
    scratch_.resize(workers);
  }
}

void AxisTable::start(Range indices) {
  indices_ = indices;
  if (!transform_) {
    factor_.emplace(axis_, orders_, rule_.cutoff, indices);
  }
}

void AxisTable::fill(std::int64_t node, int worker) {
  Lines lines{};
  for (int number = 0; number < orders_.count; ++number) {
    lines[number] = line(number, node);
    const Range stale = supports_[number * nodes_ + node];
    std::fill_n(lines[number] + stale.begin, stale.size(), 0.0);
  }
  const long double width = rule_.width(node, axis_);
  const Range support =
      transform_ ? fill_transform(width, lines, scratch_[worker]) : factor_->fill(width, lines, terms_);
  for (int number = 0; number < orders_.count; ++number) {
    supports_[number * nodes_ + node] =
        support.empty() ? Range{} : trim_zeros(lines[number], support.shifted(-indices_.begin));
  }
}

Range AxisTable::fill_transform(long double width, const Lines& lines, Scratch& scratch) const {
  const Range band = intersection(indices_, factor_->band(width, padded_));
  if (band.empty()) {
    return {};
  }
  const std::int64_t stride = stride_for(axis_.offsets().size());
  if (scratch.lines.data() == nullptr) {
    scratch.lines = AlignedArray(3 * stride);
  }
  const Lines real{scratch.lines.data(), scratch.lines.data() + stride, scratch.lines.data() + 2 * stride};
  std::fill_n(real[0], orders_.count * stride, 0.0);
  if (factor_->fill(width, real).empty()) {
    return {};
  }
  // Neighbouring orders have opposite parities and like sizes, so one transform serves two.
  for (int first = 0; first < orders_.count; first += 2) {
    const int last = std::min(first + 2, orders_.count);
    std::array<const double*, 2> by_parity{};
    for (int number = first; number < last; ++number) {
      by_parity[(orders_.lowest + number) % 2] = real[number];
    }
    const double* pairs = (*transform_)(by_parity[0], by_parity[1], scratch.transform);
    for (int number = first; number < last; ++number) {
      const int order = orders_.lowest + number;
      LineTransform::extract(pairs, order % 2 != 0, band, lines[number]);
      if (band.begin == 0 && axis_.sums_to_zero(order, padded_)) {
        lines[number][0] = 0;
      }
    }
  }
  return band;
}

void AxisTable::finish() {
  const std::int64_t groups = indices_.pieces(group_size);
  active_.assign(orders_.count * groups, Range{nodes_, 0});
  for (int number = 0; number < orders_.count; ++number) {
    for (std::int64_t node = 0; node < nodes_; ++node) {
      const Range support = supports_[number * nodes_ + node];
      for (std::int64_t group = support.begin / group_size;
           !support.empty() && group * group_size < support.end; ++group) {
        Range& active = active_[number * groups + group];
        active = {std::min(active.begin, node), node + 1};
      }
    }
  }
}

Range AxisTable::active_nodes(int order, Range indices) const {
  const Range positions = indices.shifted(-indices_.begin);
  const Range* groups = &active_[(order - orders_.lowest) * indices_.pieces(group_size)];
  Range active;
  for (std::int64_t group = positions.begin / group_size; group * group_size < positions.end; ++group) {
    active = hull(active, groups[group]);
  }
  return active;
}

}  // namespace zetamag
