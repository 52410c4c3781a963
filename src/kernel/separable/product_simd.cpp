#include <algorithm>
#include <cstdint>

#include "kernel/separable/product.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/separable/product_simd.cpp"
#include "support/simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace zetamag::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, line_slack>;
using Vector = hn::Vec<Tag>;
constexpr auto lane_count = static_cast<std::int64_t>(hn::MaxLanes(Tag()));

// The sums of a block stay in registers, of which AVX-512 and NEON have 32 and the others 16.
constexpr int most_vectors = HWY_TARGET <= HWY_AVX3 || HWY_TARGET == HWY_NEON ? 4 : 3;

struct Block {
  const double* table;
  std::int64_t table_stride;
  const double* coefficients;
  std::int64_t coefficient_stride;
  Range nodes;
  double* values;
  std::int64_t row_stride;
};

template <int Vectors>
HWY_INLINE void multiply_block(const Block& block, std::int64_t vectors) {
  if constexpr (Vectors > 1) {
    if (vectors < Vectors) {
      multiply_block<Vectors - 1>(block, vectors);
      return;
    }
  }
  const Tag tag;
  Vector sums[row_multiple * Vectors];
  HWY_UNROLL(16)
  for (Vector& sum : sums) {
    sum = hn::Zero(tag);
  }
  for (std::int64_t node = block.nodes.begin; node < block.nodes.end; ++node) {
    const double* table = block.table + node * block.table_stride;
    const double* coefficients = block.coefficients + node * block.coefficient_stride;
    HWY_UNROLL(16)
    for (int i = 0; i < row_multiple * Vectors; ++i) {
      sums[i] = hn::MulAdd(hn::Set(tag, coefficients[i / Vectors]),
                           hn::LoadU(tag, table + i % Vectors * lane_count), sums[i]);
    }
  }
  HWY_UNROLL(16)
  for (int i = 0; i < row_multiple * Vectors; ++i) {
    hn::Store(sums[i], tag, block.values + i / Vectors * block.row_stride + i % Vectors * lane_count);
  }
}

void multiply_tables(const Factor& lanes, const Factor& rows, const Factor& plane,
                     std::span<const double> weights, double* coefficients, double* values,
                     std::int64_t row_stride) {
  const Tag tag;
  const auto active = [](const Factor& factor, Range indices) {
    return factor.table->active_nodes(factor.order, indices);
  };
  const Range nodes = intersection(active(rows, rows.indices), active(plane, plane.indices));
  const std::int64_t row_count = round_up(rows.indices.size(), row_multiple);
  const std::int64_t coefficient_stride = round_up(row_count, line_slack);
  const double* row_table = rows.table->at(rows.order, rows.indices.begin);
  const double* plane_table = plane.table->at(plane.order, plane.indices.begin);
  for (std::int64_t node = nodes.begin; node < nodes.end; ++node) {
    const Vector scale = hn::Set(tag, weights[node] * plane_table[node * plane.table->node_stride()]);
    for (std::int64_t row = 0; row < row_count; row += lane_count) {
      hn::Store(scale * hn::LoadU(tag, row_table + node * rows.table->node_stride() + row), tag,
                coefficients + node * coefficient_stride + row);
    }
  }
  // A strip of the lanes' table stays in the first cache while every row passes over it.
  constexpr std::int64_t strip_length = most_vectors * lane_count;
  for (std::int64_t number = 0; number < lanes.indices.pieces(strip_length); ++number) {
    const Range strip = lanes.indices.piece(number, strip_length);
    const Range strip_nodes = intersection(nodes, active(lanes, strip));
    for (std::int64_t row = 0; row < row_count; row += row_multiple) {
      multiply_block<most_vectors>(
          {lanes.table->at(lanes.order, strip.begin), lanes.table->node_stride(), coefficients + row,
           coefficient_stride, strip_nodes, values + row * row_stride + number * strip_length, row_stride},
          strip.pieces(lane_count));
    }
  }
}

void add_multiple(double factor, const double* from, std::int64_t count, double* to) {
  const Tag tag;
  for (std::int64_t i = 0; i < count; i += lane_count) {
    const Vector term =
        hn::IfThenElseZero(hn::FirstN(tag, std::min(lane_count, count - i)), hn::LoadU(tag, from + i));
    hn::StoreU(hn::MulAdd(hn::Set(tag, factor), term, hn::LoadU(tag, to + i)), tag, to + i);
  }
}

}  // namespace
}  // namespace zetamag::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace zetamag {

HWY_EXPORT(multiply_tables);
HWY_EXPORT(add_multiple);

void multiply_tables(const Factor& lanes, const Factor& rows, const Factor& plane,
                     std::span<const double> weights, double* coefficients, double* values,
                     std::int64_t row_stride) {
  HWY_DYNAMIC_DISPATCH(multiply_tables)(lanes, rows, plane, weights, coefficients, values, row_stride);
}

void add_multiple(double factor, const double* from, std::int64_t count, double* to) {
  HWY_DYNAMIC_DISPATCH(add_multiple)(factor, from, count, to);
}

}  // namespace zetamag
#endif
