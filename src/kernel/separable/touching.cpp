#include "kernel/separable/touching.hpp"

#include <algorithm>
#include <limits>
#include <span>

#include "body/continuation.hpp"
#include "kernel/separable/narrow_limit.hpp"
#include "support/estimate.hpp"

namespace zetamag {
namespace {

// A table of this many offsets stays near 5 MB.
constexpr std::int64_t most_touching_offsets = 512;

constexpr double seconds_per_touching_offset = 3e-7;

/// A sum, with the sum of its terms' moduli.
using Term = WithError<double>;

/// The product of the three limits has four consecutive powers of the width.
using Cubic = std::array<Extended, 4>;

int lowest_power_at_zero(const Axes& axes, const Orders& m) {
  return static_cast<int>(powers_at_zero(axes, std::span(&m, 1)).begin);
}

/// The powers in a product, from those in its factors. Each is a bit, counted from the lowest.
unsigned powers_of_product(unsigned polynomial, unsigned linear) {
  return ((linear & 1U) != 0 ? polynomial : 0) | ((linear & 2U) != 0 ? polynomial << 1U : 0);
}

/// Below this width every body is wide, so that remainders do not cancel at any offset, and few images count.
Extended shortest_edge_or_period(const Axes& axes) {
  Extended shortest = std::numeric_limits<Extended>::infinity();
  for (const Axis& axis : axes) {
    for (const Extended length : {axis.edges[0], axis.edges[1], axis.periodic ? axis.period() : 0}) {
      shortest = length > 0 && !axis.is_filled() ? std::min(shortest, length) : shortest;
    }
  }
  return shortest;
}

/// One axis at one offset, for every node.
struct Column {
  std::array<Extended, 2> coefficients{};  ///< Of the limit.
  /// The first node that is narrow enough for `limit` and `remainder`. They are 0 before it.
  std::int64_t split = 0;
  std::vector<Term> whole;
  std::vector<double> limit;
  std::vector<Term> remainder;
};

/// Sets one node's whole factor or remainder in the columns of consecutive offsets.
void fill_node(const AxisFactor& factor, Extended width, Part part, std::int64_t node,
               std::span<Column> columns) {
  std::vector<double> values(columns.size() + line_slack);
  std::vector<double> moduli(values.size());
  static_cast<void>(factor.fill(width, {values.data()}, Terms::values, part));
  static_cast<void>(factor.fill(width, {moduli.data()}, Terms::moduli, part));
  for (std::size_t i = 0; i < columns.size(); ++i) {
    (part == Part::whole ? columns[i].whole : columns[i].remainder)[node] = {values[i], moduli[i]};
  }
}

class TouchingSum {
 public:
  TouchingSum(const SeparableKernel& kernel, double nu)
      : axes_(kernel.axes),
        m_(kernel.components[0]),
        rule_(kernel.rule),
        nodes_(std::ssize(rule_.widths)),
        least_split_width_(shortest_edge_or_period(axes_)),
        sums_from_node_(nodes_) {
    for (int term = 0; term < std::ssize(Cubic{}); ++term) {
      const int power = lowest_power_at_zero(axes_, m_) + term;
      const Extended decay = power - static_cast<Extended>(nu);
      const Extended series = decay == 0 ? 0 : -1 / std::expm1(-rule_.step * decay);
      for (std::int64_t node = rule_.tail_nodes; node < nodes_; ++node) {
        sums_from_node_[node][term] =
            series * rule_.weights[node] * integer_power(rule_.widths[node], power + total_order(m_));
      }
    }
  }

  [[nodiscard]] std::vector<Column> columns(int axis, std::span<const std::int64_t> offsets,
                                            const Execution& execution) const {
    std::vector<Column> columns;
    for (const std::int64_t offset : offsets) {
      columns.push_back(column_with_limit(axis, offset));
    }
    for (std::size_t first = 0, last = 0; first < offsets.size(); first = ++last) {
      while (last + 1 < offsets.size() && offsets[last + 1] == offsets[last] + 1) {
        ++last;
      }
      const AxisFactor factor(axes_[axis], {m_[axis]}, rule_.cutoff, {offsets[first], offsets[last] + 1});
      const std::span run = std::span(columns).subspan(first, last + 1 - first);
      const std::int64_t split = std::ranges::min_element(run, {}, &Column::split)->split;
      parallel_for(nodes_, execution, [&](std::int64_t node, int) {
        fill_node(factor, rule_.width(node, axes_[axis]), Part::whole, node, run);
        if (node >= split) {
          fill_node(factor, rule_.widths[node], Part::remainder, node, run);
        }
      });
    }
    return columns;
  }

  /// The values along x at one y and z.
  [[nodiscard]] std::vector<Term> row(const std::vector<Column>& along_x, const Column& y,
                                      const Column& z) const {
    // With R = F − P, the difference F F F − P P P is R (F F) + P (R F + P R).
    std::vector<Term> whole(nodes_);
    std::vector<Term> remainder(nodes_);
    for (std::int64_t node = 0; node < nodes_; ++node) {
      const Term weighted = rule_.weights[node] * z.whole[node];
      whole[node] = weighted * y.whole[node];
      remainder[node] =
          weighted * y.remainder[node] + y.limit[node] * (rule_.weights[node] * z.remainder[node]);
    }
    std::vector<Term> values;
    for (const Column& x : along_x) {
      const std::int64_t split = std::max({x.split, y.split, z.split});
      Term sum;
      for (std::int64_t node = 0; node < split; ++node) {
        sum += whole[node] * x.whole[node];
      }
      // A sum of its own keeps these terms from being rounded to the size of the others.
      Term narrow;
      for (std::int64_t node = nodes_ - 1; node >= split; --node) {
        narrow += whole[node] * x.remainder[node] + x.limit[node] * remainder[node];
      }
      values.push_back(sum + sum_of_limits({&x, &y, &z}, split) + narrow);
    }
    return values;
  }

 private:
  [[nodiscard]] Column column_with_limit(int axis, std::int64_t offset) const {
    const NarrowLimit limit = narrow_limit(axes_[axis], m_[axis], offset);
    const Extended split_width = std::max(limit.end_distance, least_split_width_);
    const auto split = std::partition_point(rule_.widths.begin() + rule_.tail_nodes, rule_.widths.end(),
                                            [&](Extended width) { return width >= split_width; });
    Column column{limit.coefficients, split - rule_.widths.begin(), std::vector<Term>(nodes_),
                  std::vector<double>(nodes_), std::vector<Term>(nodes_)};
    const int power = static_cast<int>(powers_at_zero(axes_[axis], m_[axis]).begin) + m_[axis];
    for (std::int64_t node = column.split; node < nodes_; ++node) {
      const Extended width = rule_.widths[node];
      column.limit[node] = static_cast<double>(integer_power(width, power) *
                                               (limit.coefficients[0] + width * limit.coefficients[1]));
    }
    return column;
  }

  /// The product of the limits, summed over this node and the infinitely many below it.
  [[nodiscard]] Term sum_of_limits(const std::array<const Column*, 3>& columns, std::int64_t node) const {
    RealEstimate sum;
    for (int i = 0; i < 2; ++i) {
      for (int j = 0; j < 2; ++j) {
        for (int k = 0; k < 2; ++k) {
          sum += RealEstimate::term(columns[0]->coefficients[i] * columns[1]->coefficients[j] *
                                    columns[2]->coefficients[k] * sums_from_node_[node][i + j + k]);
        }
      }
    }
    return {static_cast<double>(sum.value), static_cast<double>(sum.error)};
  }

  const Axes& axes_;
  Orders m_;
  const WidthRule& rule_;
  std::int64_t nodes_;
  Extended least_split_width_;
  /// Each power times the weights, summed from a node downward.
  std::vector<Cubic> sums_from_node_;
};

}  // namespace

TouchingOffsets::TouchingOffsets(const Axes& axes, const Box& box)
    : lists_{axes[0].touching_offsets(box[0]), axes[1].touching_offsets(box[1]),
             axes[2].touching_offsets(box[2])} {}

Box TouchingOffsets::places() const {
  return {{{0, std::ssize(lists_[0])}, {0, std::ssize(lists_[1])}, {0, std::ssize(lists_[2])}}};
}

Index3 TouchingOffsets::at(const Index3& place) const {
  return {lists_[0][place[0]], lists_[1][place[1]], lists_[2][place[2]]};
}

bool TouchingOffsets::contains(const Index3& offset) const {
  const auto has = [&](int axis) { return std::ranges::binary_search(lists_[axis], offset[axis]); };
  return has(0) && has(1) && has(2);
}

void require_no_contact_pole(const Axes& axes, double nu, const Orders& m, const TouchingOffsets& offsets,
                             const std::optional<Index3>& ignored) {
  const int term = static_cast<int>(nu) - lowest_power_at_zero(axes, m);
  if (nu != std::rint(nu) || term < 0 || term >= std::ssize(Cubic{})) {
    return;
  }
  std::array<unsigned, 3> anywhere{};
  std::array<unsigned, 3> elsewhere{};
  for (int axis = 0; axis < 3; ++axis) {
    for (const std::int64_t offset : offsets.along(axis)) {
      const unsigned terms = narrow_limit(axes[axis], m[axis], offset).terms_of_images;
      anywhere[axis] |= terms;
      elsewhere[axis] |= ignored && offset == (*ignored)[axis] ? 0 : terms;
    }
  }
  // Every other offset differs from the ignored one on some axis.
  for (int axis = 0; axis < 3; ++axis) {
    const unsigned powers = powers_of_product(powers_of_product(elsewhere[axis], anywhere[(axis + 1) % 3]),
                                              anywhere[(axis + 2) % 3]);
    if ((powers & 1U << term) != 0) {
      fail_at_contact_pole(nu);
    }
  }
}

void for_each_touching_value(const SeparableKernel& kernel, double nu, const TouchingOffsets& offsets,
                             const Execution& execution,
                             const std::function<void(const Index3&, double, double)>& visit) {
  const TouchingSum sum(kernel, nu);
  const Partition parts{
      offsets.places(), {most_touching_offsets, most_touching_offsets, most_touching_offsets}, {0, 1, 2}};
  for (std::int64_t number = 0; number < parts.size(); ++number) {
    const Box part = parts[number];
    std::array<std::vector<Column>, 3> columns;
    for (int axis = 0; axis < 3; ++axis) {
      columns[axis] =
          sum.columns(axis, std::span(offsets.along(axis)).subspan(part[axis].begin, part[axis].size()),
                      execution.silent());
    }
    const Execution rows = execution.stage_of(number, parts.size())
                               .lasting(seconds_per_touching_offset * static_cast<double>(volume(part)));
    parallel_for(part[1].size() * part[2].size(), rows, [&](std::int64_t task, int) {
      const std::int64_t j = task % part[1].size();
      const std::int64_t k = task / part[1].size();
      Index3 place{part[0].begin, part[1].begin + j, part[2].begin + k};
      for (const Term& value : sum.row(columns[0], columns[1][j], columns[2][k])) {
        visit(offsets.at(place), value.value, error_per_modulus * value.error);
        ++place[0];
      }
    });
  }
}

}  // namespace zetamag
