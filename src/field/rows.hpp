#pragma once

#include <array>
#include <cstdint>

#include "field/axes.hpp"
#include "field/complex.hpp"
#include "kernel/layout.hpp"

namespace zetamag::field {

/// Keeps every sum in a transform, and every product in the energy, far from overflow.
inline constexpr double largest_magnetization = 1e100;

/// The caller's vector field, and optionally a factor for each cell.
struct Magnetization {
  const double* vectors = nullptr;
  const double* saturation = nullptr;
};

/// Consecutive rows of one component. Two real rows travel as the parts of one complex line, which halves the
/// transforms. A lone last row has zeros beside it.
struct RowBatch {
  int component = 0;
  std::int64_t first_row = 0;  ///< Even.
  std::int64_t rows = 0;
  Complex* lines = nullptr;
  std::int64_t pitch = 0;

  [[nodiscard]] std::int64_t line_count() const { return (rows + 1) / 2; }

  /// The values of a row of the batch are two doubles apart.
  [[nodiscard]] double* row(std::int64_t index) const { return parts(lines + index / 2 * pitch) + index % 2; }
};

/// Moves rows between the caller's arrays and complex lines. Rows are counted with the middle axis fastest.
class Rows {
 public:
  /// Of the layout, only the axis order and the interleaving count.
  Rows(const Axes& axes, const Layout& layout);

  /// Throws if a value is not finite or too large.
  void load(const Magnetization& magnetization, const RowBatch& batch) const;

  void store(const RowBatch& batch, double* h) const;

 private:
  [[nodiscard]] std::int64_t first_cell(std::int64_t row) const;
  [[nodiscard]] std::int64_t first_entry(const RowBatch& batch, std::int64_t index) const;
  void refuse_bad_value(const Magnetization& magnetization, const RowBatch& batch, std::int64_t index) const;

  Axes axes_;
  Index3 steps_{};  ///< In cells, along the first, middle and last axis.
  std::int64_t entries_per_cell_;
  std::int64_t entries_per_component_;
};

/// Separates the transformed lines of a batch into the non-negative frequencies of its rows. Those of one
/// frequency stand side by side in `spectra`, and `pitch` before the next frequency's.
void split_spectra(const RowBatch& batch, const Axis& axis, Complex* spectra, std::int64_t pitch);

/// The inverse of split_spectra().
void merge_spectra(const Complex* spectra, std::int64_t pitch, const Axis& axis, const RowBatch& batch);

}  // namespace zetamag::field
