#include "field/rows.hpp"

#include <bit>
#include <cmath>

#include "support/error.hpp"

namespace zetamag::field {
namespace {

/// Magnitudes, infinity and NaN are ordered as their bits are, so a difference of integers finds them all in
/// a loop that compilers vectorize.
bool within_limit(const double* values, std::int64_t count) {
  std::int64_t margins = 0;
  for (std::int64_t i = 0; i < count; ++i) {
    margins |=
        std::bit_cast<std::int64_t>(largest_magnetization) - std::bit_cast<std::int64_t>(std::abs(values[i]));
  }
  return margins >= 0;
}

}  // namespace

Rows::Rows(const Axes& axes, const Layout& layout)
    : axes_(axes),
      entries_per_cell_(layout.interleaved ? 3 : 1),
      entries_per_component_(layout.interleaved ? 1 : axes.cells()) {
  Index3 steps{};
  std::int64_t step = 1;
  for (const int direction : layout.axis_order()) {
    steps[direction] = step;
    step *= axes.cell_counts()[direction];
  }
  steps_ = {steps[axes.first.direction], steps[axes.middle.direction], steps[axes.last.direction]};
}

std::int64_t Rows::first_cell(std::int64_t row) const {
  return row % axes_.middle.cells * steps_[1] + row / axes_.middle.cells * steps_[2];
}

std::int64_t Rows::first_entry(const RowBatch& batch, std::int64_t index) const {
  return first_cell(batch.first_row + index) * entries_per_cell_ + batch.component * entries_per_component_;
}

void Rows::load(const Magnetization& magnetization, const RowBatch& batch) const {
  const std::int64_t count = axes_.first.cells;
  const std::int64_t step = steps_[0] * entries_per_cell_;
  for (std::int64_t index = 0; index < batch.rows; index += 2) {
    const std::int64_t partner = std::min(index + 1, batch.rows - 1);
    const double* real = magnetization.vectors + first_entry(batch, index);
    const double* imaginary = magnetization.vectors + first_entry(batch, partner);
    double* line = batch.row(index);
    for (std::int64_t i = 0; i < count; ++i) {
      line[2 * i] = real[i * step];
      line[2 * i + 1] = imaginary[i * step];
    }
    if (magnetization.saturation != nullptr) {
      real = magnetization.saturation + first_cell(batch.first_row + index);
      imaginary = magnetization.saturation + first_cell(batch.first_row + partner);
      for (std::int64_t i = 0; i < count; ++i) {
        line[2 * i] *= real[i * steps_[0]];
        line[2 * i + 1] *= imaginary[i * steps_[0]];
      }
    }
    if (!within_limit(line, 2 * count)) {
      refuse_bad_value(magnetization, batch, index);
      refuse_bad_value(magnetization, batch, partner);
    }
    for (std::int64_t i = 0; partner == index && i < count; ++i) {
      line[2 * i + 1] = 0;
    }
  }
}

void Rows::refuse_bad_value(const Magnetization& magnetization, const RowBatch& batch,
                            std::int64_t index) const {
  for (std::int64_t i = 0; i < axes_.first.cells; ++i) {
    const double* value = batch.row(index) + 2 * i;
    if (!within_limit(value, 1)) {
      const std::int64_t entry = first_entry(batch, index) + i * steps_[0] * entries_per_cell_;
      const std::string name = entry_name("magnetization", entry);
      require_finite(name, magnetization.vectors[entry]);
      fail(Status::past_limit, name, magnetization.saturation != nullptr ? " times its saturation" : "",
           " is ", *value, "; its magnitude must be at most ", largest_magnetization);
    }
  }
}

void Rows::store(const RowBatch& batch, double* h) const {
  const std::int64_t count = axes_.first.cells;
  const std::int64_t step = steps_[0] * entries_per_cell_;
  for (std::int64_t index = 0; index < batch.rows; ++index) {
    const double* values = batch.row(index);
    double* row = h + first_entry(batch, index);
    for (std::int64_t i = 0; i < count; ++i) {
      row[i * step] = values[2 * i];
    }
  }
}

void split_spectra(const RowBatch& batch, const Axis& axis, Complex* spectra, std::int64_t pitch) {
  const std::int64_t lines = batch.line_count();
  for (std::int64_t k = 0; k < axis.half(); ++k, spectra += pitch) {
    const std::int64_t opposite = k == 0 ? 0 : axis.padded - k;
    for (std::int64_t line = 0; line < lines; ++line) {
      const Complex plus = batch.lines[line * batch.pitch + k];
      const Complex minus = std::conj(batch.lines[line * batch.pitch + opposite]);
      spectra[2 * line] = 0.5 * (plus + minus);
      spectra[2 * line + 1] = 0.5 * times_i(minus - plus);
    }
  }
}

void merge_spectra(const Complex* spectra, std::int64_t pitch, const Axis& axis, const RowBatch& batch) {
  const std::int64_t lines = batch.line_count();
  for (std::int64_t k = 0; k < axis.half(); ++k, spectra += pitch) {
    const std::int64_t opposite = k == 0 ? 0 : axis.padded - k;
    for (std::int64_t line = 0; line < lines; ++line) {
      const Complex real = spectra[2 * line];
      const Complex imaginary = times_i(spectra[2 * line + 1]);
      batch.lines[line * batch.pitch + opposite] = std::conj(real - imaginary);
      batch.lines[line * batch.pitch + k] = real + imaginary;
    }
  }
}

}  // namespace zetamag::field
