#include "field/rows.hpp"

#include <algorithm>
#include <cmath>

#include "support/error.hpp"

namespace zetamag::field {
namespace {

/// Names the first value of a joined line that is past the limit.
void refuse_bad_value(const Magnetization& magnetization, const RowPair<const double>& rows,
                      const double* line) {
  std::int64_t part = 0;
  while (std::abs(line[part]) <= largest_magnetization) {
    ++part;
  }
  const double* value = (part % 2 == 0 ? rows.real : rows.imaginary) + part / 2 * rows.step;
  const std::string name = entry_name("magnetization", value - magnetization.vectors);
  require_finite(name, *value);
  fail(Status::past_limit, name, magnetization.saturation != nullptr ? " times its saturation" : "", " is ",
       line[part], "; its magnitude must be at most ", largest_magnetization);
}

}  // namespace

Rows::Rows(const TransformAxes& axes, const Layout& layout)
    : axes_(axes),
      strides_(axes.strides(axes.cell_counts(), layout)),
      entries_per_cell_(layout.interleaved ? 3 : 1),
      entries_per_component_(layout.interleaved ? 1 : axes.cells()) {}

template <class T>
RowPair<T> Rows::pair(T* array, std::int64_t spacing, const RowBatch& batch, std::int64_t index) const {
  const auto start = [&](std::int64_t row) {
    return array +
           spacing * (row % axes_.middle.cells * strides_[1] + row / axes_.middle.cells * strides_[2]);
  };
  return {start(batch.first_row + index), start(batch.first_row + std::min(index + 1, batch.rows - 1)),
          spacing * strides_[0]};
}

void Rows::load(const Magnetization& magnetization, const RowBatch& batch) const {
  const double* component = magnetization.vectors + batch.component * entries_per_component_;
  for (std::int64_t index = 0; index < batch.rows; index += 2) {
    const auto rows = pair(component, entries_per_cell_, batch, index);
    const auto factors = magnetization.saturation != nullptr ? pair(magnetization.saturation, 1, batch, index)
                                                             : RowPair<const double>();
    if (!join_rows(rows, factors, axes_.first.cells, batch.row(index))) {
      refuse_bad_value(magnetization, rows, batch.row(index));
    }
  }
  for (std::int64_t i = 0; batch.rows % 2 != 0 && i < axes_.first.cells; ++i) {
    batch.row(batch.rows)[2 * i] = 0;
  }
}

void Rows::store(const RowBatch& batch, double* h) const {
  double* component = h + batch.component * entries_per_component_;
  for (std::int64_t index = 0; index < batch.rows; index += 2) {
    separate_rows(batch.row(index), axes_.first.cells, pair(component, entries_per_cell_, batch, index));
  }
}

}  // namespace zetamag::field
