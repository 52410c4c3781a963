#include "field/field.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "field/mesh_coupling.hpp"
#include "support/error.hpp"

namespace zetamag::field {
namespace {

/// A std::function of a reference wrapper never allocates.
template <class Body>
void run_tasks(std::int64_t count, const Execution& execution, const Body& body) {
  parallel_for(count, execution, std::cref(body));
}

/// The lines of a plane along the middle axis, in whole batches, and one more batch to transform from.
std::int64_t middle_scratch(const TransformAxes& axes, const BatchTransform& middle) {
  return axes.middle.padded == 1 ? 0 : (groups(3 * axes.last.cells, middle.batch()) + 1) * middle.size();
}

}  // namespace

Field::Field(const TransformAxes& axes, std::unique_ptr<Coupling> coupling, const Layout& layout,
             const Execution& execution)
    : axes_(axes),
      execution_(execution.silent().limited_to(execution.workers()).lasting(transform_seconds(axes.cells()))),
      coupling_(std::move(coupling)),
      rows_(axes, layout),
      first_(axes.first.padded, groups(axes.rows(), 2)),
      middle_(axes.middle.padded, 3 * axes.last.cells),
      component_pitch_(2 * groups(axes.rows(), 2)),
      plane_pitch_(row_pitch(3 * component_pitch_)),
      scratch_pitch_(std::max(2 * first_.size(), middle_scratch(axes, middle_) + coupling_->scratch_size())),
      spectra_(plane_pitch_ * axes.first.half()),
      scratch_(scratch_pitch_ * execution_.most_workers),
      energies_(row_tasks()) {}

std::int64_t Field::bytes() const {
  const auto vectors = saturation_.size() * sizeof(double) + energies_.size() * sizeof(long double);
  return coupling_->bytes() + first_.bytes() + middle_.bytes() + spectra_.bytes() + scratch_.bytes() +
         static_cast<std::int64_t>(vectors);
}

void Field::set_saturation(std::span<const double> saturation) {
  const auto bad = std::find_if(saturation.begin(), saturation.end(),
                                [](double value) { return !std::isfinite(value) || value < 0; });
  if (bad != saturation.end()) {
    const std::string name = entry_name("saturation", bad - saturation.begin());
    require_finite(name, *bad);
    fail(Status::invalid_argument, name, " is ", *bad, "; it must be at least 0");
  }
  if (saturation.size() == saturation_.size()) {
    std::copy(saturation.begin(), saturation.end(), saturation_.begin());
  } else {
    saturation_ = std::vector(saturation.begin(), saturation.end());
  }
}

Magnetization Field::with_saturation(const double* magnetization) const {
  return {magnetization, saturation_.empty() ? nullptr : saturation_.data()};
}

std::int64_t Field::row_tasks() const { return 3 * groups(axes_.rows(), 2 * first_.batch()); }

RowBatch Field::row_batch(std::int64_t task, Complex* lines) const {
  // Components vary fastest, so that interleaved ones are still in the cache.
  const std::int64_t first_row = task / 3 * 2 * first_.batch();
  return {static_cast<int>(task % 3), first_row, std::min(2 * first_.batch(), axes_.rows() - first_row),
          lines, first_.pitch()};
}

Complex* Field::spectra_of(const RowBatch& batch) const {
  return spectra_.data() + batch.component * component_pitch_ + batch.first_row;
}

void Field::transform_rows(const Magnetization& magnetization) {
  run_tasks(row_tasks(), execution_, [&](std::int64_t task, int worker) {
    const RowBatch values = row_batch(task, scratch(worker));
    const RowBatch transformed = row_batch(task, values.lines + first_.size());
    rows_.load(magnetization, values);
    first_.pad(values.lines, values.line_count(), axes_.first.cells);
    first_.forward(values.lines, transformed.lines);
    split_spectra(transformed, axes_.first, spectra_of(values), plane_pitch_);
  });
}

void Field::convolve_planes() {
  // Small planes are handed out in groups that take a few microseconds.
  constexpr std::int64_t rows_per_task = 256;
  const std::int64_t group = groups(rows_per_task, axes_.rows());
  const std::int64_t planes = axes_.first.half();
  run_tasks(groups(planes, group), execution_, [&](std::int64_t task, int worker) {
    for (std::int64_t k = task * group; k < std::min(planes, (task + 1) * group); ++k) {
      convolve_plane(k, scratch(worker));
    }
  });
}

void Field::convolve_plane(std::int64_t frequency, Complex* scratch) const {
  const Plane stored{spectra_.data() + frequency * plane_pitch_, component_pitch_, axes_.middle.cells};
  if (axes_.middle.padded == 1) {
    coupling_->apply(frequency, stored, scratch);
    return;
  }
  const std::int64_t depth = axes_.last.cells;
  const std::int64_t pitch = middle_.pitch();
  const auto stored_line = [&](std::int64_t line) {
    return stored.line(static_cast<int>(line / depth), line % depth);
  };
  const Plane transformed{scratch + middle_.size(), depth * pitch, pitch};
  for (std::int64_t start = 0; start < 3 * depth; start += middle_.batch()) {
    const std::int64_t lines = std::min(middle_.batch(), 3 * depth - start);
    for (std::int64_t line = 0; line < lines; ++line) {
      std::copy_n(stored_line(start + line), axes_.middle.cells, scratch + line * pitch);
    }
    middle_.pad(scratch, lines, axes_.middle.cells);
    middle_.forward(scratch, transformed.data + start * pitch);
  }
  coupling_->apply(frequency, transformed, scratch + middle_scratch(axes_, middle_));
  for (std::int64_t start = 0; start < 3 * depth; start += middle_.batch()) {
    middle_.backward(transformed.data + start * pitch, scratch);
    for (std::int64_t line = 0; line < std::min(middle_.batch(), 3 * depth - start); ++line) {
      std::copy_n(scratch + line * pitch, axes_.middle.cells, stored_line(start + line));
    }
  }
}

/// Leaves the rows of H in the second half of the scratch, and the first half free.
RowBatch Field::restore_rows(std::int64_t task, Complex* scratch) const {
  const RowBatch transformed = row_batch(task, scratch);
  const RowBatch values = row_batch(task, scratch + first_.size());
  merge_spectra(spectra_of(transformed), plane_pitch_, axes_.first, transformed);
  first_.pad(transformed.lines, transformed.line_count(), axes_.first.padded);
  first_.backward(transformed.lines, values.lines);
  return values;
}

long double Field::weighted_product(const RowBatch& m, const RowBatch& h) const {
  long double total = 0;
  for (std::int64_t index = 0; index < m.rows; ++index) {
    const double* left = m.row(index);
    const double* right = h.row(index);
    long double row_sum = 0;
    for (std::int64_t i = 0; i < axes_.first.cells; ++i) {
      row_sum += static_cast<long double>(left[2 * i]) * right[2 * i];  // A double may not hold M².
    }
    total += row_sum * coupling_->cell_volume((m.first_row + index) / axes_.middle.cells);
  }
  return total;
}

void Field::apply(const double* magnetization, double* h) {
  transform_rows(with_saturation(magnetization));
  convolve_planes();
  run_tasks(row_tasks(), execution_,
            [&](std::int64_t task, int worker) { rows_.store(restore_rows(task, scratch(worker)), h); });
}

double Field::energy(const double* magnetization, double* h) {
  transform_rows(with_saturation(magnetization));
  convolve_planes();
  run_tasks(row_tasks(), execution_, [&](std::int64_t task, int worker) {
    const RowBatch field = restore_rows(task, scratch(worker));
    const RowBatch source = row_batch(task, scratch(worker));
    rows_.load(with_saturation(magnetization), source);
    energies_[task] = weighted_product(source, field);
    if (h != nullptr) {
      rows_.store(field, h);
    }
  });
  const long double energy = -std::accumulate(energies_.begin(), energies_.end(), 0.0L) / 2;
  if (!(std::abs(energy) <= std::numeric_limits<double>::max())) {
    fail(Status::overflow,
         "the energy does not fit a double; choose larger units for cell_size or magnetization");
  }
  return static_cast<double>(energy);
}

int field_workers(const TransformAxes& axes, const Execution& execution) {
  // About 50 microseconds of work, against a few to wake a thread for each of the three passes.
  constexpr double cells_per_worker = 4096;
  const double cells = static_cast<double>(axes.first.cells) * static_cast<double>(axes.rows());
  const double most = std::clamp(cells / cells_per_worker, 1.0, static_cast<double>(axes.first.half()));
  return execution.limited_to(static_cast<int>(std::min<double>(most, std::numeric_limits<int>::max())))
      .workers();
}

Field mesh_field(const Mesh& mesh, const KernelSettings& settings, const Execution& execution) {
  validate(mesh);
  const TransformAxes axes = mesh_axes(mesh);
  const int workers = field_workers(axes, execution);
  require_memory(axes, mesh_tensors(axes, settings), workers);
  return {axes, couple_mesh(mesh, axes, settings, execution), settings.layout, execution.limited_to(workers)};
}

}  // namespace zetamag::field
