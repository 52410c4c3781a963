#pragma once

#include <cstdint>

#include "field/axes.hpp"
#include "field/row_pairs.hpp"
#include "kernel/output/layout.hpp"

namespace zetamag::field {

/// The caller's vector field, and optionally a factor for each cell.
struct Magnetization {
  const double* vectors = nullptr;
  const double* saturation = nullptr;
};

/// Finds rows in the caller's arrays. Rows are counted with the middle axis fastest.
class Rows {
 public:
  /// Of the layout, only the axis order and the interleaving count.
  Rows(const TransformAxes& axes, const Layout& layout);

  /// Throws if a value is not finite or too large.
  void load(const Magnetization& magnetization, const RowBatch& batch) const;

  void store(const RowBatch& batch, double* h) const;

 private:
  /// The batch's rows `index` and `index` + 1, or a lone last one twice, in an array of one value for each
  /// cell whose values are `spacing` apart.
  template <class T>
  [[nodiscard]] RowPair<T> pair(T* array, std::int64_t spacing, const RowBatch& batch,
                                std::int64_t index) const;

  TransformAxes axes_;
  Index3 strides_;  ///< In cells, along the first, middle and last axis.
  std::int64_t entries_per_cell_;
  std::int64_t entries_per_component_;
};

}  // namespace zetamag::field
