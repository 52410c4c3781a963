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

/// Zeroes the start of each line of a batch, where the target reaches beyond the source.
void clear_margin(const BatchTransform& transform, Complex* batch, std::int64_t lines, std::int64_t margin) {
  for (std::int64_t line = 0; margin > 0 && line < lines; ++line) {
    std::fill_n(batch + line * transform.pitch(), margin, 0);
  }
}

}  // namespace

Field::Side::Side(const TransformAxes& own_axes, const Layout& layout)
    : axes(own_axes), rows(axes, layout), component_pitch(2 * groups(axes.rows(), 2)) {}

Field::Field(const TransformAxes& source, const TransformAxes& target, std::unique_ptr<Coupling> coupling,
             const Layout& layout, const Execution& execution)
    : source_(source, layout),
      target_(target, layout),
      execution_(execution.silent()
                     .limited_to(execution.workers())
                     .lasting(transform_seconds(std::max(cells(), targets())))),
      coupling_(std::move(coupling)),
      first_(source.first.padded, most_rows() / 2),
      middle_(source.middle.padded, most_middle_lines()),
      plane_pitch_(row_pitch(3 * most_rows())),
      scratch_pitch_(std::max(2 * first_.size(), middle_scratch() + coupling_->scratch_size())),
      spectra_(plane_pitch_ * source.first.half()),
      scratch_(scratch_pitch_ * execution_.most_workers),
      energies_(row_tasks(target_)) {}

std::int64_t Field::margin(TransformAxis TransformAxes::*axis) const {
  return ((target_.axes.*axis).cells - (source_.axes.*axis).cells) / 2;
}

std::int64_t Field::most_rows() const { return std::max(source_.component_pitch, target_.component_pitch); }

std::int64_t Field::most_middle_lines() const {
  return 3 * std::max(source_.axes.last.cells, target_.axes.last.cells);
}

/// The lines of a plane along the middle axis, in whole batches, and one more batch to transform from.
std::int64_t Field::middle_scratch() const {
  return middle_.length() == 1 ? 0 : (groups(most_middle_lines(), middle_.batch()) + 1) * middle_.size();
}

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

std::int64_t Field::row_tasks(const Side& side) const {
  return 3 * groups(side.axes.rows(), 2 * first_.batch());
}

RowBatch Field::row_batch(const Side& side, std::int64_t task, Complex* lines) const {
  // Components vary fastest, so that interleaved ones are still in the cache.
  const std::int64_t first_row = task / 3 * 2 * first_.batch();
  return {static_cast<int>(task % 3), first_row, std::min(2 * first_.batch(), side.axes.rows() - first_row),
          lines, first_.pitch()};
}

Complex* Field::spectra_of(const Side& side, const RowBatch& batch) const {
  return spectra_.data() + batch.component * side.component_pitch + batch.first_row;
}

void Field::transform_rows(const Magnetization& magnetization) {
  const std::int64_t start = margin(&TransformAxes::first);
  run_tasks(row_tasks(source_), execution_, [&](std::int64_t task, int worker) {
    Complex* lines = scratch(worker);
    const RowBatch values = row_batch(source_, task, lines + start);
    const RowBatch transformed = row_batch(source_, task, lines + first_.size());
    source_.rows.load(magnetization, values);
    clear_margin(first_, lines, values.line_count(), start);
    first_.pad(lines, values.line_count(), start + source_.axes.first.cells);
    first_.forward(lines, transformed.lines);
    split_spectra(transformed, source_.axes.first, spectra_of(source_, values), plane_pitch_);
  });
}

void Field::convolve_planes() {
  // Small planes are handed out in groups that take a few microseconds.
  constexpr std::int64_t rows_per_task = 256;
  const std::int64_t group = groups(rows_per_task, most_rows());
  const std::int64_t planes = source_.axes.first.half();
  run_tasks(groups(planes, group), execution_, [&](std::int64_t task, int worker) {
    for (std::int64_t k = task * group; k < std::min(planes, (task + 1) * group); ++k) {
      convolve_plane(k, scratch(worker));
    }
  });
}

void Field::convolve_plane(std::int64_t frequency, Complex* scratch) const {
  const Plane m = stored_plane(source_, frequency);
  const Plane h = stored_plane(target_, frequency);
  if (middle_.length() == 1) {
    coupling_->apply(frequency, m, h, scratch);
  } else {
    transform_lines(m, scratch);
    coupling_->apply(frequency, transformed_plane(source_, scratch), transformed_plane(target_, scratch),
                     scratch + middle_scratch());
    restore_lines(h, scratch);
  }
  // A lone last row of H must have zeros beside it, where a row of M may have been.
  for (int component = 0; target_.axes.rows() % 2 != 0 && component < 3; ++component) {
    h.line(component, 0)[target_.axes.rows()] = 0;
  }
}

Plane Field::stored_plane(const Side& side, std::int64_t frequency) const {
  return {spectra_.data() + frequency * plane_pitch_, side.component_pitch, side.axes.middle.cells};
}

/// Its lines follow one batch that is free.
Plane Field::transformed_plane(const Side& side, Complex* scratch) const {
  return {scratch + middle_.size(), side.axes.last.cells * middle_.pitch(), middle_.pitch()};
}

void Field::transform_lines(const Plane& stored, Complex* scratch) const {
  const std::int64_t depth = source_.axes.last.cells;
  const std::int64_t length = source_.axes.middle.cells;
  const std::int64_t start = margin(&TransformAxes::middle);
  for (std::int64_t first = 0; first < 3 * depth; first += middle_.batch()) {
    const std::int64_t lines = std::min(middle_.batch(), 3 * depth - first);
    for (std::int64_t line = 0; line < lines; ++line) {
      std::copy_n(stored.numbered_line(first + line, depth), length,
                  scratch + line * middle_.pitch() + start);
    }
    clear_margin(middle_, scratch, lines, start);
    middle_.pad(scratch, lines, start + length);
    middle_.forward(scratch, transformed_plane(source_, scratch).line(0, first));
  }
}

void Field::restore_lines(const Plane& stored, Complex* scratch) const {
  const std::int64_t depth = target_.axes.last.cells;
  for (std::int64_t first = 0; first < 3 * depth; first += middle_.batch()) {
    const std::int64_t lines = std::min(middle_.batch(), 3 * depth - first);
    Complex* batch = transformed_plane(target_, scratch).line(0, first);
    middle_.pad(batch, lines, middle_.length());
    middle_.backward(batch, scratch);
    for (std::int64_t line = 0; line < lines; ++line) {
      std::copy_n(scratch + line * middle_.pitch(), target_.axes.middle.cells,
                  stored.numbered_line(first + line, depth));
    }
  }
}

/// Leaves the rows of H in the second half of the scratch, and the first half free.
RowBatch Field::restore_rows(std::int64_t task, Complex* scratch) const {
  const RowBatch transformed = row_batch(target_, task, scratch);
  const RowBatch values = row_batch(target_, task, scratch + first_.size());
  merge_spectra(spectra_of(target_, transformed), plane_pitch_, target_.axes.first, transformed);
  first_.pad(transformed.lines, transformed.line_count(), first_.length());
  first_.backward(transformed.lines, values.lines);
  return values;
}

long double Field::weighted_product(const RowBatch& m, const RowBatch& h) const {
  long double total = 0;
  for (std::int64_t index = 0; index < m.rows; ++index) {
    const double* left = m.row(index);
    const double* right = h.row(index);
    long double row_sum = 0;
    for (std::int64_t i = 0; i < source_.axes.first.cells; ++i) {
      row_sum += static_cast<long double>(left[2 * i]) * right[2 * i];  // A double may not hold M².
    }
    total += row_sum * coupling_->cell_volume((m.first_row + index) / source_.axes.middle.cells);
  }
  return total;
}

void Field::apply(const double* magnetization, double* h) {
  transform_rows(with_saturation(magnetization));
  convolve_planes();
  run_tasks(row_tasks(target_), execution_, [&](std::int64_t task, int worker) {
    target_.rows.store(restore_rows(task, scratch(worker)), h);
  });
}

double Field::energy(const double* magnetization, double* h) {
  transform_rows(with_saturation(magnetization));
  convolve_planes();
  run_tasks(row_tasks(target_), execution_, [&](std::int64_t task, int worker) {
    const RowBatch field = restore_rows(task, scratch(worker));
    const RowBatch source = row_batch(source_, task, scratch(worker));
    source_.rows.load(with_saturation(magnetization), source);
    energies_[task] = weighted_product(source, field);
    if (h != nullptr) {
      target_.rows.store(field, h);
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
  return {axes, axes, couple_mesh(mesh, axes, settings, execution), settings.layout,
          execution.limited_to(workers)};
}

}  // namespace zetamag::field
