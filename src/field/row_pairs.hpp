#pragma once

#include <cstdint>

#include "field/axes.hpp"
#include "field/complex.hpp"

namespace zetamag::field {

/// Keeps every sum in a transform, and every product in the energy, far from overflow.
inline constexpr double largest_magnetization = 1e100;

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

/// Two rows in one of the caller's arrays. They may be the same.
template <class T>
struct RowPair {
  T* real = nullptr;
  T* imaginary = nullptr;
  std::int64_t step = 1;
};

/// Joins the rows, times their factors unless those are null, into a line. Returns whether every value is
/// within ±largest_magnetization.
bool join_rows(const RowPair<const double>& rows, const RowPair<const double>& factors, std::int64_t count,
               double* line);

/// Takes a line apart. If the rows are the same, the real parts are kept.
void separate_rows(const double* line, std::int64_t count, const RowPair<double>& rows);

/// Separates the transformed lines of a batch into the non-negative frequencies of its rows. Those of one
/// frequency stand side by side in `spectra`, and `pitch` before the next frequency's.
void split_spectra(const RowBatch& batch, const TransformAxis& axis, Complex* spectra, std::int64_t pitch);

/// The inverse of split_spectra().
void merge_spectra(const Complex* spectra, std::int64_t pitch, const TransformAxis& axis,
                   const RowBatch& batch);

}  // namespace zetamag::field
